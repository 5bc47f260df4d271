package act.command.init;

import act.base.diagnostic.Spelling;
import act.format.module.Names;
import act.project.input.Scripts;
import act.tcl.script.FileUses;
import act.tcl.script.FileUses.Action;
import act.tcl.script.Keywords;
import act.tcl.script.PathResolver;
import act.tcl.script.PathResolver.Resolved;
import act.tcl.script.PathResolver.Start;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a program's paths lead in its project, and the {@code .workdir} and {@code .data} lines that follow from that. */
final class PathsInUse {
    /** A file with such a name belongs to the program, and not to its user. */
    private static final Pattern RESOURCE =
            Pattern.compile("(?i).*\\.(png|gif|xbm|xpm|ppm|jpe?g|svg|ico|so|dll|dylib)");

    private static final Pattern SCRIPT_PATH =
            Pattern.compile("(?<![\\w%.+-])[\\w.+-][\\w./+-]{0,200}\\.(tcl|tk|itcl|exp)\\b");

    private final Path root;
    private final ProjectScript main;
    private final List<Found> all = new ArrayList<>();
    private final Optional<String> entered;
    private final Optional<String> workingFolder;

    /** A path that {@code script} uses. */
    record Found(ProjectScript script, Resolved resolved) {}

    PathsInUse(Path root, ProjectScript main, Collection<ProjectScript> running) {
        this.root = root;
        this.main = main;
        Map<String, FileUses> files = new LinkedHashMap<>();
        running.forEach(script -> files.put(script.path(), script.files()));
        PathResolver paths = new PathResolver(files, main.path());
        running.forEach(script -> paths.in(script.path()).forEach(each -> all.add(new Found(script, each))));
        entered = all.stream()
                .map(Found::resolved)
                .filter(each -> each.action() == Action.ENTER && each.isNearScript() && !each.isComputed())
                .map(Resolved::path)
                .findFirst();
        // The authors start such a program in its own folder, or else in the one above.
        boolean knowsItsPlace = running.stream().anyMatch(script -> Keywords.mayUseOwnPath(script.text()));
        workingFolder = entered.isPresent()
                ? Optional.empty()
                : Stream.of(main.folder(), join(main.folder(), ".."), "")
                        .filter(folder -> all.stream()
                                .anyMatch(each -> needsToStartIn(folder, each.resolved())
                                        && !isSeparateTool(each.script(), running)))
                        .findFirst()
                        .or(() -> Optional.of(main.folder())
                                .filter(unused ->
                                        !knowsItsPlace && !perhapsSourced().isEmpty()));
    }

    /** The scripts that source a path which cannot be followed. */
    List<ProjectScript> sourcingBlindly() {
        return all.stream()
                .filter(each -> each.resolved().action() == Action.SOURCE
                        && each.resolved().use().context().code()
                        && each.resolved().start() == Start.UNKNOWN
                        && !isFile(join(each.script().folder(), each.resolved().path())))
                .map(Found::script)
                .distinct()
                .toList();
    }

    /** What those may mean: the scripts beside them whose names stand somewhere in their code. */
    Set<String> perhapsSourced() {
        Set<String> found = new TreeSet<>();
        for (ProjectScript script : sourcingBlindly()) {
            SCRIPT_PATH
                    .matcher(script.text().replaceAll("(?m)^\\h*#.*", ""))
                    .results()
                    .map(name -> join(script.folder(), name.group()))
                    .filter(path -> isFile(path) && !path.equals(script.path()) && !path.equals(main.path()))
                    .forEach(found::add);
        }
        return found;
    }

    List<Found> all() {
        return all;
    }

    /** The folder that the program must start in, because it takes its own files from the current directory. */
    Optional<String> workingFolder() {
        return workingFolder;
    }

    /** The same path from the project's root, if it is known to lead there. */
    Optional<Resolved> inProject(Resolved path) {
        if (path.start() == Start.CURRENT_DIRECTORY) {
            return entered.or(() -> workingFolder)
                    .map(folder -> new Resolved(path.use(), Start.PROJECT, join(folder, path.path())));
        }
        return Optional.of(path).filter(Resolved::isNearScript);
    }

    /** {@code shipped} says whether the module has a file. */
    void write(ManifestDraft draft, Predicate<String> shipped) {
        draft.section("The program opens its own files by relative paths, so it starts in this folder of the module.");
        workingFolder.ifPresent(folder -> draft.line(".workdir", ManifestDraft.path(folder)));
        if (workingFolder.isPresent()) {
            draft.doubt(
                    "the program takes its own files from the current directory, so it will start in its own folder, and relative paths will not lead to its user's files; to avoid that, start its own paths with [file dirname [info script]]");
        }
        Set<String> written = new TreeSet<>();
        Set<String> taken = new TreeSet<>();
        for (Found each : all) {
            Resolved path = inProject(each.resolved()).orElse(each.resolved());
            if (path.writesNearScript()) {
                boolean seed = shipped.test(path.path())
                        && !Scripts.hasScriptName(path.path())
                        && !path.path().equals(main.path());
                written.add(seed ? path.path() : ".");
            } else if (path.start() == Start.CURRENT_DIRECTORY
                    && (path.action() == Action.READ
                            || (path.action() == Action.PASS && !Scripts.hasScriptName(path.path())))
                    && path.use().context().code()
                    && isFile(join(main.folder(), path.path()))) {
                taken.add(path.path());
            }
        }
        if (!taken.isEmpty()) {
            draft.section("Files in the current directory.");
            draft.doubt("the program seems to read " + Spelling.some(taken)
                    + " from its user's current directory; to use the project's own copy, ship it with .dir and add \".workdir "
                    + ManifestDraft.path(main.folder()) + "\"");
        }
        if (written.size() > 1) {
            written.remove(".");
        }
        draft.section("The program writes beside its scripts. These lines make that last.");
        written.forEach(path -> draft.line(".data", path));
    }

    /** A program of its own that nothing names is here only because the code sources computed names. */
    private boolean isSeparateTool(ProjectScript script, Collection<ProjectScript> running) {
        return script.hasShebang()
                && !script.folder().equals(main.folder())
                && running.stream()
                        .noneMatch(
                                other -> !other.equals(script) && other.text().contains(Names.tail(script.path())));
    }

    private boolean needsToStartIn(String folder, Resolved path) {
        boolean ownFile = path.action() == Action.SOURCE
                || path.action() == Action.SEARCH
                || (path.action() == Action.READ
                        && RESOURCE.matcher(path.path()).matches());
        if (path.start() != Start.CURRENT_DIRECTORY
                || !ownFile
                || !path.use().context().code()) {
            return false;
        }
        String place = join(folder, path.fixedPart());
        if (path.fixedPart().isEmpty()) {
            // "lappend auto_path ." and "source room$n.tcl" name no file that could be looked for.
            return folder.equals(main.folder())
                    && (path.action() == Action.SEARCH
                            ? isFile(join(folder, "pkgIndex.tcl")) || isFile(join(folder, "tclIndex"))
                            : path.action() == Action.SOURCE && !path.path().startsWith("*"));
        }
        return new File(root.toFile(), place).exists();
    }

    private boolean isFile(String path) {
        return new File(root.toFile(), path).isFile();
    }

    /** Unlike {@link Names#resolve}, it may lead above the root. */
    static String join(String folder, String path) {
        return PathResolver.normalized(folder + "/" + path);
    }
}
