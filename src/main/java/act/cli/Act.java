package act.cli;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.host.Console;
import act.base.host.Console.Screen;
import act.base.host.Console.Verbosity;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.base.host.StandardOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One run of act, from arguments to exit status.
 *
 * @param terminal the error stream is a terminal
 * @param handsOver the launcher is waiting to become the program that {@code act run} names
 */
public record Act(Host host, OutputStream output, PrintStream err, boolean terminal, boolean handsOver) {
    private static final int FAILURE = 1;
    private static final int WRONG_USAGE = 2;

    public int run(List<String> arguments) {
        Diagnostics diagnostics = new Diagnostics();
        StandardOutput checked = new StandardOutput(output);
        PrintStream out = checked.printer(host.os());
        int status = FAILURE;
        try {
            status = dispatch(TypedLine.of(arguments), out, diagnostics);
        } catch (UsageError e) {
            diagnostics.error(Diagnostic.NOWHERE, String.valueOf(e.getMessage()), e.hint);
            status = WRONG_USAGE;
        } catch (Failure e) {
            diagnostics.add(e.diagnostic());
        } catch (Diagnostics.Stopped e) {
            // The errors are in the list.
        } catch (IOException e) {
            diagnostics.error(Diagnostic.NOWHERE, Failure.describe(e));
        } catch (InvalidPathException e) {
            diagnostics.error(Diagnostic.NOWHERE, Failure.describe(e));
        } catch (OutOfMemoryError e) {
            diagnostics.error(
                    Diagnostic.NOWHERE,
                    "out of memory",
                    "give Java more, as with ACT_JAVA_OPTS=-Xmx2g, or ship a very large script with .asset");
        }
        out.flush();
        if (checked.failure().isPresent()) {
            diagnostics.error(
                    Diagnostic.NOWHERE,
                    "cannot write to standard output: " + checked.failure().get());
            status = FAILURE;
        }
        console(out, Verbosity.NORMAL).report(diagnostics.drain());
        return status;
    }

    private int dispatch(TypedLine line, PrintStream out, Diagnostics diagnostics) throws IOException {
        Optional<Subcommand> command = line.parse();
        if (command.isEmpty()) {
            out.println(
                    line.model().isVersionHelpRequested()
                            ? "act " + Resources.text("version.txt").strip()
                            : Usage.of(line));
            return 0;
        }
        GlobalOptions options = line.options();
        Path directory = host.resolve(options.directory.text());
        if (!Files.isDirectory(directory)) {
            throw new Failure("cannot change to \"" + host.display(directory) + "\": no such directory");
        }
        Runner runner =
                new Runner(host.in(directory.toRealPath()), console(out, options.verbosity()), options.dryRun.isSet());
        try (Scratch scratch = new Scratch()) {
            return command.get()
                    .run(new Invocation(runner, options, line.programArguments(), handsOver, diagnostics, scratch));
        }
    }

    private Console console(PrintStream out, Verbosity verbosity) {
        boolean capable = terminal && !host.variable("TERM").orElse("").equals("dumb");
        // Windows consoles show escape sequences as text unless a program turns them on, which Java cannot.
        boolean colour = host.variable("NO_COLOR").isEmpty() && host.os() != Os.WINDOWS;
        return new Console(out, err, verbosity, !capable ? Screen.NONE : colour ? Screen.COLOUR : Screen.PLAIN);
    }
}
