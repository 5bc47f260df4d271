/** Shared libraries in the ELF, PE and Mach-O formats. */
@NullMarked
package act.base.binary;

import org.jspecify.annotations.NullMarked;
