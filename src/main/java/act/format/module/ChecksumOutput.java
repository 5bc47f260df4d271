package act.format.module;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/** Passes a module's bytes on, counting them and keeping the two checksums that end it. */
public final class ChecksumOutput extends OutputStream {
    private final OutputStream out;
    private final Adler32 adler = new Adler32();
    private final CRC32 crc = new CRC32();
    private long position;

    public ChecksumOutput(OutputStream out) {
        this.out = out;
    }

    public long position() {
        return position;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        adler.update(bytes, offset, length);
        crc.update(bytes, offset, length);
        position += length;
    }

    /** Writes and returns the Adler-32 so far, then the CRC-32 of all that, which Tcl can check. */
    public long finish() throws IOException {
        long first = adler.getValue();
        write(ByteBuffer.allocate(4).putInt((int) first).array());
        long second = crc.getValue();
        write(ByteBuffer.allocate(4).putInt((int) second).array());
        return first << 32 | second;
    }
}
