package act.cli;

import act.base.host.Os;
import act.base.host.Runner;
import act.command.cache.Cache;
import act.project.workspace.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

final class RunCommand extends BuildingCommand implements RunsProgram {

    /** Tells the launcher to evaluate what was printed. */
    private static final int HAND_OVER = 86;

    RunCommand() {
        super(
                "run",
                "Build, then run the module.",
                "The program gets ARGS and the standard streams, and act exits with its status.");
    }

    @Override
    CommandGuide guide() {
        return CommandGuide.showing(CommandGuide.BUILDS)
                .example("act run -- notes.txt", "Give the program one argument.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Project project = call.onErrorStream().project(manifest());
        Set<String> entries = build(project, call);
        sayIfLibrary(project);
        List<String> command = new ArrayList<>(project.programCommand());
        if (!call.runner().dryRun()) {
            Cache.dropEarlierBuilds(call.host(), project.output(), entries);
            if (call.handsOver() && call.host().os() != Os.WINDOWS) {
                Runner runner = call.runner();
                boolean moves = call.options().directory.given().isPresent();
                call.console()
                        .result((moves
                                        ? runner.spell(List.of(
                                                        "cd",
                                                        call.host().directory().toString())) + " && "
                                        : "") + "exec " + runner.spell(command));
                return HAND_OVER;
            }
        }
        command.addAll(call.programArguments());
        if (call.runner().dryRun()) {
            call.runner().run(command);
            return 0;
        }
        return call.runner().attach(command);
    }

    /** A library is still loaded, since an extension may do its work as it loads. */
    private static void sayIfLibrary(Project project) {
        if (project.manifest().sources().isEmpty()) {
            project.workspace()
                    .console()
                    .say("The module has no .source line, so it is a library and has no program to run."
                            + " \"act check\" loads its packages, and \"act test\" runs its tests.");
        }
    }
}
