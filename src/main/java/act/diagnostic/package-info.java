/** Errors and warnings as values, and their rendering. */
@NullMarked
package act.diagnostic;

import org.jspecify.annotations.NullMarked;
