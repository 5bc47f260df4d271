package act.command.check;

import act.format.module.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/** The files and folders below a folder at one moment, by their relative names. */
record FolderSnapshot(NavigableMap<String, Stamp> files, NavigableSet<String> folders) {
    static final FolderSnapshot EMPTY = new FolderSnapshot(new TreeMap<>(), new TreeSet<>());

    /** Writing to a file changes this. */
    record Stamp(long size, FileTime modified) {}

    /** For a folder of act's own. It passes over links, and whatever the run has locked or is just deleting. */
    static FolderSnapshot of(Path top) {
        List<String> names = new ArrayList<>(List.of(""));
        for (int i = 0; i < names.size(); i++) {
            Path path = top.resolve(names.get(i));
            String[] entries = Files.isSymbolicLink(path) ? null : path.toFile().list();
            for (String entry : entries == null ? new String[0] : entries) {
                names.add(Names.join(names.get(i), entry));
            }
        }
        return of(top, names.subList(1, names.size()));
    }

    static FolderSnapshot of(Path top, Collection<String> names) {
        FolderSnapshot snapshot = new FolderSnapshot(new TreeMap<>(), new TreeSet<>());
        for (String name : names) {
            try {
                BasicFileAttributes attributes = Files.readAttributes(top.resolve(name), BasicFileAttributes.class);
                if (attributes.isRegularFile()) {
                    snapshot.files.put(name, new Stamp(attributes.size(), attributes.lastModifiedTime()));
                } else if (attributes.isDirectory()) {
                    snapshot.folders.add(name);
                }
            } catch (IOException e) {
                // A broken link, or a file that has just been deleted.
            }
        }
        return snapshot;
    }

    /** The files that are new or different since an earlier snapshot, and the new folders, which end with a slash. */
    NavigableSet<String> writtenSince(FolderSnapshot earlier) {
        NavigableSet<String> written = new TreeSet<>(files.keySet());
        written.removeIf(name -> Objects.equals(files.get(name), earlier.files.get(name)));
        folders.stream().filter(name -> !earlier.has(name)).forEach(name -> written.add(name + "/"));
        return written;
    }

    boolean has(String name) {
        return name.isEmpty() || files.containsKey(name) || folders.contains(name);
    }
}
