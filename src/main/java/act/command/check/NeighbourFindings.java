package act.command.check;

import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.LoadedPackage;
import act.command.check.WatchLog.Use;
import act.format.module.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The files that a run looked for beside its scripts, and that are in the project but not in the module. */
final class NeighbourFindings {
    private final Observation seen;
    private final ProjectFiles files;
    private final StandInFolder folder;

    /** Files that the run cannot have done without. */
    private final NavigableSet<String> needed = new TreeSet<>();
    /** Files that were left out on purpose, and that the run asked for in vain. */
    private final NavigableSet<String> missed = new TreeSet<>();
    /** Files and folders that the run only came across. */
    private final NavigableSet<String> noticed = new TreeSet<>();
    /** Folders that the run found with glob, or asked about. The value is true for the first. */
    private final Map<String, Boolean> folders = new TreeMap<>();

    NeighbourFindings(Observation seen, StandInFolder folder) {
        this.seen = seen;
        this.folder = folder;
        files = seen.files();
    }

    List<Finding> all() throws IOException {
        Set<String> read = folder.lentAndRead();
        read.stream().filter(name -> !WatchLog.isIndex(Names.tail(name))).forEach(needed::add);
        boolean browsesItself = browsesOwnFolder();
        for (FileUse file : seen.log().files()) {
            nameOf(file).ifPresent(name -> sort(name, file, browsesItself));
        }
        // What the program saves is the user's data, and the author's copy must not be shipped unasked.
        needed.removeAll(folder.written());

        List<Finding> findings = packages();
        if (seen.failed()) {
            needed.addAll(missed);
        }
        for (String name : List.copyOf(needed)) {
            Optional<String> why = files.whyPrivate(name);
            if (why.isPresent()) {
                needed.remove(name);
                findings.add(Finding.uncured(
                        lacks(List.of(name)),
                        "it " + why.get() + "; if every user may have it, add " + quoted(".dir " + name)));
            }
        }
        files.groupForDirLines(needed)
                .forEach((place, names) -> findings.add(Finding.cured(lacks(names), ".dir " + place)));
        for (String name : seen.failed() ? Set.<String>of() : missed) {
            if (!files.isData(name)) {
                findings.add(Finding.unsure(
                        lacks(List.of(name)), "this run did without it; to ship it, add " + quoted(".dir " + name)));
            }
        }
        Set<String> used = new TreeSet<>(needed);
        used.addAll(read);
        used.addAll(folder.written());
        folders.keySet().removeIf(name -> isAbove(name, used));
        findings.addAll(folderFindings());
        noticed.removeIf(name -> isAbove(name, used));
        if (!noticed.isEmpty()) {
            findings.add(Finding.unsure(
                    seen.subject() + " came across " + some(noticed) + ", which the module lacks",
                    "if the program needs any of that, add a .dir line for it"));
        }
        return findings;
    }

    /** The run would have gone differently without these, although it read nothing in them. */
    private List<Finding> folderFindings() throws IOException {
        List<Finding> findings = new ArrayList<>();
        for (Map.Entry<String, Boolean> entry : folders.entrySet()) {
            String name = entry.getKey();
            boolean isEmpty = Names.under(name, files.snapshot().files()).isEmpty();
            String message = seen.subject() + " looks for the folder " + quoted(name) + ", which is not in the module";
            if (files.isLeftOutOnPurpose(name)) {
                noticed.add(name);
            } else if ((isEmpty || entry.getValue()) && files.canShipWhole(name)) {
                findings.add(Finding.cured(message, ".dir " + name));
            } else {
                findings.add(Finding.uncured(
                        message,
                        "to ship it with its files, add " + quoted(".dir " + name)
                                + "; if the program can do without, add " + quoted(".exclude " + name)));
            }
        }
        return findings;
    }

    private String lacks(List<String> names) {
        return seen.subject() + " looks for " + some(names) + (names.size() == 1 ? ", which is" : ", which are")
                + " not in the module";
    }

    /** The name of a project file or folder that the module lacks, if that is what was used. */
    private Optional<String> nameOf(FileUse file) {
        return folder.nameOf(file.path())
                .filter(name -> !folder.shipped().has(name) && !file.isIndex() && file.use() != Use.WRITE)
                .filter(name -> file.existed() ? folder.atStart().has(name) : isInProject(name));
    }

    private boolean isInProject(String name) {
        return Files.isRegularFile(files.root().resolve(name));
    }

    private void sort(String name, FileUse file, boolean browsesItself) {
        boolean isGlance = file.use() == Use.BROWSE || file.use() == Use.PROBE || file.use() == Use.LIST;
        if (!file.existed() && browsesItself && file.use() == Use.BROWSE) {
            return;
        }
        boolean isGlobbed = file.use() == Use.BROWSE || file.use() == Use.LIST;
        if (!file.existed() && isGlobbed && !folder.lent().contains(name)) {
            // The glob would have found it in the project. It may be anything, so --fix must never add it.
            if (!files.isData(name)) {
                noticed.add(name);
            }
        } else if (!file.existed()) {
            boolean isDeliberate = files.isLeftOutOnPurpose(name) || files.isData(name);
            (isDeliberate || isGlance ? missed : needed).add(name);
        } else if (browsesItself && isGlance && file.use() != Use.LIST) {
            noticed.add(name);
        } else if (!folder.lent().contains(name)) {
            folders.merge(name, file.use() != Use.PROBE, Boolean::logicalOr);
        } else {
            needed.add(name);
        }
        if (file.use() == Use.AUTOLOAD) {
            addAutoloadIndex(name);
        }
    }

    /** A program that lists all that lies beside it would otherwise be given the whole project. */
    private boolean browsesOwnFolder() {
        Set<String> tops = Set.copyOf(List.of("", Stage.mainFolder(seen.bundle())));
        return seen.log().files().stream()
                .filter(file -> file.use() == Use.BROWSE)
                .flatMap(file -> folder.nameOf(file.path()).stream())
                .anyMatch(name -> tops.contains(Names.folder(name)));
    }

    private void addAutoloadIndex(String script) {
        for (String above = script; !above.isEmpty(); ) {
            above = Names.folder(above);
            String index = Names.join(above, "tclIndex");
            if (folder.lent().contains(index)
                    && AccessTimes.wasRead(folder.path().resolve(index))) {
                needed.add(index);
            }
        }
    }

    /** A package whose index was lent is shipped whole, since the next run may use another part of it. */
    private List<Finding> packages() throws IOException {
        List<Finding> findings = new ArrayList<>();
        for (LoadedPackage loaded : seen.log().packages()) {
            Optional<String> index = loaded.index().flatMap(folder::nameOf).filter(folder.lent()::contains);
            if (index.isEmpty() || seen.bundle().packageNames().contains(loaded.name())) {
                continue;
            }
            String place = Names.folder(index.get());
            if (Names.within(place, Stage.mainFolder(seen.bundle())) || !files.canShipWhole(place)) {
                needed.add(index.get());
            } else {
                findings.add(Finding.cured(
                        seen.subject() + " loads the packages in " + quoted(place) + ", which are not in the module",
                        ".lib " + place));
                needed.removeIf(name -> Names.within(place, name));
            }
        }
        return findings;
    }

    private static boolean isAbove(String folder, Set<String> names) {
        return names.stream().anyMatch(name -> Names.within(folder, name));
    }
}
