package act.command.check;

import act.base.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * A folder that the running program takes for its project's root. {@code check} copies into it each project file that the
 * module does not put there. So one run goes to its end, and afterwards shows every file that it needed.
 *
 * @param shipped what was there before anything was copied
 * @param copied the names of the copies
 * @param atStart what the program found there
 */
record ProjectCopy(Path path, FolderSnapshot shipped, NavigableSet<String> copied, FolderSnapshot atStart) {
    /** Beyond this, the largest files are copied as empty ones. */
    private static final long MOST_BYTES = 256L << 20;

    static ProjectCopy fill(Path path, CheckedProject project, FolderSnapshot offered) throws IOException {
        FolderSnapshot shipped = FolderSnapshot.of(path);
        for (String folder : offered.folders()) {
            Path copy = path.resolve(folder);
            if (!project.isData(folder) && Files.isDirectory(Folders.parent(copy)) && !Files.exists(copy)) {
                Files.createDirectory(copy);
            }
        }
        NavigableSet<String> copied = new TreeSet<>();
        long bytes = 0;
        // The author's own saved data is no part of the program.
        var smallestFirst = offered.files().entrySet().stream()
                .filter(file -> !project.isData(file.getKey()))
                .sorted(Comparator.comparingLong(file -> file.getValue().size()))
                .toList();
        for (var file : smallestFirst) {
            Path original = project.root.resolve(file.getKey());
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
            copied.add(file.getKey());
        }
        return new ProjectCopy(path, shipped, copied, FolderSnapshot.of(path));
    }

    /** The path in the project that a path stands for. It may lie one or two levels above the project. */
    Optional<String> nameOf(Path file) {
        boolean isNear = file.startsWith(Folders.parent(Folders.parent(path)));
        return isNear ? Optional.of(Folders.relative(path, file)) : Optional.empty();
    }

    NavigableSet<String> written() {
        return FolderSnapshot.of(path).writtenSince(atStart);
    }
}
