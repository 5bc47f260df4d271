package act.cli;

import act.cli.Syntax.Argument;
import act.install.Installer;
import java.io.IOException;

final class UninstallCommand extends ProjectCommand {
    private final Argument directory = syntax.option("DIR", "Use this module directory, and not Tcl's.", "--dir");

    UninstallCommand() {
        super("uninstall", "Remove what install put there.", "Give it the same --dir and DESTDIR as install.");
    }

    @Override
    int run(Invocation call) throws IOException {
        new Installer(call.soundProject(manifest()), call.path(directory)).uninstall();
        return 0;
    }
}
