package act.build.warning;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.format.module.Item;
import act.project.input.Scripts;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import act.project.workspace.Project;
import act.tcl.script.FileUses;
import act.tcl.script.PathResolver;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Warns where what a program stores could be lost, or be mixed up with other files. */
public record DataWarnings(Project project, Scripts scripts, OwnScripts own, Diagnostics diagnostics) {
    /** Names that any program might take, and those that desktops and common tools keep in the same place. */
    private static final Set<String> COMMON_NAMES = Set.of(
            "act",
            "app",
            "application",
            "applications",
            "backgrounds",
            "bash-completion",
            "bin",
            "cache",
            "config",
            "containers",
            "data",
            "dbus-1",
            "demo",
            "desktop-directories",
            "doc",
            "example",
            "fish",
            "flatpak",
            "fonts",
            "gnome-shell",
            "icons",
            "keyrings",
            "locale",
            "main",
            "man",
            "microsoft",
            "mime",
            "mozilla",
            "npm",
            "program",
            "project",
            "python",
            "run",
            "script",
            "sounds",
            "src",
            "start",
            "steam",
            "systemd",
            "tcl",
            "tcl8",
            "tcl9",
            "test",
            "themes",
            "tool",
            "trash",
            "wallpapers",
            "xorg");

    public void check() throws IOException {
        Manifest manifest = project.manifest();
        Optional<Location> call = dataDirectoryCall();
        boolean installed = !manifest.data().isEmpty();
        if (installed || call.isPresent()) {
            manifest.out().ifPresent(this::directoryName);
        }
        if (installed && call.isPresent()) {
            diagnostics.warning(
                    call.get(),
                    "the manifest has a .data line, so the program's own scripts are installed in this directory",
                    "code that lists or empties the directory will meet them; keep such files in a folder below it");
        }
        if (!installed && !manifest.dirs().isEmpty()) {
            undeclaredWrites();
        }
    }

    private void directoryName(Value out) {
        String name = project.programName();
        if (COMMON_NAMES.contains(name.toLowerCase(Locale.ROOT))) {
            diagnostics.warning(
                    out.at(),
                    "the program will keep its data in a directory named \"" + name
                            + "\", which other programs use too",
                    "the directory is named after the module, so give .out a name that is the program's own",
                    "but if the program has been released, keep its name, or it will not find its users' data");
        }
    }

    private Optional<Location> dataDirectoryCall() throws IOException {
        for (Item script : own.all()) {
            OptionalInt offset = scripts.mayUseDataDirectory(script)
                    ? scripts.facts(script).files().dataDirectoryCall()
                    : OptionalInt.empty();
            if (offset.isPresent() && own.canRun(script)) {
                return Optional.of(scripts.locate(script, offset.getAsInt(), 1));
            }
        }
        return Optional.empty();
    }

    /** One warning for each script is enough, since any .data line makes every write last. */
    private void undeclaredWrites() throws IOException {
        if (own.all().stream().noneMatch(scripts::mayUseOwnPath)) {
            return;
        }
        Map<String, FileUses> files = new LinkedHashMap<>();
        for (Item script : own.runnable()) {
            files.put(script.path(), scripts.facts(script).files());
        }
        PathResolver paths = new PathResolver(files, own.mainPath());
        for (Item script : own.runnable()) {
            Optional<PathResolver.Resolved> write = paths.in(script.path()).stream()
                    .filter(PathResolver.Resolved::writesNearScript)
                    .findFirst();
            if (write.isPresent()) {
                String name = write.get().isComputed() || write.get().path().isEmpty()
                        ? "."
                        : write.get().path();
                diagnostics.warning(
                        scripts.locate(script, write.get().use().offset(), 1),
                        "this writes beside the script, where files last only until the next version",
                        "add \".data " + name + "\" to the manifest, to keep what the program writes there");
            }
        }
    }
}
