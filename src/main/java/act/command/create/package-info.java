/** {@code act new}: the small projects that a user starts from. */
@NullMarked
package act.command.create;

import org.jspecify.annotations.NullMarked;
