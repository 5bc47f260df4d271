package act.cli;

import act.init.Init;
import java.io.IOException;

final class InitCommand extends Subcommand {

    InitCommand() {
        super(
                "init",
                "Read the project and write a manifest.txt.",
                "Finds the main script, packages, requirements and native code. Never overwrites.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Init.run(call.workspace(), call.diagnostics());
        return 0;
    }
}
