/** The licence terms of what an executable carries. */
@NullMarked
package act.command.licence;

import org.jspecify.annotations.NullMarked;
