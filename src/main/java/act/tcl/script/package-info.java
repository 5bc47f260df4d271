/** Reads one Tcl script, without running it. */
@NullMarked
package act.tcl.script;

import org.jspecify.annotations.NullMarked;
