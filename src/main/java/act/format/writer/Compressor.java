package act.format.writer;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Failure;
import act.base.host.Progress;
import act.base.host.Workers;
import act.format.module.Blob;
import act.format.module.ChecksumOutput;
import act.format.module.Digest;
import act.format.module.Item;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/**
 * Writes each file as one zlib stream, using every core.
 *
 * <p>A file is cut into chunks of a fixed size. Each is deflated on its own, primed with the end of the one before
 * and ending on a byte boundary, so the pieces join into one stream that is the same for any number of threads.
 */
final class Compressor implements AutoCloseable {
    private static final int CHUNK = 1 << 18;
    private static final int WINDOW = 1 << 15;
    /** Enough to keep many cores busy, in little memory. */
    private static final int MOST_PENDING_BYTES = 16 * CHUNK;

    private static final byte[] ZLIB_HEADER = {0x78, (byte) 0x9c};

    private final ChecksumOutput out;
    private final Workers workers;
    private final Progress progress;
    private final Queue<ChunkDeflater> idle = new ConcurrentLinkedQueue<>();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Map<Item, Blob> written = new HashMap<>();
    private int pendingBytes;

    /** A file on its way out. */
    private static final class Stream {
        final Item item;
        final CRC32 crc = new CRC32();
        final Adler32 adler = new Adler32();
        final StringBuilder digests = new StringBuilder();
        long offset = -1;

        Stream(Item item) {
            this.item = item;
        }
    }

    private record Piece(ByteBuffer deflated, String digest) {}

    private record Pending(Stream stream, Future<Piece> piece, int size, boolean last) {}

    Compressor(ChecksumOutput out, long totalSize, Progress progress) {
        this.out = out;
        this.progress = progress;
        workers = new Workers(totalSize > CHUNK);
    }

    /** Writes the items in order. Those in {@code named} get a digest. */
    Map<Item, Blob> writeAll(List<Item> items, Set<Item> named) throws IOException {
        for (Item item : items) {
            submit(item, named.contains(item));
        }
        while (!pending.isEmpty()) {
            writeNext();
        }
        return written;
    }

    /** Writes one of the module's own tables. */
    Blob write(String table) throws IOException {
        byte[] bytes = table.getBytes(UTF_8);
        byte[] deflated = deflate(bytes);
        CRC32 crc = new CRC32();
        crc.update(bytes);
        Blob blob = new Blob(out.position(), deflated.length, crc.getValue(), "");
        out.write(deflated);
        return blob;
    }

    /** A whole zlib stream of something small. */
    byte[] deflate(byte[] bytes) {
        ByteBuffer body = squeeze(bytes, new byte[0], true, false).deflated();
        Adler32 adler = new Adler32();
        adler.update(bytes);
        return ByteBuffer.allocate(body.remaining() + 6)
                .put(ZLIB_HEADER)
                .put(body)
                .putInt((int) adler.getValue())
                .array();
    }

    private void submit(Item item, boolean named) throws IOException {
        Stream stream = new Stream(item);
        try (InputStream in = item.content().open()) {
            long left = item.size();
            byte[] previous = new byte[0];
            do {
                byte[] chunk = new byte[(int) Math.min(CHUNK, left)];
                left -= chunk.length;
                boolean last = left == 0;
                if (in.readNBytes(chunk, 0, chunk.length) < chunk.length || (last && in.read() >= 0)) {
                    throw new Failure(
                            "\"" + item.path() + "\" changed while it was being read",
                            "build again; if it is a log, leave it out with .exclude");
                }
                stream.crc.update(chunk);
                stream.adler.update(chunk);
                byte[] before = previous;
                pending.add(new Pending(
                        stream, workers.submit(() -> squeeze(chunk, before, last, named)), chunk.length, last));
                previous = chunk;
                pendingBytes += chunk.length;
                while (pendingBytes > MOST_PENDING_BYTES) {
                    writeNext();
                }
            } while (left > 0);
        }
    }

    private Piece squeeze(byte[] chunk, byte[] previous, boolean last, boolean named) {
        ChunkDeflater deflater = idle.poll();
        if (deflater == null) {
            deflater = new ChunkDeflater();
        }
        ByteBuffer window = ByteBuffer.wrap(previous).position(Math.max(0, previous.length - WINDOW));
        byte[] deflated = deflater.deflate(chunk, window, last);
        idle.add(deflater);
        return new Piece(ByteBuffer.wrap(deflated), named ? Digest.of(deflated) : "");
    }

    private void writeNext() throws IOException {
        Pending next = pending.remove();
        Stream stream = next.stream();
        if (stream.offset < 0) {
            stream.offset = out.position();
            out.write(ZLIB_HEADER);
        }
        Piece piece = Workers.await(next.piece());
        out.write(piece.deflated().array());
        stream.digests.append(piece.digest());
        pendingBytes -= next.size();
        progress.advance(next.size());
        if (next.last()) {
            out.write(
                    ByteBuffer.allocate(4).putInt((int) stream.adler.getValue()).array());
            long length = out.position() - stream.offset;
            written.put(stream.item, new Blob(stream.offset, length, stream.crc.getValue(), stream.digests.toString()));
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
