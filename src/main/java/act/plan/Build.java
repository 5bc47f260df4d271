package act.plan;

import act.diagnostic.Diagnostics;
import act.host.Console;
import act.host.Os;
import act.host.Scratch;
import act.module.Bundle;
import act.module.ModuleWriter;
import act.module.OwnOutputs;
import act.project.Project;
import act.project.Workspace;
import act.toolchain.NativeBuild;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/** The main job: native builds, then the plan, then the module. */
public final class Build {
    private Build() {}

    /** {@code diagnostics} comes with the manifest's own mistakes, which the planner's then join. Returns the module's entries in the run-time cache. */
    public static Set<String> run(Project project, boolean force, Diagnostics diagnostics) throws IOException {
        Workspace workspace = project.workspace();
        Console console = workspace.console();
        boolean dryRun = workspace.runner().dryRun();
        Optional<NativeBuild> built = diagnostics.failed() ? Optional.empty() : Optional.of(NativeBuild.run(project));
        if (dryRun && NativeBuild.isNeeded(project)) {
            built = Optional.empty();
        }
        try (Scratch scratch = new Scratch()) {
            Bundle bundle = new Planner(project, built, scratch, diagnostics).plan();
            if (!diagnostics.failed()) {
                diagnostics.attempt(
                        project.manifest().out().orElseThrow().at(),
                        () -> OwnOutputs.requireReplaceable(
                                project.output(), project.display(project.output()), force));
            }
            diagnostics.stopIfFailed();
            console.report(diagnostics.drain());
            String name = project.display(project.output());
            if (dryRun) {
                console.result("Would write " + name + ".");
                return Set.of();
            }
            Set<String> entries =
                    ModuleWriter.save(bundle, project.output(), workspace.host().os(), console);
            // Only now, since the output may be going to one of those files.
            if (console.verbose()) {
                bundle.items().forEach(item -> console.detail("Adding " + item.path() + "."));
            }
            if (!bundle.systemLibraries().isEmpty()) {
                console.say("Left to the target system: " + String.join(", ", bundle.systemLibraries()) + ".");
            }
            console.say("Wrote " + name + ".");
            if (workspace.host().os() == Os.WINDOWS) {
                console.say("Wrote " + name + ".bat.");
            }
            return entries;
        }
    }
}
