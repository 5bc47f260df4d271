package act.build.trees;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Spelling;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import act.project.manifest.Glob;
import act.project.manifest.Key;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds what the {@code .data} and {@code .workdir} lines name in the tree of {@code .dir}.
 *
 * @param listed the scripts that the manifest lists
 */
record ProjectTreeLines(TreeBuilder tree, List<Item> listed, Diagnostics diagnostics) {
    /** Where the loader keeps its records in a data directory. */
    private static final String RECORDS = ".act";

    Tree.Project resolve(Manifest manifest) {
        List<String> workdir = new ArrayList<>();
        manifest.workdir().ifPresent(line -> diagnostics.attempt(line.at(), () -> workdir.add(workdir(line))));
        boolean installed = !manifest.data().isEmpty();
        if (installed && (tree.members.containsKey(inRoot(RECORDS)) || isFolder(inRoot(RECORDS)))) {
            diagnostics.error(
                    manifest.data().get(0).at(),
                    "a program with .data cannot ship \"" + RECORDS + "\", since act keeps its own records there",
                    "rename it, or add " + Key.EXCLUDE.line(RECORDS).quoted());
        }
        boolean keepsChanges = manifest.data().stream()
                .flatMap(line -> Names.resolve(inRoot(""), line.asPath()).stream())
                .anyMatch(name -> Names.within(name, inRoot("")));
        return new Tree.Project(
                installed, keepsChanges, data(manifest.data()), workdir.stream().findFirst(), new Tree.Uses());
    }

    private String workdir(Value line) {
        String name = nameInTree(line);
        if (!isFolder(name)) {
            String nearest = Spelling.hint(
                    name,
                    tree.members.keySet().stream().map(Names::folder).distinct().toList());
            throw new Failure(
                    "the module has no folder \"" + line.asPath() + "\" to start in",
                    nearest.isEmpty()
                            ? "ship it with " + Key.DIR.line(line.asPath()).quoted()
                            : nearest);
        }
        return name;
    }

    private List<Tree.Data> data(List<Value> lines) {
        NavigableMap<String, Tree.Data> found = new TreeMap<>();
        for (Value line : lines) {
            diagnostics.attempt(line.at(), () -> {
                for (Tree.Data data : matches(line)) {
                    refuseCode(data);
                    found.put(data.name(), data);
                }
            });
        }
        List<Tree.Data> outermost = new ArrayList<>();
        for (Tree.Data data : found.values()) {
            if (outermost.stream().noneMatch(outer -> Names.within(outer.name(), data.name()))) {
                outermost.add(data);
            }
        }
        return outermost;
    }

    private List<Tree.Data> matches(Value line) {
        String name = nameInTree(line);
        if (Names.within(name, inRoot(""))) {
            return List.of();
        }
        if (tree.members.containsKey(name) || isFolder(name)) {
            return List.of(new Tree.Data(name, isFolder(name)));
        }
        if (Glob.isPattern(name)) {
            // The files that the program makes later last anyway.
            Glob glob = new Glob(name);
            return tree.members.keySet().stream()
                    .filter(glob::matches)
                    .map(member -> new Tree.Data(member, false))
                    .toList();
        }
        boolean slashed = line.asPath().endsWith("/");
        boolean folder = slashed || !Names.tail(name).contains(".");
        if (folder && !slashed) {
            diagnostics.warning(
                    line.at(),
                    "\"" + line.asPath() + "\" is not shipped, so act takes it for a folder and makes it",
                    "if it is a folder, write "
                            + Key.DATA.line(line.asPath() + "/").quoted() + "; if it is a file, write "
                            + Key.DATA.line("").quoted());
        }
        return List.of(new Tree.Data(name, folder));
    }

    private String nameInTree(Value line) {
        String typed = line.asPath();
        Optional<String> name =
                typed.startsWith("/") || typed.startsWith("~/") ? Optional.empty() : Names.resolve(inRoot(""), typed);
        return name.orElseThrow(() -> new Failure(
                "\"" + typed + "\" is outside the folders that .dir ships",
                "name it as the manifest's other paths are, relative to the project"));
    }

    /** The tree's name for a path in the project's root. */
    private String inRoot(String path) {
        return DirectoryTrees.name(path, Names.levelsUp(tree.origin + "/"));
    }

    private boolean isFolder(String name) {
        return !Names.under(name, tree.members).isEmpty()
                || tree.emptyFolders.stream().anyMatch(empty -> Names.within(name, empty));
    }

    private void refuseCode(Tree.Data data) {
        Set<Item> code = new HashSet<>(listed);
        tree.indexes.forEach(index -> code.add(tree.member(index.member())));
        for (Map.Entry<String, Item> member : tree.members.entrySet()) {
            if (Names.within(data.name(), member.getKey()) && code.contains(member.getValue())) {
                throw new Failure(
                        "\"" + member.getValue().path() + "\" is code, and as data no upgrade would replace it",
                        "name only the files and folders that the program writes, or write \".data .\"");
            }
        }
    }
}
