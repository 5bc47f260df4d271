package act.command.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Shows that a file was read, by Tcl, by C code or by another program. Most file systems update an access time only
 * when it is old, so it is first set far back.
 */
final class AccessTimes {
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("1990-01-01T00:00:00Z"));

    private final List<Path> marked = new ArrayList<>();

    /** Returns the names of the files whose times cannot be set. */
    List<String> markUnread(Path folder, Collection<String> names) {
        List<String> unmarked = new ArrayList<>();
        for (String name : names) {
            try {
                Files.setAttribute(folder.resolve(name), "lastAccessTime", LONG_AGO);
                marked.add(folder.resolve(name));
            } catch (IOException e) {
                unmarked.add(name);
            }
        }
        return unmarked;
    }

    /** The marked files that have been read, and are still there. */
    List<Path> read() {
        return marked.stream().filter(AccessTimes::wasRead).toList();
    }

    /** Tries it on one file, since a file system may be mounted with {@code noatime}. */
    static boolean areKept(Path folder, String name) throws IOException {
        Path file = folder.resolve(name);
        boolean isMarked = new AccessTimes().markUnread(folder, List.of(name)).isEmpty() && !wasRead(file);
        return isMarked && Files.readAllBytes(file).length > 0 && wasRead(file);
    }

    private static boolean wasRead(Path file) {
        try {
            return LONG_AGO.compareTo((FileTime) Files.getAttribute(file, "lastAccessTime")) < 0;
        } catch (IOException e) {
            return false;
        }
    }
}
