package act.command.inspect;

import act.format.module.Item;
import act.format.module.Tree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares the files of two builds. Each difference is a phrase for a message. */
final class FileDifferences {
    private FileDifferences() {}

    static boolean isAmong(List<Tree> trees, Tree wanted) throws IOException {
        for (Tree tree : trees) {
            if (tree.origin().equals(wanted.origin())
                    && between(List.of(tree), List.of(wanted)).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    static List<String> between(List<Tree> ours, List<Tree> theirs) throws IOException {
        return between(
                byPath(ours.stream().flatMap(tree -> tree.members().values().stream())),
                byPath(theirs.stream().flatMap(tree -> tree.members().values().stream())));
    }

    static List<String> between(Map<String, Item> ours, Map<String, Item> theirs) throws IOException {
        List<String> differences = new ArrayList<>();
        Set<String> paths = new TreeSet<>(ours.keySet());
        paths.addAll(theirs.keySet());
        for (String path : paths) {
            Item a = ours.get(path);
            Item b = theirs.get(path);
            if (a == null || b == null) {
                differences.add("\"" + path + "\", which only one of them has");
            } else if (a != b && !a.content().sameAs(b.content())) {
                differences.add("\"" + path + "\"");
            }
        }
        return differences;
    }

    static Map<String, Item> byPath(Stream<Item> items) {
        return items.collect(Collectors.toMap(Item::path, item -> item, (a, b) -> a, HashMap::new));
    }
}
