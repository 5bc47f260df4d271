/** Joins a launcher, a Tcl and a module into an executable. docs/format.md has the layout. */
@NullMarked
package act.exe;

import org.jspecify.annotations.NullMarked;
