package act.project.workspace;

import act.base.diagnostic.Failure;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.format.module.Names;
import act.project.manifest.Glob;
import act.project.manifest.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Removes what builds made in the build directory, unless the setting that names it looks like a mistake. */
public final class Cleaner {
    private Cleaner() {}

    /** What {@code inputs} name is spared, as is what git tracks. */
    public static void clean(Workspace workspace, List<Value> inputs) throws IOException {
        Path directory = workspace.avoidsUsersBuild() ? workspace.usualBuildDirectory() : workspace.buildDirectory();
        String name = workspace.host().display(directory);
        if (!Files.exists(directory, LinkOption.NOFOLLOW_LINKS)) {
            workspace.console().say("Nothing to clean.");
            return;
        }
        String cure = "set build_dir in project.tcl, or --build-dir, to a directory of its own";
        if (holds(directory, workspace.root())) {
            throw new Failure("will not remove \"" + name + "\": it is or holds the project", cure);
        }
        if (holds(directory, workspace.host().home())) {
            throw new Failure("will not remove \"" + name + "\": it is or holds your home directory", cure);
        }
        if (Files.isRegularFile(directory)) {
            throw new Failure("will not remove \"" + name + "\": it is a file, not a build directory", cure);
        }
        BuildProducts products = BuildProducts.of(directory);
        Set<Path> tracked = new Git(workspace.runner(), workspace.root())
                .tracked(directory).names().stream()
                        .map(workspace.host()::resolve)
                        .collect(Collectors.toSet());
        List<Path> spared = new ArrayList<>(products.others());
        List<Path> doomed = new ArrayList<>();
        Set<Path> doubtful = products.doubtful(directory, workspace.root());
        for (Path file : products.made()) {
            (tracked.contains(file) || doubtful.contains(file) || isInputModule(file, workspace, inputs)
                            ? spared
                            : doomed)
                    .add(file);
        }
        String what =
                spared.isEmpty() ? name : doomed.size() + (doomed.size() == 1 ? " file" : " files") + " from " + name;
        if (workspace.runner().dryRun()) {
            workspace.console().result("Would remove " + what + ".");
        } else {
            for (Path file : doomed) {
                Folders.delete(file);
            }
            if (spared.isEmpty() || !doomed.isEmpty()) {
                removeEmptyFolders(directory);
            }
            workspace.console().say("Removed " + what + ".");
        }
        if (!spared.isEmpty()) {
            workspace
                    .console()
                    .say("Spared what no build made: "
                            + Spelling.some(spared.stream()
                                    .sorted()
                                    .map(workspace.host()::display)
                                    .toList()) + ".");
        }
    }

    /** Another project's module may be kept there, as a library of this one. */
    private static boolean isInputModule(Path file, Workspace workspace, List<Value> inputs) {
        String path = Folders.relative(workspace.root(), file);
        return path.endsWith(".tm")
                && inputs.stream()
                        .map(line -> Names.resolve("", line.asPath()).orElse(""))
                        .anyMatch(input -> new Glob(input).matches(path)
                                || (Names.within(input, path)
                                        && !workspace
                                                .buildDirectory()
                                                .startsWith(workspace.host().resolve(input))));
    }

    private static void removeEmptyFolders(Path directory) throws IOException {
        for (Path entry : Folders.list(directory)) {
            if (Folders.isReal(entry) && !BuildProducts.mayBeDataFolder(entry)) {
                removeEmptyFolders(entry);
            }
        }
        if (Folders.list(directory).isEmpty() && Folders.isReal(directory)) {
            Files.delete(directory);
        }
    }

    private static boolean holds(Path directory, Path precious) throws IOException {
        return precious.startsWith(directory)
                || (Files.exists(precious)
                        && Files.exists(directory)
                        && precious.toRealPath().startsWith(directory.toRealPath()));
    }
}
