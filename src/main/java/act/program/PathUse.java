package act.program;

import act.base.diagnostic.Location;
import act.format.module.Names;
import act.tcl.script.Context;
import act.tcl.script.FileUses.Action;
import act.tcl.script.PathExpression;
import act.tcl.script.PathExpression.Place;
import act.tcl.script.PathResolver.Resolved;
import act.tcl.script.PathResolver.Start;

/**
 * A path that one of the program's scripts uses, and where it leads. One from the current directory leads into the
 * project if the program is known to run there.
 *
 * @param guessed only a guess reaches the script
 */
public record PathUse(SourceFile script, boolean guessed, Resolved resolved) {
    public Action action() {
        return resolved.action();
    }

    public Start start() {
        return resolved.start();
    }

    /** With {@code *} for each computed part. */
    public String path() {
        return resolved.path();
    }

    /** The last part of a path that is spelled out with no variable, such as a program's name; else "". */
    public String typedName() {
        PathExpression typed = resolved.use().path();
        boolean literal = typed.origin() == Place.CURRENT_DIRECTORY || typed.origin() == Place.OUTSIDE;
        return literal ? Names.tail(typed.rest()) : "";
    }

    public Context context() {
        return resolved.use().context();
    }

    public boolean isInProject() {
        return resolved.isNearScript();
    }

    public boolean isComputed() {
        return resolved.isComputed();
    }

    /** True if the whole of the file's name is computed. */
    public boolean isAnyName() {
        return path().matches("(.*/)?\\*+");
    }

    /** True if it makes or changes something in the program's own folders. */
    public boolean writesInProject() {
        return isInProject() && context().code() && (action() == Action.WRITE || action() == Action.MAKE_FOLDER);
    }

    /** True if it is this path, or may be once its parts are computed. */
    public boolean fits(String file) {
        return path().equals(file) || (isComputed() && ProgramFiles.glob(path()).matches(file));
    }

    public Location at() {
        return script.locate(resolved.use().offset(), 1);
    }

    /** The same use, for a program whose current directory is this folder of the project. */
    PathUse startedIn(String folder) {
        return start() == Start.CURRENT_DIRECTORY
                ? new PathUse(
                        script, guessed, new Resolved(resolved.use(), Start.PROJECT, ProgramFiles.join(folder, path())))
                : this;
    }
}
