/** Puts a runtime and a module into a launcher's file, and finds them there. docs/executable-format.md has the layout. */
@NullMarked
package act.format.payload;

import org.jspecify.annotations.NullMarked;
