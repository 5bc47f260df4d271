/** Work on finished modules: listing, extracting and merging. */
@NullMarked
package act.command.inspect;

import org.jspecify.annotations.NullMarked;
