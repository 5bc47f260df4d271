package act.cli;

import act.base.host.Folders;
import act.cli.Syntax.Argument;
import act.command.inspect.Merger;
import act.format.module.Bundle;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.module.OwnOutputs;
import act.format.writer.ModuleWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

final class MergeCommand extends Subcommand {
    private final Argument modules = syntax.parameter("MODULE", "1..*", "The modules to read.");
    private final Argument output = syntax.add(Syntax.valued("OUT", "The module to write.", "-o", "--output")
            .required(true)
            .build());

    private final Argument force = syntax.force();

    MergeCommand() {
        super(
                "merge",
                "Join builds for several platforms or Tcls.",
                "The modules must be builds of the same scripts and assets.",
                CommandGuide.ANY + "--quiet --dry-run");
        example("act merge 8.tm 9.tm -o app-1.0.tm", "Make one module for Tcl 8.6 and 9.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Path target =
                call.path(output).orElseThrow(() -> new UsageError("--output needs a value", "write --output OUT"));
        OwnOutputs.requireReplaceable(target, output.text(), force.isSet());
        List<ModuleFile> files = new ArrayList<>();
        try {
            List<ModuleReader> readers = new ArrayList<>();
            for (String name : modules.all()) {
                files.add(call.open(name));
                readers.add(new ModuleReader(files.get(files.size() - 1)));
            }
            Bundle merged = new Merger(call.diagnostics()).merge(readers, Folders.name(target));
            if (!call.runner().dryRun()) {
                ModuleWriter.save(merged, target, call.host().os(), call.console());
            }
            merged.targets().forEach(each -> call.console().say("Holds a build for " + each + "."));
            call.wrote(call.host().display(target));
        } finally {
            for (ModuleFile file : files) {
                file.close();
            }
        }
        return 0;
    }
}
