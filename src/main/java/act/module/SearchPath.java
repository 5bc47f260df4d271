package act.module;

import static java.util.Objects.requireNonNull;

import act.tcl.ScriptText;
import act.tcl.TclList;
import act.tcl.Versions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Where in one tree another interpreter must look to find its packages by Tcl's own means. */
final class SearchPath {
    /** The folder, beside a tree's files, of the index for what has none of its own. */
    static final String SITE = "site";

    private final Tree tree;
    private final Set<String> folders = new LinkedHashSet<>();
    private final Set<String> modulePaths = new LinkedHashSet<>();
    private final TclList siteOffers = new TclList();

    SearchPath(Bundle bundle, Tree tree) {
        this.tree = tree;
        if (!tree.start().isEmpty()) {
            addListed(bundle);
        }
        for (Tree.Extension extension : tree.extensions()) {
            offer(
                    "extension",
                    extension.prefix(),
                    "",
                    new TclList().add(extension.member()).add(""));
        }
        addIndexes();
        if (!siteOffers.isEmpty()) {
            folders.add(SITE);
        }
    }

    /** For {@code auto_path}, relative to the tree's home. */
    Set<String> folders() {
        return folders;
    }

    Set<String> modulePaths() {
        return modulePaths;
    }

    /** The text of that index, or "" if there is no need for it. */
    String siteIndex() {
        // Tcl 8 reads an index in the system's encoding.
        return siteOffers.isEmpty()
                ? ""
                : Loader.bare("site")
                        .replace("@OFFERS@", new TclList().add(siteOffers).toAscii());
    }

    static String encoding(Bundle.Script script) {
        return script.encoding() == ScriptText.Encoding.LATIN1 ? "iso8859-1" : "utf-8";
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
    private void addIndexes() {
        Set<String> offered = new HashSet<>();
        for (Tree.Index index : tree.indexes()) {
            offered.add(index.member());
        }
        Set<String> mixed = new HashSet<>();
        for (String member : tree.members().keySet()) {
            if (Names.tail(member).equals("pkgIndex.tcl")
                    && !offered.contains(member)
                    && !Names.folder(member).isEmpty()) {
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
        for (String place : places) {
            folders.add(TreeTables.place(place));
        }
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
            modulePaths.add(TreeTables.place(top));
        }
    }

    private void offer(String kind, String name, String version, TclList files) {
        siteOffers.add(kind).add(name).add(version).add(files);
    }
}
