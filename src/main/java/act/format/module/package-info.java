/** What a module carries, and the bytes that carry it. docs/format.md is the specification. */
@NullMarked
package act.format.module;

import org.jspecify.annotations.NullMarked;
