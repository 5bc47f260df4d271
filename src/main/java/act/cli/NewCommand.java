package act.cli;

import act.cli.Syntax.Argument;
import act.command.create.NewProject;
import act.command.create.NewProject.Kind;
import java.io.IOException;
import java.util.List;

final class NewCommand extends Subcommand {
    private static final String KINDS = "program, window, library or extension";

    private final Argument directory = syntax.parameter("DIR", "1", "A new or empty folder. It names the project.");
    private final Argument kind = syntax.option("KIND", "A " + KINDS + ".", "--kind");

    NewCommand() {
        super(
                "new",
                "Start a small project, with a manifest and a test.",
                "It is a command-line program, unless --kind says otherwise. An extension is written in C, and built by CMake.",
                CommandGuide.ANY + "--quiet --dry-run");
        example("act new report", "Start a command-line program.");
        example("act new fast --kind extension", "Start a package in C.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Kind chosen = kind();
        NewProject project = NewProject.in(call.host().resolve(directory.text()), chosen, call.host());
        String folder = call.host().display(project.folder());
        if (!call.runner().dryRun()) {
            project.write();
        }
        for (String file : project.files().keySet()) {
            call.wrote(call.host().display(project.folder().resolve(file)));
        }
        if (!call.runner().dryRun()) {
            String move = folder.equals(".") ? "" : "\"" + call.runner().spell(List.of("cd", folder)) + "\" and then ";
            call.console().say("Try " + move + (chosen.isProgram() ? "\"act run\"." : "\"act test\"."));
        }
        return 0;
    }

    private Kind kind() {
        String typed = kind.given().orElse(Kind.PROGRAM.word());
        for (Kind each : Kind.values()) {
            if (each.word().equalsIgnoreCase(typed)) {
                return each;
            }
        }
        throw new UsageError("unknown kind \"" + typed + "\"", "--kind takes " + KINDS);
    }
}
