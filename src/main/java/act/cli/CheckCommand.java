package act.cli;

import act.check.Check;
import act.cli.Syntax.Argument;
import act.project.Project;
import java.io.IOException;

final class CheckCommand extends BuildingCommand implements RunsProgram {
    private final Argument fix = syntax.flag("Add the curing lines to the manifest.", "--fix");

    CheckCommand() {
        super(
                "check",
                "Run once; report what other machines would lack.",
                "Reports the packages and files that another machine would lack, and the writes that an upgrade would lose. A library has each of its packages required.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Project project = call.onErrorStream().project(manifest());
        build(project, call);
        if (!call.runner().dryRun()) {
            new Check(project, call.runner(), call.diagnostics()).run(call.programArguments(), fix.isSet());
        }
        call.diagnostics().stopIfFailed();
        return 0;
    }
}
