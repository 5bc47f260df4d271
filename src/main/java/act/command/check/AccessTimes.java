package act.command.check;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;

/**
 * Shows that a file was read, by Tcl, by C code or by another program. Most file systems update an access time only
 * when it is old, so it is first set far back.
 */
final class AccessTimes {
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("1990-01-01T00:00:00Z"));

    private AccessTimes() {}

    /** Returns false if the file's time cannot be set. */
    static boolean markUnread(Path file) {
        try {
            Files.getFileAttributeView(file, BasicFileAttributeView.class).setTimes(null, LONG_AGO, null);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** For a file that was marked. False if it is gone. */
    static boolean wasRead(Path file) {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class)
                            .lastAccessTime()
                            .compareTo(LONG_AGO)
                    > 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Tries it on one file, since a file system may be mounted with {@code noatime}. */
    static boolean areKept(Path file) throws IOException {
        if (!markUnread(file) || wasRead(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            in.readNBytes(1);
        }
        return wasRead(file);
    }
}
