package act.command.inspect;

import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Target;
import act.format.module.Tree;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Gives each of a module's files a relative path of its own, the same for listing and extracting. */
final class Layout {
    private final Map<Item, String> paths = new LinkedHashMap<>();
    private final Set<String> emptyFolders = new TreeSet<>();
    private final Map<String, Integer> uses = new HashMap<>();

    Layout(Bundle bundle) {
        // Builds for several targets have the same paths, so each target then gets a folder for what it does not share.
        boolean several = bundle.trees().stream()
                        .flatMap(tree -> tree.target().stream())
                        .distinct()
                        .count()
                > 1;
        Map<Item, String> prefixes = new HashMap<>();
        for (Tree tree : bundle.trees()) {
            String prefix = several ? tree.target().map(Target::label).orElse("") : "";
            tree.members().values().forEach(item -> prefixes.merge(item, prefix, (a, b) -> a.equals(b) ? a : ""));
            for (String folder : tree.emptyFolders()) {
                emptyFolders.add(
                        Names.folder(Names.join(prefix, Names.confined(Names.join(tree.pathOf(folder), "x")))));
            }
        }
        for (Item item : bundle.items()) {
            String wanted = Names.join(prefixes.getOrDefault(item, ""), Names.confined(item.path()));
            String path = wanted;
            while (uses.putIfAbsent(path, 1) != null) {
                path = "_" + uses.merge(wanted, 1, Integer::sum) + "/" + wanted;
            }
            paths.put(item, path);
        }
    }

    Map<Item, String> paths() {
        return paths;
    }

    Set<String> emptyFolders() {
        return emptyFolders;
    }
}
