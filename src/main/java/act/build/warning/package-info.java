/** Finds mistakes that would build, and show only when the module is used. */
@NullMarked
package act.build.warning;

import org.jspecify.annotations.NullMarked;
