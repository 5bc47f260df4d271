/** The commands for the run-time cache. */
@NullMarked
package act.command.cache;

import org.jspecify.annotations.NullMarked;
