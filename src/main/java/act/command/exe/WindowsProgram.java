package act.command.exe;

import act.base.diagnostic.Diagnostics;
import act.base.host.Folders;
import act.base.host.Resources;
import act.format.payload.ExecutableWriter.Flag;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What Windows is told about an executable and its shell.
 *
 * @param manifest the application manifest, in XML
 * @param fields those of the version information that the manifest gives
 */
record WindowsProgram(Map<String, String> fields, String version, String manifest, Optional<WindowsIcon> icon) {
    /** These versions of Tcl get UTF-8 as their system encoding only from the manifest of their tclsh. */
    private static final String RELIES_ON_MANIFEST = "9\\.0(\\.[01]|[ab]\\d+)";

    private static final String UTF_8_SETTING =
            "  <activeCodePage xmlns=\"http://schemas.microsoft.com/SMI/2019/WindowsSettings\">UTF-8</activeCodePage>\n    ";

    static WindowsProgram of(Project project, String name, String tclVersion, Diagnostics diagnostics)
            throws IOException {

        String manifest = Resources.text("exe/manifest.xml");
        if (tclVersion.matches(RELIES_ON_MANIFEST)) {
            manifest = manifest.replace("</windowsSettings>", UTF_8_SETTING + "</windowsSettings>");
        }
        Optional<Value> line = project.manifest().icon();
        Optional<WindowsIcon> icon =
                line.isPresent() ? Optional.of(WindowsIcon.read(project, line.get(), diagnostics)) : Optional.empty();
        return new WindowsProgram(
                fields(project.manifest().about(), name), project.version().orElse("0"), manifest, icon);
    }

    private static Map<String, String> fields(Manifest.About about, String name) {
        String title = about.title().map(Value::text).orElse(name);
        Map<String, String> fields = new HashMap<>(Map.of("FileDescription", title, "ProductName", title));
        about.publisher()
                .ifPresent(line -> fields.put("CompanyName", line.text().replaceFirst("\\s*<[^<>]*>$", "")));
        about.copyright().ifPresent(line -> fields.put("LegalCopyright", line.text()));
        return fields;
    }

    byte[] launcher(byte[] bare, Set<Flag> flags, Path output) {
        WindowsResources resources = new WindowsResources(manifest, icon);
        resources.addVersion(version, Folders.name(output), fields);
        return WindowsLauncher.fit(bare, resources, flags.contains(Flag.IS_WISH));
    }

    /** It has no version, so that the program's versions share one entry in the cache. */
    byte[] shell(byte[] bare, Set<Flag> flags) {
        return WindowsLauncher.fit(bare, new WindowsResources(manifest, icon), flags.contains(Flag.SHELL_IS_WISH));
    }
}
