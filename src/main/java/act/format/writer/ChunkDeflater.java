package act.format.writer;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;

/** One thread's deflaters and buffer, kept from chunk to chunk because setting them up costs more than a small file. */
final class ChunkDeflater {
    private static final int SAMPLE = 2048;
    private static final int SAMPLES = 4;

    private final Deflater usual = new Deflater(6, true);
    private final Deflater storing = new Deflater(Deflater.NO_COMPRESSION, true);
    private final byte[] buffer = new byte[1 << 16];

    /** Raw deflate blocks that continue from {@code window}, and end on a byte boundary. */
    byte[] deflate(byte[] chunk, ByteBuffer window, boolean last) {
        boolean dense = chunk.length >= 4 * SAMPLES * SAMPLE && isDense(chunk);
        Deflater deflater = dense ? storing : usual;
        deflater.reset();
        if (!dense && window.hasRemaining()) {
            deflater.setDictionary(window);
        }
        deflater.setInput(chunk);
        if (last) {
            deflater.finish();
        }
        ByteArrayOutputStream deflated = new ByteArrayOutputStream(dense ? chunk.length + 64 : chunk.length / 3 + 64);
        int count;
        do {
            count = deflater.deflate(buffer, 0, buffer.length, last ? Deflater.NO_FLUSH : Deflater.SYNC_FLUSH);
            deflated.write(buffer, 0, count);
        } while (last ? !deflater.finished() : count == buffer.length);
        return deflated.toByteArray();
    }

    /** True if samples from across the chunk do not shrink: it is already compressed. */
    private boolean isDense(byte[] chunk) {
        int high = 0;
        for (int i = 0; i < 64; i++) {
            high += chunk[i * (chunk.length / 64)] < 0 ? 1 : 0;
        }
        // Half the bytes of compressed data have the top bit set; text need not be sampled.
        if (high < 8) {
            return false;
        }
        usual.reset();
        int size = 0;
        for (int i = 0; i < SAMPLES; i++) {
            usual.setInput(chunk, (chunk.length - SAMPLE) / (SAMPLES - 1) * i, SAMPLE);
            size += usual.deflate(buffer, 0, buffer.length, Deflater.SYNC_FLUSH);
        }
        return size >= SAMPLES * SAMPLE * 0.98;
    }
}
