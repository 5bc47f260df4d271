package act.cli;

import act.plan.Build;
import java.io.IOException;

final class BuildCommand extends ProjectCommand {

    BuildCommand() {
        super(
                "build",
                "Run any native builds, and write the module.",
                "A CMakeLists.txt in the project's root is built first.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Build.run(call.project(manifest()), call.diagnostics());
        return 0;
    }
}
