/** Quotes data for Tcl, and asks a tclsh questions. */
@NullMarked
package act.tcl.tclsh;

import org.jspecify.annotations.NullMarked;
