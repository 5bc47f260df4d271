package act.command.init;

import act.base.diagnostic.Spelling;
import act.build.require.RequirePreview;
import act.format.module.Names;
import act.program.NameGuesses;
import act.program.PackageProviders;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.project.workspace.Workspace;
import act.tcl.script.FileUses.Action;
import act.tcl.script.PathResolver;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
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
    private static final Pattern CASE = Pattern.compile("(?m)^\\s*((::)?tcltest::)?test\\s");
    /** The files' ending, or the command of tcltest or another framework that runs them. */
    private static final Pattern RUNS_FILES = Pattern.compile("\\.test|runAllTests|(?i:::run\\w*test)");

    private final Survey project;
    /** Every script that may take part in testing. */
    private final Map<String, SourceFile> scripts = new TreeMap<>();

    TestLines(Survey project) {
        this.project = project;
        project.paths.stream()
                .filter(NameGuesses::isTest)
                .forEach(path -> scripts.put(path, project.files.script(path)));
    }

    /** {@code inModule} tells which packages the module has. */
    void write(ManifestDraft draft, ProgramModel program, Predicate<String> inModule, Workspace workspace)
            throws IOException {
        program.scripts().stream().filter(program::isEvident).forEach(script -> scripts.remove(script.path()));
        draft.section("For \"act test\".");
        // The project's own runner may set things up for its tests, unless it wants arguments.
        List<SourceFile> chosen = scripts.values().stream()
                .filter(script -> NameGuesses.isTestRunner(script.path())
                        && !script.text().contains("Usage:")
                        && (script.top().calls()
                                || runsOthers(script)
                                || !script.files().that(Action.SOURCE).isEmpty()))
                .sorted(Comparator.comparing(script -> !script.stem().equals("all")))
                .limit(1)
                .toList();
        List<SourceFile> cases = chosen.stream().anyMatch(TestLines::runsOthers) ? List.of() : cases(chosen);
        List<SourceFile> alone = cases.stream().filter(TestLines::canRunAlone).toList();
        Stream.concat(chosen.stream().map(SourceFile::path), alone.stream().map(script -> patternFor(script, alone)))
                .distinct()
                .forEach(path -> draft.line(Key.TEST.line(path)));
        if (alone.size() < cases.size()) {
            List<String> others = cases.stream()
                    .filter(script -> !canRunAlone(script))
                    .map(SourceFile::path)
                    .toList();
            draft.doubt(
                    Spelling.some(others)
                            + " cannot run alone, for lack of \"package require tcltest\"; name the script that runs the tests on a .test line");
        }
        if (!chosen.isEmpty() || !alone.isEmpty()) {
            folder().ifPresent(folder -> draft.line(Key.TEST_DIR.line(folder)));
            requirements(draft, program, inModule, workspace);
        }
    }

    private static boolean runsOthers(SourceFile runner) {
        return runner.files().sourcesComputedNames()
                || RUNS_FILES.matcher(runner.text()).find();
    }

    /** The files of test cases, without those that another one sources or runs. */
    private List<SourceFile> cases(List<SourceFile> runners) {
        Set<String> sourced = new HashSet<>();
        scripts.values().forEach(script -> sourced.addAll(script.files().sourcedNames()));
        Set<String> foldersWithRunner = scripts.values().stream()
                .filter(TestLines::runsItsFolder)
                .map(SourceFile::folder)
                .collect(Collectors.toSet());
        return scripts.values().stream()
                .filter(script -> runsItsFolder(script) || !foldersWithRunner.contains(script.folder()))
                .filter(script -> !runners.contains(script) && !sourced.contains(Names.tail(script.path())))
                .filter(script -> script.path().endsWith(".test")
                        || (script.packages().requires("tcltest")
                                && CASE.matcher(script.text()).find()))
                .toList();
    }

    private static boolean runsItsFolder(SourceFile script) {
        return script.path().endsWith(".test") && script.names().has("runAllTests");
    }

    /** A file that calls {@code test} must get that command from somewhere. */
    private static boolean canRunAlone(SourceFile script) {
        return !CASE.matcher(script.text()).find()
                || !script.files().that(Action.SOURCE).isEmpty()
                || script.text().contains("proc test ")
                || script.packages().required().stream()
                        .anyMatch(mention ->
                                mention.name().toLowerCase(Locale.ROOT).contains("test"));
    }

    /** A glob, if every file that it matches is to run; else the file's own name. */
    private String patternFor(SourceFile script, List<SourceFile> running) {
        boolean all = script.path().endsWith(".test")
                && scripts.values().stream()
                        .filter(other -> other.folder().equals(script.folder())
                                && other.path().endsWith(".test"))
                        .allMatch(running::contains);
        return all ? Names.join(script.folder(), "*.test") : script.path();
    }

    /** The folder of a test that names a file by a path which leads somewhere from there, and not from the root. */
    private Optional<String> folder() {
        for (SourceFile script : scripts.values()) {
            for (PathResolver.Resolved path : script.pathsByItself()) {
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
                .filter(found ->
                        !found.isEmpty() && !project.files.fitting(found).isEmpty())
                .isPresent();
    }

    private void requirements(
            ManifestDraft draft, ProgramModel program, Predicate<String> inModule, Workspace workspace)
            throws IOException {
        Set<String> own = new HashSet<>();
        project.scripts.values().forEach(script -> own.addAll(script.packages().supplied()));
        Set<String> names = new TreeSet<>();
        // A case's body is code, though no reader could know that.
        scripts.values().forEach(script -> script.packages().required().forEach(mention -> names.add(mention.name())));
        // A test does not run the main script, which is what puts the program's own folders on Tcl's path.
        for (String name : names) {
            for (String file : inModule.test(name) ? List.<String>of() : program.onItsOwnPath(name)) {
                draft.line(Key.LIB.line(PackageProviders.placeOf(name, file)));
                own.add(name);
            }
        }
        names.removeIf(name -> inModule.test(name) || own.contains(name) || CorePackages.isTcl(name));
        if (names.removeIf(CorePackages::isTk)) {
            draft.line(Key.TEST_REQUIRE.line("Tk"));
        }
        for (RequirePreview preview :
                RequirementLines.preview(names.stream().map(List::of).toList(), workspace, inModule)) {
            if (preview.isInstalled()) {
                draft.line(Key.TEST_REQUIRE.line(preview.name()));
            }
        }
    }
}
