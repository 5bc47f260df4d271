package act.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
    /** Up to this many files, a unit is checked file by file at each start. */
    private static final int SMALL_UNIT = 64;

    private final Compressor compressor;
    private final TclList identity;
    private final NavigableMap<String, Folder> folders = new TreeMap<>();
    private final Map<String, Blob> units = new HashMap<>();

    private record Folder(Blob listing, int files) {}

    TreeTables(Tree tree, Map<Item, Blob> blobs, Compressor compressor) throws IOException {
        this.compressor = compressor;
        NavigableMap<String, List<String>> names = new TreeMap<>();
        for (String folder : tree.emptyFolders()) {
            names.put(folder, new ArrayList<>());
        }
        for (String name : tree.members().keySet()) {
            names.computeIfAbsent(Names.folder(name), unused -> new ArrayList<>())
                    .add(name);
        }
        TclList content = new TclList();
        for (Map.Entry<String, List<String>> folder : names.entrySet()) {
            TclList listing = new TclList();
            content.add(folder.getKey());
            for (String name : folder.getValue()) {
                Item item = requireNonNull(tree.members().get(name));
                Blob blob = requireNonNull(blobs.get(item));
                listing.add(Names.tail(name)).add(item.size()).add(item.runs()).add(blob.location());
                content.add(new TclList().add(name).add(item.runs()).add(blob.digest()));
            }
            folders.put(
                    folder.getKey(),
                    new Folder(
                            compressor.write(listing.toString()),
                            folder.getValue().size()));
        }
        TclList target = new TclList();
        tree.target()
                .ifPresent(tag -> target.add(tag.platform().os())
                        .add(tag.platform().cpu())
                        .add(tag.tcl()));
        identity = new TclList()
                .add(Digest.of(content.toString().getBytes(UTF_8)))
                .add(tree.runs())
                .add(target);
    }

    /** Appends the two arguments of the loader's Unpack, for these parts of the tree. */
    TclList addUnit(TclList list, List<Scope> scopes) throws IOException {
        TclList key = new TclList();
        for (Scope scope : scopes) {
            key.add(scope.folder()).add(scope.deep());
        }
        Blob unit = units.get(key.toString());
        if (unit == null) {
            unit = writeUnit(scopes);
            units.put(key.toString(), unit);
        }
        return list.add(identity).add(unit.location());
    }

    private Blob writeUnit(List<Scope> scopes) throws IOException {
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
        TclList table = new TclList();
        int files = 0;
        for (Map.Entry<String, Folder> folder : chosen.entrySet()) {
            table.add(suffix(folder.getKey())).add(folder.getValue().listing().location());
            files += folder.getValue().files();
        }
        return compressor.write(new TclList().add(files > SMALL_UNIT).add(table).toString());
    }

    /** What the loader appends to a tree's base to reach a folder. */
    static String suffix(String folder) {
        return folder.isEmpty() ? "" : "/" + folder;
    }
}
