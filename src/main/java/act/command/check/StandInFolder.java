package act.command.check;

import act.base.host.Folders;
import act.format.module.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A folder that the running program takes for its project's root. act lends it a copy of each project file that the
 * module does not put there. So one run goes to its end, and afterwards shows every file that it needed.
 *
 * @param shipped what was there before anything was lent
 * @param lent the names of the copies
 * @param atStart what the program found there
 */
record StandInFolder(Path path, FolderSnapshot shipped, NavigableSet<String> lent, FolderSnapshot atStart) {
    /** Beyond this, the largest files are lent as empty ones. */
    private static final long MOST_BYTES = 256L << 20;

    static StandInFolder lend(Path path, Path projectRoot, FolderSnapshot offered) throws IOException {
        FolderSnapshot shipped = FolderSnapshot.of(path);
        for (String folder : offered.folders()) {
            if (Files.isDirectory(path.resolve(Names.folder(folder))) && !Files.exists(path.resolve(folder))) {
                Files.createDirectory(path.resolve(folder));
            }
        }
        NavigableSet<String> lent = new TreeSet<>();
        long bytes = 0;
        var smallestFirst = offered.files().entrySet().stream()
                .sorted(Comparator.comparingLong(file -> file.getValue().size()))
                .toList();
        for (var file : smallestFirst) {
            Path original = projectRoot.resolve(file.getKey());
            Path copy = path.resolve(file.getKey());
            if (Files.exists(copy) || !Files.isDirectory(Folders.parent(copy)) || !Files.isReadable(original)) {
                continue;
            }
            bytes += file.getValue().size();
            if (bytes <= MOST_BYTES) {
                Files.copy(original, copy, StandardCopyOption.COPY_ATTRIBUTES);
            } else {
                Files.createFile(copy);
            }
            AccessTimes.markUnread(copy);
            lent.add(file.getKey());
        }
        return new StandInFolder(path, shipped, lent, FolderSnapshot.of(path));
    }

    /** The path in the project that a path stands for. It may lie one or two levels above the project. */
    Optional<String> nameOf(Path file) {
        return Optional.of(file)
                .filter(any -> any.startsWith(Folders.parent(Folders.parent(path))))
                .map(near -> Folders.relative(path, near));
    }

    NavigableSet<String> lentAndRead() {
        return lent.stream()
                .filter(name -> AccessTimes.wasRead(path.resolve(name)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The files that the program made or changed, and the empty folders that it made, which end with a slash. */
    NavigableSet<String> written() {
        FolderSnapshot now = FolderSnapshot.of(path);
        NavigableSet<String> written = now.writtenSince(atStart);
        List<String> newFolders =
                now.folders().stream().filter(name -> !atStart.has(name)).toList();
        newFolders.forEach(name -> written.add(name + "/"));
        return written;
    }
}
