package act.format.payload;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** A launcher whose payload simply follows it. On Windows, a signature may follow that in turn. */
final class PlainLauncher {
    private static final int HEAD_SIZE = 4096;
    private static final int PE_HEADER = 0x3c;
    private static final int PE_CHECKSUM = 88;
    private static final int PE_CERTIFICATES = 168;

    private PlainLauncher() {}

    /** Where the signature starts, or the file's size if it has none. */
    static long unsignedSize(FileBytes file) throws IOException {
        ByteBuffer head = head(file);
        int pe = peHeader(head);
        long signature = pe > 0 ? Integer.toUnsignedLong(head.getInt(pe + PE_CERTIFICATES)) : 0;
        return signature == 0 ? file.size() : signature;
    }

    /** The CRC-32 of the first {@code size} bytes, with the fields that signing changes taken as zeros. */
    static int checksum(FileBytes file, long size) throws IOException {
        ByteBuffer head = head(file);
        int pe = peHeader(head);
        if (pe > 0) {
            head.putInt(pe + PE_CHECKSUM, 0);
            head.putLong(pe + PE_CERTIFICATES, 0);
        }
        CRC32 crc = new CRC32();
        crc.update(head.limit((int) Math.min(size, HEAD_SIZE)));
        file.addTo(crc, HEAD_SIZE, size - HEAD_SIZE);
        return (int) crc.getValue();
    }

    private static ByteBuffer head(FileBytes file) throws IOException {
        return ByteBuffer.wrap(file.read(0, HEAD_SIZE)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Where it is, or 0 if these are not the first bytes of a Windows executable. */
    private static int peHeader(ByteBuffer head) {
        int at = head.get(0) == 'M' ? head.getInt(PE_HEADER) : 0;
        return at > 0 && at < HEAD_SIZE - PE_CERTIFICATES - 8 ? at : 0;
    }
}
