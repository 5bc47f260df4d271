/** Puts a module together: its header, its loader, its compressed files and the loader's tables. */
@NullMarked
package act.format.writer;

import org.jspecify.annotations.NullMarked;
