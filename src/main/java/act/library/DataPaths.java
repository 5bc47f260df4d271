package act.library;

import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.manifest.Glob;
import act.manifest.Value;
import act.module.Item;
import act.module.Names;
import act.module.Tree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Finds what the {@code .data} lines name in the tree of {@code .dir}. */
record DataPaths(TreeBuilder tree, List<Item> listed, Diagnostics diagnostics) {
    List<Tree.Data> resolve(List<Value> lines) {
        NavigableMap<String, Tree.Data> found = new TreeMap<>();
        for (Value line : lines) {
            diagnostics.attempt(line.at(), () -> {
                for (Tree.Data data : matches(line)) {
                    check(data);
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
        String name = nameInTree(line.asPath());
        if (tree.members.containsKey(name) || isFolder(name)) {
            return List.of(new Tree.Data(name, isFolder(name)));
        }
        if (Glob.isPattern(name)) {
            Glob glob = new Glob(name);
            List<Tree.Data> files = tree.members.keySet().stream()
                    .filter(glob::matches)
                    .map(member -> new Tree.Data(member, false))
                    .toList();
            diagnostics.warning(
                    line.at(),
                    files.isEmpty()
                            ? "the pattern matches nothing"
                            : "the pattern covers only the files that are shipped",
                    "to keep the files that the program makes, name each, or their folder");
            return files;
        }
        boolean slashed = line.asPath().endsWith("/");
        boolean folder = slashed || !Names.tail(name).contains(".");
        if (folder && !slashed) {
            diagnostics.warning(
                    line.at(),
                    "\"" + line.asPath() + "\" is not shipped, and is taken for a folder",
                    "write \"" + line.asPath() + "/\" if it is one; if it is a file, ship an empty one");
        }
        return List.of(new Tree.Data(name, folder));
    }

    private String nameInTree(String typed) {
        int up = Names.levelsUp(tree.origin + "/");
        Optional<String> name = typed.startsWith("/") || typed.startsWith("~/")
                ? Optional.empty()
                : Names.resolve(DirectoryTrees.name("", up), typed);
        return name.filter(found -> tree.start.stream()
                        .anyMatch(scope -> scope.deep()
                                ? Names.within(scope.folder(), found)
                                : scope.folder().equals(Names.folder(found))))
                .orElseThrow(() -> new Failure(
                        "\"" + typed + "\" is not in a .dir directory",
                        "name it as the manifest's other paths are, relative to the project"));
    }

    private boolean isFolder(String name) {
        return !Names.under(name, tree.members).isEmpty()
                || tree.emptyFolders.stream().anyMatch(empty -> Names.within(name, empty));
    }

    private void check(Tree.Data data) {
        Set<Item> code = new HashSet<>(listed);
        tree.indexes.forEach(index -> code.add(tree.member(index.member())));
        for (Map.Entry<String, Item> member : tree.members.entrySet()) {
            if (Names.within(data.name(), member.getKey()) && code.contains(member.getValue())) {
                throw new Failure(
                        "\"" + member.getValue().path() + "\" is code, and as data no upgrade would replace it",
                        "name only the files and folders that the program writes");
            }
        }
    }
}
