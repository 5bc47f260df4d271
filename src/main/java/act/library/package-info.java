/** Lays out directories and archives as trees, and indexes the packages in them. */
@NullMarked
package act.library;

import org.jspecify.annotations.NullMarked;
