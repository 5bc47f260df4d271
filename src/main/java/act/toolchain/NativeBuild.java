package act.toolchain;

import act.diagnostic.Failure;
import act.host.Runner;
import act.manifest.Manifest;
import act.manifest.Value;
import act.project.BuildProducts;
import act.project.Project;
import act.project.Workspace;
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
 * @param staged each {@code .tea} line's installed files
 * @param vcpkgDirectories where vcpkg's shared libraries may be
 * @param strip the program that suits the libraries
 */
public record NativeBuild(Map<String, Path> libraries, List<Staged> staged, List<Path> vcpkgDirectories, String strip) {
    public static final NativeBuild NOTHING = new NativeBuild(Map.of(), List.of(), List.of(), "strip");

    /** The folder that a TEA extension was installed into. */
    public record Staged(Value line, Path folder) {}

    public static boolean isNeeded(Project project) {
        return project.workspace().hasCMake() || !project.manifest().teas().isEmpty();
    }

    /** Runs CMake and the TEA builds, or in a dry run prints their commands. */
    public static NativeBuild run(Project project) throws IOException {
        if (!isNeeded(project)) {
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
        Optional<Vcpkg> vcpkg = Vcpkg.find(workspace);
        Runner runner = workspace.runner().on(workspace.host().with(Vcpkg.environment(vcpkg, workspace)));
        Map<String, Path> libraries = Map.of();
        String strip = "strip";
        CMake cmake = new CMake(workspace, runner, vcpkg, project.manifest().cmakeArguments());
        if (workspace.hasCMake() && workspace.isCrossBuild() && !cmake.crossCompiles()) {
            workspace
                    .console()
                    .say("Not running CMake, since no CMAKE_TOOLCHAIN_FILE says how to build for "
                            + workspace.platform() + ".");
        } else if (workspace.hasCMake()) {
            CMakeTree tree = cmake.build();
            libraries = tree.libraries(workspace.buildType());
            strip = tree.cached("CMAKE_STRIP").orElse(strip);
        }
        List<Staged> staged = new ArrayList<>();
        for (Manifest.Tea line : project.manifest().teas()) {
            try {
                staged.add(new Staged(line.directory(), new Tea(workspace, runner, line).build()));
            } catch (Failure failure) {
                throw failure.placedAt(line.directory().at());
            }
        }
        return new NativeBuild(
                libraries, staged, vcpkg.isPresent() ? vcpkg.get().libraryDirectories(workspace) : List.of(), strip);
    }

    /** Strips a copy of a library in place. One that cannot be stripped is merely larger. */
    public boolean strip(Path copy, Workspace workspace) throws IOException {
        if (workspace.buildType().equalsIgnoreCase("Debug")
                || workspace.host().which(strip).isEmpty()) {
            return false;
        }
        String option = workspace.platform().isMacos() ? "-x" : "--strip-unneeded";
        // Without this, GNU strip writes the time into a DLL.
        Runner runner = workspace.runner().on(workspace.host().with(Map.of("SOURCE_DATE_EPOCH", "0")));
        return runner.capture(List.of(strip, option, copy.toString()), Duration.ofMinutes(5))
                        .status()
                == 0;
    }
}
