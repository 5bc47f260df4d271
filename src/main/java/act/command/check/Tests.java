package act.command.check;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Renderer;
import act.base.host.Console;
import act.base.host.Display;
import act.base.host.Host;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.format.module.ModuleFile;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** {@code act test}: runs each {@code .test} script in a tclsh that has the module's packages, and not this machine's. */
public record Tests(Project project, Console console, Diagnostics diagnostics) {
    private static final Duration LIMIT = Duration.ofHours(1);

    /** Returns whether all passed. */
    public boolean run(TestScripts scripts) throws IOException {
        Runner runner = project.workspace().runner();
        try (Scratch scratch = new Scratch();
                Display display = new Display(runner.host());
                ModuleFile file = ModuleFile.open(project.output(), project.display(project.output()))) {
            WatchedRun run = new WatchedRun(project, file, scratch, WatchedRun.Purpose.TEST);
            Host host = runner.host().in(scripts.folder()).with(run.variables);
            if (run.allowed.includes("Tk")) {
                host = host.with(display.variables().orElse(Map.of()));
            }
            return run(run, runner.on(host), scripts);
        }
    }

    private boolean run(WatchedRun run, Runner runner, TestScripts scripts) throws IOException {
        TestAdvice advice = new TestAdvice(project, run, scripts);
        List<TestResult> results = new ArrayList<>();
        String rows = "";
        for (Path script : scripts.files()) {
            int earlier = rows.length();
            Runner.Outcome outcome = runner.capture(List.of(run.tclsh.toString(), script.toString()), LIMIT);
            rows = run.readLog();
            TestResult result = new TestResult(script, outcome, new WatchLog(rows.substring(earlier)));
            results.add(result);
            print(result, result.failure(), advice);
        }
        // A script that runs no case fails only if no other ran one.
        boolean noneRan = results.stream().allMatch(result -> result.casesRun() == 0);
        List<TestResult> passed = new ArrayList<>();
        for (TestResult result : results) {
            if (noneRan && result.idleness().isPresent()) {
                print(result, result.idleness(), advice);
            } else if (result.failure().isEmpty()) {
                passed.add(result);
            }
        }
        WatchLog log = new WatchLog(rows);
        advice.warn(passed, log, diagnostics);
        UsersFiles none = new UsersFiles(List.of(), List.of(), "", false);
        reportModule(new Observation(run, none, log, List.of(), 0), runner.host());
        console.result(total(passed.size(), results.size(), log));
        return passed.size() == results.size();
    }

    /** What check would report. A test may have led the code there, so each finding is only a warning. */
    private void reportModule(Observation seen, Host host) throws IOException {
        MachineUse machine = new MachineUse(seen, host.home());
        AllowedPackages onTarget = AllowedPackages.of(project.manifest(), seen.bundle, WatchedRun.Purpose.CHECK);
        List<Finding> findings = seen.lacking(host.directory(), Set.of());
        PackageFindings packages = new PackageFindings(seen, onTarget, project.workspace());
        findings.addAll(packages.suppliedByTests());
        packages.otherVersion().ifPresent(findings::add);
        findings.addAll(machine.findings());
        findings.addAll(new WriteFindings(seen).all());
        findings.addAll(new BlindSpots(seen).inLog());
        Location manifest = Location.of(project.display(project.manifestFile()));
        for (Finding finding : new LinkedHashSet<>(findings)) {
            diagnostics.warning(
                    manifest, finding.message(), finding.at(manifest).notes().toArray(String[]::new));
        }
        console.report(diagnostics.drain());
        CheckReport.printTargetNeeds(machine.targetNeeds(), console.onErrorStream());
    }

    private void print(TestResult result, Optional<String> failure, TestAdvice advice) throws IOException {
        if (failure.isEmpty() && !console.verbose()) {
            return;
        }
        String name = project.display(result.script());
        List<String> lines = new ArrayList<>();
        lines.add(failure.map(reason -> "FAILED " + name + " (" + reason + ")")
                .orElse((result.idleness().isPresent() ? "Ran " : "Passed ") + name));
        if (!result.outcome().output().isBlank()) {
            lines.add(result.outcome().output().replace("\r\n", "\n").strip());
        }
        if (failure.isPresent()) {
            advice.cures(result).forEach(cure -> lines.add("note: " + cure));
        }
        console.result(Renderer.printable(String.join("\n", lines)) + "\n");
    }

    private static String total(int good, int scripts, WatchLog log) {
        int passed = log.cases("Passed").size();
        int failed = log.cases("Failed").size();
        int skipped = log.cases("Skipped").size();
        String cases = passed + failed + skipped == 0
                ? (good > 0 ? ", by exit status alone" : "")
                : "; cases: " + passed + " passed, " + failed + " failed, " + skipped + " skipped";
        return good + " of " + scripts + (scripts == 1 ? " script" : " scripts") + " passed" + cases + ".";
    }
}
