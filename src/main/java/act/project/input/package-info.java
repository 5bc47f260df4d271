/** Finds and reads the files that a manifest names. */
@NullMarked
package act.project.input;

import org.jspecify.annotations.NullMarked;
