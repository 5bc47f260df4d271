/** Watches a module run, to learn what reading its code cannot tell. */
@NullMarked
package act.check;

import org.jspecify.annotations.NullMarked;
