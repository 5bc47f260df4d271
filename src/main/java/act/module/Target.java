package act.module;

import act.binary.Platform;

/**
 * What native code was built for.
 *
 * @param tcl the major version, or {@code any}
 */
public record Target(Platform platform, String tcl) {
    /** A name that can be a folder's. */
    public String label() {
        return tcl.equals(Platform.ANY) ? platform.toString() : platform + "-tcl" + tcl;
    }

    @Override
    public String toString() {
        return tcl.equals(Platform.ANY) ? platform.toString() : platform + " with Tcl " + tcl;
    }
}
