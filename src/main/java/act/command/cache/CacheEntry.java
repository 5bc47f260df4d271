package act.command.cache;

import act.base.host.Folders;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** One tree in the run-time cache. docs/format.md describes its folder. */
public record CacheEntry(Path home) {
    private static final String MARKER = "used-";
    private static final Pattern NAME = Pattern.compile("[0-9a-f]{32}");
    private static final Pattern PART = Pattern.compile("files|site|data|inventory|running|part-.*|used-.*");

    /** ACT_CACHE may name a directory that holds other things too. */
    static boolean isOne(Path path) throws IOException {
        return NAME.matcher(Folders.name(path)).matches()
                && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                && Folders.list(path).stream()
                        .allMatch(part -> PART.matcher(Folders.name(part)).matches());
    }

    /** The programs that use it; none if a module of format 1 made it. */
    public List<String> programs() throws IOException {
        return markers().stream()
                .map(marker -> Folders.name(marker).substring(MARKER.length()))
                .toList();
    }

    Instant lastUse() throws IOException {
        Instant last = Instant.EPOCH;
        for (Path path : markers().isEmpty() ? List.of(home) : markers()) {
            Instant time = Files.getLastModifiedTime(path).toInstant();
            last = time.isAfter(last) ? time : last;
        }
        return last;
    }

    long size() throws IOException {
        long total = 0;
        for (Path file : files()) {
            total += Files.size(file);
        }
        return total;
    }

    /** True if this module, or an earlier build at its path, made it, and no other program uses it. */
    boolean belongsTo(Path module) throws IOException {
        List<Path> markers = markers();
        return markers.size() == 1 && Folders.text(markers.get(0)).equals(Folders.slashed(module));
    }

    /** The names in the tree of the files that the program made or changed. */
    public List<String> written() throws IOException {
        Path inventory = home.resolve("inventory");
        Set<String> unpacked = new HashSet<>(
                Files.exists(inventory) ? Folders.text(inventory).lines().toList() : List.of());
        List<String> written = new ArrayList<>();
        for (Path file : files()) {
            if (!Files.isReadable(file) || !unpacked.contains(checksum(file) + " " + Folders.relative(home, file))) {
                written.add(Folders.relative(home.resolve("files"), file));
            }
        }
        return written;
    }

    private static String checksum(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
            return in.transferTo(OutputStream.nullOutputStream()) + " "
                    + in.getChecksum().getValue();
        }
    }

    private List<Path> markers() throws IOException {
        return Folders.list(home).stream()
                .filter(path -> Folders.name(path).startsWith(MARKER))
                .toList();
    }

    /** Links lead to the user's data, and are not followed. */
    private List<Path> files() throws IOException {
        if (!Files.isDirectory(home.resolve("files"))) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(home.resolve("files"))) {
            return all.filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
                    .sorted()
                    .toList();
        }
    }
}
