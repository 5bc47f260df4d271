package act.command.init;

import act.format.module.Names;
import act.tcl.script.TopLevel;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The script that most looks like the program.
 *
 * @param rivals the scripts that look nearly as much like it; with none chosen, the programs that come with a library
 */
record MainScript(Optional<ProjectScript> chosen, List<String> rivals) {
    private static final Pattern PROGRAM_FOLDER = Pattern.compile("|bin|src|apps?|sources?");
    private static final Pattern HELPER_FOLDER =
            Pattern.compile("(?i)(.*/)?(tools?|utils?|utilities|scripts|plugins?|vendor|ci|build|win|unix)(/.*)?");
    private static final int NEARLY = 2;
    /** With this many indexed folders of its own, a project may be a collection of libraries. */
    private static final int COLLECTION = 5;

    static MainScript named(ProjectScript script) {
        return new MainScript(Optional.of(script), List.of());
    }

    /**
     * In a library or an extension, only a script that plainly says so is the program, since {@code package require}
     * would run it.
     */
    static MainScript find(ProjectFiles project, Libraries libraries, Optional<Named> library, NativeCode nativeCode)
            throws IOException {
        List<String> names = Stream.concat(
                        Stream.of(project.name()), library.stream().map(Named::name))
                .map(Identity::plain)
                .toList();
        List<ProjectScript> candidates = project.candidates().stream()
                .filter(script ->
                        !script.isSupport() || (!script.isIndex() && names.contains(Identity.plain(script.stem()))))
                .toList();
        Set<String> sourced = new HashSet<>();
        for (ProjectScript script : candidates) {
            script.files().sourcedNames().stream()
                    .filter(name -> !name.equals(Names.tail(script.path())))
                    .forEach(sourced::add);
        }
        Map<String, List<String>> loaded = libraries.packagesByScript(project);
        boolean collection = libraries.packages().stream()
                        .filter(each -> !each.isVendored())
                        .map(Libraries.Indexed::path)
                        .distinct()
                        .count()
                >= COLLECTION;
        List<String> ignored = project.ignored();
        Map<ProjectScript, Integer> scores = new LinkedHashMap<>();
        List<String> others = new ArrayList<>();
        for (ProjectScript script : candidates) {
            List<String> provides = new ArrayList<>(loaded.getOrDefault(script.path(), List.of()));
            script.provided().ifPresent(mention -> provides.add(mention.name()));
            // By the starkit convention, such a package is a program.
            provides.removeIf(name -> name.startsWith("app-"));
            boolean isPart = sourced.contains(Names.tail(script.path()))
                    && !isStarkitMain(script)
                    && !script.folder().equals("bin");
            int score = score(script, names) - (isPart ? 6 : 0) - (provides.isEmpty() ? 0 : 1);
            // A copy that make has prepared for installing may look for its files where they will be installed.
            score -= ignored.contains(script.path()) ? 1 : 0;
            boolean strict = library.isPresent()
                    || nativeCode.exists()
                    || (collection && !PROGRAM_FOLDER.matcher(script.folder()).matches());
            boolean fits = provides.isEmpty()
                    ? runs(script) && (!strict || isPlainlyTheProgram(script, names))
                    : isAlsoProgram(script, provides, library, collection);
            if (fits && score > 0 && !nativeCode.claims(script.path())) {
                scores.put(script, score);
            } else if (script.hasShebang()
                    && provides.isEmpty()
                    && runs(script)
                    && !isPart
                    && PROGRAM_FOLDER.matcher(script.folder()).matches()) {
                others.add(script.path());
            }
        }
        List<ProjectScript> ranked = new ArrayList<>(scores.keySet());
        ranked.sort(Comparator.comparing(scores::get, Comparator.reverseOrder()));
        int best = scores.values().stream().reduce(0, Math::max);
        List<String> rivals = ranked.stream()
                .skip(1)
                .filter(script -> scores.getOrDefault(script, 0) >= best - NEARLY)
                .map(ProjectScript::path)
                .toList();
        return new MainScript(ranked.stream().findFirst(), ranked.isEmpty() ? others : rivals);
    }

    static boolean isStarkitMain(ProjectScript script) {
        return script.path().endsWith(".vfs/main.tcl");
    }

    /** A guard in some lesser package is its self-test. */
    private static boolean isAlsoProgram(
            ProjectScript script, List<String> provides, Optional<Named> library, boolean collection) {
        boolean principal = library.map(named -> provides.contains(named.name()))
                .orElse(!collection || script.folder().isEmpty());
        return principal && (script.top().guarded() || script.top().acts());
    }

    private static boolean runs(ProjectScript script) {
        TopLevel top = script.top();
        return !script.path().endsWith(".tm")
                && (top.calls() || top.acts() || top.guarded() || script.stem().equals("main"));
    }

    private static boolean isPlainlyTheProgram(ProjectScript script, List<String> names) {
        String stem = Identity.plain(script.stem());
        boolean named = names.contains(stem);
        boolean acts = script.top().acts();
        if (PROGRAM_FOLDER.matcher(script.folder()).matches()) {
            return stem.equals("main")
                    || (named && (acts || script.hasShebang() || script.folder().equals("bin")));
        }
        return isStarkitMain(script) || (named && script.folder().equals("lib") && acts && script.hasShebang());
    }

    private static int score(ProjectScript script, List<String> names) {
        String stem = Identity.plain(script.stem());
        String folder = script.folder();
        boolean alike =
                stem.length() > 2 && names.stream().anyMatch(name -> name.contains(stem) || stem.contains(name));
        boolean usesOthers = !script.files().sourcedNames().isEmpty()
                || !script.packages().required().isEmpty();
        return (isStarkitMain(script) ? 20 : 0)
                + (names.contains(stem) ? 6 : alike ? 3 : 0)
                + (stem.equals("main") ? 5 : Identity.isGeneric(stem) ? 3 : 0)
                + (script.hasShebang() ? 3 : 0)
                + (script.top().acts() || script.top().guarded() ? 2 : 0)
                + (PROGRAM_FOLDER.matcher(folder).matches() ? 3 : 0)
                + (usesOthers ? 1 : 0)
                - (HELPER_FOLDER.matcher(folder).matches() ? 3 : 0)
                - (folder.isEmpty() ? 0 : folder.split("/", -1).length);
    }

    /** Writes the {@code .source} and {@code .shell} lines, and returns the shell. */
    static Shell write(ManifestDraft draft, ProjectScript script, Collection<ProjectScript> running) {
        draft.section("The program. It runs after everything else.");
        draft.line(".source", script.path());
        Optional<Shell> stated = Shell.ofScript(script.text());
        if (stated.isPresent()) {
            return stated.get();
        }
        Set<String> required = Layout.requiredBy(List.copyOf(running));
        Optional<Shell> implied = Optional.empty();
        if (script.path().endsWith(".exp")) {
            implied = Shell.named("expect");
        } else if (running.stream().anyMatch(each -> each.top().drawsWindows())
                && required.stream().noneMatch(CorePackages::isTk)) {
            implied = Shell.named("wish");
        }
        implied.ifPresent(shell -> draft.line(".shell", shell.toString()));
        return implied.orElse(Shell.TCLSH);
    }
}
