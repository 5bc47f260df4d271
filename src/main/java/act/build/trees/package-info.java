/** Lays out directories and archives as trees, and indexes the packages in them. */
@NullMarked
package act.build.trees;

import org.jspecify.annotations.NullMarked;
