package act.cli;

import act.base.diagnostic.Failure;
import act.command.check.TestScripts;
import act.command.check.Tests;
import act.project.workspace.Project;
import java.io.IOException;

final class TestCommand extends BuildingCommand {
    TestCommand() {
        super(
                "test",
                "Run the .test scripts against the module.",
                "Builds the module, and runs each script in a fresh tclsh that has the module's packages. This"
                        + " machine's packages are hidden, except those on .external and .test-require lines.",
                CommandGuide.BUILDS);
        example("act test --tclsh tclsh9.0", "Run the tests on Tcl 9.");
    }

    @Override
    int run(Invocation call) throws IOException {
        if (manifest().endsWith(".test")) {
            throw new Failure(
                    "\"act test\" takes a manifest, and \"" + manifest() + "\" is named like a test script",
                    "it runs the scripts of the manifest's .test lines; to run only this one, name it alone there");
        }
        Project project = call.projectToRun(manifest());
        CheckCommand.requireRunnable(project);
        build(project, call);
        TestScripts scripts = TestScripts.of(project);
        if (call.runner().dryRun()) {
            scripts.files().forEach(script -> call.console().result("Would run " + project.display(script) + "."));
            return 0;
        }
        return new Tests(project, call.console(), call.diagnostics()).run(scripts) ? 0 : 1;
    }
}
