package act.build.warning;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.host.Folders;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Names;
import act.program.ListedFiles;
import act.program.ProgramFiles;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import act.project.workspace.Project;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Mistakes that would build, and show only when the module is used. */
public record ManifestChecks(Project project, ProgramFiles scripts, Diagnostics diagnostics) {

    public void output(Value out) {
        Path file = project.output();
        String name = Folders.name(file);
        if (Files.isDirectory(file) || out.asPath().endsWith("/")) {
            diagnostics.error(
                    out.at(),
                    "\"" + out.asPath() + "\" is a directory",
                    ".out names the file, such as build/app-1.0.tm");
        } else if (file.equals(project.manifestFile())
                || List.of("project.tcl", "CMakeLists.txt").contains(Folders.relative(project.root(), file))) {
            diagnostics.error(
                    out.at(),
                    "\"" + project.display(file) + "\" is an input, and also the module to write",
                    "give .out another name");
        } else if (project.hasManifestFile()
                && file.equals(project.usualOutput())
                && Versions.ofModule(name).isEmpty()) {
            diagnostics.warning(
                    out.at(),
                    "\"package require\" will not find a module named \"" + name + "\"",
                    "Tcl looks for NAME-VERSION.tm, where NAME has only letters, digits and _, such as "
                            + betterName(name));
        }
    }

    public void listedFiles(ListedFiles listed) throws IOException {
        Manifest manifest = project.manifest();
        for (int i = 0; i < listed.packages().size(); i++) {
            Optional<Value> version = manifest.packages().get(i).version();
            if (version.isPresent()) {
                version(listed.packages().get(i), version.get());
            }
        }
        if (!listed.assets().isEmpty()) {
            fileNames(
                    listed.assets().stream().map(asset -> asset.file().path()).toList(),
                    manifest.assets().get(0).at());
        }
        if (manifest.dirs().isEmpty()) {
            for (Value line : manifest.data()) {
                diagnostics.error(
                        line.at(),
                        ".data names a part of a .dir directory, and there is none",
                        "add \".dir .\", or have the program write below [::act::data]");
            }
        }
    }

    /** A file may provide one version on one branch and another on the next; any of them will do. */
    private void version(Bundle.Listed listed, Value version) throws IOException {
        Item contradicting = null;
        int offset = 0;
        String other = "";
        for (Bundle.Script script : listed.scripts()) {
            for (Mention mention : scripts.script(script.file()).packages().provided()) {
                if (mention.name().equals(listed.name()) && mention.context().code()) {
                    if (mention.versions().isEmpty()
                            || Versions.same(mention.versions().get(0), listed.version())) {
                        return;
                    }
                    contradicting = script.file();
                    offset = mention.offset();
                    other = mention.versions().get(0);
                }
            }
        }
        if (contradicting != null) {
            Location contradiction = scripts.script(contradicting).locate(offset, 1);
            diagnostics.error(
                    version.at(),
                    ".vsn gives \"" + listed.name() + "\" version " + listed.version() + ", but its code provides "
                            + other,
                    "see " + contradiction.file() + ":" + contradiction.line() + ", and make the two agree");
        }
    }

    /** For files that are unpacked into one directory. */
    public void fileNames(Collection<String> paths, Location at) {
        Map<String, String> seen = new HashMap<>();
        Set<String> reported = new HashSet<>();
        for (String path : paths) {
            if (!Names.suitsWindows(Names.confined(path))) {
                diagnostics.warning(
                        at,
                        "Windows allows no file named \"" + path + "\"",
                        "there the program will not find it by that name; rename it, or .exclude it");
            }
            for (String part = path; !part.isEmpty(); part = Names.folder(part)) {
                String other = seen.putIfAbsent(part.toLowerCase(Locale.ROOT), part);
                if (other != null && !Names.tail(other).equals(Names.tail(part)) && reported.add(part)) {
                    diagnostics.warning(
                            at,
                            "\"" + other + "\" and \"" + part + "\" differ only in case",
                            "on Windows and macOS they are one file; rename one");
                }
            }
        }
    }

    private static String betterName(String name) {
        Matcher parts = Pattern.compile("(.*?)(?:[-_]v?(\\d+(?:\\.\\d+)*).*?)?(?:\\.tm)?")
                .matcher(name);
        if (!parts.matches()) {
            return "app-1.0.tm";
        }
        String stem = parts.group(1).replaceAll("[^\\p{L}\\d_]+", "_").replaceFirst("^(?=\\d|$)", "app");
        return stem + "-" + Objects.requireNonNullElse(parts.group(2), "1.0") + ".tm";
    }
}
