package act.command.check;

import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.host.Folders;
import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.LoadedPackage;
import act.command.check.WatchLog.Use;
import act.format.module.Item;
import act.format.module.Names;
import act.project.input.Scripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The files that a run took from the project's own folder, through the current directory or by their full paths. */
final class ProjectFolderFindings {
    private static final String USE_INFO_SCRIPT = "change the code to start from [file dirname [info script]]";

    private final Observation seen;
    private final ProjectFiles files;
    private final NavigableSet<String> needed = new TreeSet<>();
    private final NavigableSet<String> doubtful = new TreeSet<>();

    ProjectFolderFindings(Observation seen) {
        this.seen = seen;
        files = seen.files();
    }

    List<Finding> all() throws IOException {
        sortUses();
        List<Finding> findings = packages();
        Optional<String> startFolder = files.nameOf(seen.project().caller().directory());
        if (!needed.isEmpty()) {
            findings.add(reached(needed, startFolder.filter(any -> isReachedFromStartFolder())));
        } else if (seen.failed() && seen.project().manifest().workdir().isEmpty()) {
            soughtFromAnotherFolder().ifPresent(findings::add);
        }
        doubtful.removeAll(needed);
        if (!doubtful.isEmpty()) {
            findings.add(Finding.unsure(
                    "the run may have used " + some(doubtful) + " in the project's own folder",
                    "that is fine for a user's files; files of the program need .dir and .workdir lines"));
        }
        return findings;
    }

    private void sortUses() {
        boolean allWasRead = readsEverything();
        Set<String> changed = files.written();
        // A read shows on a file and on every link to it. Where Tcl code named one of those, that name counts.
        Set<String> read = new TreeSet<>();
        seen.readInProject().forEach(name -> read.add(files.targetOf(name)));
        seen.log().files().stream()
                .filter(file -> file.use().runsIt() || file.use() == Use.READ)
                .flatMap(file -> files.nameOf(file.path()).stream())
                .filter(name -> !files.targetOf(name).equals(name))
                .forEach(link -> read.remove(files.targetOf(link)));
        for (FileUse file : seen.log().files()) {
            Optional<String> name = files.nameOf(file.path()).filter(any -> file.existed() && !file.isIndex());
            if (name.isEmpty() || seen.named().isOutright(file.path()) || !Files.isRegularFile(file.path())) {
                continue;
            }
            if (file.use().runsIt() && !changed.contains(name.get()) && !isUsersInput(file.path())) {
                needed.add(name.get());
            } else if (file.use() == Use.READ) {
                read.add(name.get());
            } else if (file.use() != Use.WRITE
                    && !file.use().runsIt()
                    && !seen.named().includes(file.path())) {
                doubtful.add(name.get());
            }
        }
        for (String name : read) {
            Path file = files.root().resolve(name);
            // An argument such as "help" may name a folder by chance, so that does not excuse what the module ships.
            boolean inNamedFolder = seen.named().includes(file);
            if (WatchLog.isIndex(Names.tail(name))
                    || seen.named().isOutright(file)
                    || (inNamedFolder && !isInTree(name))
                    || !files.snapshot().has(name)) {
                continue;
            }
            boolean mayBeUsers = allWasRead || inNamedFolder || changed.contains(name) || wasFoundInStartFolder(file);
            (mayBeUsers ? doubtful : needed).add(name);
        }
        if (seen.log().files().stream().anyMatch(file -> file.use() == Use.AUTOLOAD && isNeeded(file.path()))) {
            read.stream().filter(name -> name.endsWith("tclIndex")).forEach(needed::add);
        }
    }

    /**
     * The module has no use for the manifest, or for the project's copy of the main script. Whoever reads one of those
     * unasked is reading everything: an editor, git, or a program that works on a folder.
     */
    private boolean readsEverything() {
        Set<String> read = new TreeSet<>(seen.readInProject());
        if (read.contains(Folders.relative(seen.project().root(), seen.project().manifestFile()))) {
            return true;
        }
        seen.log().files().forEach(file -> files.nameOf(file.path()).ifPresent(read::remove));
        return Stage.mainScript(seen.bundle()).filter(read::contains).isPresent();
    }

    /** A program that reads each *.csv of the current directory is working on its user's files. */
    private boolean wasFoundInStartFolder(Path path) {
        return Folders.parent(path).equals(seen.project().caller().directory())
                && seen.log().files().stream()
                        .anyMatch(file ->
                                file.path().equals(path) && (file.use() == Use.LIST || file.use() == Use.BROWSE));
    }

    /** A folder in the arguments holds the user's scripts, unless it also holds the program. */
    private boolean isUsersInput(Path file) {
        return seen.named().includes(file) && !seen.named().includes(files.root());
    }

    private boolean isNeeded(Path file) {
        return files.nameOf(file).filter(needed::contains).isPresent();
    }

    /** A bundled package is found however the code spells its folder, so this needs no {@code .workdir}. */
    private List<Finding> packages() throws IOException {
        List<Finding> findings = new ArrayList<>();
        for (LoadedPackage loaded : seen.log().packages()) {
            Optional<String> origin = seen.log().originOf(loaded).flatMap(files::nameOf);
            if (loaded.isModules() || origin.filter(needed::contains).isEmpty()) {
                continue;
            }
            Optional<String> index = loaded.index().flatMap(files::nameOf);
            String place = index.map(Names::folder).orElse("");
            String message =
                    seen.subject() + " takes package " + quoted(loaded.name()) + " from the project's own folder";
            if (seen.bundle().packageNames().contains(loaded.name())) {
                index.ifPresent(needed::add);
            } else if (!Names.within(place, Stage.mainFolder(seen.bundle())) && files.canShipWhole(place)) {
                findings.add(Finding.cured(message, ".lib " + place));
                needed.removeIf(name -> Names.within(place, name));
            } else if (isOneScript(loaded)) {
                findings.add(Finding.cured(message, PackageFindings.listing(loaded, origin.get())));
                needed.remove(origin.get());
            } else {
                index.ifPresent(needed::add);
            }
        }
        return findings;
    }

    private boolean isOneScript(LoadedPackage loaded) {
        List<FileUse> run = seen.log().files().stream()
                .filter(file -> file.isFor(loaded.name()) && file.use().runsIt() && !file.isIndex())
                .toList();
        return run.size() == 1 && run.get(0).use() == Use.SOURCE;
    }

    /** Code may make a path absolute with [pwd]. So only a script that spells out the project's path rules this out. */
    private boolean isReachedFromStartFolder() {
        if (seen.project().manifest().workdir().isPresent()) {
            return false;
        }
        String root = Folders.slashed(files.root());
        for (Item item : seen.bundle().items()) {
            try {
                if (Scripts.isScript(item)
                        && files.snapshot().has(item.path())
                        && Scripts.text(files.root().resolve(item.path())).contains(root)) {
                    return false;
                }
            } catch (IOException e) {
                // The run has deleted it.
            }
        }
        return true;
    }

    /** The program was started in one folder, and failed to find what it would have found from another. */
    private Optional<Finding> soughtFromAnotherFolder() throws IOException {
        for (String folder : List.of("", Stage.mainFolder(seen.bundle()))) {
            List<String> found = seen.log().files().stream()
                    .filter(file -> !file.existed() && !file.isIndex() && file.use() != Use.WRITE)
                    .flatMap(file -> file.relativeName().stream())
                    .flatMap(name -> Names.resolve(folder, name).stream())
                    .filter(files.snapshot().files()::containsKey)
                    .distinct()
                    .toList();
            if (!found.isEmpty()) {
                return Optional.of(reached(found, Optional.of(folder)));
            }
        }
        return Optional.empty();
    }

    /** {@code workdir} is the folder that the paths start from, unless they are spelled out in full. */
    private Finding reached(Collection<String> names, Optional<String> workdir) throws IOException {
        List<String> lines = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        List<String> toShip = new ArrayList<>();
        for (String name : names) {
            if (isInTree(name)) {
                continue;
            }
            Optional<String> why = files.whyPrivate(name);
            if (why.isPresent()) {
                notes.add(
                        quoted(name) + " " + why.get() + "; if every user may have it, add " + quoted(".dir " + name));
            } else {
                toShip.add(name);
            }
        }
        files.groupForDirLines(toShip).keySet().forEach(place -> lines.add(".dir " + place));
        if (workdir.isEmpty() || seen.isLibrary()) {
            notes.add(USE_INFO_SCRIPT);
        } else if (seen.named().anyRelative()) {
            notes.add(USE_INFO_SCRIPT + "; with .workdir the program would not find the files in its arguments");
        } else if (!toShip.isEmpty() || names.stream().anyMatch(this::isInTree)) {
            lines.add(".workdir " + (workdir.get().isEmpty() ? "." : workdir.get()));
            notes.add("with .workdir, the program's users must name their own files by full paths");
        }
        String route = workdir.isPresent() ? " through the current directory" : " in the project's own folder";
        return new Finding(Finding.Certainty.SURE, seen.subject() + " reaches " + some(names) + route, lines, notes);
    }

    private boolean isInTree(String name) {
        return seen.stage().aroundModule().isEmpty()
                && seen.stage().unpacked().stream()
                        .anyMatch(folder -> folder.shipped().has(name));
    }
}
