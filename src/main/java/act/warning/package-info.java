/** Finds mistakes that would build, and show only when the module is used. */
@NullMarked
package act.warning;

import org.jspecify.annotations.NullMarked;
