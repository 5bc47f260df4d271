/** The command line: parsing, help, and each command's call into the core. */
@NullMarked
package act.cli;

import org.jspecify.annotations.NullMarked;
