package act.command.check;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Display;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.format.module.ModuleFile;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code act check}: runs the module once, and reports what another machine would lack. */
public record Check(Project project, Runner runner, Diagnostics diagnostics) {
    private static final int INTERRUPTED = 130;

    /** Returns false if something is surely lacking, or if the program failed. {@code fix} adds the cures to the manifest. */
    public boolean run(List<String> arguments, boolean fix) throws IOException {
        try (Scratch scratch = new Scratch();
                Display display = new Display(runner.host());
                ModuleFile file = ModuleFile.open(project.output(), project.display(project.output()))) {
            WatchedRun run = new WatchedRun(project, file, scratch, WatchedRun.Purpose.CHECK);
            if (run.bundle.items().isEmpty()) {
                throw new Failure(
                        Location.of(project.display(project.manifestFile())),
                        "the module holds no file, so there is nothing to check",
                        "name the main script on a .source line, or a folder of packages on a .lib line");
            }
            return watch(run, arguments, display).print(project, fix, diagnostics);
        }
    }

    private CheckReport watch(WatchedRun run, List<String> arguments, Display display) throws IOException {
        boolean isLibrary = run.bundle.sources().isEmpty();
        Host host = runner.host().with(run.variables);
        List<String> command = new ArrayList<>(isLibrary ? run.bundle.ownPackageNames() : arguments);
        if (isLibrary) {
            Path script = run.folders.top().resolve("each.tcl");
            Files.writeString(script, Resources.text("tcl/require-each.tcl"));
            command.addAll(0, List.of(run.tclsh.toString(), script.toString()));
            host = host.with(display.variables().orElse(Map.of()));
        } else {
            command.addAll(0, List.of(project.programCommand().get(0), Folders.slashed(run.folders.module())));
        }
        UsersFiles usersFiles = UsersFiles.in(arguments, runner.host());
        AccessTimes times = new AccessTimes();
        run.folders.projectCopies().forEach(copy -> times.markUnread(copy.path(), copy.copied()));
        List<String> unmarked =
                times.markUnread(run.project.root, run.project.atStart.files().keySet());

        // A server never ends by itself, so Ctrl-C is no failure. A library that is stopped has not been loaded whole.
        int status = runner.on(host).attachUntilCtrlC(command).orElse(isLibrary ? INTERRUPTED : 0);

        boolean allEnded = run.awaitBackground();
        Observation seen = new Observation(run, usersFiles, new WatchLog(run.readLog()), times.read(), status);
        Set<String> made = run.project.rememberMade(seen.written);
        MachineUse machine = new MachineUse(seen, host.home());
        List<Finding> findings = seen.lacking(host.directory(), made);
        boolean lacksFiles =
                findings.stream().anyMatch(finding -> !finding.lines().isEmpty());
        findings.addAll(new PackageFindings(seen, run.allowed, project.workspace()).all(lacksFiles, status == 0));
        findings.addAll(machine.findings());
        findings.addAll(new WriteFindings(seen).all());
        findings.addAll(new BlindSpots(seen).ofCheck(allEnded, unmarked));
        return new CheckReport(seen, findings, made, machine.targetNeeds(), Ending.of(status, seen.log));
    }
}
