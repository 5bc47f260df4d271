package act.cli;

import java.util.List;

/** Every option. Those that only some commands take are listed with those commands. */
enum Option {
    DIRECTORY("DIR", "Act as if started in DIR.", "-C"),
    VERBOSE("", "Say what is run, what is bundled, and why.", "-v", "--verbose"),
    QUIET("", "Print only results, warnings and errors.", "-q", "--quiet"),
    DRY_RUN("", "Print the commands, and change nothing.", "--dry-run"),
    TCLSH("PATH", "The Tcl to build for and install into (default: tclsh).", "--tclsh"),
    BUILD_DIR("DIR", "Where native builds go (default: build).", "--build-dir"),
    BUILD_TYPE("TYPE", "CMake's build type (default: Release). Debug is not stripped.", "--build-type"),
    PLATFORM("NAME", "Take libraries for another platform, such as win32-x86_64.", "--platform"),
    VCPKG("DIR", "The vcpkg checkout (default: one nearby, or VCPKG_ROOT).", "--vcpkg"),
    TRIPLET("T", "The vcpkg triplet, such as x64-linux.", "--triplet"),
    VCPKG_REPO("URL", "What \"vcpkg setup\" clones (default: Microsoft's).", "--vcpkg-repo"),
    PACKAGES("FILE", "What \"vcpkg install\" reads (default: packages.txt).", "--packages"),
    INSTALL_DIR("DIR", "Use this module directory, and not Tcl's.", "--dir"),
    JSON("", "Print JSON.", "--json"),
    FORCE("", "Overwrite existing files.", "-f", "--force"),
    OUTPUT("OUT", "The module to write.", "-o", "--output"),
    HELP("", "Show this help.", "-h", "--help"),
    VERSION("", "Show act's version.", "--version");

    final String label;
    final String description;
    private final String name;
    private final String longName;

    Option(String label, String description, String name) {
        this(label, description, name, name);
    }

    Option(String label, String description, String name, String longName) {
        this.label = label;
        this.description = description;
        this.name = name;
        this.longName = longName;
    }

    List<String> names() {
        return name.equals(longName) ? List.of(name) : List.of(name, longName);
    }

    String longName() {
        return longName;
    }

    /** The rest are accepted with any command, as act 0.1's were. */
    boolean isSpecific() {
        return this == INSTALL_DIR || this == JSON || this == FORCE || this == OUTPUT;
    }
}
