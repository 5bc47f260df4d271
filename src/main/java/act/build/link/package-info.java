/** Makes native libraries loadable from wherever they are unpacked. */
@NullMarked
package act.build.link;

import org.jspecify.annotations.NullMarked;
