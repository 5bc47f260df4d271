package act.tcl.script;

/**
 * The circumstances in which a command of a script runs.
 *
 * @param code it is known to be code, and not just text in braces that looks like some
 * @param guarded it is inside {@code catch} or {@code try}
 * @param deferred it is in the body of a procedure, method or callback
 * @param conditional it is in a branch or a loop
 */
public record Context(boolean code, boolean guarded, boolean deferred, boolean conditional) {
    static final Context TOP = new Context(true, false, false, false);

    /** True if sourcing the script runs the command, and fails with it. */
    public boolean certain() {
        return code && !guarded && !deferred && !conditional;
    }

    Context text() {
        return new Context(false, guarded, deferred, conditional);
    }

    Context guard() {
        return new Context(code, true, deferred, conditional);
    }

    Context defer() {
        return new Context(code, guarded, true, conditional);
    }

    Context branch() {
        return new Context(code, guarded, deferred, true);
    }
}
