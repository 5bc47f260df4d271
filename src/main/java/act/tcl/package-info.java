/** Tcl as a language and as a program: quoting, scanning, and asking a tclsh. */
@NullMarked
package act.tcl;

import org.jspecify.annotations.NullMarked;
