package act.cli;

import act.cli.Syntax.Argument;
import act.command.inspect.Listing;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import java.io.IOException;

final class ListCommand extends Subcommand {
    private final Argument module = syntax.parameter("MODULE", "1", "The module or executable to read.");
    private final Argument json = syntax.flag("Print JSON.", "--json");

    ListCommand() {
        super(
                "list",
                "Show a module's packages, files and platforms.",
                "It reads executables and the modules of every release. It runs none of their code.",
                CommandGuide.ANY);
        example("act list build/app-1.0.tm", "Show what the module holds.");
    }

    @Override
    int run(Invocation call) throws IOException {
        try (ModuleFile file = call.open(module.text())) {
            Listing listing = new Listing(new ModuleReader(file), file.size());
            if (json.isSet()) {
                call.console().json(listing.json());
            } else {
                call.console().result(listing.table());
            }
        }
        return 0;
    }
}
