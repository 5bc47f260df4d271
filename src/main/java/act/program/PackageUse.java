package act.program;

import act.base.diagnostic.Location;
import act.tcl.script.ScriptFacts.Mention;

/**
 * A {@code package require} in one of the program's scripts.
 *
 * @param guessed only a guess reaches the script
 * @param onScript how much the program insists on the script's own package
 */
public record PackageUse(SourceFile script, boolean guessed, Insistence onScript, Mention mention) {
    public Insistence insistence() {
        return onScript.then(mention.context());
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
