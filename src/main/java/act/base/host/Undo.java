package act.base.host;

/** A clean-up that runs when a block ends, or earlier if Ctrl-C or a signal ends the JVM. */
final class Undo implements AutoCloseable {
    private final Runnable action;
    private final Thread hook;

    Undo(Runnable action) {
        this.action = action;
        hook = new Thread(action);
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        action.run();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is ending, and would otherwise report what the signal did as a failure.
            Runtime.getRuntime().exit(1);
        }
    }
}
