package act.cli;

import act.cli.Syntax.Argument;
import act.project.workspace.Project;

/** A command that works on a manifest. */
abstract class ProjectCommand extends Subcommand {
    private final Argument manifest =
            syntax.parameter("MANIFEST", "0..1", "A manifest, its directory, or a Tcl script (default: manifest.txt).");

    ProjectCommand(String name, String summary, String details, String globalOptions) {
        super(name, summary, details, globalOptions);
    }

    String manifest() {
        return manifest.given().orElse(Project.USUAL_MANIFEST);
    }
}
