package act.base.diagnostic;

import act.base.diagnostic.Diagnostic.Severity;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** An error that the user can act on, as opposed to a bug in act. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Diagnostic diagnostic;

    public Failure(String message, String... notes) {
        this(Diagnostic.NOWHERE, message, notes);
    }

    public Failure(Location at, String message, String... notes) {
        super(message);
        diagnostic = Diagnostic.of(Severity.ERROR, at, message, notes);
    }

    public Diagnostic diagnostic() {
        return diagnostic;
    }

    /** This failure, at {@code at} unless it has a place already. */
    public Failure placedAt(Location at) {
        boolean placed = diagnostic.location().line() > 0
                || !diagnostic.location().file().equals(Diagnostic.NOWHERE.file());
        return placed
                ? this
                : new Failure(at, diagnostic.message(), diagnostic.notes().toArray(String[]::new));
    }

    public Failure withNote(String note) {
        List<String> notes = new ArrayList<>(diagnostic.notes());
        notes.add(note);
        return new Failure(diagnostic.location(), diagnostic.message(), notes.toArray(String[]::new));
    }

    /** Words for an I/O error; the JDK's own are often just a path. */
    public static String describe(IOException problem) {
        if (!(problem instanceof FileSystemException failed)) {
            return Objects.requireNonNullElse(problem.getMessage(), "input or output failed");
        }
        String reason = Objects.requireNonNullElse(failed.getReason(), "cannot be used");
        if (failed instanceof NoSuchFileException) {
            reason = "no such file or directory";
        } else if (failed instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (failed instanceof FileAlreadyExistsException || failed instanceof NotDirectoryException) {
            reason = "a file is in the way";
        }
        return "\"" + failed.getFile() + "\": " + reason;
    }

    public static String describe(InvalidPathException problem) {
        return "\"" + problem.getInput() + "\" cannot be a file name here: " + problem.getReason();
    }
}
