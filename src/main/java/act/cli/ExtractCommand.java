package act.cli;

import act.cli.Syntax.Argument;
import act.command.inspect.Extractor;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import java.io.IOException;

final class ExtractCommand extends Subcommand {
    private final Argument module = syntax.parameter("MODULE", "1", "The module or executable to read.");
    private final Argument directory = syntax.parameter("DIR", "1", "The directory to write into.");
    private final Argument force = syntax.flag("Overwrite existing files.", "-f", "--force");

    ExtractCommand() {
        super(
                "extract",
                "Write a module's files into DIR.",
                "Each file gets the path that it had in the project.",
                CommandGuide.ANY + "--quiet --dry-run");
        example("act extract app-1.0.tm out", "Write the files into out.");
    }

    @Override
    int run(Invocation call) throws IOException {
        try (ModuleFile file = call.open(module.text())) {
            int count = new Extractor(call.host().resolve(directory.text()), call.host(), call.diagnostics())
                    .extract(
                            new ModuleReader(file), force.isSet(), call.runner().dryRun());
            call.wrote(count + (count == 1 ? " file" : " files") + " to " + directory.text());
        }
        return 0;
    }
}
