package act.cli;

import act.check.Tests;
import act.project.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

final class TestCommand extends BuildingCommand {
    TestCommand() {
        super(
                "test",
                "Run the .test scripts against the module.",
                "Each gets a fresh tclsh with the module's packages, and of this machine's only the .external ones.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Project project = call.onErrorStream().project(manifest());
        build(project, call);
        List<Path> scripts = Tests.scripts(project);
        if (call.runner().dryRun()) {
            scripts.forEach(script -> call.console().result("Would run " + project.display(script) + "."));
            return 0;
        }
        return new Tests(project, call.console()).run(scripts) ? 0 : 1;
    }
}
