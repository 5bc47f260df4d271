package act.command.check;

import act.command.check.WatchLog.Event;
import java.util.Locale;
import java.util.Map;

/**
 * How a watched process ended.
 *
 * @param calledExit Tcl code gave this status to {@code exit}, so it is no signal however high it is
 */
record Ending(int status, boolean calledExit) {
    /** Java and the shell add this to the number of the signal that ended a process. */
    private static final int SIGNALLED = 128;

    private static final int MOST_SIGNALS = 64;
    private static final int WINDOWS_EXCEPTION = 0xC;
    private static final Map<Integer, String> CRASHES =
            Map.of(4, "SIGILL", 5, "SIGTRAP", 6, "SIGABRT", 7, "SIGBUS", 8, "SIGFPE", 11, "SIGSEGV");

    static Ending of(int status, WatchLog log) {
        return new Ending(status, log.all(Event.EXIT).contains(String.valueOf(status)));
    }

    boolean isCrash() {
        return !calledExit && (CRASHES.containsKey(status - SIGNALLED) || status >>> 28 == WINDOWS_EXCEPTION);
    }

    boolean isExit() {
        return !isCrash() && (calledExit || status <= SIGNALLED || status > SIGNALLED + MOST_SIGNALS);
    }

    /** Such as "crashed with signal 11, SIGSEGV". */
    String verb() {
        int signal = status - SIGNALLED;
        if (!isCrash()) {
            return isExit() ? "ended with exit status " + status : "was killed by signal " + signal;
        }
        return status < 0
                ? "crashed with exception 0x" + Integer.toHexString(status).toUpperCase(Locale.ROOT)
                : "crashed with signal " + signal + ", " + CRASHES.get(signal);
    }
}
