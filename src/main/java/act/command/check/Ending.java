package act.command.check;

import act.command.check.WatchLog.Event;
import java.util.Map;

/**
 * How a watched process ended.
 *
 * @param calledExit Tcl code gave this status to {@code exit}, so it is no signal however high it is
 */
record Ending(int status, boolean calledExit) {
    /** Java and the shell add this to the number of the signal that ended a process. */
    private static final int SIGNALLED = 128;

    private static final Map<Integer, String> CRASHES =
            Map.of(4, "SIGILL", 5, "SIGTRAP", 6, "SIGABRT", 7, "SIGBUS", 8, "SIGFPE", 11, "SIGSEGV");

    static Ending of(int status, WatchLog log) {
        return new Ending(status, log.all(Event.EXIT).contains(String.valueOf(status)));
    }

    /** Windows reports an exception as a status that starts with 0xC. */
    boolean isCrash() {
        return !calledExit && (CRASHES.containsKey(status - SIGNALLED) || status >>> 28 == 0xC);
    }

    boolean isExit() {
        return !isCrash() && (calledExit || status <= SIGNALLED || status > SIGNALLED + 64);
    }

    /** Such as "crashed with signal 11, SIGSEGV". */
    String verb() {
        int signal = status - SIGNALLED;
        if (!isCrash()) {
            return isExit() ? "ended with exit status " + status : "was killed by signal " + signal;
        }
        String cause =
                status < 0 ? "exception 0x%X".formatted(status) : "signal " + signal + ", " + CRASHES.get(signal);
        return "crashed with " + cause;
    }
}
