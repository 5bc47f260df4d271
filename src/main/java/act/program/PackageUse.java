package act.program;

import act.base.diagnostic.Location;
import act.tcl.script.ScriptFacts.Mention;

/**
 * A {@code package require} in one of the program's scripts.
 *
 * @param guessed only a guess reaches the script
 * @param tried the script's own package is required only inside {@code catch}, {@code try} or a branch
 */
public record PackageUse(SourceFile script, boolean guessed, boolean tried, Mention mention) {
    boolean isInsistedOn() {
        return !mention.context().guarded() && !mention.context().conditional();
    }

    /** A computed name is a glob, with {@code *} for what is computed. */
    public String name() {
        return mention.name();
    }

    public boolean isComputed() {
        return name().endsWith("*");
    }

    public Location at() {
        return script.locate(mention.offset(), isComputed() ? 1 : name().length());
    }
}
