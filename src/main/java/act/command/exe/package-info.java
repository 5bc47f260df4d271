/** Decides what an executable carries, and gathers it: a launcher, a Tcl, system libraries and the module. */
@NullMarked
package act.command.exe;

import org.jspecify.annotations.NullMarked;
