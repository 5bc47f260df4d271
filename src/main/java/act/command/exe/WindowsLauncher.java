package act.command.exe;

import static java.nio.charset.StandardCharsets.US_ASCII;

import act.base.diagnostic.Failure;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Fits the bare 64-bit Windows launcher out for one program. The numbers are offsets from its PE header. */
final class WindowsLauncher {
    private static final int SECTION_COUNT = 6;
    private static final int OPTIONAL_HEADER_SIZE = 20;
    private static final int SECTION_ALIGNMENT = 56;
    private static final int FILE_ALIGNMENT = 60;
    private static final int IMAGE_SIZE = 80;
    private static final int HEADERS_SIZE = 84;
    private static final int CHECKSUM = 88;
    private static final int SUBSYSTEM = 92;
    private static final int RESOURCE_DIRECTORY = 152;
    private static final int SECTION_HEADER_SIZE = 40;
    private static final int READABLE_DATA = 0x40000040;

    private WindowsLauncher() {}

    /** Adds a section for the resources. Windows opens no console for a GUI program. */
    static byte[] fit(byte[] bare, WindowsResources resources, boolean isGui) {
        ByteBuffer in = ByteBuffer.wrap(bare).order(ByteOrder.LITTLE_ENDIAN);
        int pe = in.getInt(0x3c);
        int header = pe
                + 24
                + in.getShort(pe + OPTIONAL_HEADER_SIZE)
                + SECTION_HEADER_SIZE * in.getShort(pe + SECTION_COUNT);
        if (header + SECTION_HEADER_SIZE > in.getInt(pe + HEADERS_SIZE)) {
            throw new Failure(
                    "the launcher that this compiler made has no room for another section",
                    "use a release archive of act, which has one ready made");
        }
        int address = in.getInt(pe + IMAGE_SIZE);
        byte[] section = resources.section(address);
        int offset = WindowsResources.aligned(bare.length, in.getInt(pe + FILE_ALIGNMENT));
        int stored = WindowsResources.aligned(section.length, in.getInt(pe + FILE_ALIGNMENT));
        ByteBuffer out = ByteBuffer.allocate(offset + stored)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(bare)
                .put(offset, section);
        out.position(header)
                .put(".rsrc\0\0\0".getBytes(US_ASCII))
                .putInt(section.length)
                .putInt(address)
                .putInt(stored)
                .putInt(offset)
                .put(new byte[12])
                .putInt(READABLE_DATA);
        return out.putShort(pe + SECTION_COUNT, (short) (in.getShort(pe + SECTION_COUNT) + 1))
                .putInt(
                        pe + IMAGE_SIZE,
                        address + WindowsResources.aligned(section.length, in.getInt(pe + SECTION_ALIGNMENT)))
                .putInt(pe + CHECKSUM, 0)
                .putShort(pe + SUBSYSTEM, (short) (isGui ? 2 : 3))
                .putInt(pe + RESOURCE_DIRECTORY, address)
                .putInt(pe + RESOURCE_DIRECTORY + 4, section.length)
                .array();
    }
}
