package act.cli;

import act.base.diagnostic.Failure;
import act.cli.Syntax.Argument;
import act.command.check.Check;
import act.project.workspace.Project;
import java.io.IOException;

final class CheckCommand extends BuildingCommand implements RunsProgram {
    private final Argument fix = syntax.flag("Add the missing lines to the manifest.", "--fix");

    CheckCommand() {
        super(
                "check",
                "Run once; report what other machines would lack.",
                "Builds the module and runs it once. Then reports the packages and files that another machine would"
                        + " lack, and the files that the program wrote where they will not last. If the module has no"
                        + " main script, check loads each of its packages.",
                CommandGuide.BUILDS);
        example("act check -- notes.txt", "Watch a run with one argument.");
        example("act check --fix", "Add the missing lines to the manifest.");
    }

    /** Fails for a module that this machine cannot run. */
    static void requireRunnable(Project project) {
        if (project.workspace().isCrossBuild()) {
            throw new Failure(
                    "this machine cannot run a module that is built for "
                            + project.workspace().platform(),
                    "leave out --platform and --runtime, or run this command on that system");
        }
    }

    @Override
    int run(Invocation call) throws IOException {
        Project project = call.projectToRun(manifest());
        requireRunnable(project);
        if (fix.isSet() && !project.hasManifestFile()) {
            String script = project.display(project.manifestFile());
            throw new Failure(
                    "--fix adds lines to a manifest, and \"" + script + "\" is a script",
                    "write a manifest first, with \"act init " + script + "\"");
        }
        build(project, call);
        if (call.runner().dryRun()) {
            return 0;
        }
        return new Check(project, call.runner(), call.diagnostics()).run(call.programArguments(), fix.isSet()) ? 0 : 1;
    }
}
