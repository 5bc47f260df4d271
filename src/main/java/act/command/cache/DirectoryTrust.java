package act.command.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Optional;

/** Whether a cache can be trusted. The rule is that of the loader's places.tcl, and CacheTrustIT holds the two together. */
final class DirectoryTrust {
    private static final int STICKY = 01000;
    private static final int GROUP_WRITES = 020;
    private static final int OTHERS_WRITE = 002;

    private DirectoryTrust() {}

    /** The directory itself, or one above it, if another user owns that one or can write to it. */
    static Optional<Path> openToOthers(Path directory) throws IOException {
        if (!Files.isDirectory(directory)
                || !directory.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return Optional.empty();
        }
        Path real = directory.toRealPath();
        if (!isMineOrRoots(real) || othersCanWrite(real)) {
            return Optional.of(real);
        }
        // In a container, the owner of / may have another number than root's.
        int topOwner = number(real.resolve("/"), "uid");
        for (Path above = real.getParent(); above != null; above = above.getParent()) {
            if ((!isMineOrRoots(above) && number(above, "uid") != topOwner)
                    || ((number(above, "mode") & STICKY) == 0 && othersCanWrite(above))) {
                return Optional.of(above);
            }
        }
        return Optional.empty();
    }

    private static boolean isMineOrRoots(Path directory) throws IOException {
        int owner = number(directory, "uid");
        // A user need not have a name, and only Linux tells the number.
        Path self = Path.of("/proc/self");
        return owner == 0
                || (Files.exists(self)
                        ? owner == number(self, "uid")
                        : Files.getOwner(directory).getName().equals(System.getProperty("user.name")));
    }

    /** Under umask 002 each user has a group of their own, with their name. */
    private static boolean othersCanWrite(Path directory) throws IOException {
        int mode = number(directory, "mode");
        PosixFileAttributes names = Files.readAttributes(directory, PosixFileAttributes.class);
        return (mode & OTHERS_WRITE) != 0
                || ((mode & GROUP_WRITES) != 0
                        && !names.group().getName().equals(names.owner().getName()));
    }

    private static int number(Path path, String attribute) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:" + attribute);
    }
}
