package act.build.toolchain;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Runner;
import act.format.module.Digest;
import act.project.workspace.CMakeCache;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Configures and builds the project's CMakeLists.txt. */
final class CMake {
    /** CMake reads these when it first configures a directory, and never again. */
    private static final List<String> READ_ONCE = List.of(
            "CFLAGS",
            "CXXFLAGS",
            "LDFLAGS",
            "RCFLAGS",
            "CMAKE_PREFIX_PATH",
            "PKG_CONFIG_PATH",
            "SDKROOT",
            "MACOSX_DEPLOYMENT_TARGET");

    private final Workspace workspace;
    private final Runner runner;
    private final Optional<Vcpkg> vcpkg;
    private final CMakeArguments arguments;
    private final CMakeTree tree;

    /** {@code runner} has the variables that tell children of {@code vcpkg}. */
    CMake(Workspace workspace, Runner runner, Optional<Vcpkg> vcpkg, List<String> extraArguments) {
        this.workspace = workspace;
        this.runner = runner;
        this.vcpkg = vcpkg.filter(found -> Files.isRegularFile(found.toolchain()));
        arguments = CMakeArguments.of(extraArguments);
        tree = new CMakeTree(workspace.buildDirectory());
    }

    /** True if the user has told CMake to build for another system. */
    boolean hasOwnToolchain() {
        return ownToolchain().isPresent()
                || arguments.value("CMAKE_SYSTEM_NAME").isPresent();
    }

    CMakeTree build() throws IOException {
        String cmake = Tools.require(runner, "cmake", "winget install Kitware.CMake");
        String directory = workspace.host().display(workspace.buildDirectory());
        // With no runtime, another platform's Tcl is for the toolchain file to find.
        Optional<TclFiles> tcl = TclFiles.ofTarget(workspace);
        boolean named = workspace.runtime().isPresent()
                ? !hasOwnToolchain()
                : workspace.overrides().tclsh().isPresent();
        if (tcl.isPresent() && named && !runner.dryRun()) {
            requireOwnFiles(tcl.get());
        }
        if (workspace.avoidsUsersBuild()) {
            workspace
                    .console()
                    .say("Building in " + directory + ", to leave the CMake settings in "
                            + workspace.host().display(workspace.usualBuildDirectory()) + " as they are.");
        }
        List<String> settings = settings(tcl);
        List<String> configure = new ArrayList<>(
                List.of(cmake, "-S", ".", "-B", directory, "-DCMAKE_BUILD_TYPE=" + workspace.buildType()));
        configure.addAll(settings);
        List<String> build = List.of(
                cmake,
                "--build",
                directory,
                "--config",
                workspace.buildType(),
                "--parallel",
                Tools.jobs(runner.host(), false));
        if (runner.dryRun()) {
            runner.run(configure);
            runner.run(build);
            return tree;
        }
        LikelyCauses causes = LikelyCauses.ofCompiling(workspace, tcl);
        CMakeInputs inputs = new CMakeInputs(workspace);
        Optional<String> toolchain =
                vcpkg.map(found -> found.toolchain().toString()).or(this::ownToolchain);
        List<String> identity = identity(settings);
        tree.prepare(identity, workspace.root(), toolchain, inputs);
        inputs.removeOrphanedCopies();
        // With a vcpkg.json it is the configure step that brings the packages up to date.
        boolean installs = vcpkg.isPresent() && Vcpkg.hasManifest(workspace);
        if (installs || !tree.isConfiguredAs(workspace.buildType()) || inputs.needConfiguring()) {
            tree.noteConfiguring();
            try {
                causes.run(runner, configure);
            } finally {
                tree.noteBuildType();
            }
            if (installs && !identity(settings).equals(identity)) {
                tree.noteSettings(identity(settings));
            }
        }
        if (inputs.mayMisleadMake() || tree.hasObjectsOfOtherSettings()) {
            causes.run(
                    runner,
                    List.of(cmake, "--build", directory, "--config", workspace.buildType(), "--target", "clean"));
        }
        try {
            causes.run(runner, build);
        } finally {
            inputs.save();
        }
        return tree;
    }

    /** Everything whose change calls for a new cache. */
    private List<String> identity(List<String> settings) throws IOException {
        List<String> identity = new ArrayList<>(List.of(CMakeCache.TARGET + workspace.targetName()));
        identity.addAll(settings);
        identity.add(workspace.root().toString());
        for (String variable : List.of("CC", "CXX", "CMAKE_GENERATOR", "CMAKE_TOOLCHAIN_FILE")) {
            identity.add(runner.host().variable(variable).orElse(""));
        }
        for (String variable : READ_ONCE) {
            runner.host().variable(variable).ifPresent(value -> identity.add(variable + "=" + value));
        }
        if (vcpkg.isPresent()) {
            identity.add(new VcpkgPackages(vcpkg.get()).fingerprint());
        }
        Optional<Path> toolchain = ownToolchain().map(workspace.host()::resolve);
        if (toolchain.filter(Files::isRegularFile).isPresent()) {
            identity.add(Digest.of(Files.readAllBytes(toolchain.get())));
        }
        return identity;
    }

    /** Runs the project's install step into a staging folder, if that step mentions a package. */
    Optional<Path> install() throws IOException {
        if (runner.dryRun() || !tree.installsPackages()) {
            return Optional.empty();
        }
        Path stage = workspace.buildDirectory().resolve("act-stage");
        Folders.delete(stage);
        List<String> command =
                List.of("cmake", "--install", workspace.buildDirectory().toString(), "--config", workspace.buildType());
        Runner.Outcome outcome =
                runner.with(Map.of("DESTDIR", stage.toString())).capture(command, Duration.ofMinutes(30));
        if (outcome.status() != 0) {
            throw new Failure(
                    "CMake's install step failed",
                    outcome.output().strip(),
                    "to do without that step, name the library on a .load line");
        }
        // The prefix is this machine's affair.
        Path prefix = Path.of(tree.cached("CMAKE_INSTALL_PREFIX").orElse("/"));
        Path top = stage.resolve(
                prefix.getRoot() == null ? prefix : prefix.getRoot().relativize(prefix));
        try (Stream<Path> all = Files.isDirectory(stage) ? Files.walk(stage) : Stream.empty()) {
            return Optional.of(all.allMatch(path -> path.startsWith(top) || top.startsWith(path)) ? top : stage)
                    .filter(Files::isDirectory);
        }
    }

    /** CMake would quietly take another Tcl's in their place. */
    private void requireOwnFiles(TclFiles tcl) throws IOException {
        if (!tcl.isComplete() && !arguments.anyStartsWith("-DTCL_")) {
            Failure failure = workspace.runtime().isPresent()
                    ? TclFiles.notInRuntime(workspace.runtime().get(), "Tcl")
                    : new Failure("cannot build for " + workspace.tclsh().program(), tcl.whatIsMissing(workspace));
            throw failure.withNote("or say where they are: .cmake -DTCL_INCLUDE_PATH=DIR -DTCL_STUB_LIBRARY=FILE");
        }
        String code = Tools.textOf(workspace.root().resolve("CMakeLists.txt"));
        boolean wantsTk = Tools.hasMatch(code, "\\bTK_(INCLUDE_PATH|(STUB_)?LIBRARY)");
        if (wantsTk && !TclFiles.findTk(workspace).isComplete() && !arguments.anyStartsWith("-DTK_")) {
            throw TclFiles.noTk(workspace)
                    .withNote("or say where they are: .cmake -DTK_INCLUDE_PATH=DIR -DTK_STUB_LIBRARY=FILE");
        }
    }

    private List<String> settings(Optional<TclFiles> tcl) throws IOException {
        List<String> settings = new ArrayList<>(List.of(
                "--no-warn-unused-cli",
                // CMake 4 otherwise refuses projects that were written for an old one.
                "-DCMAKE_POLICY_VERSION_MINIMUM=3.5",
                // These two let a library find its neighbours, and keep this machine's paths out of it.
                "-DCMAKE_BUILD_RPATH_USE_ORIGIN=ON",
                "-DCMAKE_BUILD_RPATH=" + (workspace.platform().isMacos() ? "@loader_path" : "$ORIGIN")));
        if (tcl.isPresent()) {
            workspace.tclsh().find().ifPresent(tclsh -> settings.add(path("TCL_TCLSH", tclsh)));
            settings.addAll(pins("TCL", tcl.get()));
            settings.addAll(pins("TK", TclFiles.findTk(workspace)));
        }
        settings.addAll(generator());
        if (workspace.runtime().isPresent() && !hasOwnToolchain()) {
            CrossCompiler.find(workspace)
                    .ifPresent(compiler -> settings.addAll(
                            compiler.cmakeSettings(workspace.runtime().get())));
        }
        settings.addAll(vcpkg.isPresent() ? arguments.without(CMakeArguments.TOOLCHAIN) : arguments.words());
        vcpkg.ifPresent(found -> {
            settings.add(path("CMAKE_TOOLCHAIN_FILE", found.toolchain()));
            ownToolchain()
                    .map(workspace.host()::resolve)
                    .filter(own -> !own.endsWith("vcpkg.cmake"))
                    .ifPresent(own -> settings.add(path("VCPKG_CHAINLOAD_TOOLCHAIN_FILE", own)));
            // What "act vcpkg install" made of a vcpkg.json that is elsewhere, where the toolchain file would not look.
            Path installed = found.manifestModeFolder();
            if (Files.isDirectory(installed) && !Vcpkg.hasManifest(workspace)) {
                settings.add(0, path("VCPKG_INSTALLED_DIR", installed));
            }
            // First, so that a .cmake line overrides them.
            if (workspace.isCrossBuild()) {
                // The toolchain file would copy DLLs with PowerShell. act gathers them itself.
                settings.add(0, "-DVCPKG_APPLOCAL_DEPS=OFF");
            }
            if (found.isInstalledByAct()) {
                settings.add(0, "-DVCPKG_MANIFEST_INSTALL=OFF");
            }
            found.triplet().ifPresent(triplet -> {
                settings.add(0, "-DVCPKG_TARGET_TRIPLET=" + triplet);
                if (triplet.endsWith("-windows-static")) {
                    settings.add(0, "-DCMAKE_MSVC_RUNTIME_LIBRARY=MultiThreaded$<$<CONFIG:Debug>:Debug>");
                    // A project written for CMake 3.14 or older would ignore that.
                    settings.add(0, "-DCMAKE_POLICY_DEFAULT_CMP0091=NEW");
                }
            });
        });
        return settings;
    }

    private static List<String> pins(String prefix, TclFiles files) {
        List<String> pins = new ArrayList<>();
        files.headers().ifPresent(found -> pins.add(path(prefix + "_INCLUDE_PATH", found)));
        files.stubs().ifPresent(found -> pins.add(path(prefix + "_STUB_LIBRARY", found)));
        files.library().ifPresent(found -> pins.add(path(prefix + "_LIBRARY", found)));
        return pins;
    }

    /** With no Visual Studio, CMake on Windows picks NMake, whatever compiler there is. */
    private List<String> generator() {
        Host host = runner.host();
        boolean chosen = host.variable("CMAKE_GENERATOR").isPresent()
                || arguments.anyStartsWith("-G")
                || arguments.anyStartsWith("--preset");
        if (chosen || !Tools.usesMinGwOnWindows(host)) {
            return List.of();
        }
        return List.of(
                "-G",
                host.which("ninja").isPresent()
                        ? "Ninja"
                        : host.which("mingw32-make").isPresent() ? "MinGW Makefiles" : "MSYS Makefiles");
    }

    private Optional<String> ownToolchain() {
        return arguments.value(CMakeArguments.TOOLCHAIN).or(() -> runner.host().variable("CMAKE_TOOLCHAIN_FILE"));
    }

    /** CMake takes a backslash for an escape. */
    private static String path(String variable, Path value) {
        return "-D" + variable + "=" + Folders.slashed(value);
    }
}
