/** {@code act release}: the files that an author publishes. */
@NullMarked
package act.command.release;

import org.jspecify.annotations.NullMarked;
