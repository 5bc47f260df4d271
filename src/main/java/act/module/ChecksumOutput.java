package act.module;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Passes a module's bytes on, counting them and keeping the two checksums that end it. */
final class ChecksumOutput extends OutputStream {
    private final OutputStream out;
    private final CRC32C castagnoli = new CRC32C();
    private final CRC32 ieee = new CRC32();
    private long position;

    ChecksumOutput(OutputStream out) {
        this.out = out;
    }

    long position() {
        return position;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        castagnoli.update(bytes, offset, length);
        ieee.update(bytes, offset, length);
        position += length;
    }

    /** Writes and returns the CRC-32C so far, then the CRC-32 of all that, which Tcl can check. */
    long finish() throws IOException {
        long first = castagnoli.getValue();
        write(ByteBuffer.allocate(4).putInt((int) first).array());
        long second = ieee.getValue();
        write(ByteBuffer.allocate(4).putInt((int) second).array());
        return first << 32 | second;
    }
}
