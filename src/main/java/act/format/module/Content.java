package act.format.module;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The bytes of a file, wherever they are. */
public interface Content {
    long size();

    InputStream open() throws IOException;

    /** For files that are known to be small. */
    default byte[] read() throws IOException {
        try (InputStream in = open()) {
            return in.readAllBytes();
        }
    }

    /** Compares in bounded memory. */
    default boolean sameAs(Content other) throws IOException {
        if (size() != other.size()) {
            return false;
        }
        try (InputStream mine = open();
                InputStream theirs = other.open()) {
            for (byte[] chunk = mine.readNBytes(1 << 16); chunk.length > 0; chunk = mine.readNBytes(1 << 16)) {
                if (!Arrays.equals(chunk, theirs.readNBytes(chunk.length))) {
                    return false;
                }
            }
            return true;
        }
    }

    /** A file on disk, with the size that it had when it was found. */
    record OnDisk(Path file, long size) implements Content {
        public static OnDisk of(Path file) throws IOException {
            return new OnDisk(file, Files.size(file));
        }

        @Override
        public InputStream open() throws IOException {
            // Far less code than a channel, which counts while the JVM is still interpreting.
            return new FileInputStream(file.toFile());
        }
    }
}
