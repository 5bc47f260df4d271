package act.cli;

import act.base.binary.Platform;
import act.cli.Syntax.Argument;
import act.command.runtime.RuntimeTasks;
import java.io.IOException;
import java.nio.file.Path;

/** {@code act runtime ...} */
final class RuntimeCommands {
    private static final String PLATFORM = "A platform, such as windows or linux-aarch64.";

    private RuntimeCommands() {}

    static final class Add extends Subcommand {
        private final Argument platform = syntax.parameter("PLATFORM", "1", PLATFORM);
        private final Argument from = syntax.option("PATH", "Copy the Tcl in this folder or archive.", "--from");

        Add() {
            super(
                    "runtime add",
                    "Keep a Tcl for another platform.",
                    "micromamba, mamba or conda gets it from conda-forge. Then --platform and .platforms need no --runtime.",
                    CommandGuide.CHANGES);
            example("act runtime add windows", "Get conda-forge's Tcl and Tk.");
            example("act runtime add windows --from tcl.zip", "Keep a Tcl of your own.");
        }

        @Override
        int run(Invocation call) throws IOException {
            Platform chosen = GlobalOptions.parsePlatform(platform.text());
            RuntimeTasks tasks = new RuntimeTasks(call.runner());
            if (from.given().isPresent()) {
                Path folder = GlobalOptions.runtimeDirectory("--from", from.text(), call.host(), call.scratch());
                tasks.addCopy(chosen, folder, call.host().resolve(from.text()));
            } else {
                tasks.addFromCondaForge(chosen);
            }
            return 0;
        }
    }

    static final class Entries extends Subcommand {
        Entries() {
            super(
                    "runtime list",
                    "Show the Tcls that are kept for other platforms.",
                    "Set ACT_RUNTIMES to keep them in another folder.",
                    "--help");
            example("act runtime list", "See which platforms have a Tcl.");
        }

        @Override
        int run(Invocation call) throws IOException {
            new RuntimeTasks(call.runner()).list();
            return 0;
        }
    }

    static final class Remove extends Subcommand {
        private final Argument platform = syntax.parameter("PLATFORM", "1", PLATFORM);

        Remove() {
            super(
                    "runtime remove",
                    "Remove the Tcl that is kept for a platform.",
                    "Only act's own copy is deleted.",
                    "--help --quiet --dry-run");
            example("act runtime remove windows", "Delete act's copy.");
        }

        @Override
        int run(Invocation call) throws IOException {
            new RuntimeTasks(call.runner()).remove(GlobalOptions.parsePlatform(platform.text()));
            return 0;
        }
    }
}
