/** Follows {@code .require} through the build machine's packages. */
@NullMarked
package act.build.require;

import org.jspecify.annotations.NullMarked;
