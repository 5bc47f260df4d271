/** Errors and warnings as values, and their rendering. */
@NullMarked
package act.base.diagnostic;

import org.jspecify.annotations.NullMarked;
