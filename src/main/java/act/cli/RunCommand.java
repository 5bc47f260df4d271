package act.cli;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.cli.Syntax.Argument;
import act.command.cache.Cache;
import act.project.manifest.Arguments;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

final class RunCommand extends BuildingCommand implements RunsProgram {

    /** Tells the launcher to evaluate what was printed. */
    private static final int HAND_OVER = 86;

    private final Argument under =
            syntax.option("COMMAND", "Put this in front of tclsh, such as gdb or valgrind.", "--under");

    RunCommand() {
        super(
                "run",
                "Build, then run the module.",
                "The program gets ARGS and the standard streams, and act exits with its status.",
                CommandGuide.BUILDS);
        example("act run -- notes.txt", "Give the program one argument.");
        example("act run --build-type Debug --under gdb", "Debug an extension.");
    }

    @Override
    int run(Invocation call) throws IOException {
        List<String> command = tool(call.host());
        Project project = call.projectToRun(manifest());
        Set<String> entries = build(project, call);
        sayIfLibrary(project);
        command.addAll(command.isEmpty() ? project.programCommand() : project.tclshCommand());
        Runner runner = call.runner();
        if (runner.dryRun()) {
            command.addAll(call.programArguments());
            runner.run(command);
            return 0;
        }
        Cache.dropEarlierBuilds(call.host(), project.output(), entries);
        if (call.handsOver() && call.host().os() != Os.WINDOWS) {
            List<String> cd = List.of("cd", call.host().directory().toString());
            String move = call.options().directory.given().isPresent() ? runner.spell(cd) + " && " : "";
            call.console().result(move + "exec " + runner.spell(command));
            return HAND_OVER;
        }
        command.addAll(call.programArguments());
        return runner.attach(command);
    }

    /** The words of {@code --under}; none if it was not given. */
    private List<String> tool(Host host) {
        List<String> words = new ArrayList<>(Arguments.split(under.text()));
        if (words.isEmpty()) {
            return words;
        }
        Path program = host.which(words.get(0))
                .orElseThrow(() -> new Failure(
                        "cannot find the program \"" + words.get(0) + "\"",
                        "install it; --under takes a command such as gdb or valgrind"));
        // Without these, a debugger takes the module for a core file and the program's options for its own.
        String name = Folders.name(program).replaceFirst("\\.exe$", "");
        String separator = name.equals("gdb") ? "--args" : "--";
        if ((name.equals("gdb") || name.equals("lldb")) && !words.contains(separator)) {
            words.add(separator);
        }
        return words;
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
