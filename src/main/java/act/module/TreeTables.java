package act.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import act.binary.Platform;
import act.module.Tree.Scope;
import act.tcl.TclList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Writes the loader's tables for one tree: a listing for each folder, and units, which are sets of folders. */
final class TreeTables {
    /** Up to this many files, a unit is checked at each start for files that a crash left empty. */
    private static final int SMALL_UNIT = 64;

    private final Tree tree;
    private final Map<Item, Blob> blobs;
    private final Compressor compressor;
    private final String id;
    private final TclList identity;
    private final NavigableMap<String, Folder> folders = new TreeMap<>();
    private final Map<String, Blob> units = new HashMap<>();
    private final TclList site = new TclList();

    private record Folder(Blob listing, int files) {}

    /** {@code siteIndex} is that of {@link SearchPath}. */
    TreeTables(Tree tree, Bundle bundle, String siteIndex, Map<Item, Blob> blobs, Compressor compressor)
            throws IOException {
        this.tree = tree;
        this.blobs = blobs;
        this.compressor = compressor;
        // Libraries are shared between programs, but not with format 1, whose loader undoes writes.
        TclList content = new TclList()
                .add(ModuleWriter.FORMAT)
                .add(tree.start().isEmpty() ? "" : bundle.program().name())
                .add(siteIndex);
        for (Map.Entry<String, List<String>> folder : namesByFolder().entrySet()) {
            TclList listing = new TclList();
            content.add(folder.getKey());
            for (String name : folder.getValue()) {
                addFile(listing, Names.tail(name), name);
                Item item = requireNonNull(tree.members().get(name));
                content.add(new TclList()
                        .add(name)
                        .add(item.runs())
                        .add(requireNonNull(blobs.get(item)).digest()));
            }
            folders.put(
                    folder.getKey(),
                    new Folder(
                            compressor.write(listing.toString()),
                            folder.getValue().size()));
        }
        if (!siteIndex.isEmpty()) {
            TclList listing = new TclList()
                    .add("pkgIndex.tcl")
                    .add(siteIndex.length())
                    .add(false)
                    .add(compressor.write(siteIndex).location());
            site.add(SearchPath.SITE).add(compressor.write(listing.toString()).location());
        }
        tree.data().forEach(data -> content.add(data.name()));
        TclList target = new TclList();
        tree.target()
                .ifPresent(tag -> target.add(tag.platform().os())
                        .add(tag.platform().cpu())
                        .add(tag.tcl()));
        if (tree.target().isPresent()) {
            // Each C library can load some of the other's code, so they are told apart only where there is a choice.
            target.add(
                            bundle.cLibraries().size() > 1
                                            && !tree.libc().name().isEmpty()
                                    ? tree.libc().name()
                                    : Platform.ANY)
                    .add(tree.libc().floor());
        }
        id = Digest.of(content.toString().getBytes(UTF_8));
        identity = new TclList().add(id).add(tree.runs()).add(target);
        if (!tree.data().isEmpty()) {
            identity.add(compressor.write(dataTable().toString()).location());
        }
    }

    /** Where a name of the tree is, relative to the tree's home. */
    static String place(String name) {
        return Names.join("files", name);
    }

    /** The name of the tree's entry in the cache. */
    String id() {
        return id;
    }

    /** Appends the two arguments of the loader's Unpack, for these parts of the tree. */
    TclList addUnit(TclList list, List<Scope> scopes) throws IOException {
        TclList key = new TclList();
        for (Scope scope : scopes) {
            key.add(scope.folder()).add(scope.deep());
        }
        Blob unit = units.get(key.toString());
        if (unit == null) {
            unit = writeUnit(scopes, new TclList());
            units.put(key.toString(), unit);
        }
        return list.add(identity).add(unit.location());
    }

    /** The same, for all of it and the site index. */
    TclList addWhole(TclList list) throws IOException {
        return list.add(identity).add(writeUnit(List.of(Scope.WHOLE), site).location());
    }

    private NavigableMap<String, List<String>> namesByFolder() {
        NavigableMap<String, List<String>> names = new TreeMap<>();
        for (String folder : tree.emptyFolders()) {
            if (!isData(folder)) {
                names.put(folder, new ArrayList<>());
            }
        }
        for (String name : tree.members().keySet()) {
            if (!isData(name)) {
                names.computeIfAbsent(Names.folder(name), unused -> new ArrayList<>())
                        .add(name);
            }
        }
        return names;
    }

    private boolean isData(String name) {
        for (Tree.Data data : tree.data()) {
            if (Names.within(data.name(), name)) {
                return true;
            }
        }
        return false;
    }

    private TclList dataTable() {
        TclList table = new TclList();
        for (Tree.Data data : tree.data()) {
            TclList seeds = new TclList();
            for (String name : tree.members().keySet()) {
                if (Names.within(data.name(), name)) {
                    addFile(seeds, name.substring(data.name().length()), name);
                }
            }
            for (String name : tree.emptyFolders()) {
                if (Names.within(data.name(), name)) {
                    seeds.add(name.substring(data.name().length()))
                            .add(0)
                            .add(false)
                            .add("");
                }
            }
            table.add(data.name())
                    .add(Names.confined(tree.pathOf(data.name())))
                    .add(data.folder())
                    .add(seeds);
        }
        return table;
    }

    private void addFile(TclList listing, String label, String name) {
        Item item = requireNonNull(tree.members().get(name));
        listing.add(label)
                .add(item.size())
                .add(item.runs())
                .add(requireNonNull(blobs.get(item)).location());
    }

    private Blob writeUnit(List<Scope> scopes, TclList table) throws IOException {
        NavigableMap<String, Folder> chosen = new TreeMap<>();
        for (Scope scope : scopes) {
            Folder top = folders.get(scope.folder());
            if (top != null) {
                chosen.put(scope.folder(), top);
            }
            if (scope.deep()) {
                chosen.putAll(Names.under(scope.folder(), folders));
            }
        }
        int files = 0;
        for (Map.Entry<String, Folder> folder : chosen.entrySet()) {
            table.add(place(folder.getKey())).add(folder.getValue().listing().location());
            files += folder.getValue().files();
        }
        return compressor.write(
                new TclList().add(files <= SMALL_UNIT).add(table).toString());
    }
}
