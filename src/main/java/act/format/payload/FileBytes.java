package act.format.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.BiFunction;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * A file that may hold anything.
 *
 * @param ranges opens the part with an offset and a length
 */
public record FileBytes(long size, BiFunction<Long, Long, InputStream> ranges) {
    static FileBytes of(byte[] bytes) {
        return new FileBytes(
                bytes.length,
                (offset, length) -> new ByteArrayInputStream(bytes, offset.intValue(), length.intValue()));
    }

    boolean holds(long offset, long length) {
        return offset >= 0 && length >= 0 && offset <= size && length <= size - offset;
    }

    /** Gives zeros for whatever lies outside the file. */
    byte[] read(long offset, int length) throws IOException {
        byte[] bytes = new byte[length];
        range(offset, length).readNBytes(bytes, 0, length);
        return bytes;
    }

    void addTo(CRC32 crc, long offset, long length) throws IOException {
        new CheckedInputStream(range(offset, length), crc).transferTo(OutputStream.nullOutputStream());
    }

    private InputStream range(long offset, long length) {
        return holds(offset, 0) && length > 0
                ? ranges.apply(offset, Math.min(length, size - offset))
                : InputStream.nullInputStream();
    }
}
