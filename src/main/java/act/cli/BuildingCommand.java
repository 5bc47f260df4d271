package act.cli;

import act.build.plan.Build;
import act.cli.Syntax.Argument;
import act.project.workspace.Project;
import java.io.IOException;
import java.util.Set;

/** A command that starts by building the module. */
abstract class BuildingCommand extends ProjectCommand {
    final Argument force = syntax.force();

    BuildingCommand(String name, String summary, String details, String globalOptions) {
        super(name, summary, details, globalOptions);
    }

    /** Returns the module's entries in the run-time cache. */
    Set<String> build(Project project, Invocation call) throws IOException {
        return Build.run(project, Build.Goal.MODULE, force.isSet(), call.diagnostics())
                .cacheEntries();
    }
}
