package act.base.diagnostic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Something to tell the user: where, what, and in the notes how to recover. */
public record Diagnostic(Severity severity, Location location, String message, List<String> notes) {
    /** The location of whatever belongs to no file. */
    public static final Location NOWHERE = Location.of("act");

    /** An error stops the command; a warning does not. */
    public enum Severity {
        ERROR,
        WARNING
    }

    /** Empty notes are dropped, so that a hint may be optional. */
    static Diagnostic of(Severity severity, Location location, String message, String... notes) {
        List<String> kept = new ArrayList<>(Arrays.asList(notes));
        kept.removeIf(String::isEmpty);
        return new Diagnostic(severity, location, message, kept);
    }
}
