/** Writing a first manifest by reading a project. */
@NullMarked
package act.command.init;

import org.jspecify.annotations.NullMarked;
