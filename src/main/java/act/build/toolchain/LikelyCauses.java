package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Runner;
import act.project.workspace.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What this machine lacks that a build tool may need. A failure is put down to one only if the tool's output agrees. */
final class LikelyCauses {
    private static final String MISSING =
            "(?:not found|no such file|not be found|(?:cannot|can't|not) find|not a full path|does not (?:contain|exist)|no rule to make)";

    private final List<Cause> causes = new ArrayList<>();

    /** {@code sign} is a pattern for the line that a tool prints for want of the thing. */
    private record Cause(String note, String sign) {}

    private LikelyCauses() {}

    static LikelyCauses ofAnyCommand(Workspace workspace) throws IOException {
        LikelyCauses likely = new LikelyCauses();
        Path submodules = workspace.root().resolve(".gitmodules");
        Matcher path = Pattern.compile("(?m)^\\s*path = ([\\w./-]+)").matcher(Tools.textOf(submodules));
        while (path.find()) {
            if (Folders.list(workspace.root().resolve(path.group(1))).isEmpty()) {
                likely.causes.add(new Cause(
                        "the submodule " + path.group(1) + " is empty; run \"git submodule update --init\"", MISSING));
            }
        }
        return likely;
    }

    static LikelyCauses ofCompiling(Workspace workspace, Optional<TclFiles> tcl) throws IOException {
        LikelyCauses likely = ofAnyCommand(workspace);
        missingCompiler(workspace).ifPresent(likely.causes::add);
        if (tcl.isPresent() && !tcl.get().isComplete() && workspace.runtime().isEmpty()) {
            likely.causes.add(new Cause(
                    tcl.get().whatIsMissing(workspace), "tcl\\.h|tclstub|TCL_(INCLUDE|STUB)|Tcl_\\w*Stubs|find tcl"));
        }
        return likely;
    }

    /** Like {@link Runner#run}. A tool keeps the terminal, and so its colours, unless there is something to look for. */
    void run(Runner runner, List<String> command) throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try {
            runner.run(command, causes.isEmpty() ? Optional.empty() : Optional.of(output));
        } catch (Failure failure) {
            Failure explained = failure;
            // A configure script reports much that it did not find, and goes on without it.
            String text = output.toString(ISO_8859_1).replaceAll("(?m)^(-- |checking ).*", "");
            for (Cause cause : causes) {
                if (Tools.hasMatch(text, "(?i)" + cause.sign())) {
                    explained = explained.withNote(cause.note());
                }
            }
            throw explained;
        }
    }

    private static Optional<Cause> missingCompiler(Workspace workspace) {
        Host host = workspace.host();
        String cxxSign = "CMAKE_CXX_COMPILER|C\\+\\+ (compiler|preprocessor)|[gc]\\+\\+.*" + MISSING;
        Optional<CrossCompiler> cross = CrossCompiler.find(workspace);
        if (cross.isPresent()) {
            String cxx = cross.get().cxx();
            return host.which(cxx).isPresent()
                    ? Optional.empty()
                    : Optional.of(new Cause("there is no " + cxx + " on PATH, which C++ code needs", cxxSign));
        }
        boolean hasC = host.variable("CC").isPresent()
                || Tools.firstOf(host, "cc", "gcc", "clang").isPresent();
        boolean hasCxx = host.variable("CXX").isPresent()
                || Tools.firstOf(host, "c++", "g++", "clang++").isPresent();
        if ((hasC && hasCxx) || Tools.hasVisualStudio(host)) {
            return Optional.empty();
        }
        String hint = host.os()
                .installHint(
                        "build-essential",
                        "gcc-c++ make",
                        "xcode-select --install",
                        "get the Visual Studio Build Tools, and use their Developer Command Prompt");
        return Optional.of(
                hasC
                        ? new Cause("there is no C++ compiler on PATH; " + hint, cxxSign)
                        : new Cause("there is no C compiler on PATH; " + hint, ""));
    }
}
