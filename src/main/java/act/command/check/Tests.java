package act.command.check;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Renderer;
import act.base.host.Console;
import act.base.host.Display;
import act.base.host.Host;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.format.module.Bundle;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import act.tcl.tclsh.TclList;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code act test}: runs each {@code .test} script in a tclsh that has the module's packages, and not this machine's. */
public record Tests(Project project, Console console, Diagnostics diagnostics) {
    private static final Duration LIMIT = Duration.ofHours(1);

    /** Returns whether all passed. */
    public boolean run(TestScripts scripts) throws IOException {
        Workspace workspace = project.workspace();
        try (Scratch scratch = new Scratch();
                Display display = new Display(workspace.host());
                ModuleFile file = ModuleFile.open(project.output(), project.display(project.output()))) {
            Bundle bundle = new ModuleReader(file).bundle();
            WatchedRun run = new WatchedRun(project, bundle, scratch);
            AllowedPackages allowed = AllowedPackages.forTests(project.manifest(), bundle);
            Host host = run.watchTests(workspace.host().in(scripts.folder()), allowed, run.writeModuleWithoutProgram());
            host = host.with(tcltestOptions(bundle, host));
            if (allowed.includes("Tk")) {
                host = host.with(display.variables().orElse(Map.of()));
            }
            TestAdvice advice = new TestAdvice(project, bundle, scripts, allowed);
            List<TestResult> results = new ArrayList<>();
            for (Path script : scripts.files()) {
                Runner.Outcome outcome =
                        workspace.runner().on(host).capture(List.of(run.tclsh().toString(), script.toString()), LIMIT);
                TestResult result = new TestResult(script, outcome, run.takeLog());
                results.add(result);
                print(result, advice);
            }
            advice.warnOfBypass(results, diagnostics);
            advice.warnOfWhatTestsSupplied(results, diagnostics);
            advice.warnOfSkips(results, diagnostics);
            return summarise(results);
        }
    }

    /** As TEA's "make test" does, for tests that call loadTestedCommands. */
    private static Map<String, String> tcltestOptions(Bundle bundle, Host host) {
        String name = bundle.program().name();
        if (!bundle.ownPackageNames().contains(name)
                || host.variable("TCLTEST_OPTIONS").isPresent()) {
            return Map.of();
        }
        TclList options = new TclList().add("-load").add(TclList.of(List.of("package", "require", name)));
        return Map.of("TCLTEST_OPTIONS", options.toString());
    }

    private void print(TestResult result, TestAdvice advice) throws IOException {
        Optional<String> failure = result.failure();
        if (failure.isEmpty() && !console.verbose()) {
            return;
        }
        String name = project.display(result.script());
        List<String> lines = new ArrayList<>();
        lines.add(failure.map(reason -> "FAILED " + name + " (" + reason + ")").orElse("Passed " + name));
        if (!result.outcome().output().isBlank()) {
            lines.add(result.outcome().output().replace("\r\n", "\n").strip());
        }
        if (failure.isPresent()) {
            advice.cures(result).forEach(cure -> lines.add("note: " + cure));
        }
        console.result(Renderer.printable(String.join("\n", lines)) + "\n");
    }

    /** A script may be for another system and skip all its cases. That passes only if some other case ran. */
    private boolean summarise(List<TestResult> results) {
        int passed = 0;
        int failed = 0;
        int skipped = 0;
        for (TestResult result : results) {
            passed += result.cases().passed();
            failed += result.cases().failed().size();
            skipped += result.cases().skipped();
        }
        boolean noneRan = passed + failed == 0;
        int good = 0;
        for (TestResult result : results) {
            boolean onlySkips = result.failure().isEmpty() && result.skippedEveryCase();
            if (onlySkips && noneRan) {
                console.result("FAILED " + project.display(result.script()) + " (every case was skipped)\n");
            } else if (result.failure().isEmpty()) {
                good++;
            }
            if (onlySkips && !noneRan) {
                diagnostics.warning(
                        Location.of(project.display(result.script())),
                        "every case was skipped",
                        "-v shows the constraints that tcltest found unmet");
            }
        }
        String cases = noneRan && skipped == 0
                ? (good > 0 ? ", by exit status alone" : "")
                : "; cases: " + passed + " passed, " + failed + " failed, " + skipped + " skipped";
        console.result(good + " of " + results.size() + (results.size() == 1 ? " script" : " scripts") + " passed"
                + cases + ".");
        return good == results.size();
    }
}
