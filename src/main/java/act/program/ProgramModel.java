package act.program;

import act.base.diagnostic.Location;
import act.format.module.Names;
import act.project.input.Scripts;
import act.tcl.script.FileUses.Action;
import act.tcl.script.NamesInCode;
import act.tcl.script.PathResolver.Start;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What act knows of a program without running it. {@code init}, the warnings, {@code .require}, {@code exe} and
 * {@code check} all ask this. Nothing is read before the first question, and no script is parsed before one about paths.
 */
public final class ProgramModel {
    private final ProgramFiles files;
    private final StartingPoint start;
    private @Nullable Reach reach;
    private @Nullable List<PathUse> paths;
    private @Nullable List<PathUse> writes;

    /** The program takes a file of its own from the current directory, and so must be started in {@code folder}. */
    public record WorkingFolder(String folder, PathUse use) {}

    public ProgramModel(ProgramFiles files, StartingPoint start) {
        this.files = files;
        this.start = start;
    }

    public ProgramFiles files() {
        return files;
    }

    /** The script that {@code $argv0} names. */
    public Optional<SourceFile> main() {
        return start.main();
    }

    /** The scripts that the program can run, those with evidence first. */
    public List<SourceFile> scripts() {
        return new ArrayList<>(reach().steps.keySet());
    }

    /** The same without those of ready-made libraries, which are not the author's to change. */
    public List<SourceFile> ownScripts() {
        List<SourceFile> own = new ArrayList<>();
        for (Map.Entry<SourceFile, Reach.Step> each : reach().steps.entrySet()) {
            if (!each.getValue().inLibrary()) {
                own.add(each.getKey());
            }
        }
        return own;
    }

    public boolean runs(SourceFile script) {
        return reach().steps.containsKey(script);
    }

    /** True if named and computed steps alone lead to the script. */
    public boolean isEvident(SourceFile script) {
        return runs(script) && !reach().step(script).guessed();
    }

    /** The code that leads to one of the {@link #scripts}; none for one that the reading starts from. */
    public Optional<Location> whyItRuns(SourceFile script) {
        return reach().step(script).from().map(from -> from.script().locate(from.offset(), 1));
    }

    /** Each {@code package require} that is known to be code. */
    public List<PackageUse> packageUses() {
        List<PackageUse> uses = new ArrayList<>();
        for (PackageUse use : reach().packageUses()) {
            if (use.mention().context().code()) {
                uses.add(use);
            }
        }
        return uses;
    }

    public boolean requires(String name) {
        return scripts().stream().anyMatch(script -> script.packages().requires(name));
    }

    /** The indexes and modules that offer a package in the folders that the program is seen to put on Tcl's paths. */
    public List<String> onItsOwnPath(String name) {
        return reach().ownPath.of(name);
    }

    /** The files that offer a package wherever they are in the project, but for tests and examples. */
    public List<String> anywhere(String name) {
        return reach().anywhere().of(name);
    }

    /**
     * The files through which the program has a package by its own doing: on its path, or from a script that it sources.
     * A guess supplies only what a guess requires.
     */
    public List<String> suppliersOf(String name, boolean guessed) {
        List<String> found = new ArrayList<>(onItsOwnPath(name));
        if (guessed) {
            found.addAll(reach().guessedPath.of(name));
        }
        for (SourceFile script : reach().providing.getOrDefault(name, Set.of())) {
            Reach.Step step = reach().step(script);
            if ((guessed || !step.guessed()) && !step.byName().equals(name)) {
                found.add(script.path());
            }
        }
        return found;
    }

    /** True if the script is loaded by a {@code package require}. */
    public boolean isLoadedByName(SourceFile script) {
        return !reach().step(script).byName().isEmpty();
    }

    /** True if the script is loaded as a package that the program would not find by its own doing. */
    public boolean isFoundOnlyWithHelp(SourceFile script) {
        Reach.Step step = reach().step(script);
        return !step.byName().isEmpty()
                && suppliersOf(step.byName(), step.guessed()).isEmpty();
    }

    /** True if some package of the project starts as a computed name does. */
    public boolean hasPackageLike(PackageUse computed) {
        String prefix = computed.name().substring(0, computed.name().length() - 1);
        return !prefix.isEmpty() && !reach().startingWith(prefix).isEmpty();
    }

    /** Every path that the scripts use. */
    public List<PathUse> paths() {
        if (paths == null) {
            List<PathUse> typed = reach().paths();
            Optional<String> directory = reach().knownDirectory(typed)
                    .or(() -> workingFolder(typed)
                            .filter(found -> !found.use().guessed())
                            .map(WorkingFolder::folder));
            paths = directory.isEmpty()
                    ? typed
                    : typed.stream().map(use -> use.startedIn(directory.get())).toList();
        }
        return paths;
    }

    /** Where the program's own scripts write in its folders. */
    public List<PathUse> writes() {
        if (writes == null) {
            writes = paths().stream()
                    .filter(use ->
                            use.writesInProject() && !reach().step(use.script()).inLibrary())
                    .toList();
        }
        return writes;
    }

    /** A write to a path that cannot be followed, which may therefore change any of its files. */
    public Optional<PathUse> unknownWrite() {
        return paths().stream()
                .filter(use -> use.action() == Action.WRITE && use.start() == Start.UNKNOWN)
                .findFirst();
    }

    /** A computed name counts only for what is not named like a script. */
    public boolean isSeenToWrite(String path) {
        return writes().stream()
                .anyMatch(use -> use.path().equals(path)
                        || (!Scripts.hasScriptName(path) && !use.isAnyName() && use.fits(path)));
    }

    /** True if evidence shows that the file is run as a script, whatever its ending. */
    public boolean sourcesByName(String path) {
        return isEvident(files.script(path));
    }

    /** The files of the project that one of the {@link #writes} changes, but for code that no {@code .data} line can name. */
    public List<String> filesWrittenBy(PathUse write) {
        return (write.isAnyName() ? List.<String>of() : files.fitting(write.path()))
                .stream()
                        .filter(path -> files.isFile(path)
                                && !isAlwaysCode(path)
                                && !(write.isComputed() && Scripts.hasScriptName(path)))
                        .toList();
    }

    private boolean isAlwaysCode(String path) {
        return Names.isIndex(path)
                || Stream.concat(start.scripts().stream(), start.perhaps().stream())
                        .anyMatch(script -> script.path().equals(path));
    }

    /**
     * The narrowest value of a {@code .data} line for one of the {@link #writes}, or "" for the whole tree. A line cannot
     * name code, and takes a new name with no ending for a folder. Upgrades never reach a folder that is named, so it must
     * hold nothing but what is written.
     */
    public String dataPathFor(PathUse write) {
        String place = write.resolved().fixedPart();
        boolean isFolder = write.isComputed() || write.action() == Action.MAKE_FOLDER || files.isFolder(place);
        if (place.isEmpty() || place.startsWith("..")) {
            return "";
        }
        if (isFolder) {
            boolean holdsMore = files.below(place).stream()
                    .filter(path -> !Names.tail(path).matches("\\.(git)?(keep|ignore)"))
                    .anyMatch(path -> !write.fits(path) || Scripts.hasScriptName(path) || runs(files.script(path)));
            return holdsMore ? "" : place + "/";
        }
        return isAlwaysCode(place) || !(files.isFile(place) || Names.tail(place).contains(".")) ? "" : place;
    }

    /** Where the program reads the archive that Tcl 9 mounts for an application, unless it looks first or mounts one itself. */
    public Optional<PathUse> zipfsUse() {
        List<PathUse> uses = paths().stream()
                .filter(use -> use.start() == Start.OUTSIDE
                        && Names.within("zipfs:/app", use.path())
                        && use.context().code())
                .toList();
        boolean copes = uses.isEmpty()
                || uses.stream()
                        .anyMatch(use -> use.context().guarded()
                                || use.resolved().use().procedure().equals("file"))
                || names().has("mount");
        return copes ? Optional.empty() : Optional.of(uses.get(0));
    }

    /** False if no script uses its own place or sources another, so that no path can lead into the project. */
    public boolean mayUseItsFiles() {
        return reach().usesPaths() || start.workdir().isPresent();
    }

    /** None if the program finds its files from wherever it is started, or is started in the right place already. */
    public Optional<WorkingFolder> workingFolder() {
        List<PathUse> typed = reach().paths();
        return reach().knownDirectory(typed).isPresent() ? Optional.empty() : workingFolder(typed);
    }

    /** True if evidence shows a {@link #workingFolder}. */
    public boolean mustStartInItsFolder() {
        return workingFolder().filter(found -> !found.use().guessed()).isPresent();
    }

    /** The {@code source} commands whose files cannot be worked out at all. */
    public List<PathUse> unknownSources() {
        return paths().stream()
                .filter(use -> use.action() == Action.SOURCE
                        && use.context().code()
                        && use.start() == Start.UNKNOWN
                        && !files.isFile(ProgramFiles.join(use.script().folder(), use.path())))
                .toList();
    }

    public boolean knowsItsPlace() {
        return scripts().stream().anyMatch(SourceFile::mayUseOwnPath);
    }

    /** The words in all its scripts. */
    public NamesInCode names() {
        return namesWith(List.of());
    }

    /** The same, with those of further scripts of the project. */
    public NamesInCode namesWith(List<String> paths) {
        NamesInCode names = new NamesInCode();
        scripts().forEach(script -> names.add(script.text()));
        paths.stream()
                .filter(files::isFile)
                .forEach(path -> names.add(files.script(path).text()));
        return names;
    }

    private Optional<WorkingFolder> workingFolder(List<PathUse> typed) {
        // A program that never asks where it is can find a script's bare name only in the current directory.
        List<PathUse> own = Stream.concat(
                        typed.stream().filter(ProgramModel::isOwnFile),
                        knowsItsPlace() ? Stream.empty() : reach().sourcedThroughProcedures.stream())
                .toList();
        for (boolean guessed : List.of(false, true)) {
            for (String folder : reach().usualDirectories()) {
                for (PathUse use : own) {
                    if (use.guessed() == guessed && leadsSomewhere(use.startedIn(folder), folder)) {
                        return Optional.of(new WorkingFolder(folder, use));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isOwnFile(PathUse use) {
        return use.start() == Start.CURRENT_DIRECTORY
                && use.context().code()
                && (use.action() == Action.SOURCE
                        || use.action() == Action.SEARCH
                        || (use.action() == Action.READ && NameGuesses.isProgramResource(use.path())));
    }

    private boolean leadsSomewhere(PathUse use, String folder) {
        if (use.path().equals(folder)) {
            return Stream.of("pkgIndex.tcl", "tclIndex").anyMatch(name -> files.isFile(Names.join(folder, name)));
        }
        return !Names.below(folder, use.path()).startsWith("*")
                && !files.fitting(use.path()).isEmpty();
    }

    private Reach reach() {
        if (reach == null) {
            reach = new Reach(files, start);
        }
        return reach;
    }
}
