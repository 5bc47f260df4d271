package act.base.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Changes the name of an ELF library, the libraries that it needs, and where it looks for them.
 *
 * <p>Nothing can grow in place, and not every linker leaves a spare entry. So the program headers, the dynamic section
 * and its strings are all written anew, as one more segment at the end.
 */
public final class ElfEditor {
    private static final int READ_WRITE = 6;
    private static final int LARGEST_PAGE = 64 << 10;
    private static final int STB_WEAK = 2;
    private static final int STB_GNU_UNIQUE = 10;
    private static final int SHT_STRTAB = 3;
    private static final int SHT_DYNAMIC = 6;
    private static final Set<Long> REWRITTEN =
            Set.of((long) Elf.DT_RPATH, (long) Elf.DT_RUNPATH, (long) Elf.DT_STRTAB, (long) Elf.DT_STRSZ);

    private final Elf elf;
    private final Map<Long, byte[]> edits = new LinkedHashMap<>();
    private final ByteArrayOutputStream strings = new ByteArrayOutputStream();

    /**
     * How a library is to be linked.
     *
     * @param ownName its new SONAME; empty to keep the one that it has
     * @param renamed the new name of each needed library that gets one
     * @param dropped needed libraries that it is no longer to ask for
     */
    public record Links(
            Optional<String> ownName,
            List<String> runpath,
            Map<String, String> renamed,
            Set<String> dropped,
            List<String> added) {}

    private ElfEditor(Elf elf) {
        this.elf = elf;
    }

    /** Edits the file in place. Returns false, having changed nothing, if it is not a whole ELF library. */
    public static boolean edit(Path library, List<String> runpath, List<String> moreNeeded) throws IOException {
        try (FileChannel channel = FileChannel.open(library, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            BinaryFile image = new BinaryFile(channel);
            if (!Elf.matches(image)) {
                return false;
            }
            ElfEditor editor = new ElfEditor(new Elf(image));
            editor.plan(editor.tags(new Links(Optional.empty(), runpath, Map.of(), Set.of(), moreNeeded)));
            for (Map.Entry<Long, byte[]> edit : editor.edits.entrySet()) {
                ByteBuffer bytes = ByteBuffer.wrap(edit.getValue());
                while (bytes.hasRemaining()) {
                    channel.write(bytes, edit.getKey() + bytes.position());
                }
            }
            return true;
        } catch (BinaryFile.Malformed e) {
            return false;
        }
    }

    /** Returns an edited copy, without any data that was attached to its end. Empty if it is not a whole ELF library. */
    public static Optional<byte[]> relinked(byte[] library, Links links) throws IOException {
        try {
            BinaryFile image = BinaryFile.of(library);
            if (!Elf.matches(image)) {
                return Optional.empty();
            }
            byte[] bare = Arrays.copyOf(library, image.count(new Elf(image).end(), library.length));
            ElfEditor editor = new ElfEditor(new Elf(BinaryFile.of(bare)));
            editor.plan(editor.tags(links));
            if (links.ownName().isPresent()) {
                editor.stopSharingUniqueSymbols();
            }
            return Optional.of(editor.applyTo(bare));
        } catch (BinaryFile.Malformed e) {
            return Optional.empty();
        }
    }

    private byte[] applyTo(byte[] library) {
        long size = library.length;
        for (Map.Entry<Long, byte[]> edit : edits.entrySet()) {
            size = Math.max(size, edit.getKey() + edit.getValue().length);
        }
        ByteBuffer edited = ByteBuffer.allocate(Math.toIntExact(size)).put(library);
        edits.forEach((at, bytes) -> edited.put(Math.toIntExact(at), bytes));
        return edited.array();
    }

    /**
     * The dynamic linker gives a whole process one copy of each "unique" symbol. A renamed libstdc++ would thus share half
     * of its state with the system's own.
     */
    private void stopSharingUniqueSymbols() throws IOException {
        for (Elf.Symbol symbol : elf.symbols().orElse(List.of())) {
            int info = elf.image.u8(symbol.infoAt());
            if (info >> 4 == STB_GNU_UNIQUE) {
                edits.put(symbol.infoAt(), new byte[] {(byte) (STB_WEAK << 4 | (info & 15))});
            }
        }
    }

    /** The new dynamic section, but for the entries that locate the strings, and its end. */
    private List<Elf.Tag> tags(Links links) throws IOException {
        strings.writeBytes(
                elf.image.bytes(elf.stringTable(), elf.tag(Elf.DT_STRSZ).value()));
        List<Elf.Tag> tags = new ArrayList<>();
        for (Elf.Tag tag : elf.usedTags()) {
            if (tag.type() == Elf.DT_NEEDED) {
                String name = elf.image.string(elf.stringTable() + tag.value());
                if (!links.dropped().contains(name)) {
                    String renamed = links.renamed().get(name);
                    tags.add(renamed == null ? tag : new Elf.Tag(0, Elf.DT_NEEDED, addString(renamed)));
                }
            } else if (!REWRITTEN.contains(tag.type())
                    && !(tag.type() == Elf.DT_SONAME && links.ownName().isPresent())) {
                tags.add(tag);
            }
        }
        for (Elf.VersionNeed need : elf.versionNeeds()) {
            String renamed = links.renamed().get(need.library());
            if (renamed != null) {
                edits.put(need.at() + 4, elf.image.encode(addString(renamed), 4));
            }
        }
        links.added().forEach(name -> tags.add(new Elf.Tag(0, Elf.DT_NEEDED, addString(name))));
        links.ownName().ifPresent(name -> tags.add(new Elf.Tag(0, Elf.DT_SONAME, addString(name))));
        if (!links.runpath().isEmpty()) {
            int kind = elf.has(Elf.DT_RPATH) ? Elf.DT_RPATH : Elf.DT_RUNPATH;
            tags.add(new Elf.Tag(0, kind, addString(String.join(":", links.runpath()))));
        }
        return tags;
    }

    private void plan(List<Elf.Tag> tags) throws IOException {
        List<Elf.Segment> loads = elf.segments.stream()
                .filter(segment -> segment.type() == Elf.PT_LOAD)
                .toList();
        long alignment = loads.stream().mapToLong(Elf.Segment::alignment).reduce(4096, Math::max);
        long top = loads.stream()
                .mapToLong(load -> load.address() + load.memorySize())
                .reduce(0, Math::max);
        // glibc takes the program headers from the first mapped page that has them. Were that the last page of the
        // data, they would be zeroed with its unset variables, and no exception could pass through the library.
        long page = Math.min(alignment, LARGEST_PAGE);
        long mapped = loads.stream()
                .mapToLong(load -> load.offset() + load.fileSize())
                .reduce(0, Math::max);
        long offset = Math.max((elf.image.size() + 15) / 16 * 16, (mapped + page - 1) / page * page);
        // A segment's address and offset must agree within a page.
        long shift = (top + alignment - 1) / alignment * alignment + offset % alignment - offset;
        long headersSize = (elf.segments.size() + 1L) * elf.segmentSize();
        long dynamic = offset + headersSize;
        long dynamicSize = (tags.size() + 3L) * 2 * elf.word;
        long table = dynamic + dynamicSize;

        ByteArrayOutputStream added = new ByteArrayOutputStream();
        for (Elf.Segment segment : elf.segments) {
            if (segment.type() == Elf.PT_DYNAMIC) {
                added.writeBytes(header(Elf.PT_DYNAMIC, dynamic, shift, dynamicSize, elf.word));
            } else if (segment.type() == Elf.PT_PHDR) {
                added.writeBytes(header(Elf.PT_PHDR, offset, shift, headersSize, elf.word));
            } else {
                added.writeBytes(elf.image.bytes(segment.header(), elf.segmentSize()));
            }
        }
        // Loadable segments must be listed in the order of their addresses, so the new one goes last.
        added.writeBytes(header(Elf.PT_LOAD, offset, shift, table + strings.size() - offset, alignment));
        tags.forEach(tag -> added.writeBytes(words(tag.type(), tag.value())));
        added.writeBytes(words(Elf.DT_STRTAB, table + shift, Elf.DT_STRSZ, strings.size(), Elf.DT_NULL, 0));
        added.writeBytes(strings.toByteArray());
        edits.put(offset, added.toByteArray());
        edits.put(24L + elf.word, words(offset));
        edits.put(32L + 3L * elf.word, elf.image.encode(elf.segments.size() + 1L, 2));
        for (Elf.Section section : elf.sections) {
            if (section.type() == SHT_DYNAMIC) {
                edits.put(section.header() + 8 + elf.word, words(dynamic + shift, dynamic, dynamicSize));
            } else if (section.type() == SHT_STRTAB
                    && section.address() == elf.tag(Elf.DT_STRTAB).value()) {
                edits.put(section.header() + 8 + elf.word, words(table + shift, table, strings.size()));
            }
        }
    }

    private long addString(String text) {
        long at = strings.size();
        strings.writeBytes((text + '\0').getBytes(UTF_8));
        return at;
    }

    /** Writable, since the dynamic linker may relocate the dynamic section in place. */
    private byte[] header(int type, long offset, long shift, long size, long alignment) {
        byte[] flags = elf.image.encode(READ_WRITE, 4);
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        header.writeBytes(elf.image.encode(type, 4));
        header.writeBytes(elf.word == 8 ? flags : new byte[0]);
        header.writeBytes(words(offset, offset + shift, offset + shift, size, size));
        header.writeBytes(elf.word == 4 ? flags : new byte[0]);
        header.writeBytes(words(alignment));
        return header.toByteArray();
    }

    private byte[] words(long... values) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (long value : values) {
            bytes.writeBytes(elf.image.encode(value, elf.word));
        }
        return bytes.toByteArray();
    }
}
