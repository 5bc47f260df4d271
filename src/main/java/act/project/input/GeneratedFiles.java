package act.project.input;

import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.format.module.Bundle;
import act.format.module.OwnOutputs;
import act.format.module.ReleaseFiles;
import act.project.workspace.BuildProducts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells what act, its tools or the built program wrote in a project. */
final class GeneratedFiles {
    private final List<Path> buildDirectories;
    private final Optional<Output> output;
    private @Nullable List<Path> logs;

    /** The module that is being built, and the name that all its versions and executables share. */
    record Output(Path file, String program) {}

    /** Without an {@code output}, whatever act made counts. With one, another program's module may be a library. */
    GeneratedFiles(List<Path> buildDirectories, Optional<Output> output) {
        this.buildDirectories = buildDirectories;
        this.output = output;
    }

    /** {@code top} is where the search began. One that begins in a build directory is after what was built. */
    boolean includes(Path path, Path top) {
        for (Path build : buildDirectories) {
            if (!top.startsWith(build) && build.equals(path.getParent()) && BuildProducts.isActs(path)) {
                return true;
            }
        }
        if (!path.toFile().isDirectory()) {
            return AtomicFile.isPart(Folders.name(path)) || logs().contains(path) || isOutput(path);
        }
        try {
            return isToolsFolder(path) || isDataFolder(path) || holdsNothingElse(path, top);
        } catch (IOException e) {
            throw new Failure(Failure.describe(e));
        }
    }

    private boolean isOutput(Path file) {
        String name = Folders.name(file);
        if (output.isEmpty()) {
            return name.matches("[^.]*|.*\\.(tm|bat|exe)") && OwnOutputs.includes(file);
        }
        String stem = name.endsWith(".bat") || name.endsWith(".exe") ? name.substring(0, name.length() - 4) : name;
        String program = output.get().program();
        return file.equals(output.get().file())
                || ReleaseFiles.includes(file)
                || (Bundle.Program.nameOf(stem).equals(program) && OwnOutputs.includes(file))
                || OwnOutputs.isExecutableOf(file, program);
    }

    private static boolean isToolsFolder(Path folder) {
        return (has(folder, "CMakeCache.txt") && !has(folder, "CMakeLists.txt")) || has(folder, ".vcpkg-root");
    }

    private boolean isDataFolder(Path folder) {
        return BuildProducts.isInstallation(folder)
                || (output.isPresent()
                        && folder.equals(
                                output.get().file().resolveSibling(output.get().program() + ".data")));
    }

    /** Such a folder was not there for the first build, and two builds must be equal. */
    private boolean holdsNothingElse(Path folder, Path top) throws IOException {
        List<Path> entries =
                Files.isSymbolicLink(folder) || !Files.isReadable(folder) ? List.of() : Folders.list(folder);
        for (Path entry : entries) {
            if (logs().contains(entry) || !includes(entry, top)) {
                return false;
            }
        }
        return !entries.isEmpty() || buildDirectories.contains(folder);
    }

    private static boolean has(Path folder, String name) {
        return new File(folder.toFile(), name).exists();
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
