package act.format.module;

import java.nio.ByteBuffer;

/** The last 40 bytes of a module, big-endian: these fields, then two checksums of all that precedes each. */
public record Trailer(
        long fileSize, long catalogOffset, int loaderStart, int loaderEnd, int contentsLength, int bootCrc) {
    public static final int SIZE = 40;
    static final int FIELDS_SIZE = 32;

    static Trailer decode(ByteBuffer bytes) {
        return new Trailer(
                bytes.getLong(), bytes.getLong(), bytes.getInt(), bytes.getInt(), bytes.getInt(), bytes.getInt());
    }

    public byte[] encode() {
        return ByteBuffer.allocate(FIELDS_SIZE)
                .putLong(fileSize)
                .putLong(catalogOffset)
                .putInt(loaderStart)
                .putInt(loaderEnd)
                .putInt(contentsLength)
                .putInt(bootCrc)
                .array();
    }

    long catalogLength() {
        return fileSize - SIZE - contentsLength - catalogOffset;
    }
}
