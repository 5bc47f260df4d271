package act.require;

import act.binary.SharedLibrary;
import act.host.Folders;
import act.input.DiskFile;
import act.input.FileSet;
import act.input.Scripts;
import act.tcl.PathUse;
import act.tcl.ScriptFacts;
import act.tcl.ScriptFacts.Mention;
import act.tcl.Tclsh;
import act.tcl.TclshReply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A package on the build machine, as tclsh found and loaded it. See locate.tcl. */
record InstalledPackage(String name, TclshReply answer) {
    /** A requirement, and the script that states it. */
    record Stated(Mention mention, Path file, boolean loaded) {}

    /** {@code index} is read after Tcl's own scan, and so overrides it. */
    static InstalledPackage ask(Tclsh tclsh, String name, List<String> request, Optional<Path> index)
            throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of(index.map(Folders::slashed).orElse("")));
        arguments.addAll(request);
        TclshReply answer = tclsh.ask("locate", arguments);
        return new InstalledPackage(name, answer.has("version") ? answer : answer.orFail());
    }

    boolean exists() {
        return answer.has("version");
    }

    String version() {
        return answer.value("version");
    }

    Optional<Path> index() {
        return answer.paths("index").stream().findFirst();
    }

    /** Why it did not load, or "" if it did. */
    String failure() {
        return answer.has("done") ? answer.value("failed") : "tclsh stopped or hung while loading it";
    }

    /** The files that its index names, and those that it read while loading. */
    Set<Path> touched() {
        Set<Path> files = new TreeSet<>(answer.paths("named"));
        files.addAll(answer.paths("used"));
        return files;
    }

    /** Its scripts: those that it loaded, and those that their text says it may source later. */
    List<Path> scripts() throws IOException {
        List<Path> scripts = new ArrayList<>(touched());
        scripts.removeIf(file -> !Files.isRegularFile(file) || SharedLibrary.isNamedLikeOne(Folders.name(file)));
        if (index().isEmpty()) {
            return scripts;
        }
        Path folder = Folders.parent(index().get());
        List<Path> others =
                FileSet.walk(folder, path -> Files.exists(path.resolve("pkgIndex.tcl")), odd -> {})
                        .files()
                        .values()
                        .stream()
                        .map(DiskFile::file)
                        .filter(file -> Scripts.hasScriptName(Folders.name(file)) && !file.equals(index().get()))
                        .toList();
        String indexText = Scripts.text(index().get());
        // One that loads through tclIndex or from C names no script at all.
        boolean anyMay = Files.exists(folder.resolve("tclIndex")) || scripts.isEmpty();
        for (int i = 0; i <= scripts.size(); i++) {
            PathUse use = PathUse.of(i < scripts.size() ? Scripts.text(scripts.get(i)) : "");
            anyMay |= use.sourcesComputedNames();
            for (Path other : others) {
                // A script that the index names is another package's.
                boolean unclaimed = !indexText.contains(Folders.name(other));
                if (((anyMay && unclaimed) || use.sourced().contains(Folders.name(other)))
                        && !scripts.contains(other)) {
                    scripts.add(other);
                }
            }
        }
        return scripts;
    }

    /** Every literal {@code package require} in its scripts. */
    List<Stated> stated() throws IOException {
        List<Stated> stated = new ArrayList<>();
        for (Path script : scripts()) {
            for (Mention mention : ScriptFacts.of(Scripts.text(script)).required()) {
                stated.add(new Stated(mention, script, touched().contains(script)));
            }
        }
        return stated;
    }
}
