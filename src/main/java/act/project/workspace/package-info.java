/** A project on disk: its root, settings and manifest. */
@NullMarked
package act.project.workspace;

import org.jspecify.annotations.NullMarked;
