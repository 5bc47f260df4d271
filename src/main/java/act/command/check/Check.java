package act.command.check;

import act.base.diagnostic.Diagnostics;
import act.base.host.Display;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.format.module.Bundle;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** {@code act check}: runs the module once, and reports what another machine would lack. */
public record Check(Project project, Runner runner, Diagnostics diagnostics) {
    private static final int INTERRUPTED = 130;

    /** What to do about the findings. */
    public enum Mode {
        REPORT,
        FIX
    }

    /** Returns false if something is surely lacking, or if the program failed. */
    public boolean run(List<String> arguments, Mode mode) throws IOException {
        try (Scratch scratch = new Scratch();
                Display display = new Display(runner.host());
                ModuleFile file = ModuleFile.open(project.output(), project.display(project.output()))) {
            Bundle bundle = new ModuleReader(file).bundle();
            Observation seen = observe(bundle, new WatchedRun(project, bundle, scratch), arguments, display);
            return new CheckReport(seen, mode, diagnostics).print(findings(seen));
        }
    }

    private Observation observe(Bundle bundle, WatchedRun run, List<String> arguments, Display display)
            throws IOException {
        ProjectFiles files = new ProjectFiles(project);
        Stage stage = Stage.set(project, bundle, run, files);
        AllowedPackages allowed = AllowedPackages.forProgram(project.manifest(), bundle);
        Host host = run.watchProgram(runner.host(), allowed, stage);
        List<String> command = new ArrayList<>();
        if (bundle.sources().isEmpty()) {
            Path script = Files.writeString(run.folder().resolve("each.tcl"), Resources.text("tcl/require-each.tcl"));
            command.addAll(List.of(run.tclsh().toString(), script.toString(), Folders.slashed(stage.module())));
            command.add(allowed.includes("Tk") ? "Tk" : "Tcl");
            command.addAll(bundle.ownPackageNames());
            host = host.with(display.variables().orElse(Map.of()));
        } else {
            command.addAll(
                    List.of(project.programCommand().get(0), stage.module().toString()));
            command.addAll(arguments);
        }
        NamedFiles named = NamedFiles.in(arguments, runner.host());
        Set<String> besideTclsh = namesBeside(run.tclsh());
        List<String> marked = files.snapshot().files().keySet().stream()
                .filter(name -> AccessTimes.markUnread(files.root().resolve(name)))
                .toList();
        // The file system's clock runs a little behind the system's.
        FileTime start = Files.getLastModifiedTime(Files.createFile(run.folder().resolve("start")));

        // A server never ends by itself, so Ctrl-C is no failure. A library that is stopped has not been loaded whole.
        int status = runner.on(host)
                .attachUntilCtrlC(command)
                .orElse(bundle.sources().isEmpty() ? INTERRUPTED : 0);

        boolean allEnded = run.awaitBackground();
        Set<String> read = marked.stream()
                .filter(name -> AccessTimes.wasRead(files.root().resolve(name)))
                .collect(Collectors.toSet());
        List<String> newBesideTclsh = namesBeside(run.tclsh()).stream()
                .filter(name -> !besideTclsh.contains(name))
                .toList();
        return new Observation(
                project,
                bundle,
                files,
                stage,
                run.folder(),
                named,
                start,
                run.takeLog(),
                read,
                newBesideTclsh,
                status,
                allEnded);
    }

    private static Set<String> namesBeside(Path program) {
        return Set.of(
                Objects.requireNonNullElse(Folders.parent(program).toFile().list(), new String[0]));
    }

    private static List<Finding> findings(Observation seen) throws IOException {
        Set<Finding> findings = new LinkedHashSet<>();
        for (StandInFolder folder : seen.stage().standIns()) {
            findings.addAll(new NeighbourFindings(seen, folder).all());
        }
        findings.addAll(new ProjectFolderFindings(seen).all());
        boolean lacksFiles =
                findings.stream().anyMatch(finding -> !finding.lines().isEmpty());
        findings.addAll(new PackageFindings(seen).all(lacksFiles));
        findings.addAll(new ElsewhereFindings(seen).all());
        findings.addAll(new WriteFindings(seen).all());
        findings.addAll(new BlindSpots(seen).all());
        return List.copyOf(findings);
    }
}
