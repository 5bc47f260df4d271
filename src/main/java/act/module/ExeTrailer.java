package act.module;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The last 192 bytes of an executable, or the last before its signature.
 *
 * @param runtimeCrc of the runtime alone, which the launcher copies into its tclsh
 * @param id names the runtime's entry in the cache
 * @param description what it carries, for people
 * @param wholeCrc of all that comes before the trailer, with the fields that signing changes as zeros
 */
public record ExeTrailer(
        long runtimeOffset,
        long runtimeSize,
        int indexSize,
        int indexCrc,
        int runtimeCrc,
        int flags,
        long moduleSize,
        String id,
        String name,
        String description,
        int wholeCrc) {
    public static final int SIZE = 192;
    public static final int IS_PROGRAM = 1;
    public static final int IS_WISH = 2;

    private static final String MAGIC = "\u001aactexe1";
    private static final int CHECKED = 180;
    private static final int PE_HEADER = 0x3c;
    private static final int PE_CHECKSUM = 88;
    private static final int PE_CERTIFICATES = 168;

    /** Every launcher has this text, so it shows that a file with no trailer was an executable of act's. */
    private static final String LAUNCHER_MARK = "//act:/start.tcl";

    private static final int LARGEST_LAUNCHER = 1 << 20;

    /** Empty if the file is not an executable that act built. */
    static Optional<ExeTrailer> find(ModuleFile file) throws IOException {
        if (!startsAsOne(new String(file.read(0, 4), ISO_8859_1))) {
            return Optional.empty();
        }
        long end = unsignedSize(file);
        byte[] bytes = end < SIZE || end > file.size() ? new byte[SIZE] : file.read(end - SIZE, SIZE);
        if (!new String(bytes, ISO_8859_1).endsWith(MAGIC)) {
            if (new String(file.read(0, LARGEST_LAUNCHER), ISO_8859_1).contains(LAUNCHER_MARK)) {
                throw file.damaged("it was cut short or added to");
            }
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        ExeTrailer trailer = new ExeTrailer(
                in.getLong(),
                in.getLong(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getLong(),
                text(in, 32),
                text(in, 64),
                text(in, 40),
                in.getInt());
        long padding = end - SIZE - trailer.moduleOffset() - trailer.moduleSize;
        if (in.getInt() != crc(bytes)
                || (trailer.runtimeOffset | trailer.runtimeSize | trailer.moduleSize | trailer.moduleOffset()) < 0
                || padding < 0
                || padding >= Long.BYTES) {
            throw file.damaged("its trailer is not valid");
        }
        return Optional.of(trailer);
    }

    /** True if the file is an executable that act built, whole or not. */
    static boolean marks(Path file, String start) throws IOException {
        if (!startsAsOne(start)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(LARGEST_LAUNCHER), ISO_8859_1).contains(LAUNCHER_MARK);
        }
    }

    long moduleOffset() {
        return runtimeOffset + runtimeSize;
    }

    /** Checks the launcher and the runtime, along with the module. */
    void verify(ModuleFile file) throws IOException {
        byte[] head = file.read(0, (int) Math.min(runtimeOffset, 4096));
        int pe = peHeader(head);
        if (pe > 0) {
            Arrays.fill(head, pe + PE_CHECKSUM, pe + PE_CHECKSUM + 4, (byte) 0);
            Arrays.fill(head, pe + PE_CERTIFICATES, pe + PE_CERTIFICATES + 8, (byte) 0);
        }
        CRC32 crc = new CRC32();
        crc.update(head);
        new CheckedInputStream(file.range(head.length, unsignedSize(file) - SIZE - head.length), crc)
                .transferTo(OutputStream.nullOutputStream());
        if ((int) crc.getValue() != wholeCrc) {
            throw file.damaged("its checksum does not match");
        }
    }

    public byte[] encode() {
        ByteBuffer out = ByteBuffer.allocate(SIZE)
                .putLong(runtimeOffset)
                .putLong(runtimeSize)
                .putInt(indexSize)
                .putInt(indexCrc)
                .putInt(runtimeCrc)
                .putInt(flags)
                .putLong(moduleSize)
                .put(field(id, 32))
                .put(field(name, 64))
                .put(field(description, 40))
                .putInt(wholeCrc);
        return out.putInt(crc(out.array())).put(MAGIC.getBytes(ISO_8859_1)).array();
    }

    private static boolean startsAsOne(String start) {
        return start.startsWith("\u007fELF") || start.startsWith("MZ") || start.startsWith("\u00cf\u00fa\u00ed\u00fe");
    }

    private static long unsignedSize(ModuleFile file) throws IOException {
        byte[] head = file.read(0, 4096);
        int pe = peHeader(head);
        long signature = pe > 0
                ? Integer.toUnsignedLong(
                        ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(pe + PE_CERTIFICATES))
                : 0;
        return signature == 0 ? file.size() : signature;
    }

    /** Where it is, or 0 if these are not the first bytes of a Windows executable. */
    private static int peHeader(byte[] head) {
        int at = head.length > PE_HEADER + 4 && head[0] == 'M'
                ? ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(PE_HEADER)
                : 0;
        return at > 0 && at < head.length - PE_CERTIFICATES - 8 ? at : 0;
    }

    private static int crc(byte[] trailer) {
        CRC32 crc = new CRC32();
        crc.update(trailer, 0, CHECKED);
        return (int) crc.getValue();
    }

    private static byte[] field(String text, int size) {
        ByteBuffer field = ByteBuffer.allocate(size);
        UTF_8.newEncoder().encode(CharBuffer.wrap(text), field, true);
        return field.array();
    }

    private static String text(ByteBuffer in, int size) {
        byte[] bytes = new byte[size];
        in.get(bytes);
        return new String(bytes, UTF_8).replace("\0", "");
    }
}
