package act.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A private temporary directory, made at first use and removed on closing. */
public final class Scratch implements AutoCloseable {
    private @Nullable Path directory;
    private @Nullable Undo removal;
    private int count;

    /** A name in the directory that nothing has yet. */
    public Path newFile() throws IOException {
        if (directory == null) {
            Path made = Files.createTempDirectory(Path.of(System.getProperty("java.io.tmpdir")), "act-");
            removal = new Undo(() -> Folders.deleteQuietly(made));
            directory = made.toRealPath();
        }
        return directory.resolve(Integer.toString(++count));
    }

    @Override
    public void close() {
        if (removal != null) {
            removal.close();
        }
    }
}
