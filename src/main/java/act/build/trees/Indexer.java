package act.build.trees;

import act.format.module.Names;
import act.format.module.Tree.Index;
import act.format.module.Tree.Kind;
import act.tcl.tclsh.Versions;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds what offers packages and commands in a library: pkgIndex.tcl, .tm and tclIndex files. */
public final class Indexer {
    /** Folders that are conventionally the top of a module path, and so no part of a module's name. */
    private static final Pattern MODULE_ROOT = Pattern.compile("modules|tm|lib|site-tcl|tcl\\d?");

    private final TreeBuilder tree;
    private final Set<String> done = new HashSet<>();

    public Indexer(TreeBuilder tree) {
        this.tree = tree;
    }

    /** Adds the indexes at or below {@code root}, and says whether there are any. */
    public boolean index(String root) throws IOException {
        return index(root, false);
    }

    /** The same for an archive's only folder, whose name may be the first part of its modules' names. */
    boolean indexTopFolder(String top) throws IOException {
        return index(top, !top.isEmpty());
    }

    private boolean index(String root, boolean rootMayName) throws IOException {
        List<String> names = List.copyOf(Names.under(root, tree.members).keySet());
        IndexSelection packageIndexes = new IndexSelection(tree, root);
        boolean found = false;
        for (String name : names) {
            if (name.endsWith(".tm")) {
                found |= indexModule(name, moduleFileNames(Names.below(rootMayName ? "" : root, name), rootMayName));
            }
        }
        for (String name : names) {
            // Inside a package, a tclIndex is that package's own affair.
            if (Names.tail(name).equals("tclIndex")
                    && (Names.folder(name).equals(root) || !packageIndexes.hasIndexAbove(name))) {
                add(new Index(Kind.AUTOLOAD, name, List.of()));
                found = true;
            }
        }
        packageIndexes.selected().forEach(this::add);
        return found || !packageIndexes.isEmpty();
    }

    /** Offers a .tm file under those of the file names that Tcl would accept. */
    boolean indexModule(String member, List<String> fileNames) {
        List<Named> packages = fileNames.stream()
                .flatMap(name -> Versions.ofModule(name).stream())
                .toList();
        if (!packages.isEmpty()) {
            add(new Index(Kind.MODULE, member, packages));
        }
        return !packages.isEmpty();
    }

    /** {@code a/b/c-1.tm} is {@code a::b::c}; it is also {@code b::c} if {@code a} looks like the top of a module path. */
    private static List<String> moduleFileNames(String path, boolean firstMayBeTop) {
        List<String> parts = List.of(path.split("/", -1));
        List<String> names = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            boolean top = i == 0
                    || (i == 1 && firstMayBeTop)
                    || MODULE_ROOT.matcher(parts.get(i - 1)).matches()
                    || Versions.ofModule(parts.get(i - 1) + "-0.tm").isEmpty();
            if (top) {
                names.add(String.join("::", parts.subList(i, parts.size())));
            }
        }
        return names;
    }

    private void add(Index index) {
        if (done.add(index.member())) {
            tree.indexes.add(index);
        }
    }
}
