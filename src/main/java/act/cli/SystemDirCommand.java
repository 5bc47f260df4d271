package act.cli;

import act.base.diagnostic.Failure;
import act.command.install.ModulePath;
import act.tcl.tclsh.Tclsh;
import java.io.IOException;
import java.nio.file.Path;

final class SystemDirCommand extends Subcommand {
    SystemDirCommand() {
        super(
                "system dir",
                "Print the module directory that install uses.",
                "That is the first existing, writable entry of ::tcl::tm::path list.",
                CommandGuide.ANY + "--tclsh");
        example("act system dir --tclsh tclsh9.0", "Ask about Tcl 9.");
    }

    @Override
    int run(Invocation call) throws IOException {
        ModulePath modulePath =
                new ModulePath(new Tclsh(call.runner(), call.overrides().tclsh()), call.host());
        Path directory = modulePath
                .firstWritable()
                .orElseThrow(() -> new Failure(
                        "none of the directories on Tcl's module path exists and is writable",
                        "\"act install\" makes one, or uses one of your own"));
        call.console().result(directory.toString());
        return 0;
    }
}
