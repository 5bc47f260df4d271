/** Puts a module where Tcl finds it, and takes it away again. */
@NullMarked
package act.command.install;

import org.jspecify.annotations.NullMarked;
