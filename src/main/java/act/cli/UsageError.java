package act.cli;

/** A command line that act cannot make sense of. Its exit status is 2. */
final class UsageError extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String hint;

    UsageError(String message, String hint) {
        super(message);
        this.hint = hint;
    }
}
