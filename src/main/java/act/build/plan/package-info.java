/** From a manifest and its native builds to a bundle: every entry resolved and checked. */
@NullMarked
package act.build.plan;

import org.jspecify.annotations.NullMarked;
