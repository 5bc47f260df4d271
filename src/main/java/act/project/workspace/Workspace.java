package act.project.workspace;

import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.host.Console;
import act.base.host.Host;
import act.base.host.Runner;
import act.tcl.installation.KeptRuntimes;
import act.tcl.installation.TclInstallation;
import act.tcl.tclsh.Tclsh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A project's root with its settings, from {@code project.tcl} and the command line.
 *
 * @param runner starts programs in the root, with any variables that {@code project.tcl} set
 * @param usualBuildDirectory the one that the manifest was written for, before any {@code --build-dir}
 */
public record Workspace(Runner runner, Tclsh tclsh, Overrides overrides, Path usualBuildDirectory, String buildType) {
    public static Workspace open(Path root, Runner outer, Overrides overrides) throws IOException {
        Runner runner = outer.in(root);
        Tclsh tclsh = new Tclsh(runner, overrides.tclsh());
        if (overrides.tclsh().isPresent()) {
            tclsh.program();
        }
        // In a project without CMake, init.tcl could change nothing that is read here.
        boolean configured = Files.isRegularFile(root.resolve("project.tcl"))
                || (hasCMake(root) && Files.isRegularFile(runner.host().home().resolve(".tcl/init.tcl")));
        Settings settings = configured ? Settings.evaluate(tclsh, runner) : Settings.usual(root);
        runner = runner.with(settings.variables());
        Workspace workspace = new Workspace(
                runner,
                tclsh.on(runner),
                overrides,
                settings.buildDirectory(),
                overrides.buildType().orElse(settings.buildType()));
        return workspace.wouldDisturbUsersBuild() ? workspace.inOwnFolder() : workspace;
    }

    /** The first target that CMake builds for keeps the build directory. Each other one gets a folder inside it. */
    Workspace apartFromOtherTargets() throws IOException {
        if (!hasCMake() || overrides.buildDirectory().isPresent()) {
            return this;
        }
        Optional<String> first = new CMakeCache(usualBuildDirectory).target();
        return first.isPresent() && !first.get().equals(targetName()) ? inOwnFolder() : this;
    }

    private Workspace inOwnFolder() throws IOException {
        return buildingIn(usualBuildDirectory.resolve(CMakeCache.OWN_FOLDER).resolve(targetName()));
    }

    /** True if the user has set up the build directory in a way that this build would undo, and did not ask for that. */
    private boolean wouldDisturbUsersBuild() throws IOException {
        if (!hasCMake() || overrides.buildDirectory().isPresent()) {
            return false;
        }
        CMakeCache cache = new CMakeCache(usualBuildDirectory);
        return cache.hasUsersTypeOtherThan(buildType)
                || (cache.isOnlyTheUsers() && (isCrossBuild() || runtime().isPresent()));
    }

    /** True if act builds in a folder of its own, to leave the user's or another target's configuration alone. */
    public boolean avoidsUsersBuild() {
        return buildDirectory().startsWith(usualBuildDirectory.resolve(CMakeCache.OWN_FOLDER));
    }

    /** The same, with its tools' output shown only if they fail. */
    public Workspace quiet() {
        return console().verbose()
                ? this
                : new Workspace(
                        runner.printingTo(console().quieted()), tclsh, overrides, usualBuildDirectory, buildType);
    }

    /** The same, with another build directory. */
    public Workspace buildingIn(Path directory) {
        return with(overrides.withBuildDirectory(directory));
    }

    Workspace with(Overrides others) {
        return new Workspace(runner, tclsh, others, usualBuildDirectory, buildType);
    }

    public Host host() {
        return runner.host();
    }

    public Console console() {
        return runner.console();
    }

    public Path root() {
        return host().directory();
    }

    public Path buildDirectory() {
        return overrides.buildDirectory().orElse(usualBuildDirectory);
    }

    public Platform platform() {
        return overrides.platform().orElseGet(Platform::current);
    }

    /** The platform and the Tcl that native code is built for, as a folder's name: {@code linux-x86_64-tcl8.6}. */
    public String targetName() throws IOException {
        if (runtime().isPresent()) {
            return platform() + "-tcl" + runtime().get().version();
        }
        try {
            return platform() + (isCrossBuild() || tclsh.find().isEmpty() ? "" : "-tcl" + tclsh.version());
        } catch (Failure e) {
            // Whatever needs that tclsh will report it.
            return platform().toString();
        }
    }

    /** True when building for a platform that this machine cannot run. */
    public boolean isCrossBuild() {
        return !platform().suits(Platform.current());
    }

    /** The Tcl of {@code --runtime}. */
    public Optional<TclInstallation> runtime() {
        return overrides.runtime();
    }

    /** The Tcl that an executable carries: that of {@code --runtime}, or else that of tclsh. */
    public TclInstallation tclToCarry() throws IOException {
        if (runtime().isEmpty() && isCrossBuild()) {
            throw new Failure("there is no Tcl for " + platform() + " to carry", howToGetARuntime());
        }
        return runtime().isPresent() ? runtime().get() : TclInstallation.of(tclsh);
    }

    /** The cure for a build that needs the Tcl of its platform, and has none. */
    public String howToGetARuntime() {
        return "get one with \"" + KeptRuntimes.addCommand(platform())
                + "\", which runs micromamba (https://mamba.readthedocs.io); or name one with --runtime PATH";
    }

    /** True for the build types that one debugs. */
    public boolean keepsSymbols() {
        return buildType.equalsIgnoreCase("Debug") || buildType.equalsIgnoreCase("RelWithDebInfo");
    }

    public boolean hasCMake() {
        return hasCMake(root());
    }

    static boolean hasCMake(Path root) {
        return Files.isRegularFile(root.resolve("CMakeLists.txt"));
    }
}
