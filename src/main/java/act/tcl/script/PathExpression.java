package act.tcl.script;

import java.util.Optional;

/**
 * A path as a script puts it together: where it starts, and the text that follows.
 * {@code [file join [file dirname [info script]] $name.tcl]} starts at the script, and goes on with "/../*.tcl".
 *
 * @param rest has {@code *} for each computed part
 */
public record PathExpression(Origin origin, String rest) {
    /** Stands in {@code rest} where {@code file rootname} cuts off an ending. */
    static final String ROOTNAME = "\0";

    static final PathExpression UNKNOWN = new PathExpression(Place.UNKNOWN, "");

    /** Where a path starts. */
    public sealed interface Origin {}

    /** A start that needs no variable to be followed. */
    public enum Place implements Origin {
        /** {@code [info script]}. */
        THIS_SCRIPT,
        /** {@code $argv0}. */
        MAIN_SCRIPT,
        CURRENT_DIRECTORY,
        /** {@code [info nameofexecutable]}. */
        EXECUTABLE,
        /** {@code [::act::data]}. */
        DATA_DIRECTORY,
        /** An absolute path, or one from the environment or the program's arguments. */
        OUTSIDE,
        UNKNOWN
    }

    /**
     * A variable.
     *
     * @param scope where its procedure starts in the script, or {@link #SHARED}
     * @param namespace the last part of its namespace's name; "" for a global, and if that is not known
     */
    public record Variable(String name, int scope, String namespace) implements Origin {
        /** Code may reach a global from a namespace, so only two different namespaces tell two variables apart. */
        boolean mayBe(Variable other) {
            return namespace.isEmpty() || other.namespace.isEmpty() || namespace.equals(other.namespace);
        }

        /** The scope of global and namespace variables, which other scripts can read. */
        static final int SHARED = -1;

        /** For maps. A record's own hashCode takes some 30 ms to link, which every build would pay. */
        String key() {
            return scope + " " + name;
        }
    }

    PathExpression plus(String more) {
        return more.isEmpty() ? this : new PathExpression(origin, rest + more);
    }

    boolean isUnknown() {
        return origin == Place.UNKNOWN && rest.isEmpty();
    }

    boolean startsAtScript() {
        return origin == Place.THIS_SCRIPT || origin == Place.MAIN_SCRIPT;
    }

    /** The last component, unless some of it is computed. */
    public Optional<String> fileName() {
        String name = rest.substring(rest.lastIndexOf('/') + 1);
        boolean whole = rest.contains("/") || origin == Place.CURRENT_DIRECTORY;
        return whole && !name.isEmpty() && !name.equals("..") && !name.contains("*") && !name.contains(ROOTNAME)
                ? Optional.of(name)
                : Optional.empty();
    }
}
