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
    CommandGuide guide() {
        return CommandGuide.showing(CommandGuide.CROSS_BUILDS)
                .example("act build", "Build from manifest.txt.")
                .example("act build report.tcl", "Build one script, with no manifest.")
                .example("act build --tclsh tclsh9.0", "Build native code for Tcl 9.");
    }

    @Override
    int run(Invocation call) throws IOException {
        build(call.project(manifest()), call);
        return 0;
    }
}
