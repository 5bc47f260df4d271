package act.cli;

import java.io.IOException;

final class BuildCommand extends BuildingCommand {

    BuildCommand() {
        super(
                "build",
                "Run any native builds, and write the module.",
                "A CMakeLists.txt in the project's root is built first.");
    }

    @Override
    int run(Invocation call) throws IOException {
        build(call.project(manifest()), call);
        return 0;
    }
}
