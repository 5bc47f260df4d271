package act.format.writer;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import act.format.module.Blob;
import act.format.module.Digest;
import act.format.module.Item;
import act.format.module.ModuleFormat;
import act.format.module.Names;
import act.format.module.Tree;
import act.tcl.tclsh.TclList;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The tables from which the loader writes one tree's files, into the cache or into a data directory. */
final class TreeFiles {
    private static final String SQLITE_HEADER = "SQLite format 3\0";
    private static final List<String> JOURNAL_ENDINGS = List.of("-wal", "-shm", "-journal");

    private final Tree tree;
    private final NavigableMap<String, Stored> files = new TreeMap<>();

    private record Stored(long size, boolean executable, Blob blob) {
        String checksum() {
            return size + " " + blob.crc();
        }
    }

    /** {@code addedIndex} is the text of {@link SearchPath#ADDED_INDEX}. */
    TreeFiles(Tree tree, Optional<String> addedIndex, Map<Item, Blob> blobs, Compressor compressor) throws IOException {
        this.tree = tree;
        for (Map.Entry<String, Item> member : tree.members().entrySet()) {
            Item item = member.getValue();
            files.put(member.getKey(), new Stored(item.size(), item.runs(), requireNonNull(blobs.get(item))));
        }
        if (addedIndex.isPresent()) {
            Blob blob = compressor.write(addedIndex.get());
            Blob named = new Blob(blob.offset(), blob.length(), blob.crc(), addedIndex.get());
            files.put(SearchPath.ADDED_INDEX, new Stored(addedIndex.get().length(), false, named));
        }
    }

    /** Names the tree by its content. Programs share a library's entry in the cache, but not that of their own files. */
    String id(String programName) {
        TclList content = new TclList()
                .add(ModuleFormat.CURRENT)
                .add(tree.isProjectTree() ? programName : "")
                .add(TclList.of(tree.emptyFolders()));
        for (Map.Entry<String, Stored> file : files.entrySet()) {
            content.add(file.getKey())
                    .add(file.getValue().executable())
                    .add(file.getValue().blob().digest());
        }
        for (Tree.Data data : data()) {
            content.add(new TclList().add(data.name()).add(data.folder()));
        }
        return Digest.of(content.toString().getBytes(UTF_8));
    }

    /** The list of files that files.tcl describes. */
    TclList forCache() {
        return listWithin("");
    }

    /**
     * A dict of five dicts, each by name: {@code users}, the paths of {@code .data}; {@code files}, the checksums of the
     * other files; {@code code}; {@code folders}, and whether each holds code; and {@code contents}, a list of files
     * for each name that is written as one.
     *
     * @param listed the names of the scripts that the manifest lists
     */
    TclList forInstallation(Set<String> listed) throws IOException {
        Set<String> journals = journals();
        TclList users = new TclList();
        TclList checksums = new TclList();
        TclList contents = new TclList();
        NavigableMap<String, Boolean> code = new TreeMap<>();
        for (Tree.Data data : data()) {
            users.add(data.name()).add(true);
            if (data.folder()) {
                contents.add(data.name()).add(listWithin(data.name()));
            } else if (files.containsKey(data.name()) && !journals.contains(data.name())) {
                contents.add(data.name()).add(listWithJournals(data.name(), journals));
            }
        }
        for (String name : files.keySet()) {
            if (!isData(name) && !journals.contains(name)) {
                List<String> parts = new ArrayList<>();
                for (String ending : endings(name, journals)) {
                    parts.add(stored(name + ending).checksum());
                }
                checksums.add(name).add(String.join(" ", parts));
                contents.add(name).add(listWithJournals(name, journals));
                if (name.equals(SearchPath.ADDED_INDEX) || tree.isCode(name, listed.contains(name))) {
                    code.put(name, true);
                }
            }
        }
        TclList folders = new TclList();
        for (String folder : foldersOutsideData()) {
            folders.add(folder).add(!Names.under(folder, code).isEmpty());
        }
        TclList codeNames = new TclList();
        code.keySet().forEach(name -> codeNames.add(name).add(true));
        return new TclList()
                .add("users")
                .add(users)
                .add("files")
                .add(checksums)
                .add("code")
                .add(codeNames)
                .add("folders")
                .add(folders)
                .add("contents")
                .add(contents);
    }

    /** A folder and all that is in it. */
    private TclList listWithin(String folder) {
        TclList list = new TclList();
        List<String> folders = new ArrayList<>(folder.isEmpty() ? List.of() : List.of(folder));
        folders.addAll(tree.emptyFolders());
        for (String name : folders) {
            if (Names.within(folder, name)) {
                list.add(name).add(0).add(false).add("");
            }
        }
        for (String name : Names.under(folder, files).keySet()) {
            addFile(list, name);
        }
        return list;
    }

    private TclList listWithJournals(String name, Set<String> journals) {
        TclList list = new TclList();
        for (String ending : endings(name, journals)) {
            addFile(list, name + ending);
        }
        return list;
    }

    /** The endings of the journals that are shipped with a file, and then the empty one of the file itself. */
    private static List<String> endings(String name, Set<String> journals) {
        List<String> endings = new ArrayList<>();
        for (String ending : JOURNAL_ENDINGS) {
            if (journals.contains(name + ending)) {
                endings.add(ending);
            }
        }
        endings.add("");
        return endings;
    }

    /** The files that SQLite left beside a shipped database. They are written only together with it. */
    private Set<String> journals() throws IOException {
        Set<String> journals = new HashSet<>();
        for (Map.Entry<String, Item> member : tree.members().entrySet()) {
            for (String ending : JOURNAL_ENDINGS) {
                if (files.containsKey(member.getKey() + ending) && isDatabase(member.getValue())) {
                    journals.add(member.getKey() + ending);
                }
            }
        }
        return journals;
    }

    private static boolean isDatabase(Item item) throws IOException {
        try (InputStream in = item.content().open()) {
            return new String(in.readNBytes(SQLITE_HEADER.length()), US_ASCII).equals(SQLITE_HEADER);
        }
    }

    /** Sorted, so that each comes after its parent. */
    private SortedSet<String> foldersOutsideData() {
        List<String> innermost = new ArrayList<>(tree.emptyFolders());
        files.keySet().forEach(name -> innermost.add(Names.folder(name)));
        data().forEach(data -> innermost.add(Names.folder(data.name())));
        SortedSet<String> folders = new TreeSet<>();
        for (String start : innermost) {
            for (String folder = start; !folder.isEmpty(); folder = Names.folder(folder)) {
                folders.add(folder);
            }
        }
        folders.removeIf(this::isData);
        return folders;
    }

    private void addFile(TclList list, String name) {
        Stored file = stored(name);
        list.add(name).add(file.size()).add(file.executable()).add(file.blob().location());
    }

    private Stored stored(String name) {
        return requireNonNull(files.get(name));
    }

    private List<Tree.Data> data() {
        return tree.project().isPresent() ? tree.project().get().data() : List.of();
    }

    private boolean isData(String name) {
        return data().stream().anyMatch(data -> Names.within(data.name(), name));
    }
}
