package act.check;

import act.diagnostic.Diagnostic;
import act.diagnostic.Diagnostics;
import act.diagnostic.Location;
import act.host.Display;
import act.host.Host;
import act.host.Resources;
import act.host.Runner;
import act.host.Scratch;
import act.manifest.TextFile;
import act.module.Bundle;
import act.module.ModuleFile;
import act.module.ModuleReader;
import act.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code act check}: runs the module once, and reports what another machine would lack. */
public record Check(Project project, Runner runner, Diagnostics diagnostics) {
    /** Errors in {@code diagnostics} mean that something was found, or that the program failed. */
    public void run(List<String> arguments, boolean fix) throws IOException {
        try (Scratch scratch = new Scratch();
                Display display = new Display(runner.host());
                ModuleFile file = ModuleFile.open(project.output(), project.display(project.output()))) {
            Bundle bundle = new ModuleReader(file).bundle();
            WatchedRun run = new WatchedRun(project, bundle, scratch);
            Host host = runner.host().with(run.lenient());
            List<String> command = new ArrayList<>(
                    List.of(project.workspace().tclsh().program().toString()));
            if (bundle.sources().isEmpty()) {
                command.add(Files.writeString(scratch.newFile(), Resources.text("tcl/require-each.tcl"))
                        .toString());
                command.add(project.output().toString());
                command.add(run.allowed().contains("Tk") ? "Tk" : "Tcl");
                command.addAll(bundle.packageNames(true).isEmpty() ? List.of("Tcl") : bundle.packageNames(true));
                host = host.with(display.variables().orElse(Map.of()));
            } else {
                command.add(project.output().toString());
                command.addAll(arguments);
            }
            int status = runner.on(host).attach(command);
            report(new Findings(project, bundle, run).all(), fix);
            if (status != 0) {
                diagnostics.error(
                        Diagnostic.NOWHERE,
                        (bundle.sources().isEmpty()
                                        ? "not every package loaded"
                                        : "the program ended with exit status " + status)
                                + ", so it may need more than was seen",
                        bundle.sources().isEmpty() || !arguments.isEmpty()
                                ? ""
                                : "give it real work to do: act check -- ARGS");
            } else if (!diagnostics.failed()) {
                project.workspace().console().say("This run needed nothing that the module lacks.");
            }
        }
    }

    private void report(List<Finding> findings, boolean fix) throws IOException {
        String name = project.display(project.manifestFile());
        Set<String> lines = new LinkedHashSet<>();
        for (Finding finding : findings) {
            String cure = finding.line().isEmpty() ? "" : (fix ? "added \"" : "add \"") + finding.line() + "\"";
            diagnostics.error(Location.of(name), finding.message(), cure, finding.note());
            lines.add(finding.line());
        }
        // A file's name could otherwise start a line of its own.
        lines.removeIf(line -> line.isEmpty() || line.chars().anyMatch(Character::isISOControl));
        if (fix && !lines.isEmpty()) {
            TextFile.append(project.manifestFile(), lines);
            project.workspace()
                    .console()
                    .say("Added " + lines.size() + (lines.size() == 1 ? " line" : " lines") + " to " + name
                            + ". Run \"act check\" again.");
        }
    }
}
