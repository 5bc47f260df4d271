/** The machine that act runs on: its environment, terminal, files and processes. */
@NullMarked
package act.base.host;

import org.jspecify.annotations.NullMarked;
