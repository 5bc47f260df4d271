package act.format.module;

import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * An open module, whose bytes may be anything.
 *
 * @param name what diagnostics call the file
 * @param start where in the channel the module starts
 */
public record ModuleFile(SeekableByteChannel channel, String name, long start, long size) implements Closeable {
    /** Deflate cannot turn one byte into more than this. */
    static final int GREATEST_EXPANSION = 1032;

    public ModuleFile(SeekableByteChannel channel, String name) throws IOException {
        this(channel, name, 0, channel.size());
    }

    /** A part of the file, as if that were all of it. It is closed with the whole. */
    ModuleFile part(long offset, long length) {
        return new ModuleFile(channel, name, start + offset, length);
    }

    public static ModuleFile open(Path file, String name) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new Failure(
                    Location.of(name),
                    Files.exists(file) ? "is a directory or a device, not a module" : "no such file");
        }
        return new ModuleFile(Files.newByteChannel(file), name);
    }

    Failure damaged(String how) {
        return new Failure(
                Location.of(name), "the module is damaged: " + how, "get a fresh copy, transferred as binary");
    }

    /** Up to {@code most} bytes; fewer at the end of the file. */
    byte[] read(long offset, int most) throws IOException {
        return range(offset, Math.min(most, Math.max(0, size() - offset))).readAllBytes();
    }

    InputStream range(long offset, long length) {
        return new Range(start + offset, start + offset + length);
    }

    /** A zlib stream that should inflate to {@code size} bytes. Reading it fails if it does not. */
    Content stream(long offset, long length, long size) {
        return new Content() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public InputStream open() {
                return new Inflating(range(offset, length), size, size);
            }
        };
    }

    /** A zlib stream of unknown size. */
    InputStream inflate(long offset, long length, long most) {
        return new Inflating(range(offset, length), 0, most);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** Keeps its own position, so that several may be read in turn. */
    private final class Range extends InputStream {
        private final long end;
        private long position;

        Range(long start, long end) {
            this.position = start;
            this.end = end;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (position >= end || length == 0) {
                return length == 0 ? 0 : -1;
            }
            int count = channel.position(position)
                    .read(ByteBuffer.wrap(bytes, offset, (int) Math.min(length, end - position)));
            position += Math.max(0, count);
            return count;
        }
    }

    private final class Inflating extends InflaterInputStream {
        private final long least;
        private final long most;

        Inflating(InputStream deflated, long least, long most) {
            super(deflated, new Inflater(), 1 << 14);
            this.least = least;
            this.most = most;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count;
            try {
                count = super.read(bytes, offset, length);
            } catch (ZipException | EOFException e) {
                throw damaged("a compressed stream is broken");
            }
            long total = inf.getBytesWritten();
            if (total > most
                    || (count < 0 && (total < least || !inf.finished() || inf.getRemaining() > 0 || in.read() >= 0))) {
                throw damaged("a compressed stream has the wrong size");
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            super.close();
            inf.end();
        }
    }
}
