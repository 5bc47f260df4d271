package act.build.toolchain;

import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Folders;
import act.base.host.Runner;
import act.project.manifest.Manifest;
import act.project.workspace.BuildProducts;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the native builds left for the module.
 *
 * @param libraries CMake's shared libraries, under their targets' names
 * @param staged what CMake and each {@code .tea} line installed
 * @param vcpkgDirectories where vcpkg's shared libraries may be
 * @param strip the program that suits the libraries
 */
public record NativeBuild(Map<String, Path> libraries, List<Staged> staged, List<Path> vcpkgDirectories, String strip) {
    public static final NativeBuild NOTHING = new NativeBuild(Map.of(), List.of(), List.of(), "strip");

    /**
     * A folder that something was installed into.
     *
     * @param origin the path that its files get in the module
     * @param required it is an error if there is no package in it
     */
    public record Staged(Location at, String origin, Path folder, boolean required) {}

    /** Runs the {@code .run} lines, CMake and the TEA builds, or in a dry run prints their commands. */
    public static NativeBuild run(Project project) throws IOException {
        if (!project.runsTools()) {
            return NOTHING;
        }
        Workspace workspace = project.workspace();
        boolean ownDirectory = !workspace.root().startsWith(workspace.buildDirectory());
        return ownDirectory && !workspace.runner().dryRun()
                ? BuildProducts.record(workspace.buildDirectory(), () -> runTools(project))
                : runTools(project);
    }

    private static NativeBuild runTools(Project project) throws IOException {
        Workspace workspace = project.workspace();
        List<String> cmakeArguments = project.manifest().cmakeArguments();
        Optional<Vcpkg> vcpkg = Vcpkg.find(workspace, cmakeArguments);
        Diagnostics warnings = new Diagnostics();
        if (vcpkg.isPresent()) {
            if (vcpkg.get().isInstalledByAct() && usesCMake(project)) {
                new VcpkgTasks(workspace, cmakeArguments)
                        .installManifest(workspace.root().resolve("vcpkg.json"));
            }
            new VcpkgPackages(vcpkg.get()).warnOfWhatIsMissing(cmakeArguments, warnings);
        }
        try {
            return runTools(project, vcpkg);
        } finally {
            // After the tools' output, where they are seen.
            workspace.console().report(warnings.drain());
        }
    }

    private static NativeBuild runTools(Project project, Optional<Vcpkg> vcpkg) throws IOException {
        Workspace workspace = project.workspace();
        Manifest manifest = project.manifest();
        Runner runner = workspace.runner().with(Vcpkg.environment(vcpkg, workspace));
        // GNU ld writes the time of the build into a DLL, unless it is given another. This one is the earliest that zip
        // takes.
        if (workspace.platform().isWindows()
                && runner.host().variable("SOURCE_DATE_EPOCH").isEmpty()) {
            runner = runner.with(Map.of("SOURCE_DATE_EPOCH", "315532800"));
        }
        Map<String, String> compilerPaths = vcpkg.isPresent() ? vcpkg.get().compilerPaths() : Map.of();
        RunLines.run(manifest.runs(), runner.with(compilerPaths), workspace);
        if (workspace.isCrossBuild() && workspace.runtime().isPresent()) {
            runner = runner.on(runner.host()
                    .with(CrossCompiler.pkgConfigVariables(workspace.runtime().get())));
        }
        Map<String, Path> libraries = Map.of();
        String strip = CrossCompiler.find(workspace).map(CrossCompiler::strip).orElse("strip");
        List<Staged> staged = new ArrayList<>();
        CMake cmake = new CMake(workspace, runner, vcpkg, manifest.cmakeArguments());
        if (usesCMake(project) && shouldRun(cmake, project)) {
            CMakeTree tree = cmake.build();
            libraries = runner.dryRun() ? Map.of() : tree.libraries(workspace.buildType());
            strip = tree.cached("CMAKE_STRIP").orElse(strip);
            if (manifest.loads().isEmpty()) {
                cmake.install()
                        .ifPresent(folder ->
                                staged.add(new Staged(Location.of("CMakeLists.txt"), "_cmake", folder, false)));
            }
        }
        for (Manifest.Tea line : manifest.teas()) {
            try {
                staged.add(Tea.build(workspace, runner.with(compilerPaths), line));
            } catch (Failure failure) {
                throw failure.placedAt(line.directory().at());
            }
        }
        return new NativeBuild(
                libraries, staged, vcpkg.isPresent() ? vcpkg.get().libraryDirectories() : List.of(), strip);
    }

    /** False, after saying so, if a build for another platform takes libraries that were built beforehand. */
    private static boolean shouldRun(CMake cmake, Project project) throws IOException {
        Workspace workspace = project.workspace();
        if (!workspace.isCrossBuild() || cmake.hasOwnToolchain()) {
            return true;
        }
        boolean canBuild =
                workspace.runtime().isPresent() && CrossCompiler.find(workspace).isPresent();
        PrebuiltLibraries prebuilt = new PrebuiltLibraries(project);
        if (canBuild && !prebuilt.areOutsideTheBuildDirectory()) {
            return true;
        }
        if (!prebuilt.mayServe()) {
            throw workspace.runtime().isPresent()
                    ? CrossCompiler.missing(workspace)
                    : CrossCompiler.needsRuntime("CMake", workspace);
        }
        workspace
                .console()
                .say("Not running CMake: the module takes the libraries that are already built for "
                        + workspace.platform() + ".");
        return false;
    }

    /** A project may offer both ways to build, and {@code .tea .} chooses the other. */
    private static boolean usesCMake(Project project) {
        Manifest manifest = project.manifest();
        return project.workspace().hasCMake()
                && (!manifest.loads().isEmpty()
                        || !manifest.cmakeArguments().isEmpty()
                        || manifest.teas().stream()
                                .noneMatch(line -> project.workspace()
                                        .host()
                                        .resolve(line.directory().asPath())
                                        .equals(project.root())));
    }

    /** Has a copy of a macOS library look beside itself for some that it needs. Returns whether it now does. */
    public boolean relink(Path copy, List<String> needed, Workspace workspace) throws IOException {
        Optional<Path> tool = workspace.host().which("install_name_tool");
        // LLVM's may have its version in its name.
        for (Path folder : tool.isEmpty() ? workspace.host().searchPath("PATH") : List.<Path>of()) {
            tool = Folders.list(folder).stream()
                    .filter(file -> Folders.name(file).startsWith("llvm-install-name-tool"))
                    .findFirst();
            if (tool.isPresent()) {
                break;
            }
        }
        if (tool.isEmpty() || needed.isEmpty()) {
            return false;
        }
        List<String> command = new ArrayList<>(List.of(tool.get().toString()));
        needed.forEach(
                name -> command.addAll(List.of("-change", name, "@loader_path/" + SharedLibrary.fileName(name))));
        command.add(copy.toString());
        return workspace.runner().capture(command, Duration.ofMinutes(5)).status() == 0;
    }

    /** Strips a copy of a library in place. One that cannot be stripped is merely larger. */
    public boolean strip(Path copy, Workspace workspace) throws IOException {
        if (workspace.keepsSymbols() || workspace.host().which(strip).isEmpty()) {
            return false;
        }
        String option = workspace.platform().isMacos() ? "-x" : "--strip-unneeded";
        // Without this, GNU strip writes the time into a DLL.
        Runner runner = workspace.runner().with(Map.of("SOURCE_DATE_EPOCH", "0"));
        return runner.capture(List.of(strip, option, copy.toString()), Duration.ofMinutes(5))
                        .status()
                == 0;
    }
}
