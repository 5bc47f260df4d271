package act.cli;

import act.cli.Syntax.Argument;
import act.command.init.Init;
import java.io.IOException;

final class InitCommand extends Subcommand {
    private final Argument script = syntax.parameter("SCRIPT", "0..1", "The main script (default: act looks for it).");

    InitCommand() {
        super(
                "init",
                "Read the project and write a manifest.txt.",
                "Finds the main script, the packages and what they require. If the project has C code, init builds it"
                        + " with the project's own tools, to see what it provides. It never overwrites a manifest.",
                CommandGuide.CHANGES + "--tclsh --build-dir --build-type --vcpkg --triplet");
        example("act init", "Let act find the main script.");
        example("act init bin/report.tcl", "Name the main script yourself.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Init.run(call.workspace(), script.given(), call.diagnostics());
        return 0;
    }
}
