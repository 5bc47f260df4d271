package act.project.input;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.format.module.Bundle;
import act.format.module.OwnOutputs;
import act.project.workspace.BuildProducts;
import act.project.workspace.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What directories and globs leave out because act or its tools wrote it. */
final class GeneratedFiles {
    private final Project project;
    private final Diagnostics diagnostics;
    private final Map<Path, Boolean> buildDirectories = new HashMap<>();
    private @Nullable List<Path> logs;

    GeneratedFiles(Project project, Diagnostics diagnostics) {
        this.project = project;
        this.diagnostics = diagnostics;
    }

    /** {@code top} is where the search began. One that begins in a build directory is after what was built. */
    boolean includes(Path path, Path top) {
        String name = Folders.name(path);
        if (path.equals(project.output()) || AtomicFile.isPart(name) || logs().contains(path)) {
            return true;
        }
        String stem = name.endsWith(".bat") || name.endsWith(".exe") ? name.substring(0, name.lastIndexOf('.')) : name;
        if (Bundle.Program.nameOf(stem).equals(project.programName()) && OwnOutputs.includes(path)) {
            return true;
        }
        if (OwnOutputs.isExecutableOf(path, project.programName())) {
            return true;
        }
        for (Path build : List.of(
                project.workspace().buildDirectory(), project.workspace().usualBuildDirectory())) {
            if (path.equals(build)) {
                return buildDirectories.computeIfAbsent(path, this::isLeftOutWhole);
            }
            if (!top.startsWith(build) && build.equals(path.getParent()) && BuildProducts.isActs(path)) {
                return true;
            }
        }
        return new File(path.toFile(), "CMakeCache.txt").exists() && !Files.exists(path.resolve("CMakeLists.txt"));
    }

    /** A folder named "build" may hold sources. Beside CMake's output those cannot all be told, so they are only named. */
    private boolean isLeftOutWhole(Path directory) {
        try {
            if (!Files.exists(directory.resolve("CMakeCache.txt"))) {
                return Folders.list(directory).stream().allMatch(BuildProducts::isActs);
            }
            List<String> scripts = BuildProducts.of(directory).others().stream()
                    .map(project::display)
                    .filter(Scripts::hasScriptName)
                    .toList();
            if (!scripts.isEmpty()) {
                diagnostics.warning(
                        Location.of(project.display(project.manifestFile())),
                        "the build directory is left out, and with it " + Spelling.some(scripts),
                        "ship a script from there with a .dir line of its own, or end this warning with .exclude");
            }
            return true;
        } catch (IOException e) {
            throw new Failure(Failure.describe(e));
        }
    }

    /** The files that act's own output is going to. */
    private List<Path> logs() {
        if (logs == null) {
            logs = new ArrayList<>();
            for (String stream : List.of("/dev/stdout", "/dev/stderr")) {
                try {
                    if (new File(stream).isFile()) {
                        logs.add(Path.of(stream).toRealPath());
                    }
                } catch (IOException e) {
                    // It has been deleted, and so cannot be shipped.
                }
            }
        }
        return logs;
    }
}
