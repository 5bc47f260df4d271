package act.base.host;

import act.base.diagnostic.Failure;
import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Objects;
import java.util.Set;

/** Replaces a file whole or not at all, by writing beside it and renaming. */
public final class AtomicFile {
    private static final String ENDING = ".act-part";

    private AtomicFile() {}

    /** Produces a file's bytes. */
    public interface Writer {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Makes missing directories. A file that already has these bytes is left alone, with its time. */
    public static void write(Path destination, Writer writer) throws IOException {
        replace(destination, writer, false);
    }

    public static void writeExecutable(Path destination, Writer writer) throws IOException {
        replace(destination, writer, true);
    }

    private static void replace(Path destination, Writer writer, boolean executable) throws IOException {

        if (Files.exists(destination) && !Files.isRegularFile(destination)) {
            throw new Failure(
                    "cannot write \"" + destination + "\": it is a directory or a device",
                    "choose another name, or move it away");
        }
        Path part = newPart(Folders.parent(destination));
        Undo removal = new Undo(() -> Folders.deleteQuietly(part));
        try (removal) {
            try (OutputStream out = new BufferedOutputStream(create(part, destination), 1 << 16)) {
                writer.writeTo(out);
            } catch (IOException e) {
                // Java's errors in opening a file name it; those in writing, such as a full disk, do not.
                throw e instanceof FileSystemException || e instanceof FileNotFoundException
                        ? e
                        : new IOException("cannot write \"" + destination + "\": " + e.getMessage(), e);
            }
            boolean unchanged = Files.exists(destination)
                    && Files.size(destination) == Files.size(part)
                    && Files.mismatch(destination, part) < 0;
            if (executable) {
                makeExecutable(unchanged ? destination : part);
            }
            if (!unchanged) {
                Files.move(part, destination, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    /** The same for a file that is there, and stays the file that it is: where a link leads, and with its permissions. */
    public static void edit(Path file, Writer writer) throws IOException {
        Path real = file.toRealPath();
        boolean posix = real.getFileSystem().supportedFileAttributeViews().contains("posix");
        Set<PosixFilePermission> mode = posix ? Files.getPosixFilePermissions(real) : Set.of();
        write(real, writer);
        if (posix) {
            Files.setPosixFilePermissions(real, mode);
        }
    }

    /** A name for something unfinished in this folder, which is made if need be, and cleared of what killed runs left. */
    static Path newPart(Path folder) throws IOException {
        Folders.create(folder);
        removeAbandonedParts(folder);
        return folder.resolve("." + ProcessHandle.current().pid() + "-" + System.nanoTime() + ENDING);
    }

    /** True for the name of a file that is being written, or that a killed run left. */
    public static boolean isPart(String name) {
        return name.startsWith(".") && name.endsWith(ENDING);
    }

    /** Lets those run a file who may read it. */
    public static void makeExecutable(Path file) throws IOException {
        if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return;
        }
        Set<PosixFilePermission> mode = Files.getPosixFilePermissions(file);
        boolean changed = mode.add(PosixFilePermission.OWNER_EXECUTE);
        changed |= mode.contains(PosixFilePermission.GROUP_READ) && mode.add(PosixFilePermission.GROUP_EXECUTE);
        changed |= mode.contains(PosixFilePermission.OTHERS_READ) && mode.add(PosixFilePermission.OTHERS_EXECUTE);
        if (changed) {
            Files.setPosixFilePermissions(file, mode);
        }
    }

    private static OutputStream create(Path part, Path destination) throws IOException {
        try {
            return Files.newOutputStream(part, StandardOpenOption.CREATE_NEW);
        } catch (FileSystemException e) {
            String reason = e instanceof AccessDeniedException ? "permission denied" : e.getReason();
            throw new Failure("cannot write \"" + destination + "\": "
                    + Objects.requireNonNullElse(reason, "its directory takes no new files"));
        }
    }

    private static void removeAbandonedParts(Path folder) {
        for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            if (isPart(name) && name.matches("\\.\\d{1,18}-.*")) {
                long owner = Long.parseLong(name.substring(1, name.indexOf('-')));
                // A killed process that nobody has reaped is still listed, but with no command line.
                if (ProcessHandle.of(owner)
                        .flatMap(process -> process.info().commandLine().or(process.info()::command))
                        .isEmpty()) {
                    Folders.deleteQuietly(folder.resolve(name));
                }
            }
        }
    }
}
