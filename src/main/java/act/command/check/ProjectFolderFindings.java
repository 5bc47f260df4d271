package act.command.check;

import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.diagnostic.Diagnostic.Severity;
import act.base.host.Folders;
import act.command.check.WatchLog.Event;
import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.Use;
import act.format.module.Names;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The files that a run took from the project's own folder, through the current directory or by their full paths. The
 * author's own files lie there too. So a file counts as the program's only if the code names it.
 */
final class ProjectFolderFindings {
    private enum Owner {
        PROGRAM,
        UNKNOWN,
        USER
    }

    private final Observation seen;
    private final CheckedProject project;
    private final Path startFolder;
    /** The shipped files that the run used beside its scripts. */
    private final Map<String, UsedFile> usedInModule = new TreeMap<>();
    /** By their names in the project. */
    private final Map<String, UsedFile> used = new TreeMap<>();

    ProjectFolderFindings(Observation seen, Path startFolder, Set<String> made) {
        this.seen = seen;
        this.startFolder = startFolder;
        project = seen.project;
        for (UsedFile file : seen.used) {
            seen.folders
                    .unpacked()
                    .flatMap(copy -> copy.nameOf(file.path()))
                    .filter(seen.folders::isBesideScripts)
                    .ifPresent(shipped -> usedInModule.put(shipped, file));
            Optional<String> name = project.nameOf(file.path()).filter(any -> Files.isRegularFile(file.path()));
            if (name.isPresent() && !made.contains(name.get()) && !seen.usersFiles.includes(file.path())) {
                used.put(name.get(), file);
            }
        }
    }

    List<Finding> all(ProjectPackages packages) throws IOException {
        // The module has no use for these two. Whoever reads one reads everything: an editor, git, or a search.
        boolean allWasRead = Stream.of(project.manifestName, seen.mainScript)
                .flatMap(name -> Stream.ofNullable(used.get(name)))
                .anyMatch(file -> file.has(Use.ACCESS));
        List<String> needed = new ArrayList<>();
        List<String> doubtful = new ArrayList<>();
        used.forEach((name, file) -> {
            Owner owner = packages.cures(name) ? Owner.USER : owner(name, file);
            if (owner != Owner.USER) {
                (owner == Owner.PROGRAM && !(allWasRead && file.has(Use.ACCESS)) ? needed : doubtful).add(name);
            }
        });
        List<Finding> findings = new ArrayList<>();
        if (!needed.isEmpty()) {
            findings.add(reached(needed, project.nameOf(startFolder).filter(any -> isFromStartFolder(needed))));
        } else if (seen.failed && project.manifest.workdir().isEmpty()) {
            soughtFromAnotherFolder().ifPresent(findings::add);
        }
        // In a test, these are the test's input.
        if (!doubtful.isEmpty() && !seen.log.has(Event.TESTING)) {
            findings.add(Finding.warning(
                    "the run may have used " + some(doubtful) + " in the project's own folder",
                    "that is fine for a user's files; files of the program need .dir and .workdir lines"));
        }
        return findings;
    }

    private Owner owner(String name, UsedFile file) {
        boolean isInUsersFolder = seen.usersFiles.includesFolderOf(file.path());
        boolean isNamed = seen.code.words.has(Names.tail(name)) || file.first().isIndex();
        boolean isInput = isInUsersFolder && (file.wasGlobbed() || !(isNamed || file.wasRun()));
        boolean isOutput = file.first().use() == Use.WRITE && !file.wasOpened();
        boolean isLocalSettings = file.wasAskedAboutFirst() && project.isExcludedByName(name);
        if (isOutput || isLocalSettings || (isInput && !seen.folders.isBesideScripts(name))) {
            return Owner.USER;
        }
        // A program that searches both places has its own copy wherever it is started.
        if ((file.wasGlobbed() || file.wasAskedAboutFirst()) && usedInModule.containsKey(name)) {
            return Owner.USER;
        }
        // Users keep their own input and settings in the folder that they start a program in.
        boolean wasFoundInStartFolder = Folders.parent(file.path()).equals(startFolder)
                && (file.wasAskedAboutFirst() || (file.wasGlobbed() && !file.wasRun()));

        boolean isSavedData = !file.wasRun() && (project.isExcludedByName(name) || project.isData(name));
        if (wasFoundInStartFolder || isSavedData || !file.wasOpened() || seen.written.contains(name)) {
            return Owner.UNKNOWN;
        }
        // A tool for repositories reads the one that it is started in.
        if (project.folder.isOfVersionControl(name)) {
            return Owner.UNKNOWN;
        }
        // The code may name only the folder, or the ending of a script, unless an argument supplied the rest.
        boolean isComputed = (name.contains("/") && seen.code.words.hasInPath(Names.tail(Names.folder(name))))
                || (file.wasRun() && seen.code.words.computesNamesEnding(name.replaceFirst(".*\\.", ".")));
        boolean isOfPackage = file.wasRun() && !file.first().loading().isEmpty();
        boolean tclFoundIt = isOfPackage || file.has(Use.AUTOLOAD) || file.has(Use.MAP);
        if (!tclFoundIt && mayBeWorkedOn(file)) {
            return Owner.UNKNOWN;
        }
        // An argument may be a subcommand that a script is named after.
        boolean isTold = seen.usersFiles.told().contains(name);
        boolean userChoseIt = isInUsersFolder || (file.wasRun() ? isTold : seen.usersFiles.hintsAt(name));
        boolean isSure = (isNamed && (file.wasRun() || !isTold)) || tclFoundIt || (isComputed && !userChoseIt);
        return isSure ? Owner.PROGRAM : Owner.UNKNOWN;
    }

    /** A program that finds its own files beside its scripts may be at work on the folder that it was started in. */
    private boolean mayBeWorkedOn(UsedFile file) {
        boolean foundItsOwnFiles = usedInModule.entrySet().stream()
                .filter(own -> !own.getKey().equals(seen.mainScript))
                .anyMatch(
                        own -> own.getValue().has(Use.SOURCE) || own.getValue().has(Use.READ));
        return foundItsOwnFiles
                && file.any(FileUse::isFromStartFolder)
                && (file.wasGlobbed() || !seen.code.opensRelative(Folders.relative(startFolder, file.path())));
    }

    /** Where only C code named the files, they count as relative unless the code spells out the project's path. */
    private boolean isFromStartFolder(List<String> names) {
        List<UsedFile> files = names.stream().map(used::get).toList();
        boolean isRelative = files.stream().allMatch(file -> file.first().use() == Use.ACCESS)
                ? !seen.code.words.has(Folders.slashed(project.root))
                : files.stream().anyMatch(file -> file.any(FileUse::isFromStartFolder));
        return isRelative && project.manifest.workdir().isEmpty();
    }

    /** The program was started in one folder, and failed to find what it would have found from another. */
    private Optional<Finding> soughtFromAnotherFolder() throws IOException {
        for (String folder : List.of("", Names.folder(seen.mainScript))) {
            List<String> found = seen.used.stream()
                    .map(UsedFile::first)
                    .filter(use -> !use.existed() && use.use() != Use.WRITE && use.isFromStartFolder())
                    .flatMap(use -> Names.resolve(folder, Folders.relative(startFolder, use.path())).stream())
                    .filter(name -> project.atStart.files().containsKey(name) && !seen.usersFiles.hintsAt(name))
                    .toList();
            if (!found.isEmpty()) {
                return Optional.of(reached(found, Optional.of(folder)));
            }
        }
        return Optional.empty();
    }

    /** {@code workdir} is the folder that the paths start from, unless they are spelled out in full. */
    private Finding reached(List<String> names, Optional<String> workdir) throws IOException {
        var toShip = project.dirLines(names.stream()
                .filter(name -> !seen.folders.isBesideScripts(name))
                .toList());
        List<ManifestLine> lines = new ArrayList<>(toShip.lines().keySet());
        List<String> notes = new ArrayList<>();
        toShip.refused().forEach((name, why) -> notes.add(quoted(name) + " " + why));
        if (workdir.isEmpty() || seen.isLibrary() || seen.log.has(Event.TESTING)) {
            notes.add(Finding.START_FROM_SCRIPT);
        } else if (seen.usersFiles.anyRelative()) {
            notes.add(Finding.START_FROM_SCRIPT
                    + "; with .workdir the program would not find the files in its arguments");
        } else if (toShip.refused().size() < names.size()) {
            lines.add(Key.WORKDIR.line(workdir.get()));
            notes.add("with .workdir, the program's users must name their own files by full paths");
        }
        String route = workdir.isPresent() ? " through the current directory" : " in the project's own folder";
        return new Finding(Severity.ERROR, seen.subject + " reaches " + some(names) + route, lines, notes);
    }
}
