/** Follows {@code .require} through the build machine's packages. */
@NullMarked
package act.require;

import org.jspecify.annotations.NullMarked;
