/** Act's footprint on a machine: installed modules and the run-time cache. */
@NullMarked
package act.install;

import org.jspecify.annotations.NullMarked;
