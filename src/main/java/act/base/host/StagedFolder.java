package act.base.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A folder to prepare files in, on the file system that they will be renamed on. It is removed on closing, and the next
 * run removes one that a killed run left.
 */
public final class StagedFolder implements AutoCloseable {
    private final Path path;
    private final Undo removal;

    /** Makes {@code parent} if it is missing. */
    public StagedFolder(Path parent) throws IOException {
        Path part = AtomicFile.newPart(parent);
        removal = new Undo(() -> Folders.deleteQuietly(part));
        path = Files.createDirectory(part);
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    @Override
    public void close() {
        removal.close();
    }
}
