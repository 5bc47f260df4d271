package act.program;

import act.tcl.script.Context;

/** How much a program insists on a package, from most to least. */
public enum Insistence {
    ALWAYS,
    /** The way to it has a branch or a loop. */
    SOMETIMES,
    /** A {@code catch} or {@code try} takes the error if it is missing. */
    TRIES;

    /** For a {@code package require} in a script that is insisted on this much. */
    Insistence then(Context require) {
        // A procedure runs after the catch round its package has ended.
        if (require.guarded() || (this == TRIES && !require.deferred())) {
            return TRIES;
        }
        return this == ALWAYS && !require.conditional() ? ALWAYS : SOMETIMES;
    }
}
