package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.project.input.FileSet;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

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
        boolean hasC = host.variable("CC").isPresent() || anyOf(host, "cc", "gcc", "clang") || hasVisualStudio(host);
        boolean hasCxx =
                host.variable("CXX").isPresent() || anyOf(host, "c++", "g++", "clang++") || hasVisualStudio(host);
        Optional<CrossCompiler> cross = CrossCompiler.find(workspace);
        if (cross.isPresent() && host.which(cross.get().cxx()).isEmpty() && mayUseCxx(workspace)) {
            explained = explained.withNote("there is no " + cross.get().cxx() + " on PATH, which C++ code needs");
        } else if (cross.isEmpty() && (!hasC || (!hasCxx && mayUseCxx(workspace)))) {
            explained = explained.withNote("there is no " + (hasC ? "C++" : "C") + " compiler on PATH; "
                    + host.os()
                            .installHint(
                                    "build-essential",
                                    "gcc-c++ make",
                                    "xcode-select --install",
                                    "get the Visual Studio Build Tools, and use their Developer Command Prompt"));
        }
        explained = withEmptySubmodules(explained, workspace);
        if (tcl.isPresent() && !tcl.get().isComplete() && workspace.runtime().isEmpty()) {
            String version = workspace.tclsh().version();
            explained = explained.withNote(
                    "Tcl " + version + "'s " + (tcl.get().headers().isEmpty() ? "header tcl.h" : "stub library")
                            + " is not installed; " + TclFiles.installHint(host.os(), version));
        }
        return explained;
    }

    static Failure withEmptySubmodules(Failure failure, Workspace workspace) throws IOException {
        Failure explained = failure;
        Path submodules = workspace.root().resolve(".gitmodules");
        for (MatchResult path : Pattern.compile("(?m)^\\s*path = ([\\w./-]+)")
                .matcher(Files.isRegularFile(submodules) ? Files.readString(submodules, ISO_8859_1) : "")
                .results()
                .toList()) {
            if (Folders.list(workspace.root().resolve(path.group(1))).isEmpty()) {
                explained = explained.withNote(
                        "the submodule " + path.group(1) + " is empty; run \"git submodule update --init\"");
            }
        }
        return explained;
    }

    /** CMake looks for a C++ compiler unless it is told not to. */
    private static boolean mayUseCxx(Workspace workspace) throws IOException {
        return workspace.hasCMake()
                || FileSet.walk(workspace.root(), workspace.buildDirectory()::equals, odd -> {})
                        .files()
                        .keySet()
                        .stream()
                        .anyMatch(name -> name.matches(".*\\.(cc|cpp|cxx)"));
    }

    /** CMake finds it from an ordinary prompt too, where cl is not on PATH. */
    static boolean hasVisualStudio(Host host) {
        return host.os() == Os.WINDOWS
                && (anyOf(host, "cl")
                        || host.variable("ProgramFiles(x86)")
                                .filter(folder -> Files.exists(
                                        host.resolve(folder).resolve("Microsoft Visual Studio/Installer/vswhere.exe")))
                                .isPresent());
    }

    private static boolean anyOf(Host host, String... programs) {
        return Arrays.stream(programs).anyMatch(program -> host.which(program).isPresent());
    }
}
