/** Writing a first manifest by reading a project. */
@NullMarked
package act.init;

import org.jspecify.annotations.NullMarked;
