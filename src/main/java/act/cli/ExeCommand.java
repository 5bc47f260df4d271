package act.cli;

import act.base.diagnostic.Failure;
import act.build.plan.Build;
import act.cli.Syntax.Argument;
import act.command.exe.Executable;
import act.command.exe.Launchers;
import act.command.licence.LicenceFinder;
import act.format.module.OwnOutputs;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

final class ExeCommand extends BuildingCommand {
    private final Argument output =
            syntax.option("OUT", "The file to write (default: beside the module).", "-o", "--output");

    ExeCommand() {
        super(
                "exe",
                "Write an executable that needs no Tcl.",
                "It carries the module, and the Tcl of --tclsh, with Tk if the program needs it. Each .command gets an executable beside it.",
                CommandGuide.CROSS_BUILDS);
        example("act exe report.tcl", "Make one script into an executable.");
        example("act exe --runtime tcl-win.zip", "Build for Windows, with that Tcl.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Project project = call.project(manifest());
        // A missing Tcl is reported before a build that may be long. The manifest's own mistakes come first.
        if (!call.diagnostics().failed()) {
            Launchers.requireServed(project.workspace().platform());
            project.workspace().tclToCarry();
        }
        Build.Built built = Build.run(project, Build.Goal.EXECUTABLE, force.isSet(), call.diagnostics());
        Executable executable = new Executable(project, project.workspace().tclToCarry(), call.diagnostics());
        Path file = call.outputFile(output, executable.usualPlace());
        List<Path> places = executable.places(file);
        for (Path place : places) {
            if (place.equals(project.output())) {
                throw new Failure(
                        "\"" + project.display(place) + "\" is the module", "name the executable with -o OUT");
            }
            if (!call.runner().dryRun()) {
                executable.refuseAnInputAsOutput(place);
            }
            OwnOutputs.requireReplaceable(place, project.display(place), force.isSet());
        }
        if (call.runner().dryRun()) {
            places.forEach(place -> call.wrote(project.display(place)));
        } else {
            executable
                    .write(
                            file,
                            built.borrowed(),
                            borrowed -> LicenceFinder.find(project, borrowed).files())
                    .report()
                    .forEach(project.workspace().console()::say);
        }
        return 0;
    }
}
