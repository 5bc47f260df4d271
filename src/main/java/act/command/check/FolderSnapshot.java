package act.command.check;

import act.base.host.Folders;
import act.format.module.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The files and folders below a folder at one moment, by their relative names.
 *
 * @param isWhole false if there were more than the limit
 */
record FolderSnapshot(NavigableMap<String, Stamp> files, NavigableSet<String> folders, boolean isWhole) {
    /** Writing to a file changes this. */
    record Stamp(long size, FileTime modified) {}

    static FolderSnapshot of(Path top) {
        return of(top, Integer.MAX_VALUE, path -> !Files.isSymbolicLink(path));
    }

    /** Takes the entries nearest to the top first. It passes over whatever it cannot read. */
    static FolderSnapshot of(Path top, int limit, Predicate<Path> wanted) {
        NavigableMap<String, Stamp> files = new TreeMap<>();
        NavigableSet<String> folders = new TreeSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(""));
        while (!waiting.isEmpty()) {
            String folder = waiting.remove();
            for (Path entry : entries(top.resolve(folder))) {
                if (files.size() + folders.size() >= limit) {
                    return new FolderSnapshot(files, folders, false);
                }
                String name = Names.join(folder, Folders.name(entry));
                try {
                    BasicFileAttributes attributes = Files.readAttributes(entry, BasicFileAttributes.class);
                    if (attributes.isRegularFile() && wanted.test(entry)) {
                        files.put(name, new Stamp(attributes.size(), attributes.lastModifiedTime()));
                    } else if (attributes.isDirectory() && wanted.test(entry) && !Folders.isLoop(entry)) {
                        folders.add(name);
                        waiting.add(name);
                    }
                } catch (IOException e) {
                    // A broken link, or a file that has just been deleted.
                }
            }
        }
        return new FolderSnapshot(files, folders, true);
    }

    /** The files that are new or different since an earlier snapshot. */
    NavigableSet<String> writtenSince(FolderSnapshot earlier) {
        NavigableSet<String> written = new TreeSet<>();
        files.forEach((name, stamp) -> {
            if (!stamp.equals(earlier.files.get(name))) {
                written.add(name);
            }
        });
        return written;
    }

    boolean has(String name) {
        return name.isEmpty() || files.containsKey(name) || folders.contains(name);
    }

    private static List<Path> entries(Path folder) {
        try {
            return Folders.list(folder);
        } catch (IOException e) {
            return List.of();
        }
    }
}
