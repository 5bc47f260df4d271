/** Finds the parts of an installed Tcl, which may be for another system. */
@NullMarked
package act.tcl.installation;

import org.jspecify.annotations.NullMarked;
