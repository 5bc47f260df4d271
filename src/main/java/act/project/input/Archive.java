package act.project.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Failure;
import act.base.host.Scratch;
import act.format.module.Names;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.tukaani.xz.XZInputStream;

/** Reads a tar or zip file. Entries go to numbered scratch files, so their names never reach the file system. */
public final class Archive {
    private static final long MOST_BYTES = 1L << 30;
    private static final int MOST_ENTRIES = 100_000;
    /** Past {@link #ALWAYS_ALLOWED} bytes; source code expands about 5 times. */
    private static final int GREATEST_RATIO = 200;

    private static final long ALWAYS_ALLOWED = 64L << 20;
    private static final int XZ_MEMORY_KIB = 256 << 10;
    private static final long HEADER_ALLOWANCE = MOST_ENTRIES * 2048L;
    private static final int LONGEST_LINK = 4096;
    /** Stored, shrunk, imploded, deflate, deflate64, bzip2 and xz. */
    private static final Set<Integer> ZIP_METHODS = Set.of(0, 1, 6, 8, 9, 12, 95);

    private final Scratch scratch;
    private final long limit;
    private final FileSet set = new FileSet();
    private final Map<String, String> links = new TreeMap<>();
    private long bytes;
    private int entries;

    private Archive(Scratch scratch, long packedSize) {
        this.scratch = scratch;
        limit = Math.min(MOST_BYTES, Math.max(ALWAYS_ALLOWED, packedSize * GREATEST_RATIO));
    }

    /** An archive's files, and its links, each with its target as a symbolic link would spell it. */
    record Entries(Map<String, DiskFile> files, Map<String, String> links) {}

    /** Links become copies. The kind of archive is read from the file's first bytes, not from its name. */
    public static FileSet read(Path file, Scratch scratch) throws IOException {
        Archive archive = open(file, scratch);
        archive.links.replaceAll((name, target) -> resolve(Names.folder(name), target)
                .orElseThrow(() -> new Failure(
                        "the link \"" + name + "\" leads out of the archive, to \"" + target + "\"",
                        "make the archive again without it")));
        archive.followLinks();
        archive.checkFolders();
        return archive.set;
    }

    static Entries readWithLinks(Path file, Scratch scratch) throws IOException {
        Archive archive = open(file, scratch);
        archive.checkFolders();
        return new Entries(archive.set.files(), archive.links);
    }

    private static Archive open(Path file, Scratch scratch) throws IOException {
        Archive archive = new Archive(scratch, Files.size(file));
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            if (List.of("PK\3\4", "PK\5\6", "PK\7\b").contains(peek(in, 4))) {
                archive.readZip(file);
            } else {
                archive.readTar(new BufferedInputStream(decompress(in)));
            }
        } catch (FileSystemException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new Failure(
                    "cannot read the archive: " + Objects.requireNonNullElse(e.getMessage(), "it is cut short"),
                    "get a fresh copy, or unpack the archive and name the directory");
        }
        return archive;
    }

    /** The files of a zip that is attached to the end of something else; none if there is no such zip. */
    public static FileSet attachedZip(Path file, Scratch scratch) throws IOException {
        Archive archive = new Archive(scratch, Files.size(file));
        try {
            archive.readZip(file);
        } catch (FileSystemException e) {
            throw e;
        } catch (IOException e) {
            return new FileSet();
        }
        return archive.set;
    }

    private static InputStream decompress(InputStream in) throws IOException {
        String start = peek(in, 6);
        if (start.startsWith("\u001f\u008b")) {
            return GzipCompressorInputStream.builder()
                    .setInputStream(in)
                    .setDecompressConcatenated(true)
                    .get();
        }
        if (start.startsWith("BZh")) {
            return new BZip2CompressorInputStream(in, true);
        }
        return start.equals("\u00fd7zXZ\0") ? new XZInputStream(in, XZ_MEMORY_KIB) : in;
    }

    private static String peek(InputStream in, int count) throws IOException {
        in.mark(count);
        String start = new String(in.readNBytes(count), ISO_8859_1);
        in.reset();
        return start;
    }

    private void readTar(InputStream in) throws IOException {
        if (peek(in, 512).length() < 512 || !peek(in, 512).substring(148, 156).matches("[ 0-7\0]{8}")) {
            throw new Failure("this is not a directory, a .tm file, a zip, or a tar (plain, gz, bz2 or xz)");
        }
        // Long names and other headers are read into memory, and are in no entry's size.
        InputStream bounded = BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(limit + HEADER_ALLOWANCE)
                .get();
        TarArchiveInputStream tar = new TarArchiveInputStream(bounded, ISO_8859_1.name());
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            String name = safe(tarName(entry.getName()));
            count(entry.getRealSize());
            if (entry.isDirectory()) {
                set.emptyFolders().add(name);
            } else if (entry.isSymbolicLink()) {
                links.put(name, tarName(entry.getLinkName()));
            } else if (entry.isLink()) {
                // The target of a hard link is named from the archive's top.
                links.put(name, "../".repeat(name.split("/", -1).length - 1) + safe(tarName(entry.getLinkName())));
            } else if (!entry.isFIFO() && !entry.isBlockDevice() && !entry.isCharacterDevice()) {
                store(name, tar, entry.getRealSize(), entry.getMode());
            }
        }
        if (tar.getBytesRead() >= limit + HEADER_ALLOWANCE) {
            count(limit + 1);
        }
        // The checksum of a compressed tar is at its very end.
        in.readNBytes(1 << 20);
    }

    private void readZip(Path file) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
            all.forEach(entry -> count(entry.getSize()));
            for (ZipArchiveEntry entry : all) {
                boolean unmarked = entry.getNameSource() == ZipArchiveEntry.NameSource.NAME;
                String name = safe(unmarked ? utf8Or(Charset.forName("IBM437"), entry.getRawName()) : entry.getName());
                if (!ZIP_METHODS.contains(entry.getMethod()) || !zip.canReadEntryData(entry)) {
                    throw new Failure(
                            "\"" + name + "\" is encrypted, or compressed in a way that act cannot read",
                            "unpack the archive, and name the directory");
                }
                if (entry.isDirectory()) {
                    set.emptyFolders().add(name);
                    continue;
                }
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    if (entry.isUnixSymlink()) {
                        links.put(name, new String(in.readNBytes(LONGEST_LINK), UTF_8));
                    } else {
                        store(name, in, entry.getSize(), entry.getUnixMode());
                    }
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException("\"" + name + "\" is damaged");
                    }
                }
            }
        }
    }

    /** Names are read as Latin-1, which loses no byte, but those of pax headers come decoded. */
    private static String tarName(String name) {
        return name.chars().anyMatch(c -> c > 0xff) ? name : utf8Or(ISO_8859_1, name.getBytes(ISO_8859_1));
    }

    private static String utf8Or(Charset older, byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return Arrays.equals(text.getBytes(UTF_8), bytes) ? text : new String(bytes, older);
    }

    private void store(String name, InputStream in, long size, int mode) throws IOException {
        Path copy = scratch.newFile();
        try (OutputStream out = Files.newOutputStream(copy)) {
            for (long left = size; left > 0; ) {
                byte[] chunk = in.readNBytes((int) Math.min(left, 1 << 16));
                if (chunk.length == 0) {
                    throw new EOFException();
                }
                out.write(chunk);
                left -= chunk.length;
            }
        }
        if (in.read() >= 0) {
            throw new ZipException("\"" + name + "\" is larger than it claims");
        }
        // macOS stores each file's metadata as a twin with this prefix.
        if (!name.isEmpty() && !Names.tail(name).startsWith("._")) {
            set.files().put(name, new DiskFile(copy, size, (mode & 0b001_000_000) != 0));
        }
    }

    /** Links become copies. One is ready when no other link lies on its way or below its target. */
    private void followLinks() {
        while (!links.isEmpty()) {
            NavigableMap<String, String> waiting = new TreeMap<>(links);
            for (Map.Entry<String, String> link : waiting.entrySet()) {
                String target = link.getValue();
                boolean blocked = Stream.iterate(target, name -> !name.isEmpty(), Names::folder)
                                .anyMatch(waiting::containsKey)
                        || !Names.under(target, waiting).isEmpty();
                if (!blocked) {
                    copy(target, link.getKey());
                    links.remove(link.getKey());
                }
            }
            if (links.size() == waiting.size()) {
                throw new Failure(
                        "the link \"" + waiting.firstKey() + "\" makes a loop", "make the archive again without it");
            }
            entries += links.size();
            count(0);
        }
    }

    private void copy(String from, String to) {
        Map<String, DiskFile> copies = new TreeMap<>(Names.under(from, set.files()));
        Optional.ofNullable(set.files().get(from)).ifPresent(found -> copies.put(from, found));
        copies.forEach((name, found) -> {
            count(found.size());
            set.files().put(Names.join(to, Names.below(from, name)), found);
        });
    }

    private void checkFolders() {
        set.files().keySet().removeIf(Archive::isClutter);
        set.emptyFolders()
                .removeIf(folder ->
                        isClutter(folder) || !Names.under(folder, set.files()).isEmpty());
        for (String name : set.files().keySet()) {
            boolean holds = !set.emptyFolders().subSet(name + "/", name + "0").isEmpty()
                    || !Names.under(name, set.files()).isEmpty();
            if (holds || set.emptyFolders().contains(name)) {
                throw new Failure(
                        "the archive has \"" + name + "\" as both a file and a folder",
                        "make the archive again with only one of them");
            }
        }
    }

    private static boolean isClutter(String name) {
        return FileSet.isVersionControl(name)
                || Arrays.asList(name.split("/", -1)).contains("__MACOSX");
    }

    private void count(long size) {
        bytes += Math.min(Math.max(0, size), MOST_BYTES + 1);
        if (bytes > limit) {
            throw new Failure(
                    "the archive expands past its limit of " + (limit >> 20) + " MiB",
                    "if you trust it, unpack it and name the directory");
        }
        if (++entries > MOST_ENTRIES) {
            throw new Failure(
                    "the archive has more than the limit of " + MOST_ENTRIES + " entries",
                    "unpack it, and name the directory");
        }
    }

    private static String safe(String name) {
        return resolve("", name)
                .orElseThrow(() -> new Failure(
                        "the entry \"" + name + "\" lies outside the archive's top",
                        "make the archive again, with relative names"));
    }

    /** Empty if the path is absolute, or climbs above the archive's top. */
    private static Optional<String> resolve(String folder, String path) {
        String slashed = path.replace('\\', '/');
        if (slashed.startsWith("/") || slashed.startsWith(":", 1) || slashed.indexOf(0) >= 0) {
            return Optional.empty();
        }
        return Names.resolve(folder, slashed);
    }
}
