package act.base.host;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A percentage on a terminal's current line, shown only once the work has lasted a moment. */
public final class Progress implements AutoCloseable {
    private static final long FIRST_AFTER_NANOS = 500_000_000;
    private static final long EVERY_NANOS = 100_000_000;

    private final @Nullable PrintStream terminal;
    private final String activity;
    private final long total;
    private final LongSupplier clock;
    private long due;
    private long done;
    private int width;

    Progress(@Nullable PrintStream terminal, String activity, long total, LongSupplier clock) {
        this.terminal = terminal;
        this.activity = activity;
        this.total = Math.max(1, total);
        this.clock = clock;
        due = clock.getAsLong() + FIRST_AFTER_NANOS;
    }

    public void advance(long amount) {
        done += amount;
        if (terminal != null && clock.getAsLong() - due >= 0) {
            due = clock.getAsLong() + EVERY_NANOS;
            String line = activity + " " + Math.min(100, done * 100 / total) + "%";
            width = line.length();
            terminal.print("\r" + line);
            terminal.flush();
        }
    }

    @Override
    public void close() {
        if (terminal != null && width > 0) {
            terminal.print("\r" + " ".repeat(width) + "\r");
            terminal.flush();
        }
    }
}
