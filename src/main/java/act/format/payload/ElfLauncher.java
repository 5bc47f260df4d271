package act.format.payload;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/** A launcher in the ELF format. It holds its payload as a section, since strip cuts off data that is in none. */
final class ElfLauncher {
    /** Of the sections that are not loaded, only those with this prefix survive all of strip, eu-strip and llvm-strip. */
    private static final byte[] SECTION_NAME = ".gnu.warning.act\0".getBytes(US_ASCII);

    private static final int PT_LOAD = 1;
    private static final int SHT_PROGBITS = 1;
    private static final int SHT_NOBITS = 8;

    private final FileBytes file;
    private final ByteBuffer header;
    /** The width of an address: 4 or 8. */
    private final int word;

    /** What goes before the payload, and what goes after it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Wrapping(byte[] before, byte[] after) {}

    private ElfLauncher(FileBytes file, byte[] start) {
        this.file = file;
        word = start[4] == 2 ? 8 : 4;
        header = ByteBuffer.wrap(start, 0, 40 + 3 * word)
                .order(start[5] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    static Optional<ElfLauncher> of(FileBytes file) throws IOException {
        byte[] start = file.read(0, 64);
        return new String(start, 0, 4, US_ASCII).equals("\u007fELF")
                ? Optional.of(new ElfLauncher(file, start))
                : Optional.empty();
    }

    /** Where each section ends in the file. */
    List<Long> sectionEnds() throws IOException {
        List<Long> ends = new ArrayList<>();
        for (int number = 0; number < sectionCount(); number++) {
            ByteBuffer section = section(number);
            ends.add(section.getInt(4) == SHT_NOBITS ? 0 : offsetOf(section) + sizeOf(section));
        }
        return ends;
    }

    /** Where the last thing that the headers describe ends. */
    long end() throws IOException {
        return sectionEnds().stream().reduce(sectionTable() + (long) sectionCount() * sectionSize(), Math::max);
    }

    /** The CRC-32 of all that is loaded, but for the header's fields about sections. strip changes none of that. */
    int checksum() throws IOException {
        ByteBuffer start = ByteBuffer.wrap(header.array().clone());
        start.put(24 + 2 * word, new byte[word]).putInt(36 + 3 * word, 0);
        CRC32 crc = new CRC32();
        crc.update(start.array(), 0, header.limit());
        int size = word == 8 ? 56 : 32;
        for (int number = 0; number < Math.min(64, shortAt(32 + 3 * word)); number++) {
            ByteBuffer segment = read(address(header, 24 + word) + (long) number * size, size);
            long offset = address(segment, word);
            long from = Math.max(offset, header.limit());
            if (segment.getInt(0) == PT_LOAD) {
                file.addTo(crc, from, offset + address(segment, 4 * word) - from);
            }
        }
        return (int) crc.getValue();
    }

    /** The sections' names and headers, which were at the launcher's end, follow the payload. */
    Wrapping wrap(long payloadSize) throws IOException {
        int namesNumber = shortAt(38 + 3 * word);
        List<Long> ends = sectionEnds();
        ends.remove(namesNumber);
        int payloadAt = (Math.toIntExact(ends.stream().reduce(0L, Math::max)) + 7) & -8;
        ByteBuffer oldNames = section(namesNumber);
        int namesSize = Math.toIntExact(sizeOf(oldNames)) + SECTION_NAME.length;
        int table = (namesSize + 7) & -8;

        ByteBuffer after = ByteBuffer.allocate(table + (sectionCount() + 1) * sectionSize())
                .order(header.order())
                .put(file.read(offsetOf(oldNames), namesSize - SECTION_NAME.length))
                .put(SECTION_NAME)
                .put(table, file.read(sectionTable(), sectionCount() * sectionSize()));
        place(after, table + namesNumber * sectionSize(), payloadAt + payloadSize, namesSize);
        int added = table + sectionCount() * sectionSize();
        after.putInt(added, namesSize - SECTION_NAME.length).putInt(added + 4, SHT_PROGBITS);
        place(after, added, payloadAt, payloadSize);
        putAddress(after, added + 16 + 4 * word, 1);

        ByteBuffer before = ByteBuffer.wrap(file.read(0, payloadAt)).order(header.order());
        Arrays.fill(before.array(), Math.toIntExact(ends.stream().reduce(0L, Math::max)), payloadAt, (byte) 0);
        putAddress(before, 24 + 2 * word, payloadAt + payloadSize + table);
        before.putShort(36 + 3 * word, (short) (sectionCount() + 1));
        return new Wrapping(before.array(), after.array());
    }

    private void place(ByteBuffer headers, int section, long offset, long size) {
        putAddress(headers, section + 8 + 2 * word, offset);
        putAddress(headers, section + 8 + 3 * word, size);
    }

    private long sectionTable() {
        return address(header, 24 + 2 * word);
    }

    private int sectionCount() {
        return shortAt(36 + 3 * word);
    }

    private int sectionSize() {
        return 16 + 6 * word;
    }

    private ByteBuffer section(int number) throws IOException {
        return read(sectionTable() + (long) number * sectionSize(), sectionSize());
    }

    private long offsetOf(ByteBuffer section) {
        return address(section, 8 + 2 * word);
    }

    private long sizeOf(ByteBuffer section) {
        return address(section, 8 + 3 * word);
    }

    private ByteBuffer read(long offset, int length) throws IOException {
        return ByteBuffer.wrap(file.read(offset, length)).order(header.order());
    }

    private int shortAt(int at) {
        return Short.toUnsignedInt(header.getShort(at));
    }

    private long address(ByteBuffer bytes, int at) {
        return word == 8 ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
    }

    private void putAddress(ByteBuffer bytes, int at, long value) {
        if (word == 8) {
            bytes.putLong(at, value);
        } else {
            bytes.putInt(at, (int) value);
        }
    }
}
