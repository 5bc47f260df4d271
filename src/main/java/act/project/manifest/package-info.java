/** The files that users write for act, read as people really save them. */
@NullMarked
package act.project.manifest;

import org.jspecify.annotations.NullMarked;
