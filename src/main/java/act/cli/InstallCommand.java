package act.cli;

import act.cli.Syntax.Argument;
import act.install.Installer;
import java.io.IOException;

final class InstallCommand extends ProjectCommand {
    private final Argument directory = syntax.option("DIR", "Use this module directory, and not Tcl's.", "--dir");

    private final Argument force = syntax.force();

    InstallCommand() {
        super(
                "install",
                "Copy the built module to where Tcl finds it.",
                "That is \"act system dir\", below the manifest's .install. DESTDIR is honoured.");
    }

    @Override
    int run(Invocation call) throws IOException {
        new Installer(call.soundProject(manifest()), call.path(directory)).install(force.isSet());
        return 0;
    }
}
