package act.command.check;

import act.base.host.Folders;
import act.command.cache.Cache;
import act.format.module.Bundle;
import act.format.module.Names;
import act.format.module.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Where a watched module runs: a copy of it, already unpacked.
 *
 * @param top holds all the rest
 * @param start when the run began, by the clock of the file system
 * @param inMemory with no {@code .dir}, the folder that the listed scripts take for the project's root
 * @param unpacked the folder of {@code .dir} and {@code .lib}, if there is one
 * @param packageFolders the other folders that the module unpacked, as the program found them
 */
record RunFolders(
        Path top,
        FileTime start,
        Path module,
        Optional<ProjectCopy> inMemory,
        Optional<ProjectCopy> unpacked,
        Map<Path, FolderSnapshot> packageFolders) {
    /** Only a check gets the project's other files copied beside the scripts. */
    static RunFolders of(Path top, Path built, Bundle bundle, CheckedProject project, WatchedRun.Purpose purpose)
            throws IOException {
        // Deep enough for paths that climb above the project. The copy also keeps the run out of a NAME.data folder.
        Path root = top.resolve("run/_/_/project");
        Path folder = Files.createDirectories(root.resolve(Names.confined(Names.folder(mainScript(bundle)))));
        Path module = Files.copy(built, folder.resolve(Folders.name(built)));
        boolean testing = purpose == WatchedRun.Purpose.TEST;
        FolderSnapshot offered = testing ? FolderSnapshot.EMPTY : project.atStart;
        Optional<ProjectCopy> inMemory = bundle.trees().stream().anyMatch(Tree::isProjectTree)
                ? Optional.empty()
                : Optional.of(ProjectCopy.fill(testing ? module : root, project, offered));
        Optional<ProjectCopy> unpacked = Optional.empty();
        Map<Path, FolderSnapshot> packageFolders = new LinkedHashMap<>();
        Optional<Tree> own = treeOfProjectFiles(bundle);
        List<Path> trees = new ArrayList<>(Folders.list(top.resolve("data")));
        Cache.entries(top.resolve("cache"))
                .forEach(entry -> trees.add(entry.home().resolve("files")));
        for (Path tree : trees) {
            Predicate<String> isThere = name -> Files.exists(tree.resolve(name));
            if (unpacked.isEmpty()
                    && own.isPresent()
                    && own.get().members().keySet().stream().allMatch(isThere)) {
                Path inner = tree.resolve((Tree.UNNAMED + "/").repeat(own.get().projectDepth()));
                unpacked = Optional.of(ProjectCopy.fill(Files.createDirectories(inner), project, offered));
            } else if (tree.startsWith(top.resolve("cache"))) {
                packageFolders.put(tree, FolderSnapshot.of(tree));
            }
        }
        return new RunFolders(top, Files.getLastModifiedTime(top), module, inMemory, unpacked, packageFolders);
    }

    /** Its path in the project; "" for a library. */
    static String mainScript(Bundle bundle) {
        List<Bundle.Script> sources = bundle.sources();
        return sources.isEmpty() ? "" : sources.get(sources.size() - 1).file().path();
    }

    List<ProjectCopy> projectCopies() {
        return Stream.concat(inMemory.stream(), unpacked.stream()).toList();
    }

    /** True if the module unpacks this file of the project beside the listed scripts. */
    boolean isBesideScripts(String name) {
        return inMemory.isEmpty()
                && unpacked.filter(folder -> folder.shipped().has(name)).isPresent();
    }

    private static Optional<Tree> treeOfProjectFiles(Bundle bundle) {
        return bundle.trees().stream()
                .filter(tree -> tree.origin().matches("(\\.\\./?)*"))
                .filter(tree -> tree.isProjectTree() || !tree.indexes().isEmpty())
                .max(Comparator.comparing(Tree::isProjectTree));
    }
}
