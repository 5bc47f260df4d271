package act.cli;

import act.cli.Syntax.Argument;
import act.command.install.Installer;
import java.io.IOException;

final class InstallCommand extends ProjectCommand {
    private final Argument directory = syntax.option("DIR", "Install into DIR.", "--dir");

    private final Argument force = syntax.force();

    InstallCommand() {
        super(
                "install",
                "Copy the built module to where Tcl finds it.",
                "\"act system dir\" prints that directory. An .install line adds folders below it, and DESTDIR goes in front of it.",
                CommandGuide.CHANGES + "--app-version --tclsh");
        example("act install", "Install where tclsh looks for modules.");
        example("act install --dir ~/tm", "Install into a directory of your own.");
    }

    @Override
    int run(Invocation call) throws IOException {
        new Installer(call.soundProject(manifest()), call.path(directory)).install(force.isSet());
        return 0;
    }
}
