package act.toolchain;

import act.diagnostic.Failure;
import act.host.Folders;
import act.host.Runner;
import act.project.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Configures and builds the project's CMakeLists.txt. */
final class CMake {
    private static final String TOOLCHAIN_OPTION = "-DCMAKE_TOOLCHAIN_FILE";

    private final Workspace workspace;
    private final Runner runner;
    private final Optional<Vcpkg> vcpkg;
    private final List<String> extraArguments;
    private final CMakeTree tree;

    /** {@code runner} has the variables that tell children of {@code vcpkg}. */
    CMake(Workspace workspace, Runner runner, Optional<Vcpkg> vcpkg, List<String> extraArguments) {
        this.workspace = workspace;
        this.runner = runner;
        this.vcpkg = vcpkg.filter(found -> Files.isRegularFile(found.toolchain()));
        this.extraArguments = extraArguments;
        tree = new CMakeTree(workspace.buildDirectory());
    }

    /** True if the user has told CMake to build for another system. */
    boolean crossCompiles() {
        return ownToolchain().isPresent()
                || extraArguments.stream().anyMatch(word -> word.contains("CMAKE_SYSTEM_NAME"));
    }

    CMakeTree build() throws IOException {
        String cmake = Tools.require(runner, "cmake", "winget install Kitware.CMake");
        String directory = workspace.host().display(workspace.buildDirectory());
        // Another platform's Tcl is for the toolchain file to find.
        boolean pinned = !workspace.isCrossBuild() && workspace.tclsh().find().isPresent();
        Optional<TclFiles> tcl = pinned ? Optional.of(TclFiles.find(workspace.tclsh())) : Optional.empty();
        if (tcl.isPresent() && workspace.overrides().tclsh().isPresent() && !runner.dryRun()) {
            requireOwnFiles(tcl.get());
        }
        List<String> settings = settings(tcl);
        if (!runner.dryRun()) {
            List<String> identity = new ArrayList<>(settings);
            identity.add(workspace.root().toString());
            for (String variable : List.of("CC", "CXX", "CMAKE_GENERATOR", "CMAKE_TOOLCHAIN_FILE")) {
                identity.add(runner.host().variable(variable).orElse(""));
            }
            tree.prepare(
                    identity,
                    workspace.root(),
                    vcpkg.map(found -> found.toolchain().toString()).or(this::ownToolchain));
        }
        List<String> configure = new ArrayList<>(
                List.of(cmake, "-S", ".", "-B", directory, "-DCMAKE_BUILD_TYPE=" + workspace.buildType()));
        configure.addAll(settings);
        String jobs = runner.host()
                .variable("CMAKE_BUILD_PARALLEL_LEVEL")
                .orElse("" + Runtime.getRuntime().availableProcessors());
        try {
            runner.run(configure);
            runner.run(List.of(cmake, "--build", directory, "--config", workspace.buildType(), "--parallel", jobs));
        } catch (Failure failure) {
            throw Tools.explain(failure, workspace, tcl);
        }
        return tree;
    }

    /** CMake would quietly take another Tcl's in their place. */
    private void requireOwnFiles(TclFiles tcl) throws IOException {
        if (!tcl.isComplete() && extraArguments.stream().noneMatch(word -> word.startsWith("-DTCL_"))) {
            throw Tools.explain(
                            new Failure("cannot build for " + workspace.tclsh().program()), workspace, Optional.of(tcl))
                    .withNote("or say where they are: .cmake -DTCL_INCLUDE_PATH=DIR -DTCL_STUB_LIBRARY=FILE");
        }
    }

    private List<String> settings(Optional<TclFiles> tcl) {
        List<String> settings = new ArrayList<>(List.of(
                "--no-warn-unused-cli",
                // CMake 4 otherwise refuses projects that were written for an old one.
                "-DCMAKE_POLICY_VERSION_MINIMUM=3.5",
                // These two let a library find its neighbours, and keep this machine's paths out of it.
                "-DCMAKE_BUILD_RPATH_USE_ORIGIN=ON",
                "-DCMAKE_BUILD_RPATH=" + (workspace.platform().isMacos() ? "@loader_path" : "$ORIGIN")));
        tcl.ifPresent(files -> {
            settings.add(path("TCL_TCLSH", workspace.tclsh().program()));
            files.headers().ifPresent(found -> settings.add(path("TCL_INCLUDE_PATH", found)));
            files.stubs().ifPresent(found -> settings.add(path("TCL_STUB_LIBRARY", found)));
            files.library().ifPresent(found -> settings.add(path("TCL_LIBRARY", found)));
        });
        settings.addAll(extraArguments);
        vcpkg.ifPresent(found -> {
            settings.removeIf(word -> word.startsWith(TOOLCHAIN_OPTION));
            settings.add(path("CMAKE_TOOLCHAIN_FILE", found.toolchain()));
            ownToolchain()
                    .map(workspace.host()::resolve)
                    .filter(own -> !own.endsWith("vcpkg.cmake"))
                    .ifPresent(own -> settings.add(path("VCPKG_CHAINLOAD_TOOLCHAIN_FILE", own)));
            // First, so that a .cmake line overrides them.
            found.triplet().ifPresent(triplet -> {
                settings.add(0, "-DVCPKG_TARGET_TRIPLET=" + triplet);
                if (triplet.endsWith("-windows-static")) {
                    settings.add(0, "-DCMAKE_MSVC_RUNTIME_LIBRARY=MultiThreaded$<$<CONFIG:Debug>:Debug>");
                }
            });
        });
        return settings;
    }

    private Optional<String> ownToolchain() {
        return extraArguments.stream()
                .filter(word -> word.startsWith(TOOLCHAIN_OPTION))
                .map(word -> word.substring(word.indexOf('=') + 1))
                .reduce((earlier, later) -> later)
                .or(() -> runner.host().variable("CMAKE_TOOLCHAIN_FILE"));
    }

    /** CMake takes a backslash for an escape. */
    private static String path(String variable, Path value) {
        return "-D" + variable + "=" + Folders.slashed(value);
    }
}
