package act.format.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * The last 192 bytes of an executable's payload.
 *
 * @param padding how many zeros lie between the module and the trailer
 * @param shellCrc of the bare launcher and the runtime, which the launcher joins into its shell
 * @param id names the runtime's entry in the cache
 * @param description the Tcl that it carries, for people
 * @param payloadCrc of the runtime, the module and the padding; in format 1, of the launcher too
 */
record PayloadTrailer(
        int format,
        int launcherCrc,
        long padding,
        long runtimeSize,
        int indexSize,
        int indexCrc,
        int shellCrc,
        int flags,
        long moduleSize,
        String id,
        String name,
        String description,
        int payloadCrc) {
    static final int SIZE = 192;
    static final int FORMAT = 2;

    private static final String MAGIC = "\u001aactexe";
    private static final int CHECKED = 180;

    /** True if these bytes end with a trailer's mark. */
    static boolean isOne(byte[] bytes) {
        return new String(bytes, ISO_8859_1).startsWith(MAGIC, SIZE - Long.BYTES);
    }

    /** {@code at} is where the bytes are in the file. Empty if they are not valid. */
    static Optional<PayloadTrailer> decode(byte[] bytes, long at) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int format = bytes[SIZE - 1] - '0';
        long runtimeSize = in.getLong(8);
        long moduleSize = in.getLong(32);
        // Format 1 starts with the runtime's offset in the file, which strip would have changed.
        long padding = format == 1 ? at - in.getLong(0) - runtimeSize - moduleSize : in.getInt(4);
        boolean fits = (runtimeSize | moduleSize | padding) >= 0
                && padding < Long.BYTES
                && moduleSize <= at - padding
                && runtimeSize <= at - padding - moduleSize;
        if (format < 1 || !fits || in.getInt(CHECKED) != crc(bytes)) {
            return Optional.empty();
        }
        return Optional.of(new PayloadTrailer(
                format,
                in.getInt(0),
                padding,
                runtimeSize,
                in.getInt(16),
                in.getInt(20),
                in.getInt(24),
                in.getInt(28),
                moduleSize,
                text(bytes, 40, 32),
                text(bytes, 72, 64),
                text(bytes, 136, 40),
                in.getInt(176)));
    }

    byte[] encode() {
        ByteBuffer out = ByteBuffer.allocate(SIZE)
                .putInt(launcherCrc)
                .putInt((int) padding)
                .putLong(runtimeSize)
                .putInt(indexSize)
                .putInt(indexCrc)
                .putInt(shellCrc)
                .putInt(flags)
                .putLong(moduleSize)
                .put(field(id, 32))
                .put(field(name, 64))
                .put(field(description, 40))
                .putInt(payloadCrc);
        return out.putInt(crc(out.array()))
                .put((MAGIC + format).getBytes(ISO_8859_1))
                .array();
    }

    /** The trailer has room for only the start of a long name. */
    boolean names(String program) {
        return name.equals(text(field(program, 64), 0, 64));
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

    private static String text(byte[] bytes, int at, int size) {
        return new String(bytes, at, size, UTF_8).replace("\0", "");
    }
}
