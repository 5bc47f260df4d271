package act.format.module;

import act.base.binary.Platform;

/**
 * What native code was built for.
 *
 * @param tcl the major version, or {@code any}
 * @param musl it is for Linux with that C library, and not with glibc
 */
public record Target(Platform platform, String tcl, boolean musl) {
    /** A name that can be a folder's. */
    public String label() {
        return platform + (musl ? "-musl" : "") + (tcl.equals(Platform.ANY) ? "" : "-tcl" + tcl);
    }

    @Override
    public String toString() {
        return platform + (musl ? " (musl)" : "") + (tcl.equals(Platform.ANY) ? "" : " with Tcl " + tcl);
    }
}
