/** Shared libraries in the ELF, PE and Mach-O formats. */
@NullMarked
package act.binary;

import org.jspecify.annotations.NullMarked;
