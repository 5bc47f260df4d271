package act.check;

import act.diagnostic.Failure;
import act.diagnostic.Location;
import act.diagnostic.Renderer;
import act.host.Console;
import act.host.Display;
import act.host.Folders;
import act.host.Host;
import act.host.Runner;
import act.host.Scratch;
import act.input.FileSet;
import act.manifest.Glob;
import act.manifest.Value;
import act.module.Bundle;
import act.module.ModuleFile;
import act.module.ModuleReader;
import act.module.ModuleWriter;
import act.project.Project;
import act.project.Workspace;
import act.tcl.TclList;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** {@code act test}: runs each {@code .test} script in a tclsh that has the module's packages, and not this machine's. */
public record Tests(Project project, Console console) {
    private static final Duration LIMIT = Duration.ofHours(1);
    private static final Pattern FAILED_CASE = Pattern.compile("(?m)^==== .+ FAILED\\r?$");
    private static final Pattern SUMMARY =
            Pattern.compile("(?m)\\tTotal\\t\\d+\\tPassed\\t(\\d+)\\tSkipped\\t(\\d+)\\tFailed\\t(\\d+)");

    /** The scripts that the manifest names. */
    public static List<Path> scripts(Project project) throws IOException {
        if (project.manifest().tests().isEmpty()) {
            throw new Failure(
                    Location.of(project.display(project.manifestFile())),
                    "no .test line names the scripts to run",
                    "for example: .test tests/*.test");
        }
        Set<Path> scripts = new LinkedHashSet<>();
        for (Value line : project.manifest().tests()) {
            Path literal = project.workspace().host().resolve(Glob.fixedPart(line.asPath() + "/"));
            List<Path> found = List.of(literal);
            if (!Files.isRegularFile(literal)) {
                Glob glob = new Glob(
                        Glob.isPattern(line.asPath())
                                ? line.asPath()
                                        .substring(Glob.fixedPart(line.asPath()).length())
                                : "*.test");
                found = !Files.isDirectory(literal)
                        ? List.of()
                        : FileSet.walk(
                                        literal,
                                        path -> Folders.name(path).startsWith(".")
                                                || path.equals(
                                                        project.workspace().buildDirectory()),
                                        odd -> {})
                                .files()
                                .keySet()
                                .stream()
                                .filter(glob::matches)
                                .map(literal::resolve)
                                .toList();
            }
            if (found.isEmpty()) {
                throw new Failure(line.at(), "no test script matches \"" + line.asPath() + "\"");
            }
            scripts.addAll(found);
        }
        return List.copyOf(scripts);
    }

    /** Returns whether all passed. */
    public boolean run(List<Path> scripts) throws IOException {
        Workspace workspace = project.workspace();
        try (Scratch scratch = new Scratch();
                Display display = new Display(workspace.host());
                ModuleFile file = ModuleFile.open(project.output(), project.display(project.output()))) {
            Bundle bundle = new ModuleReader(file).bundle();
            WatchedRun run = new WatchedRun(project, bundle, scratch);
            Host host = workspace.host().with(run.strict(withoutProgram(bundle, scratch)));
            // As TEA's "make test" does, for tests that call loadTestedCommands.
            if (bundle.packageNames(true).contains(bundle.program().name())
                    && host.variable("TCLTEST_OPTIONS").isEmpty()) {
                host = host.with(Map.of(
                        "TCLTEST_OPTIONS",
                        new TclList()
                                .add("-load")
                                .add(TclList.of(List.of(
                                        "package", "require", bundle.program().name())))
                                .toString()));
            }
            if (run.allowed().contains("Tk")) {
                host = host.with(display.variables().orElse(Map.of()));
            }
            int failed = 0;
            long[] cases = new long[3];
            for (Path script : scripts) {
                Runner.Outcome outcome = workspace
                        .runner()
                        .on(host)
                        .capture(List.of(workspace.tclsh().program().toString(), script.toString()), LIMIT);
                long[] own = count(outcome.output());
                Arrays.setAll(cases, i -> cases[i] + own[i]);
                boolean passed = outcome.status() == 0
                        && own[2] == 0
                        && !outcome.output().contains("\nTest file error: ");
                failed += passed ? 0 : 1;
                if (!passed || console.verbose()) {
                    String status = outcome.status() == 0 ? "" : " (exit status " + outcome.status() + ")";
                    console.result((passed ? "Passed " : "FAILED ") + project.display(script) + status + "\n"
                            + Renderer.printable(
                                    outcome.output().replace("\r\n", "\n").strip()) + "\n");
                }
            }
            String detail = Arrays.stream(cases).sum() == 0
                    ? ""
                    : "; cases: " + cases[0] + " passed, " + cases[2] + " failed, " + cases[1] + " skipped";
            console.result((scripts.size() - failed) + " of " + scripts.size()
                    + (scripts.size() == 1 ? " script" : " scripts") + " passed" + detail + ".");
            return failed == 0;
        }
    }

    /** Passed, skipped and failed. tcltest prints two lines for a failure, and a summary only if it is asked to. */
    private static long[] count(String output) {
        long[] counts = new long[3];
        SUMMARY.matcher(output)
                .results()
                .reduce((earlier, later) -> later)
                .ifPresent(last -> Arrays.setAll(counts, i -> Long.parseLong(last.group(i + 1))));
        counts[2] = Math.max(counts[2], (FAILED_CASE.matcher(output).results().count() + 1) / 2);
        return counts;
    }

    /** The module itself, or a copy that differs only in running no {@code .source} script. */
    private Path withoutProgram(Bundle bundle, Scratch scratch) throws IOException {
        if (bundle.sources().isEmpty()) {
            return project.output();
        }
        Path copy = scratch.newFile();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy))) {
            ModuleWriter.write(
                    new Bundle(
                            bundle.program(),
                            List.of(),
                            bundle.packages(),
                            bundle.assets(),
                            bundle.trees(),
                            bundle.externals()),
                    out,
                    console);
        }
        return copy;
    }
}
