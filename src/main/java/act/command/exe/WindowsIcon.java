package act.command.exe;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.project.manifest.Value;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The pictures of an icon, from an .ico file or a PNG. */
public record WindowsIcon(List<Picture> pictures) {
    private static final String PNG_START = "\u0089PNG\r\n\u001a\n\0\0\0\rIHDR";
    private static final int WITH_ALPHA = 6;
    private static final int LARGEST_SIDE = 256;

    /** {@code description} is twelve bytes: the width, height, colours, a zero, the planes, depth and size. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Picture(byte[] description, byte[] bytes) {}

    static WindowsIcon read(Project project, Value line, Diagnostics diagnostics) throws IOException {
        Path file = project.workspace().host().resolve(line.asPath());
        Location at = line.at();
        if (!Files.isRegularFile(file)) {
            throw new Failure(at, "cannot find the icon \"" + file + "\"", "name an .ico or .png file");
        }
        byte[] bytes = Files.readAllBytes(file);
        return isPng(bytes) ? ofPng(bytes, at, diagnostics) : ofIco(bytes, at);
    }

    /** The pictures of an icon's file that are PNGs, for systems that read no other kind. */
    public static List<byte[]> pngsIn(Project project, Value line) throws IOException {
        // What would trouble Windows is of no concern to them.
        return read(project, line, new Diagnostics()).pictures.stream()
                .map(Picture::bytes)
                .filter(WindowsIcon::isPng)
                .toList();
    }

    /** An .ico file of the pictures that are plain bitmaps, since Tk reads no other kind from one. */
    Optional<byte[]> bitmaps() {
        List<Picture> plain =
                pictures.stream().filter(picture -> !isPng(picture.bytes())).toList();
        int offset = 6 + 16 * plain.size();
        ByteBuffer ico = ByteBuffer.allocate(offset
                        + plain.stream()
                                .mapToInt(picture -> picture.bytes().length)
                                .sum())
                .order(LITTLE_ENDIAN)
                .putInt(1 << 16)
                .putShort((short) plain.size());
        for (Picture picture : plain) {
            ico.put(picture.description()).putInt(offset).put(offset, picture.bytes());
            offset += picture.bytes().length;
        }
        return plain.isEmpty() ? Optional.empty() : Optional.of(ico.array());
    }

    private static boolean isPng(byte[] bytes) {
        return bytes.length >= PNG_START.length() + 10 && new String(bytes, ISO_8859_1).startsWith(PNG_START);
    }

    /** An icon may hold a PNG as it is. A side of 0 means 256. */
    private static WindowsIcon ofPng(byte[] png, Location at, Diagnostics diagnostics) {
        int width = ByteBuffer.wrap(png).getInt(PNG_START.length());
        int height = ByteBuffer.wrap(png).getInt(PNG_START.length() + 4);
        if (width != height || width > LARGEST_SIDE) {
            diagnostics.warning(
                    at,
                    "this picture is " + width + " by " + height + " pixels, so Windows may distort it or not show it",
                    "an icon is square, and at most 256 pixels wide");
        }
        if (png[PNG_START.length() + 8] != 8 || png[PNG_START.length() + 9] != WITH_ALPHA) {
            diagnostics.warning(
                    at,
                    "this PNG is not 32-bit RGBA, so Windows may show it in the wrong colours",
                    "save it with an alpha channel, and 8 bits to each channel");
        }
        ByteBuffer description = ByteBuffer.allocate(12)
                .order(LITTLE_ENDIAN)
                .put((byte) Math.min(width, LARGEST_SIDE))
                .put((byte) Math.min(height, LARGEST_SIDE))
                .putShort((short) 0)
                .putShort((short) 1)
                .putShort((short) 32)
                .putInt(png.length);
        return new WindowsIcon(List.of(new Picture(description.array(), png)));
    }

    /** After a header of six bytes, an .ico file has each picture's description and offset. */
    private static WindowsIcon ofIco(byte[] ico, Location at) {
        ByteBuffer in = ByteBuffer.wrap(ico).order(LITTLE_ENDIAN);
        int count = ico.length >= 6 && in.getInt(0) == 1 << 16 ? in.getShort(4) : 0;
        if (count <= 0 || ico.length < 6 + 16 * count) {
            throw new Failure(at, "this is neither a Windows icon nor a PNG", "convert it to an .ico or .png file");
        }
        List<Picture> pictures = new ArrayList<>();
        for (int entry = 6; pictures.size() < count; entry += 16) {
            int size = in.getInt(entry + 8);
            int offset = in.getInt(entry + 12);
            if (size < 0 || offset < 0 || size > ico.length - offset) {
                throw new Failure(at, "the icon is cut short", "save or copy it again");
            }
            pictures.add(new Picture(
                    Arrays.copyOfRange(ico, entry, entry + 12), Arrays.copyOfRange(ico, offset, offset + size)));
        }
        return new WindowsIcon(pictures);
    }
}
