/** The one reading of a program: its scripts, what reaches what, and what it needs. */
@NullMarked
package act.program;

import org.jspecify.annotations.NullMarked;
