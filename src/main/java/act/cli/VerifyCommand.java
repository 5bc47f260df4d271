package act.cli;

import act.base.diagnostic.Location;
import act.cli.Syntax.Argument;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import java.io.IOException;

final class VerifyCommand extends Subcommand {
    private final Argument modules = syntax.parameter("MODULE", "1..*", "The modules or executables to check.");

    VerifyCommand() {
        super(
                "verify",
                "Check every byte of a module.",
                "It finds damage. It cannot tell who made the module.",
                CommandGuide.ANY + "--quiet");
        example("act verify app-1.0.tm", "Check a copy that you downloaded.");
    }

    @Override
    int run(Invocation call) throws IOException {
        for (String name : modules.all()) {
            call.diagnostics().attempt(Location.of(name), () -> {
                try (ModuleFile file = call.open(name)) {
                    ModuleReader module = new ModuleReader(file);
                    module.verify();
                    boolean legacy = module.format() == ModuleReader.LEGACY;
                    call.console().say(name + " is intact" + (legacy ? ", as far as act 0.1's format can show." : "."));
                }
            });
        }
        call.diagnostics().stopIfFailed();
        return 0;
    }
}
