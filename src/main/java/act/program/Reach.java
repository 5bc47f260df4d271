package act.program;

import static java.util.Objects.requireNonNull;

import act.format.module.Names;
import act.program.StartingPoint.Depth;
import act.project.input.Scripts;
import act.tcl.script.FileUses;
import act.tcl.script.FileUses.Action;
import act.tcl.script.Keywords;
import act.tcl.script.PathResolver;
import act.tcl.script.PathResolver.Start;
import act.tcl.script.ScriptFacts.Mention;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the scripts that a program can run. It takes named and computed steps until they yield nothing new; what they
 * reach is evident. Only then does it take the unknown steps too, and all that it finds from there on is a guess.
 */
final class Reach {
    final Map<SourceFile, Step> steps = new LinkedHashMap<>();

    /** The scripts among those that provide or register each package. */
    final Map<String, Set<SourceFile>> providing = new LinkedHashMap<>();

    /** What is in the folders that evident scripts put on Tcl's paths. */
    final PackageProviders ownPath;

    /** The same, with the folders that guessed scripts add. */
    final PackageProviders guessedPath;

    /** The program's calls that give a script's name to a procedure which sources its argument as it stands. */
    final List<PathUse> sourcedThroughProcedures = new ArrayList<>();

    private final ProgramFiles files;
    private final StartingPoint start;
    private final UnknownSteps guesses;
    private final Set<SourceFile> withPaths = new HashSet<>();
    private final Set<String> loaded = new HashSet<>();
    private boolean usesPaths;
    private boolean guessing;
    private boolean grown;

    /**
     * How a script was first reached.
     *
     * @param from the code that leads to it; none for a script that the reading starts from
     * @param byName the package that it was loaded for, or ""
     * @param inLibrary it belongs to a ready-made library, of which only what loads is followed
     * @param insistence on the package that it was loaded for
     */
    record Step(boolean guessed, Optional<Origin> from, String byName, boolean inLibrary, Insistence insistence) {
        boolean isFirmerThan(Step other) {
            return guessed == other.guessed
                    && (inLibrary == other.inLibrary ? insistence.compareTo(other.insistence) < 0 : other.inLibrary);
        }
    }

    record Origin(SourceFile script, int offset) {}

    Reach(ProgramFiles files, StartingPoint start) {
        this.files = files;
        this.start = start;
        ownPath = new PackageProviders(files);
        guessedPath = new PackageProviders(files);
        guesses = new UnknownSteps(files, start);
        for (SourceFile script : start.scripts()) {
            add(script, new Step(guessing, Optional.empty(), "", false, Insistence.ALWAYS));
        }
        for (String name : start.packages()) {
            require(new Step(guessing, Optional.empty(), name, false, Insistence.ALWAYS));
        }
        spread();
        guessing = true;
        for (SourceFile script : start.perhaps()) {
            add(script, new Step(guessing, Optional.empty(), "", false, Insistence.ALWAYS));
        }
        spread();
    }

    /** A script that is found may name more, or give a meaning to a variable of an earlier one. */
    private void spread() {
        do {
            grown = false;
            if (usesPaths) {
                followPaths(paths());
            }
            Set<String> followed = new HashSet<>();
            for (PackageUse use : packageUses()) {
                follow(use, followed);
            }
        } while (grown);
    }

    List<PackageUse> packageUses() {
        List<PackageUse> uses = new ArrayList<>();
        for (SourceFile script : steps.keySet()) {
            Step step = step(script);
            for (List<Mention> mentions :
                    List.of(script.packages().required(), script.packages().computed())) {
                for (Mention mention : mentions) {
                    if (mention.context().certain() || !(step.inLibrary() || NameGuesses.isBackport(mention.name()))) {
                        uses.add(new PackageUse(script, step.guessed(), step.insistence(), mention));
                    }
                }
            }
        }
        return uses;
    }

    /** An index is left out: which of its files count depends on the packages that are required. */
    List<PathUse> paths() {
        Map<String, FileUses> byPath = new LinkedHashMap<>();
        List<SourceFile> scripts =
                steps.keySet().stream().filter(withPaths::contains).toList();
        scripts.forEach(script -> byPath.put(script.path(), script.files()));
        PathResolver resolver =
                new PathResolver(byPath, start.main().map(SourceFile::path).orElse("main.tcl"));
        List<PathUse> uses = new ArrayList<>();
        for (SourceFile script : scripts) {
            resolver.in(script.path())
                    .forEach(each -> uses.add(new PathUse(script, step(script).guessed(), each)));
        }
        return uses;
    }

    /** False if no script can lead to another by a path, so that none needs to be parsed. */
    boolean usesPaths() {
        return usesPaths;
    }

    /** The folder that the manifest starts the program in, or that the program surely changes to. */
    Optional<String> knownDirectory(List<PathUse> uses) {
        return uses.stream()
                .filter(use -> use.action() == Action.ENTER && use.isInProject() && !use.isComputed() && !use.guessed())
                .map(PathUse::path)
                .findFirst()
                .or(start::workdir);
    }

    /** Where the authors of a program that takes its files from the current directory start it. */
    List<String> usualDirectories() {
        String folder = start.mainFolder();
        return folder.isEmpty() ? List.of("") : List.of(folder, Names.folder(folder), "");
    }

    private void followPaths(List<PathUse> uses) {
        Optional<String> known = knownDirectory(uses);
        Map<String, PathUse> loaders = new LinkedHashMap<>();
        for (PathUse typed : uses) {
            if (typed.action() == Action.SOURCE && isUnknown(typed)) {
                loaders.put(typed.resolved().use().procedure(), typed);
            }
        }
        loaders.remove("");
        for (PathUse typed : uses) {
            PathUse loader = loaders.get(typed.resolved().use().procedure());
            if (typed.action() == Action.PASS && loader != null && typed.start() == Start.CURRENT_DIRECTORY) {
                followCall(typed, loader);
            } else if (typed.action() == Action.SOURCE || typed.action() == Action.SEARCH) {
                follow(known.map(typed::startedIn).orElseGet(() -> inUsualDirectory(typed)));
            } else if (typed.action() == Action.PASS) {
                follow(known.map(typed::startedIn).orElse(typed));
            }
        }
    }

    private PathUse inUsualDirectory(PathUse use) {
        for (String folder : use.start() == Start.CURRENT_DIRECTORY ? usualDirectories() : List.<String>of()) {
            if (!files.fitting(use.startedIn(folder).path()).isEmpty()) {
                return use.startedIn(folder);
            }
        }
        return use;
    }

    /** Nothing but a folder at most is known of the path, and not a folder that is there for such files alone. */
    private boolean isUnknown(PathUse use) {
        return use.start() == Start.UNKNOWN
                || (use.start() != Start.OUTSIDE
                        && use.isAnyName()
                        && (!use.isInProject() || Names.within(use.resolved().fixedPart(), start.mainFolder())));
    }

    private void follow(PathUse use) {
        if (use.action() == Action.SEARCH) {
            followSearch(use);
        } else if (use.action() == Action.PASS) {
            // The command may be a thread, a child tclsh or an editor, so whether the script runs is a guess.
            if (guessing && use.isInProject() && !use.isComputed() && Scripts.hasScriptName(use.path())) {
                add(use.path(), use);
            }
        } else if (use.isInProject() && !isUnknown(use)) {
            for (String path : files.fitting(use.path())) {
                if (!use.isComputed() || fitsAsAPart(path, use)) {
                    add(path, use);
                }
            }
        }
        if (guessing && use.action() == Action.SOURCE && (isUnknown(use) || use.isInProject())) {
            guesses.sourcedBy(use, isUnknown(use)).forEach(path -> add(path, use));
        }
    }

    /** A pattern with no ending also fits a README, and one in the program's own folder fits its other programs. */
    private boolean fitsAsAPart(String path, PathUse use) {
        return files.isFile(path)
                && !PackageProviders.isIndex(path)
                && (Scripts.hasScriptName(path) || !use.path().endsWith("*"))
                && !(Names.within(Names.folder(path), start.mainFolder())
                        && files.script(path).hasShebang());
    }

    /** "load_part gui.tcl" names a script, if load_part sources a path that it works out. */
    private void followCall(PathUse call, PathUse loader) {
        for (String path : call.isComputed() ? List.<String>of() : guesses.endingWith(call)) {
            if (Scripts.hasScriptName(path) && add(path, call) && loader.path().isEmpty()) {
                sourcedThroughProcedures.add(new PathUse(call.script(), guessing, call.resolved()));
            }
        }
    }

    private void followSearch(PathUse use) {
        boolean isAllowed =
                use.isInProject() && !(guessing && use.path().startsWith("..") && !files.isShipped(use.path()));
        for (String folder : isAllowed ? files.fitting(use.path()) : List.<String>of()) {
            grown |= (guessing ? guessedPath : ownPath).addSearchedFolder(folder);
            String index = Names.join(folder, "tclIndex");
            if (files.isFile(index) && add(index, use)) {
                ownPath.namedBy(files.script(index).names(), index).forEach(path -> add(path, use));
            }
        }
        if (guessing) {
            guesses.autoloadedFrom(use).forEach(path -> add(path, use));
        }
    }

    /** {@code followed} spares the work of a request that is like an earlier one, which may stand for every package. */
    private void follow(PackageUse use, Set<String> followed) {
        Optional<Origin> from =
                Optional.of(new Origin(use.script(), use.mention().offset()));
        Step user = step(use.script());
        if ((use.name().equals("*") && !guessing)
                || !followed.add(use.name() + "\n" + user.inLibrary() + use.insistence())) {
            return;
        }
        List<String> names = use.isComputed()
                ? startingWith(use.name().substring(0, use.name().length() - 1))
                : List.of(use.name());
        for (String name : names) {
            // Tcl does not look for a package that the running program has provided.
            if (start.main()
                    .flatMap(SourceFile::provided)
                    .filter(own -> own.name().equals(name))
                    .isEmpty()) {
                require(new Step(guessing, from, name, user.inLibrary(), use.insistence()));
            }
        }
    }

    PackageProviders anywhere() {
        return guesses.offPath();
    }

    List<String> startingWith(String prefix) {
        List<String> names = new ArrayList<>(start.supplied().startingWith(prefix));
        names.addAll(ownPath.startingWith(prefix));
        names.addAll(guessedPath.startingWith(prefix));
        return names;
    }

    private void require(Step step) {
        if (!load(step, ownPath) && !load(step, start.supplied()) && guessing && !load(step, guessedPath)) {
            load(step, guesses.offPath());
        }
    }

    private boolean load(Step step, PackageProviders providers) {
        List<String> found = providers.of(step.byName());
        for (String provider : found) {
            if (!loaded.add(provider + "\n" + step.byName() + "\n" + guessing + step.inLibrary() + step.insistence())) {
                continue;
            }
            boolean readyMade = providers == start.supplied()
                    && start.depth() != Depth.WHOLE
                    && PackageProviders.isFoundByTcl(provider);
            Step inner = readyMade ? new Step(guessing, step.from(), step.byName(), true, step.insistence()) : step;
            List<List<String>> alternatives = providers.scriptsOf(step.byName(), provider);
            // Of a library with several versions it is not known which will load.
            if (!readyMade || (found.size() == 1 && alternatives.size() == 1)) {
                add(files.script(provider), inner);
                for (List<String> scripts : alternatives) {
                    for (String path : scripts) {
                        add(files.script(path), inner);
                    }
                }
            }
        }
        return !found.isEmpty();
    }

    private boolean add(String path, PathUse use) {
        if (!files.isFile(path)) {
            return false;
        }
        if (PackageProviders.isIndex(path)) {
            (guessing ? guessedPath : ownPath).addFile(path);
        }
        Step user = step(use.script());
        Origin from = new Origin(use.script(), use.resolved().use().offset());
        return add(files.script(path), new Step(guessing, Optional.of(from), "", user.inLibrary(), user.insistence()));
    }

    private boolean add(SourceFile script, Step step) {
        Step earlier = steps.get(script);
        if (earlier != null && !step.isFirmerThan(earlier)) {
            return false;
        }
        steps.put(script, step);
        for (String name :
                script.isIndex() ? List.<String>of() : script.packages().supplied()) {
            providing.putIfAbsent(name, new LinkedHashSet<>());
            requireNonNull(providing.get(name)).add(script);
        }
        grown = true;
        boolean onDisk = start.depth() != Depth.PACKAGES_IN_MEMORY
                || step.inLibrary()
                || start.scripts().contains(script);
        if (onDisk && !Names.isIndex(script.path())) {
            withPaths.add(script);
            usesPaths = usesPaths || script.mayUseOwnPath() || Keywords.mayLeadToScripts(script.text());
        }
        return true;
    }

    Step step(SourceFile script) {
        return requireNonNull(steps.get(script));
    }
}
