package act.command.exe;

import act.base.binary.SharedLibrary;
import java.util.Collection;

/**
 * A compiled file inside an executable, as it is after any edit.
 *
 * @param neighbours the names of the files that are unpacked with it
 */
record NativeFile(String path, Role role, SharedLibrary header, Collection<String> neighbours) {
    /** How the file comes to run. */
    enum Role {
        /** The launcher, or a library that is loaded into its process. */
        LOADED,
        /** A library of a package that the program can do without. */
        OPTIONAL,
        /** Tk on Unix. */
        TK,
        /** The copy of libgcc_s for a system that has none. */
        SPARE,
        /** A program, a library that one uses, or an asset. It has neither the launcher's libraries nor its shim. */
        APART
    }
}
