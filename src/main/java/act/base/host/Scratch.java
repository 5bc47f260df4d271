package act.base.host;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A private temporary directory, made at first use and removed on closing. */
public final class Scratch implements AutoCloseable {
    private @Nullable Path directory;
    private @Nullable Undo removal;
    private int count;

    /** A name in the directory that nothing has yet. */
    public Path newFile() throws IOException {
        if (directory == null) {
            Path made = makeDirectory(Path.of(System.getProperty("java.io.tmpdir")));
            removal = new Undo(() -> Folders.deleteQuietly(made));
            directory = made.toRealPath();
        }
        return directory.resolve(Integer.toString(++count));
    }

    /**
     * Files.createTempDirectory seeds a secure generator, which on Windows lists the network adapters. That crashes
     * Java under Wine 8. The name need not be secret, since making a directory fails if anything has that name.
     */
    private static Path makeDirectory(Path parent) throws IOException {
        boolean posix = parent.getFileSystem().supportedFileAttributeViews().contains("posix");
        while (true) {
            Path path = parent.resolve(
                    "act-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
            try {
                return posix
                        ? Files.createDirectory(
                                path,
                                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                        : Files.createDirectory(path);
            } catch (FileAlreadyExistsException e) {
                // Try another name.
            }
        }
    }

    @Override
    public void close() {
        if (removal != null) {
            removal.close();
        }
    }
}
