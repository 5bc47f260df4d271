/** The commands that keep a Tcl for another platform. */
@NullMarked
package act.command.runtime;

import org.jspecify.annotations.NullMarked;
