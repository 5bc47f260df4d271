package act.command.init;

import act.base.diagnostic.Spelling;
import act.build.require.RequirePreview;
import act.format.module.Names;
import act.project.manifest.Glob;
import act.project.workspace.Workspace;
import act.tcl.script.FileUses.Action;
import act.tcl.script.NamesInCode;
import act.tcl.script.PathResolver;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a project's tests, and writes {@code .test}, {@code .test-require} and {@code .test-dir}. */
final class TestLines {
    private static final String FOLDER = "((unit[-_]?)?tests?|testsuite|t)";
    private static final Pattern CASES = Pattern.compile("(?i)(" + FOLDER + "/(.*/)?)?[^/]+\\.test");
    private static final Pattern RUNNER =
            Pattern.compile("(?i)(" + FOLDER + "/(all|run)|(" + FOLDER + "/)?(run[-_]?|all[-_]?)?tests?)\\.tcl");
    private static final Pattern SCRIPT =
            Pattern.compile("(?i)" + FOLDER + "/[^/]+\\.tcl|tests?[-_][^/]+\\.tcl|[^/]+[-_.]tests?\\.tcl");
    private static final Pattern CASE = Pattern.compile("(?m)^\\s*((::)?tcltest::)?test\\s");
    /** The files' ending, or the command of tcltest or another framework that runs them. */
    private static final Pattern RUNS_FILES = Pattern.compile("\\.test|runAllTests|(?i:::run\\w*test)");

    private final ProjectFiles project;
    /** Every script that may take part in testing. */
    private final Map<String, ProjectScript> scripts = new TreeMap<>();

    TestLines(ProjectFiles project) throws IOException {
        this.project = project;
        for (String path : project.files.keySet()) {
            if (CASES.matcher(path).matches()
                    || RUNNER.matcher(path).matches()
                    || SCRIPT.matcher(path).matches()) {
                ProjectScript known = project.scripts.get(path);
                scripts.put(path, known == null ? ProjectScript.read(project.root, path) : known);
            }
        }
    }

    /** {@code program} is the module's own code, and {@code inModule} tells which packages the module has. */
    void write(ManifestDraft draft, Collection<ProjectScript> program, Predicate<String> inModule, Workspace workspace)
            throws IOException {
        program.forEach(script -> scripts.remove(script.path()));
        draft.section("For \"act test\".");
        // The project's own runner may set things up for its tests, unless it wants arguments.
        List<ProjectScript> chosen = scripts.values().stream()
                .filter(script -> RUNNER.matcher(script.path()).matches()
                        && !script.text().contains("Usage:")
                        && (script.top().calls()
                                || runsOthers(script)
                                || !script.files().that(Action.SOURCE).isEmpty()))
                .sorted(Comparator.comparing(script -> !script.stem().equals("all")))
                .limit(1)
                .toList();
        List<ProjectScript> cases = chosen.stream().anyMatch(TestLines::runsOthers) ? List.of() : cases(chosen);
        List<ProjectScript> alone =
                cases.stream().filter(TestLines::canRunAlone).toList();
        Stream.concat(chosen.stream().map(ProjectScript::path), alone.stream().map(script -> patternFor(script, alone)))
                .distinct()
                .forEach(path -> draft.line(".test", path));
        if (alone.size() < cases.size()) {
            List<String> others = cases.stream()
                    .filter(script -> !canRunAlone(script))
                    .map(ProjectScript::path)
                    .toList();
            draft.doubt(
                    Spelling.some(others)
                            + " cannot run alone, for lack of \"package require tcltest\"; name the script that runs the tests on a .test line");
        }
        if (!chosen.isEmpty() || !alone.isEmpty()) {
            folder().ifPresent(folder -> draft.line(".test-dir", folder));
            requirements(draft, inModule, workspace);
        }
    }

    private static boolean runsOthers(ProjectScript runner) {
        return runner.files().sourcesComputedNames()
                || RUNS_FILES.matcher(runner.text()).find();
    }

    /** The files of test cases, without those that another one sources or runs. */
    private List<ProjectScript> cases(List<ProjectScript> runners) {
        Set<String> sourced = new HashSet<>();
        scripts.values().forEach(script -> sourced.addAll(script.files().sourcedNames()));
        Set<String> foldersWithRunner = scripts.values().stream()
                .filter(TestLines::runsItsFolder)
                .map(ProjectScript::folder)
                .collect(Collectors.toSet());
        return scripts.values().stream()
                .filter(script -> runsItsFolder(script) || !foldersWithRunner.contains(script.folder()))
                .filter(script -> !runners.contains(script) && !sourced.contains(Names.tail(script.path())))
                .filter(script -> script.path().endsWith(".test")
                        || (script.packages().requires("tcltest")
                                && CASE.matcher(script.text()).find()))
                .toList();
    }

    private static boolean runsItsFolder(ProjectScript script) {
        return script.path().endsWith(".test") && NamesInCode.of(script.text()).has("runAllTests");
    }

    /** A file that calls {@code test} must get that command from somewhere. */
    private static boolean canRunAlone(ProjectScript script) {
        return !CASE.matcher(script.text()).find()
                || !script.files().that(Action.SOURCE).isEmpty()
                || script.text().contains("proc test ")
                || script.packages().required().stream()
                        .anyMatch(mention ->
                                mention.name().toLowerCase(Locale.ROOT).contains("test"));
    }

    /** A glob, if every file that it matches is to run; else the file's own name. */
    private String patternFor(ProjectScript script, List<ProjectScript> running) {
        boolean all = script.path().endsWith(".test")
                && scripts.values().stream()
                        .filter(other -> other.folder().equals(script.folder())
                                && other.path().endsWith(".test"))
                        .allMatch(running::contains);
        return all ? Names.join(script.folder(), "*.test") : script.path();
    }

    /** The folder of a test that names a file by a path which leads somewhere from there, and not from the root. */
    private Optional<String> folder() {
        for (ProjectScript script : scripts.values()) {
            for (PathResolver.Resolved path :
                    new PathResolver(Map.of(script.path(), script.files()), script.path()).in(script.path())) {
                if (path.start() == PathResolver.Start.CURRENT_DIRECTORY
                        && path.action() != Action.WRITE
                        && !script.folder().isEmpty()
                        && leadsFrom(script.folder(), path.path())
                        && !leadsFrom("", path.path())) {
                    return Optional.of(script.folder());
                }
            }
        }
        return Optional.empty();
    }

    private boolean leadsFrom(String folder, String path) {
        return Names.resolve(folder, path)
                .filter(found -> found.contains("*")
                        ? project.files.keySet().stream().anyMatch(new Glob(found.replace('{', '?'))::matches)
                        : project.has(found)
                                || !Names.under(found, project.files).isEmpty())
                .isPresent();
    }

    private void requirements(ManifestDraft draft, Predicate<String> inModule, Workspace workspace) throws IOException {
        Set<String> own = new HashSet<>();
        project.scripts.values().forEach(script -> own.addAll(script.packages().supplied()));
        Set<String> names = new TreeSet<>();
        // A case's body is code, though no reader could know that.
        scripts.values().forEach(script -> script.packages().required().forEach(mention -> names.add(mention.name())));
        names.removeIf(name -> inModule.test(name) || own.contains(name) || CorePackages.isTcl(name));
        if (names.removeIf(CorePackages::isTk)) {
            draft.line(".test-require", "Tk");
        }
        for (RequirePreview preview :
                RequirementLines.preview(names.stream().map(List::of).toList(), workspace, inModule)) {
            if (preview.isInstalled()) {
                draft.line(".test-require", preview.name());
            }
        }
    }
}
