package act.command.check;

import static act.command.check.Finding.add;
import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.diagnostic.Diagnostic.Severity;
import act.base.host.Folders;
import act.command.check.WatchLog.Event;
import act.command.check.WatchLog.Use;
import act.format.module.Names;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a run wrote where it will not last, or where its users may not write. */
record WriteFindings(Observation seen) {
    List<Finding> all() {
        List<Finding> findings = new ArrayList<>();
        RunFolders folders = seen.folders;
        for (ProjectCopy copy : folders.projectCopies()) {
            boolean lasts = folders.inMemory().isEmpty()
                    && !seen.project.manifest.data().isEmpty();
            findings.addAll(lasts ? overShippedFiles(copy) : besideScripts(copy));
        }
        for (var folder : folders.packageFolders().entrySet()) {
            Set<String> written = FolderSnapshot.of(folder.getKey()).writtenSince(folder.getValue());
            findings.addAll(needingAnEdit(written, " among the files of a bundled package, where that will not last"));
        }
        String shell = " beside [info nameofexecutable], which is a tclsh and not the program";
        findings.addAll(needingAnEdit(besideTclsh(), shell));
        return findings;
    }

    private List<Finding> overShippedFiles(ProjectCopy copy) {
        return copy.written().stream()
                .filter(name -> copy.shipped().files().containsKey(name) && !seen.project.isData(name))
                .map(name -> Finding.warning(
                        seen.subject + " writes " + quoted(name) + ", which is shipped, and which no .data line names",
                        "every user starts with the project's copy, and an upgrade may replace it; if it is the user's, "
                                + add(Key.DATA, name)))
                .toList();
    }

    private List<Finding> besideScripts(ProjectCopy copy) {
        Set<String> written = copy.written();
        Set<String> read = seen.namesInProject(UsedFile::wasOpened);
        read.retainAll(copy.copied());
        Set<String> programsFiles = new TreeSet<>(read);
        programsFiles.removeAll(written);
        seen.bundle.items().forEach(item -> programsFiles.add(item.path()));
        Set<String> places = new TreeSet<>();
        written.forEach(name -> places.add(outermostWithout(programsFiles, name, copy)));
        String firstScript = seen.isLibrary() ? seen.bundle.items().get(0).path() : seen.mainScript;
        List<Finding> findings = new ArrayList<>();
        for (String place : places) {
            List<ManifestLine> lines = new ArrayList<>();
            // With no .dir, the scripts are in memory, and there is no tree for a .data line to keep.
            if (seen.folders.inMemory().isPresent()) {
                lines.add(Key.DIR.line(firstScript));
            }
            // A .data line takes an unshipped name with no dot for a folder's, and may not name a script.
            boolean isListed = seen.bundle.listedScripts().stream()
                    .anyMatch(script -> script.file().path().equals(place));
            boolean isFile = Names.tail(place).contains(".") || copy.shipped().has(place);
            lines.add(Key.DATA.line(place.endsWith("/") || (isFile && !isListed) ? place : "."));
            Stream<String> notes = written.stream()
                    .filter(name -> read.contains(name) && name.startsWith(place))
                    .map(name -> "the run began with the project's " + quoted(name)
                            + ", which users will not get; to give it to them, " + add(Key.DIR, name));
            String message = " writes " + quoted(place) + " beside its scripts, where that will not last";
            findings.add(new Finding(Severity.ERROR, seen.subject + message, lines, notes.toList()));
        }
        return findings;
    }

    /** The file, or the outermost folder round it that holds nothing of the program's. A folder ends with a slash. */
    private static String outermostWithout(Set<String> programsFiles, String name, ProjectCopy copy) {
        String folder = Names.folder(name.replaceFirst("/$", ""));
        return copy.shipped().has(folder) || programsFiles.stream().anyMatch(file -> Names.within(folder, file))
                ? name
                : outermostWithout(programsFiles, folder + "/", copy);
    }

    /** The system may have refused these, so they are taken from the log. */
    private Set<String> besideTclsh() {
        Set<String> names = new TreeSet<>();
        for (String shell : seen.log.all(Event.SHELL)) {
            Path folder = Folders.parent(Path.of(shell));
            for (UsedFile file : seen.used) {
                boolean isWritten = file.any(use -> use.use() == Use.WRITE && !use.isFromStartFolder());
                if (isWritten && Folders.parent(file.path()).startsWith(folder) && seen.isElsewhere(file.path())) {
                    names.add(folder.relativize(file.path()).getName(0).toString());
                }
            }
        }
        return names;
    }

    private List<Finding> needingAnEdit(Set<String> names, String where) {
        String message = seen.subject + " writes " + some(names) + where;
        String cure = "change the code to write below [::act::data]";
        return names.isEmpty() ? List.of() : List.of(Finding.error(message, cure));
    }
}
