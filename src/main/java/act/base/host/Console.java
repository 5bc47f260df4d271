package act.base.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Renderer;
import java.io.PrintStream;
import java.util.List;

/** What act prints: results on one stream, diagnostics and progress on the other. */
public record Console(PrintStream out, PrintStream err, Verbosity verbosity, Screen screen) {
    /** How much is said besides results and diagnostics. */
    public enum Verbosity {
        QUIET,
        /** For a step of a longer job: only notices. */
        BRIEF,
        NORMAL,
        VERBOSE
    }

    /** What the error stream is connected to. */
    public enum Screen {
        NONE,
        PLAIN,
        COLOUR
    }

    /** A console that leaves standard output to the program that is about to run. */
    public Console onErrorStream() {
        return new Console(err, err, verbosity, screen);
    }

    public Console quieted() {
        return new Console(out, err, Verbosity.QUIET, screen);
    }

    public Console brief() {
        return verbosity == Verbosity.NORMAL ? new Console(out, err, Verbosity.BRIEF, screen) : this;
    }

    /** Prints what the command was asked for, even when quiet. */
    public void result(String text) {
        out.println(text);
    }

    /** JSON is UTF-8 by its standard, whatever the locale or code page. */
    public void json(String text) {
        out.writeBytes(text.getBytes(UTF_8));
        out.println();
    }

    /** Says what was done, unless quiet. */
    public void say(String line) {
        if (!quiet()) {
            notice(line);
        }
    }

    /** Says what the author must know about the result, although it is usually no fault. */
    public void notice(String line) {
        if (verbosity != Verbosity.QUIET) {
            out.println(Renderer.printable(line));
        }
    }

    public void detail(String line) {
        if (verbose()) {
            say(line);
        }
    }

    public void report(List<Diagnostic> diagnostics) {
        // Errors must not drown in warnings.
        int[] counts = new int[Diagnostic.Severity.values().length];
        int hidden = 0;
        for (Diagnostic diagnostic : diagnostics) {
            if (++counts[diagnostic.severity() == Diagnostic.Severity.ERROR ? 0 : 1] > Diagnostics.MOST_SHOWN) {
                hidden++;
            } else {
                err.print(new Renderer(screen == Screen.COLOUR).render(diagnostic));
            }
        }
        if (hidden > 0) {
            err.println("act: " + hidden + " more not shown");
        }
    }

    public Progress progress(String activity, long total) {
        return new Progress(screen == Screen.NONE || quiet() ? null : err, activity, total, System::nanoTime);
    }

    public boolean verbose() {
        return verbosity == Verbosity.VERBOSE;
    }

    boolean quiet() {
        return verbosity == Verbosity.QUIET || verbosity == Verbosity.BRIEF;
    }

    boolean ownsStandardOutput() {
        return out != err;
    }
}
