package act.cli;

import act.cli.Syntax.Argument;
import act.project.workspace.Project;
import java.io.IOException;

final class BuildCommand extends BuildingCommand {
    private final Argument output =
            syntax.option("OUT", "The file to write (default: that of .out).", "-o", "--output");

    BuildCommand() {
        super(
                "build",
                "Run any native builds, and write the module.",
                "A CMakeLists.txt in the project's root is built first.",
                CommandGuide.CROSS_BUILDS);
        example("act build", "Build from manifest.txt.");
        example("act build report.tcl", "Build one script, with no manifest.");
        example("act build --tclsh tclsh9.0", "Build native code for Tcl 9.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Project project = call.project(manifest());
        if (output.given().isPresent()) {
            project = project.writingTo(call.outputFile(output, project.output()));
        }
        build(project, call);
        return 0;
    }
}
