/** Work on finished modules: listing, extracting and merging. */
@NullMarked
package act.inspect;

import org.jspecify.annotations.NullMarked;
