package act.base.host;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Operations on directories, and on the files in them. */
public final class Folders {
    private Folders() {}

    /** True for a link to a folder that holds the link. */
    public static boolean isLoop(Path path) {
        try {
            return Files.isSymbolicLink(path) && parent(path).toRealPath().startsWith(path.toRealPath());
        } catch (IOException e) {
            return false;
        }
    }

    /** A directory's entries in the order of their names; none if it is not a directory. */
    public static List<Path> list(Path directory) throws IOException {
        List<Path> entries = new ArrayList<>();
        if (Files.isDirectory(directory)) {
            try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
                for (Path entry : stream) {
                    entries.add(entry);
                }
            }
        }
        Collections.sort(entries);
        return entries;
    }

    /** A file's text as UTF-8. Unlike {@link Files#readString}, it does not fail at bytes that are not. */
    public static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    public static String name(Path path) {
        return Objects.toString(path.getFileName(), "");
    }

    /** The directory that holds an absolute path; the root holds itself. */
    public static Path parent(Path path) {
        return Objects.requireNonNullElse(path.getParent(), path);
    }

    /** A path relative to a directory, with forward slashes on every system. One on another drive stays absolute. */
    public static String relative(Path directory, Path path) {
        String top = directory.toString();
        String full = path.toString();
        if (full.startsWith(top) && full.startsWith("/", top.length())) {
            return full.substring(top.length() + 1);
        }
        return slashed(Objects.equals(directory.getRoot(), path.getRoot()) ? directory.relativize(path) : path);
    }

    /** A path with forward slashes on every system. */
    public static String slashed(Path path) {
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    /** Like {@link Files#createDirectories}, which on Java 17 trips over a link to a directory. */
    public static void create(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
    }

    /** True for a directory that is not a link. A Windows junction is both a directory and "other". */
    public static boolean isReal(Path path) throws IOException {
        BasicFileAttributes attributes =
                Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return attributes.isDirectory() && !attributes.isOther();
    }

    /** Deletes a file or a tree, if it is there. Links are removed, never followed. */
    public static void delete(Path path) throws IOException {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (isReal(path)) {
            for (Path entry : list(path)) {
                delete(entry);
            }
        }
        try {
            Files.deleteIfExists(path);
        } catch (AccessDeniedException denied) {
            // Windows will not delete a read-only file, and git makes those.
            if (Files.isSymbolicLink(path) || !path.toFile().setWritable(true)) {
                throw denied;
            }
            Files.delete(path);
        }
    }

    static void deleteQuietly(Path path) {
        try {
            delete(path);
        } catch (IOException e) {
            // A leftover is better than hiding the outcome of the work that made it.
        }
    }
}
