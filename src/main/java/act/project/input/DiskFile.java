package act.project.input;

import act.base.binary.SharedLibrary;
import act.format.module.Content;
import act.format.module.Item;
import act.format.module.Names;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.Optional;

/** A regular file on disk. */
public record DiskFile(Path file, long size, boolean executable) {
    /** Follows links. */
    static BasicFileAttributes attributes(Path file) throws IOException {
        return File.separatorChar == '/'
                ? Files.readAttributes(file, PosixFileAttributes.class)
                : Files.readAttributes(file, BasicFileAttributes.class);
    }

    public static DiskFile of(Path file) throws IOException {
        return of(file, attributes(file));
    }

    public static DiskFile of(Path file, BasicFileAttributes attributes) throws IOException {
        if (attributes instanceof PosixFileAttributes posix) {
            return new DiskFile(file, posix.size(), posix.permissions().contains(PosixFilePermission.OWNER_EXECUTE));
        }
        // Windows has no execute bit, and the module may yet run on Unix.
        try (InputStream in = Files.newInputStream(file)) {
            return new DiskFile(file, attributes.size(), Arrays.equals(in.readNBytes(2), new byte[] {'#', '!'}));
        }
    }

    /** The file behind an item that is being planned. */
    public static Path fileOf(Item item) {
        return ((Content.OnDisk) item.content()).file();
    }

    public Item toItem(String path) throws IOException {
        Optional<SharedLibrary> library =
                SharedLibrary.isNamedLikeOne(Names.tail(path)) ? SharedLibrary.read(file) : Optional.empty();
        String platform = library.isPresent() ? library.get().platform().toString() : "";
        return new Item(path, executable, platform, new Content.OnDisk(file, size));
    }
}
