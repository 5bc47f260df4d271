package act.command.init;

import act.base.host.Folders;
import act.build.toolchain.Vcpkg;
import act.project.workspace.BuildProducts;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A copy of the project to run its makefiles in, since their first target may delete or rewrite the user's files. */
final class TrialCopy {
    private final Workspace original;
    private final Optional<Path> vcpkg;
    private final Path top;

    private TrialCopy(Workspace original, Path top) {
        this.original = original;
        this.top = top;
        vcpkg = Vcpkg.find(original, List.of()).map(Vcpkg::root);
    }

    /** Returns the workspace of a copy in {@code folder}, under the project's own name. */
    static Workspace of(Workspace original, Path folder) throws IOException {
        TrialCopy copy = new TrialCopy(original, folder.resolve(Folders.name(original.root())));
        copy.add(original.root());
        Map<String, String> variables =
                Map.of("VCPKG_ROOT", copy.vcpkg.map(Path::toString).orElse(""), "PWD", copy.top.toString());
        return Workspace.open(copy.top, original.runner().with(variables), original.overrides());
    }

    private void add(Path path) throws IOException {
        Path copy = copyOf(path);
        if (Files.isSymbolicLink(path)) {
            // A link into the project must lead into the copy.
            Path target = Files.exists(path)
                    ? path.toRealPath()
                    : path.resolveSibling(Files.readSymbolicLink(path)).normalize();
            Files.createSymbolicLink(copy, target.startsWith(original.root()) ? copyOf(target) : target);
        } else if (Files.isDirectory(path)) {
            Folders.create(copy);
            for (Path entry : Folders.list(path)) {
                if (isWanted(entry)) {
                    add(entry);
                }
            }
        } else if (Files.isRegularFile(path)) {
            Files.copy(path, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
    }

    /** A configured build directory names the original by its full path, and would build there. */
    private boolean isWanted(Path entry) {
        boolean configured =
                (Files.exists(entry.resolve("CMakeCache.txt")) && !Files.exists(entry.resolve("CMakeLists.txt")))
                        || Files.exists(entry.resolve("meson-private"));
        return (Files.isReadable(entry) || Files.isSymbolicLink(entry))
                && !configured
                && !top.startsWith(entry)
                && !vcpkg.equals(Optional.of(entry))
                && !(Folders.parent(entry).equals(original.buildDirectory()) && BuildProducts.isActs(entry));
    }

    private Path copyOf(Path path) {
        return top.resolve(original.root().relativize(path));
    }
}
