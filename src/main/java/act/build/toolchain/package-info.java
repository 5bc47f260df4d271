/** The outside tools that build native code: CMake, vcpkg, TEA and strip. */
@NullMarked
package act.build.toolchain;

import org.jspecify.annotations.NullMarked;
