/** The files that users write for act, read as people really save them. */
@NullMarked
package act.manifest;

import org.jspecify.annotations.NullMarked;
