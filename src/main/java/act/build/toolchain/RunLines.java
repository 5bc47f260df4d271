package act.build.toolchain;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Runner;
import act.project.manifest.Manifest;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the {@code .run} lines, and tells their commands what the build is for. */
final class RunLines {
    private RunLines() {}

    static void run(List<Manifest.Run> lines, Runner runner, Workspace workspace) throws IOException {
        if (lines.isEmpty()) {
            return;
        }
        Runner informed = runner.dryRun() ? runner : runner.with(variables(runner.host(), workspace));
        LikelyCauses causes = LikelyCauses.ofAnyCommand(workspace);
        for (Manifest.Run line : lines) {
            try {
                causes.run(
                        informed, runner.dryRun() ? line.command() : withProgramFound(line.command(), runner.host()));
            } catch (Failure failure) {
                throw failure.placedAt(line.at());
            }
        }
    }

    /** What act does not know is empty, which also keeps an outer act's value from the command. */
    private static Map<String, String> variables(Host host, Workspace workspace) throws IOException {
        Optional<TclFiles> tcl = tclFiles(workspace);
        Optional<Path> headers = tcl.flatMap(TclFiles::headers);
        Map<String, String> variables = new HashMap<>();
        variables.put("ACT_CC", compiler(workspace));
        variables.put("ACT_TCLSH", text(workspace.tclsh().find()));
        variables.put("ACT_TCL_INCLUDE", text(headers));
        variables.put("ACT_TCL_STUBS", text(tcl.flatMap(TclFiles::stubs)));
        variables.put("ACT_PLATFORM", workspace.platform().toString());
        variables.put("ACT_BUILD_DIR", Folders.slashed(workspace.buildDirectory()));
        variables.put("ACT_BUILD_TYPE", workspace.buildType());
        // Debian and the BSDs keep tcl.h in a folder such as tcl8.6, which a makefile from elsewhere does not name.
        // It comes last in CPATH, and so after every -I.
        if (workspace.runtime().isEmpty()
                && headers.filter(folder -> Folders.name(folder).startsWith("tcl"))
                        .isPresent()) {
            String before = host.variable("CPATH")
                    .map(path -> path + host.os().pathSeparator())
                    .orElse("");
            variables.put("CPATH", before + headers.orElseThrow());
        }
        return variables;
    }

    private static String compiler(Workspace workspace) {
        Host host = workspace.host();
        if (workspace.isCrossBuild()) {
            return CrossCompiler.find(workspace).map(CrossCompiler::c).orElse("");
        }
        return host.variable("CC")
                .or(() -> Tools.firstOf(host, "cc", "gcc", "clang", "cl"))
                .orElse("cc");
    }

    private static Optional<TclFiles> tclFiles(Workspace workspace) throws IOException {
        try {
            return TclFiles.ofTarget(workspace);
        } catch (Failure e) {
            // The command may have no use for Tcl, so a tclsh that does not answer must not stop it.
            return Optional.empty();
        }
    }

    private static String text(Optional<Path> path) {
        return path.map(Folders::slashed).orElse("");
    }

    private static List<String> withProgramFound(List<String> command, Host host) {
        String name = command.get(0);
        Path program = host.which(name)
                .orElseThrow(() -> new Failure(
                        "cannot find the program \"" + name + "\"",
                        name.contains("/")
                                ? "see that it is there, and executable"
                                : "install it, or write ./ before one in the project"));
        List<String> found = new ArrayList<>(command);
        found.set(0, program.toString());
        return found;
    }
}
