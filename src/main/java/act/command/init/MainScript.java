package act.command.init;

import act.format.module.Names;
import act.program.NameGuesses;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.tcl.script.TopLevel;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The script that most looks like the program.
 *
 * @param rivals the scripts that look nearly as much like it; with none chosen, the programs that come with a library
 */
record MainScript(Optional<SourceFile> chosen, List<String> rivals) {
    private static final int NEARLY = 2;

    static MainScript named(SourceFile script) {
        return new MainScript(Optional.of(script), List.of());
    }

    /** True if the module's packages are for others to require: it has no program, or one that checks how it was started. */
    boolean isAlsoALibrary() {
        return chosen.isEmpty() || chosen.get().top().guarded();
    }

    /**
     * In a library or an extension, only a script that plainly says so is the program, since {@code package require}
     * would run it.
     */
    static MainScript find(Survey project, Libraries libraries, Optional<Named> library, NativeCode nativeCode)
            throws IOException {
        List<String> names = Stream.concat(
                        Stream.of(project.name()), library.stream().map(Named::name))
                .map(NameGuesses::plain)
                .toList();
        List<SourceFile> candidates = project.candidates().stream()
                .filter(script -> !Survey.isSupport(script)
                        || (!script.isIndex() && names.contains(NameGuesses.plain(script.stem()))))
                .toList();
        Set<String> sourced = new HashSet<>();
        for (SourceFile script : candidates) {
            script.files().sourcedNames().stream()
                    .filter(name -> !name.equals(Names.tail(script.path())))
                    .forEach(sourced::add);
        }
        Map<String, List<String>> loaded = libraries.packagesByScript(project);
        boolean collection = libraries.packages().stream()
                        .filter(each -> !NameGuesses.isVendored(each.path()))
                        .map(Libraries.Indexed::path)
                        .distinct()
                        .count()
                >= Identity.COLLECTION;

        Map<SourceFile, Integer> scores = new LinkedHashMap<>();
        List<String> others = new ArrayList<>();
        for (SourceFile script : candidates) {
            List<String> provides = new ArrayList<>(loaded.getOrDefault(script.path(), List.of()));
            script.provided().ifPresent(mention -> provides.add(mention.name()));

            provides.removeIf(NameGuesses::isProgramPackage);
            boolean isSourced = sourced.contains(Names.tail(script.path()))
                    && !script.folder().equals("bin");
            boolean isPart =
                    NameGuesses.isInStarkit(script.path()) ? !NameGuesses.isStarkitMain(script.path()) : isSourced;
            int score = NameGuesses.weightAsMainScript(script, names, isPart) - (provides.isEmpty() ? 0 : 1);
            // A copy that make has prepared for installing may look for its files where they will be installed.
            score -= project.folder.ignoredPart(script.path()).isPresent() ? 1 : 0;
            boolean strict = library.isPresent()
                    || nativeCode.exists()
                    || (collection && !NameGuesses.isProgramFolder(script.folder()));
            boolean fits = provides.isEmpty()
                    ? runs(script) && (!strict || isPlainlyTheProgram(script, names))
                    : (library.isEmpty() || headsItsPackage(script, names))
                            && isAlsoProgram(script, provides, library, collection);
            if (fits && score > 0 && !nativeCode.claims(script.path())) {
                scores.put(script, score);
            } else if (provides.isEmpty()
                    && runs(script)
                    && !isPart
                    && (isTool(script) || (!libraries.hold(script.path()) && isEntry(script, candidates)))) {
                others.add(script.path());
            }
        }
        List<SourceFile> ranked = new ArrayList<>(scores.keySet());
        ranked.sort(Comparator.comparing(scores::get, Comparator.reverseOrder()));
        int best = scores.values().stream().reduce(0, Math::max);
        List<String> rivals = ranked.stream()
                .skip(1)
                .filter(script -> scores.getOrDefault(script, 0) >= best - NEARLY)
                .filter(script -> !script.text().equals(ranked.get(0).text()))
                .map(SourceFile::path)
                .toList();
        return new MainScript(ranked.stream().findFirst(), ranked.isEmpty() ? others : rivals);
    }

    private static boolean isTool(SourceFile script) {
        return script.hasShebang() && NameGuesses.isProgramFolder(script.folder());
    }

    /** Users may source such a script to load the library. One that acts is an example. */
    private static boolean isEntry(SourceFile script, List<SourceFile> all) {
        Set<String> sourced = script.files().sourcedNames();
        return !script.top().acts()
                && all.stream()
                        .anyMatch(other -> other.provided().isPresent() && sourced.contains(Names.tail(other.path())));
    }

    /** What one of a package's other files does when it is run is its self-test. */
    private static boolean headsItsPackage(SourceFile script, List<String> names) {
        return script.provided().isPresent()
                || NameGuesses.isGeneric(script.stem())
                || names.contains(NameGuesses.plain(script.stem()));
    }

    /** A guard in some lesser package is its self-test. */
    private static boolean isAlsoProgram(
            SourceFile script, List<String> provides, Optional<Named> library, boolean collection) {
        boolean principal = library.map(named -> provides.contains(named.name()))
                .orElse(!collection || script.folder().isEmpty());
        return principal && (script.top().guarded() || script.top().acts());
    }

    private static boolean runs(SourceFile script) {
        TopLevel top = script.top();
        return !script.path().endsWith(".tm")
                && (top.calls() || top.acts() || top.guarded() || script.stem().equals("main"));
    }

    private static boolean isPlainlyTheProgram(SourceFile script, List<String> names) {
        String stem = NameGuesses.plain(script.stem());
        boolean named = names.contains(stem);
        boolean acts = script.top().acts();
        if (NameGuesses.isProgramFolder(script.folder())) {
            boolean starts = acts
                    || script.top().calls()
                    || script.packages().required().stream()
                            .anyMatch(each -> each.context().certain());
            return (stem.equals("main") && starts)
                    || (named && (acts || script.hasShebang() || script.folder().equals("bin")));
        }
        return NameGuesses.isStarkitMain(script.path())
                || (named && script.folder().equals("lib") && acts && script.hasShebang());
    }

    /** Writes the {@code .source} and {@code .shell} lines, and returns the shell. */
    static Shell write(ManifestDraft draft, ProgramModel program) {
        SourceFile script = program.main().orElseThrow();
        draft.section("The program. It runs after everything else.");
        draft.line(Key.SOURCE.line(script.path()));
        Optional<Shell> stated = Shell.ofScript(script.text());
        if (stated.isPresent()) {
            return stated.get();
        }
        Optional<Shell> implied = Optional.empty();
        if (script.path().endsWith(".exp")) {
            implied = Shell.named("expect");
        } else if (program.scripts().stream()
                        .anyMatch(each -> program.isEvident(each) && each.top().drawsWindows())
                && program.packageUses().stream().noneMatch(use -> CorePackages.isTk(use.name()))) {
            implied = Shell.named("wish");
        }
        implied.ifPresent(shell -> draft.line(Key.SHELL.line(shell.toString())));
        return implied.orElse(Shell.TCLSH);
    }
}
