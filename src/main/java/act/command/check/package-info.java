/** Watches a module run, to learn what reading its code cannot tell. */
@NullMarked
package act.command.check;

import org.jspecify.annotations.NullMarked;
