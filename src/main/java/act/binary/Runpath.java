package act.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.binary.Elf.Section;
import act.binary.Elf.Segment;
import act.binary.Elf.Tag;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Changes where an ELF library looks for the libraries that it needs.
 *
 * <p>The string table cannot grow in place, so a longer copy is appended as a new segment. The program header for
 * that is taken from a note, which the dynamic linker does not need.
 */
public final class Runpath {
    private static final int PF_R = 4;
    private static final int SHT_STRTAB = 3;
    private static final long DT_RELACOUNT = 0x6ffffff9L;
    private static final long DT_RELCOUNT = 0x6ffffffaL;

    private final Elf elf;
    private final Map<Long, byte[]> edits = new LinkedHashMap<>();

    private Runpath(Elf elf) {
        this.elf = elf;
    }

    /** Edits the file in place. Returns false, having changed nothing, if it is not ELF or has no room. */
    public static boolean set(Path library, List<String> directories) throws IOException {
        try (FileChannel channel = FileChannel.open(library, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            BinaryFile image = new BinaryFile(channel);
            if (!Elf.matches(image)) {
                return false;
            }
            Runpath editor = new Runpath(new Elf(image));
            editor.plan(String.join(":", directories));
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

    private void plan(String runpath) throws IOException {
        List<Segment> loads = ofType(Elf.PT_LOAD);
        long alignment = loads.stream().mapToLong(Segment::alignment).reduce(4096, Math::max);
        long top = loads.stream()
                .mapToLong(load -> load.address() + load.memorySize())
                .reduce(0, Math::max);
        long offset = elf.image.size();
        // A segment's address and offset must agree within a page.
        long address = (top + alignment - 1) / alignment * alignment + offset % alignment;
        long oldSize = elf.tag(Elf.DT_STRSZ).value();

        ByteArrayOutputStream table = new ByteArrayOutputStream();
        table.writeBytes(elf.image.bytes(elf.stringTable(), oldSize));
        table.writeBytes((runpath + '\0').getBytes(UTF_8));
        edits.put(offset, table.toByteArray());

        for (Section section : elf.sections) {
            if (section.type() == SHT_STRTAB
                    && section.address() == elf.tag(Elf.DT_STRTAB).value()) {
                put(section.header() + 8 + elf.word, address, offset, table.size());
            }
        }
        put(elf.tag(Elf.DT_STRTAB).at(), Elf.DT_STRTAB, address);
        put(elf.tag(Elf.DT_STRSZ).at(), Elf.DT_STRSZ, table.size());
        Tag slot = slot();
        put(slot.at(), slot.type() == Elf.DT_RPATH ? Elf.DT_RPATH : Elf.DT_RUNPATH, oldSize);
        replaceNote(loadHeader(offset, address, table.size(), alignment));
    }

    /** The entry to overwrite: the old path, else a spare one, else a count that is only a hint. */
    private Tag slot() throws IOException {
        List<Tag> spare =
                elf.tags.stream().filter(tag -> tag.type() == Elf.DT_NULL).toList();
        return Stream.of(Elf.DT_RUNPATH, Elf.DT_RPATH)
                .flatMap(type -> elf.tags.stream().filter(tag -> tag.type() == type))
                .findFirst()
                .or(() -> spare.size() > 1 ? Optional.of(spare.get(0)) : Optional.empty())
                .or(() -> elf.tags.stream()
                        .filter(tag -> tag.type() == DT_RELACOUNT || tag.type() == DT_RELCOUNT)
                        .findFirst())
                .orElseThrow(BinaryFile.Malformed::new);
    }

    /** Loadable segments must be listed in the order of their addresses, so the new one goes last. */
    private void replaceNote(byte[] load) throws IOException {
        List<Segment> notes = ofType(Elf.PT_NOTE);
        if (notes.isEmpty()) {
            throw new BinaryFile.Malformed();
        }
        ByteArrayOutputStream headers = new ByteArrayOutputStream();
        for (Segment segment : elf.segments) {
            if (!segment.equals(notes.get(notes.size() - 1))) {
                headers.writeBytes(elf.image.bytes(segment.header(), elf.segmentSize()));
            }
        }
        headers.writeBytes(load);
        edits.put(elf.segments.get(0).header(), headers.toByteArray());
    }

    private byte[] loadHeader(long offset, long address, long size, long alignment) {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        header.writeBytes(elf.image.encode(Elf.PT_LOAD, 4));
        if (elf.word == 8) {
            header.writeBytes(elf.image.encode(PF_R, 4));
        }
        header.writeBytes(words(offset, address, address, size, size));
        if (elf.word == 4) {
            header.writeBytes(elf.image.encode(PF_R, 4));
        }
        header.writeBytes(words(alignment));
        return header.toByteArray();
    }

    private List<Segment> ofType(int type) {
        return elf.segments.stream().filter(segment -> segment.type() == type).toList();
    }

    private void put(long at, long... values) {
        edits.put(at, words(values));
    }

    private byte[] words(long... values) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (long value : values) {
            bytes.writeBytes(elf.image.encode(value, elf.word));
        }
        return bytes.toByteArray();
    }
}
