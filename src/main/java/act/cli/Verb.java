package act.cli;

import java.util.List;
import java.util.Optional;

/** Every command: how it is typed, and what its help says. */
enum Verb {
    INIT(
            "init",
            "",
            "Read the project and write a manifest.txt that builds it.",
            "Finds the main script, packages, requirements and native code. Never overwrites."),
    BUILD(
            "build",
            "[MANIFEST]",
            "Run the native builds, if any, and write the module.",
            "MANIFEST defaults to manifest.txt. A CMakeLists.txt in the project's root is built first."),
    RUN(
            "run",
            "[MANIFEST] [-- ARGS]",
            "Build, then run the module.",
            "The program gets ARGS and the standard streams, and act exits with its status."),
    INSTALL(
            "install",
            "[MANIFEST]",
            "Copy the built module to where Tcl finds it.",
            "That is \"act system dir\", below the manifest's .install. DESTDIR is honoured."),
    UNINSTALL(
            "uninstall",
            "[MANIFEST]",
            "Remove what install put there.",
            "Give it the same --dir and DESTDIR as install."),
    CLEAN(
            "clean",
            "[MANIFEST]",
            "Remove the build directory.",
            "Refuses one that is, or holds, the project or your home directory."),
    LIST(
            "list",
            "MODULE",
            "Show a module's packages, files and platforms.",
            "Reads modules of act 0.1 too, and runs none of their code."),
    EXTRACT("extract", "MODULE DIR", "Write a module's files into DIR.", "Files keep their project-relative paths."),
    VERIFY("verify", "MODULE...", "Check every byte of a module.", "Finds damage. It cannot tell who made the module."),
    MERGE(
            "merge",
            "MODULE... -o OUT",
            "Join builds for several platforms or Tcl versions.",
            "The modules must be builds of the same scripts and assets."),
    SYSTEM_DIR(
            "system dir",
            "",
            "Print the module directory that install uses.",
            "That is the first existing, writable entry of ::tcl::tm::path list."),
    CACHE_DIR(
            "cache dir",
            "",
            "Print where running modules unpack their files.",
            "ACT_CACHE names another place; ACT_CACHE=off uses none."),
    CACHE_LIST(
            "cache list",
            "",
            "Show each entry's program, size and last use.",
            "An entry that was written to does not expire."),
    CACHE_CLEAN(
            "cache clean",
            "",
            "Empty that cache.",
            "Modules fill it again as they need to. Do this while none is running."),
    VCPKG_SETUP(
            "vcpkg setup",
            "",
            "Clone and bootstrap vcpkg.",
            "It goes into ../vcpkg unless --vcpkg names another place."),
    VCPKG_UPDATE(
            "vcpkg update",
            "",
            "Pull vcpkg, and list the outdated packages.",
            "Runs \"git pull\", then \"vcpkg update\"."),
    VCPKG_INSTALL(
            "vcpkg install",
            "",
            "Install the packages of packages.txt or vcpkg.json.",
            "packages.txt has one package on each line, such as curl[ssl].");

    final String words;
    final String parameters;
    final String summary;
    final String details;

    Verb(String words, String parameters, String summary, String details) {
        this.words = words;
        this.parameters = parameters;
        this.summary = summary;
        this.details = details;
    }

    /** The command that these words start with. */
    static Optional<Verb> at(List<String> typed) {
        for (Verb verb : values()) {
            if (typed.size() >= verb.length()
                    && String.join(" ", typed.subList(0, verb.length())).equals(verb.words)) {
                return Optional.of(verb);
            }
        }
        return Optional.empty();
    }

    int length() {
        return words.contains(" ") ? 2 : 1;
    }

    int fewestArguments() {
        return this == EXTRACT ? 2 : parameters.startsWith("MODULE") ? 1 : 0;
    }

    int mostArguments() {
        return parameters.contains("...")
                ? Integer.MAX_VALUE
                : Math.max(fewestArguments(), parameters.isEmpty() ? 0 : 1);
    }

    /** The options that have an effect on this command, besides -C, -v, -q and -h. */
    List<Option> options() {
        return switch (this) {
            case BUILD, RUN ->
                List.of(
                        Option.DRY_RUN,
                        Option.TCLSH,
                        Option.BUILD_DIR,
                        Option.BUILD_TYPE,
                        Option.PLATFORM,
                        Option.VCPKG,
                        Option.TRIPLET);
            case INIT -> List.of(Option.DRY_RUN, Option.TCLSH);
            case INSTALL, UNINSTALL -> List.of(Option.DRY_RUN, Option.TCLSH, Option.INSTALL_DIR);
            case CLEAN -> List.of(Option.DRY_RUN, Option.BUILD_DIR);
            case LIST -> List.of(Option.JSON);
            case EXTRACT -> List.of(Option.DRY_RUN, Option.FORCE);
            case MERGE -> List.of(Option.DRY_RUN, Option.OUTPUT);
            case SYSTEM_DIR -> List.of(Option.TCLSH);
            case VERIFY, CACHE_DIR, CACHE_LIST -> List.of();
            case CACHE_CLEAN -> List.of(Option.DRY_RUN);
            case VCPKG_SETUP -> List.of(Option.DRY_RUN, Option.VCPKG, Option.VCPKG_REPO);
            case VCPKG_UPDATE -> List.of(Option.DRY_RUN, Option.VCPKG);
            case VCPKG_INSTALL -> List.of(Option.DRY_RUN, Option.VCPKG, Option.TRIPLET, Option.PACKAGES);
        };
    }
}
