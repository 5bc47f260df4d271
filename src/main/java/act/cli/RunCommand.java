package act.cli;

import act.install.Cache;
import act.plan.Build;
import act.project.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

final class RunCommand extends ProjectCommand implements RunsProgram {

    RunCommand() {
        super(
                "run",
                "Build, then run the module.",
                "The program gets ARGS and the standard streams, and act exits with its status.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Project project = call.onErrorStream().project(manifest());
        Set<String> entries = Build.run(project, call.diagnostics());
        List<String> command = new ArrayList<>(List.of(
                project.workspace().tclsh().program().toString(),
                project.output().toString()));
        command.addAll(call.programArguments());
        if (call.runner().dryRun()) {
            call.runner().run(command);
            return 0;
        }
        Cache.dropEarlierBuilds(call.host(), project.output(), entries);
        return call.runner().attach(command);
    }
}
