package act.toolchain;

import act.diagnostic.Failure;
import act.host.Host;
import act.host.Runner;
import act.project.Workspace;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** Says which build tool is missing, and how to get it. */
final class Tools {
    private Tools() {}

    /** Returns {@code program}, having checked that it can be run; a dry run needs nothing. */
    static String require(Runner runner, String program, String onWindows) {
        if (!runner.dryRun() && runner.host().which(program).isEmpty()) {
            throw new Failure(
                    "cannot find " + program + ", which this needs",
                    runner.host().os().installHint(program, program, "brew install " + program, onWindows));
        }
        return program;
    }

    /** Adds to a failed build the likely cause, if it is something that is not installed. */
    static Failure explain(Failure failure, Workspace workspace, Optional<TclFiles> tcl) throws IOException {
        Host host = workspace.host();
        Failure explained = failure;
        boolean hasC = host.variable("CC").isPresent() || anyOf(host, "cc", "gcc", "clang", "cl");
        boolean hasCxx = host.variable("CXX").isPresent() || anyOf(host, "c++", "g++", "clang++", "cl");
        if (!hasC || !hasCxx) {
            explained = explained.withNote("there is no " + (hasC ? "C++" : "C") + " compiler on PATH; "
                    + host.os()
                            .installHint(
                                    "build-essential",
                                    "gcc-c++ make",
                                    "xcode-select --install",
                                    "get the Visual Studio Build Tools, and use their Developer Command Prompt"));
        }
        if (tcl.isPresent() && !tcl.get().isComplete()) {
            String version = workspace.tclsh().version();
            explained = explained.withNote(
                    "Tcl " + version + "'s " + (tcl.get().headers().isEmpty() ? "header tcl.h" : "stub library")
                            + " is not installed; " + TclFiles.installHint(host.os(), version));
        }
        return explained;
    }

    private static boolean anyOf(Host host, String... programs) {
        return Arrays.stream(programs).anyMatch(program -> host.which(program).isPresent());
    }
}
