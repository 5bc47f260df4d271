package act.command.check;

import act.base.host.Folders;
import act.command.cache.Cache;
import act.command.cache.CacheEntry;
import act.format.module.Bundle;
import act.format.module.Names;
import act.format.module.Tree;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where {@code act check} runs a module: a copy of it, already unpacked, with the rest of the project lent to it.
 *
 * @param aroundModule with no {@code .dir}, the folder that scripts take for the project's root
 * @param unpacked the folder of {@code .dir} and {@code .lib}, if there is one
 * @param otherTrees the other folders that the module unpacked, as the program found them
 * @param withheld lent files that the watcher deletes as soon as Tcl code asks for them
 */
record Stage(
        Path module,
        Optional<StandInFolder> aroundModule,
        Optional<StandInFolder> unpacked,
        Map<Path, FolderSnapshot> otherTrees,
        List<Path> withheld) {
    private static final Duration UNPACKING = Duration.ofMinutes(10);

    static Stage set(Project project, Bundle bundle, WatchedRun run, ProjectFiles files) throws IOException {
        // Deep enough for paths that climb above the project. The copy also keeps the run out of a NAME.data folder.
        Path root = run.folder().resolve("stage/_/_/project");
        Path module = root.resolve(Names.confined(mainFolder(bundle))).resolve(Folders.name(project.output()));
        Folders.create(Folders.parent(module));
        Files.copy(project.output(), module);
        Optional<StandInFolder> aroundModule = bundle.trees().stream().anyMatch(Tree::isProjectTree)
                ? Optional.empty()
                : Optional.of(StandInFolder.lend(root, files.root(), files.lendable()));

        Optional<StandInFolder> unpacked = Optional.empty();
        Map<Path, FolderSnapshot> otherTrees = new LinkedHashMap<>();
        Optional<Tree> own = treeOfProjectFiles(bundle);
        for (Path top : bundle.trees().isEmpty() ? List.<Path>of() : unpack(project, run)) {
            if (unpacked.isEmpty() && own.isPresent() && holds(top, own.get())) {
                Path inner = top.resolve(
                        (Tree.UNNAMED + "/").repeat(Names.levelsUp(own.get().origin() + "/")));
                Folders.create(inner);
                unpacked = Optional.of(StandInFolder.lend(inner, files.root(), files.lendable()));
            } else if (top.startsWith(run.cache())) {
                otherTrees.put(top, FolderSnapshot.of(top));
            }
        }
        List<Path> withheld = new ArrayList<>();
        Stage stage = new Stage(module, aroundModule, unpacked, otherTrees, withheld);
        for (StandInFolder folder : stage.standIns()) {
            folder.lent().stream()
                    .filter(files::isLeftOutOnPurpose)
                    .forEach(name -> withheld.add(folder.path().resolve(name)));
        }
        return stage;
    }

    /** The folder of the main script in the project; the root for a library. */
    static String mainFolder(Bundle bundle) {
        return mainScript(bundle).map(Names::folder).orElse("");
    }

    static Optional<String> mainScript(Bundle bundle) {
        return bundle.sources().stream()
                .reduce((earlier, later) -> later)
                .map(script -> script.file().path());
    }

    Optional<Path> besideModule() {
        return aroundModule.map(StandInFolder::path);
    }

    List<StandInFolder> standIns() {
        List<StandInFolder> both = new ArrayList<>();
        aroundModule.ifPresent(both::add);
        unpacked.ifPresent(both::add);
        return both;
    }

    /** Returns the folders that the module's trees went to. A failure here shows again in the run itself. */
    private static List<Path> unpack(Project project, WatchedRun run) throws IOException {
        // It exits by itself, in case a library that the module loads has started Tk.
        Path script = Files.writeString(run.folder().resolve("unpack.tcl"), "source [lindex $argv 0]; exit\n");
        Path module = run.writeModuleWithoutProgram();
        project.workspace()
                .runner()
                .on(run.isolate(project.workspace().host()))
                .capture(List.of(run.tclsh().toString(), script.toString(), module.toString()), UNPACKING);
        List<Path> tops = new ArrayList<>(Folders.list(run.dataHome()));
        for (CacheEntry entry : Cache.entries(run.cache())) {
            tops.add(entry.home().resolve("files"));
        }
        return tops;
    }

    private static Optional<Tree> treeOfProjectFiles(Bundle bundle) {
        return bundle.trees().stream()
                .filter(tree -> tree.origin().matches("(\\.\\./?)*"))
                .filter(tree -> tree.isProjectTree() || !tree.indexes().isEmpty())
                .max(Comparator.comparing(Tree::isProjectTree));
    }

    private static boolean holds(Path top, Tree tree) {
        return tree.members().keySet().stream().allMatch(name -> Files.exists(top.resolve(name)));
    }
}
