package act.cli;

import act.base.host.Folders;
import act.cli.Syntax.Argument;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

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
        Optional<Path> chosen = call.path(output);
        if (chosen.isPresent()) {
            boolean isFolder = Files.isDirectory(chosen.get())
                    || output.text().endsWith("/")
                    || output.text().endsWith("\\");
            project = project.writingTo(isFolder ? chosen.get().resolve(Folders.name(project.output())) : chosen.get());
        }
        build(project, call);
        return 0;
    }
}
