package act.base.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Checked random access to a binary file. */
final class BinaryFile {
    private static final int PAGE = 4096;
    private static final int PAGES_KEPT = 256;
    private static final int LONGEST_STRING = 4096;
    /** Far more than the tables of the largest real libraries, and a bound on a crafted one's. */
    private static final long MOST_BYTES_READ = 1L << 28;

    private final SeekableByteChannel channel;
    private final long size;
    private final long[] numbers = new long[PAGES_KEPT];
    private final byte[][] pages = new byte[PAGES_KEPT][];
    private long budget = MOST_BYTES_READ;
    private boolean bigEndian;

    /** The file is not what its headers claim. */
    static final class Malformed extends IOException {
        private static final long serialVersionUID = 1;
    }

    BinaryFile(SeekableByteChannel channel) throws IOException {
        this.channel = channel;
        size = channel.size();
    }

    static BinaryFile of(byte[] bytes) throws IOException {
        return new BinaryFile(new SeekableInMemoryByteChannel(bytes));
    }

    long size() {
        return size;
    }

    void setBigEndian(boolean value) {
        bigEndian = value;
    }

    int u8(long offset) throws IOException {
        if (offset < 0 || offset >= size || --budget < 0) {
            throw new Malformed();
        }
        long number = offset / PAGE;
        int slot = (int) (number % PAGES_KEPT);
        if (pages[slot] == null || numbers[slot] != number) {
            ByteBuffer page = ByteBuffer.allocate(PAGE);
            channel.position(number * PAGE);
            while (page.hasRemaining() && channel.read(page) > 0) {
                budget -= PAGE / 16;
            }
            pages[slot] = page.array();
            numbers[slot] = number;
        }
        return pages[slot][(int) (offset % PAGE)] & 0xff;
    }

    int u16(long offset) throws IOException {
        return (int) number(offset, 2);
    }

    long u32(long offset) throws IOException {
        return number(offset, 4);
    }

    long number(long offset, int width) throws IOException {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = value << 8 | u8(offset + (bigEndian ? i : width - 1 - i));
        }
        return value;
    }

    /** The bytes that {@link #number} would read as this value. */
    byte[] encode(long value, int width) {
        byte[] bytes = new byte[width];
        for (int i = 0; i < width; i++) {
            bytes[bigEndian ? width - 1 - i : i] = (byte) (value >>> (8 * i));
        }
        return bytes;
    }

    byte[] bytes(long offset, long length) throws IOException {
        if (length < 0 || length > size || length > budget) {
            throw new Malformed();
        }
        byte[] bytes = new byte[(int) length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) u8(offset + i);
        }
        return bytes;
    }

    /** A NUL-terminated string, cut off if it is absurdly long, as C++ symbols can be. */
    String string(long offset) throws IOException {
        int length = 0;
        while (length < LONGEST_STRING && u8(offset + length) != 0) {
            length++;
        }
        return new String(bytes(offset, length), UTF_8);
    }

    /** A count from a header, if a file of this size could hold that many. */
    int count(long claimed, int most) throws Malformed {
        if (claimed < 0 || claimed > most || claimed > size) {
            throw new Malformed();
        }
        return (int) claimed;
    }
}
