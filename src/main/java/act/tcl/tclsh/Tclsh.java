package act.tcl.tclsh;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Tcl that act builds for and installs into. It is looked for only when something needs it. */
public final class Tclsh {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Runner runner;
    private final Optional<String> chosen;
    private @Nullable List<Path> found;
    private @Nullable Description description;

    /**
     * What about.tcl reports of an installation.
     *
     * @param version such as {@code 8.6}
     * @param executable the tclsh, with links followed
     * @param scriptLibrary empty if it is in a zip
     * @param libraryDirectory where its libraries were meant to be installed
     * @param includeDirectory where its headers were meant to be installed
     * @param mappedLibraries the shared libraries that tclsh runs with, where the system tells
     */
    public record Description(
            String version,
            Path executable,
            Optional<Path> scriptLibrary,
            Optional<Path> libraryDirectory,
            Optional<Path> includeDirectory,
            List<Path> mappedLibraries,
            List<Path> packagePaths,
            List<Path> modulePaths) {
        static Description of(TclshReply reply) {
            return new Description(
                    reply.value("version"),
                    reply.paths("executable").get(0),
                    Optional.of(reply.value("library"))
                            .filter(path -> !path.startsWith("//zipfs:"))
                            .map(Path::of),
                    reply.paths("libdir").stream().findFirst(),
                    reply.paths("includedir").stream().findFirst(),
                    reply.paths("mapped"),
                    reply.paths("packages"),
                    reply.paths("modules"));
        }

        /** The directory above the executable's. */
        public Path prefix() {
            return Folders.parent(Folders.parent(executable));
        }
    }

    /** {@code chosen} is what the user named: a program on PATH, or an absolute path. */
    public Tclsh(Runner runner, Optional<String> chosen) {
        this.runner = runner;
        this.chosen = chosen;
    }

    public Tclsh on(Runner other) {
        return new Tclsh(other, chosen);
    }

    /** macOS and RHEL 7 have a tclsh 8.5, so a plain "tclsh" is passed over if it is too old and there is another. */
    public Optional<Path> find() {
        if (found == null) {
            List<Path> programs = new ArrayList<>();
            for (String name : chosen.map(List::of)
                    .orElse(Shell.TCLSH.programs(runner.host().os()))) {
                runner.host().which(name).ifPresent(programs::add);
            }
            found = programs.subList(
                    programs.size() > 1 && isTooOld(programs.get(0), programs) ? 1 : 0, programs.size());
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    /** It is asked only if it is not simply a link to one of the others, whose names state their versions. */
    private boolean isTooOld(Path program, List<Path> all) {
        try (Scratch scratch = new Scratch()) {
            for (Path other : all) {
                if (!other.equals(program) && Files.isSameFile(program, other)) {
                    return false;
                }
            }
            Path script = Files.writeString(scratch.newFile(), "puts [info tclversion]");
            return runner.capture(List.of(program.toString(), script.toString()), PATIENCE)
                    .output()
                    .strip()
                    .matches("8\\.[0-5]");
        } catch (IOException e) {
            // The first real question will report that.
            return false;
        }
    }

    public Path program() {
        if (chosen.isPresent()) {
            return find().orElseThrow(() ->
                    new Failure("cannot run \"" + chosen.get() + "\"", "--tclsh takes the path of a tclsh program"));
        }
        return find().orElseThrow(() -> new Failure(
                "cannot find tclsh",
                runner.host()
                        .os()
                        .installHint(
                                "tcl",
                                "tcl",
                                homebrewHint("8") + " (Tcl 8.6), or " + homebrewHint("9") + " (Tcl 9)",
                                "get Tcl from Magicsplat or BAWT"),
                "or name one with --tclsh PATH"));
    }

    /** Homebrew's plain tcl-tk is Tcl 9. */
    public static String homebrewHint(String version) {
        return "brew install tcl-tk" + (version.startsWith("8") ? "@8" : "");
    }

    public Description describe() throws IOException {
        if (description == null) {
            description = Description.of(ask("about", List.of()).orFail());
        }
        return description;
    }

    /** For example {@code 8.6}. */
    public String version() throws IOException {
        return describe().version();
    }

    public String major() throws IOException {
        return version().substring(0, version().indexOf('.'));
    }

    /** Runs one of act's questions, after the user's {@code ~/.tcl/init.tcl}, in the host's directory. */
    public TclshReply ask(String question, List<String> arguments) throws IOException {
        return ask(question, TclList.of(arguments));
    }

    public TclshReply ask(String question, TclList arguments) throws IOException {
        Path program = program();
        try (Scratch scratch = new Scratch()) {
            Path script = scratch.newFile();
            Path reply = scratch.newFile();
            Path request = scratch.newFile();
            Files.writeString(script, Resources.text("tcl/prelude.tcl") + Resources.text("tcl/" + question + ".tcl"));
            String init = runner.host().home().resolve(".tcl/init.tcl").toString();
            Files.writeString(request, new TclList().add(init).add(arguments).toString());
            Files.createFile(reply);
            Runner.Outcome outcome = runner.capture(
                    List.of(program.toString(), script.toString(), request.toString(), reply.toString()), PATIENCE);
            return new TclshReply(program, Folders.text(reply), outcome);
        }
    }
}
