package act.format.writer;

import static java.util.Objects.requireNonNull;

import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import act.tcl.tclsh.TclList;
import act.tcl.tclsh.Versions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Where Tcl must look in one tree to find its packages. */
final class SearchPath {
    /** The index that act adds to a tree, for what has none of its own. Tcl's search passes over a hidden folder. */
    static final String ADDED_INDEX = ".act-packages/pkgIndex.tcl";

    private final Tree tree;
    private final Set<String> folders = new LinkedHashSet<>();
    private final Set<String> modulePaths = new LinkedHashSet<>();
    private final TclList offers = new TclList();

    SearchPath(Bundle bundle, Tree tree) {
        this.tree = tree;
        if (tree.isProjectTree()) {
            addListed(bundle);
        }
        for (Tree.Extension extension : tree.extensions()) {
            offer(
                    "extension",
                    extension.prefix(),
                    "",
                    new TclList().add(extension.member()).add(""));
        }
        Set<String> indexFolders = addIndexes();
        if (!offers.isEmpty()) {
            folders.add(Names.folder(ADDED_INDEX));
        }
        folders.addAll(indexFolders);
    }

    /** For {@code auto_path}, relative to the tree's top. */
    Set<String> folders() {
        return folders;
    }

    Set<String> modulePaths() {
        return modulePaths;
    }

    /** The text of {@link #ADDED_INDEX}, if the tree needs it. */
    Optional<String> addedIndex() {
        // Tcl 8 reads an index in the system's encoding.
        return offers.isEmpty()
                ? Optional.empty()
                : Optional.of(Loader.text("package-index.tcl")
                        .replace("@OFFERS@", new TclList().add(offers).toAscii()));
    }

    static String encoding(Bundle.Script script) {
        return switch (script.encoding()) {
            case ASCII -> "ascii";
            case LATIN1 -> "iso8859-1";
            case UTF8 -> "utf-8";
        };
    }

    private void addListed(Bundle bundle) {
        Map<Item, String> names = new HashMap<>();
        tree.members().forEach((name, item) -> names.put(item, name));
        for (Bundle.Listed listed : bundle.packages()) {
            TclList files = new TclList();
            for (Bundle.Script script : listed.scripts()) {
                files.add(requireNonNull(names.get(script.file()))).add(encoding(script));
            }
            offer("listed", listed.name(), listed.version(), files);
        }
    }

    /** An index's parent folder is taken, as it would be installed, unless that would expose others that are not offered. */
    private Set<String> addIndexes() {
        Set<String> offered = new HashSet<>();
        for (Tree.Index index : tree.indexes()) {
            offered.add(index.member());
        }
        Set<String> mixed = new HashSet<>();
        for (String member : tree.members().keySet()) {
            if (Names.tail(member).equals("pkgIndex.tcl") && !offered.contains(member)) {
                mixed.add(Names.folder(member));
                mixed.add(Names.folder(Names.folder(member)));
            }
        }
        Set<String> places = new TreeSet<>();
        for (Tree.Index index : tree.indexes()) {
            String folder = Names.folder(index.member());
            switch (index.kind()) {
                case MODULE -> addModule(index);
                case AUTOLOAD -> places.add(folder);
                case COVERED -> {}
                default -> places.add(mixed.contains(Names.folder(folder)) ? folder : Names.folder(folder));
            }
        }
        return places;
    }

    private void addModule(Tree.Index index) {
        for (Versions.Named named : index.packages()) {
            offer(
                    "module",
                    named.name(),
                    named.version(),
                    new TclList().add(index.member()).add("utf-8"));
            String top = Names.folder(index.member());
            for (int at = named.name().indexOf("::"); at >= 0; at = named.name().indexOf("::", at + 2)) {
                top = Names.folder(top);
            }
            modulePaths.add(top);
        }
    }

    private void offer(String kind, String name, String version, TclList files) {
        offers.add(kind).add(name).add(version).add(files);
    }
}
