package act.cli;

import act.cli.Syntax.Argument;
import act.command.install.Installer;
import java.io.IOException;

final class UninstallCommand extends ProjectCommand {
    private final Argument directory = syntax.option("DIR", "Remove the module from DIR.", "--dir");

    UninstallCommand() {
        super(
                "uninstall",
                "Remove the installed module.",
                "Give it the same --dir and DESTDIR that you gave to \"act install\".",
                CommandGuide.CHANGES + "--app-version --tclsh");
        example("act uninstall --dir ~/tm", "Undo \"act install --dir ~/tm\".");
    }

    @Override
    int run(Invocation call) throws IOException {
        new Installer(call.soundProject(manifest()), call.path(directory)).uninstall();
        return 0;
    }
}
