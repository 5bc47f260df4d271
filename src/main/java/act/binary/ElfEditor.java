package act.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Changes where an ELF library looks for other libraries, and adds to those that it needs.
 *
 * <p>Nothing can grow in place, and not every linker leaves a spare entry. So the program headers, the dynamic section
 * and its strings are all written anew, as one more segment at the end.
 */
public final class ElfEditor {
    private static final int READ_WRITE = 6;
    private static final int SHT_STRTAB = 3;
    private static final int SHT_DYNAMIC = 6;

    private final Elf elf;
    private final Map<Long, byte[]> edits = new LinkedHashMap<>();
    private final ByteArrayOutputStream strings = new ByteArrayOutputStream();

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
            editor.plan(editor.tags(String.join(":", runpath), moreNeeded));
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

    /** The new dynamic section, but for the entries that locate the strings, and its end. */
    private List<Elf.Tag> tags(String runpath, List<String> moreNeeded) throws IOException {
        strings.writeBytes(
                elf.image.bytes(elf.stringTable(), elf.tag(Elf.DT_STRSZ).value()));
        List<Elf.Tag> tags = new ArrayList<>(
                elf.tags.stream().takeWhile(tag -> tag.type() != Elf.DT_NULL).toList());
        boolean inherited = tags.stream().anyMatch(tag -> tag.type() == Elf.DT_RPATH);
        tags.removeIf(tag -> List.of(Elf.DT_RPATH, Elf.DT_RUNPATH, Elf.DT_STRTAB, Elf.DT_STRSZ)
                .contains((int) tag.type()));
        moreNeeded.forEach(name -> tags.add(new Elf.Tag(0, Elf.DT_NEEDED, addString(name))));
        tags.add(new Elf.Tag(0, inherited ? Elf.DT_RPATH : Elf.DT_RUNPATH, addString(runpath)));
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
        long offset = (elf.image.size() + 15) / 16 * 16;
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
