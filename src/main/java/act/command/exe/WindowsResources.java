package act.command.exe;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The resources of a Windows executable: a manifest, version information and perhaps an icon. All is little-endian. */
final class WindowsResources {
    private static final int ICON = 3;
    private static final int ICON_GROUP = 14;
    private static final int VERSION = 16;
    private static final int MANIFEST = 24;
    private static final int ENGLISH = 0x409;
    private static final int UNICODE = 1200;
    private static final int IS_FOLDER = 0x80000000;
    /** In characters. All of the version information must fit in a length of 15 bits. */
    private static final int LONGEST_FIELD = 1000;

    /** By type, then by number from 1. */
    private final NavigableMap<Integer, List<byte[]>> resources = new TreeMap<>();

    WindowsResources(String manifest, Optional<WindowsIcon> icon) {
        resources.put(MANIFEST, List.of(manifest.getBytes(UTF_8)));
        icon.ifPresent(this::addIcon);
    }

    /** {@code fields} are further ones of the version information, such as CompanyName. */
    void addVersion(String version, String fileName, Map<String, String> fields) {
        Map<String, String> all = new TreeMap<>(fields);
        all.putAll(Map.of("FileVersion", version, "ProductVersion", version, "OriginalFilename", fileName));
        all.replaceAll((key, value) -> value.substring(0, Math.min(value.length(), LONGEST_FIELD)));
        resources.put(VERSION, List.of(versionInfo(version, all)));
    }

    /** The resources are the pictures, and a group that lists their descriptions and numbers. */
    private void addIcon(WindowsIcon icon) {
        List<WindowsIcon.Picture> pictures = icon.pictures();
        ByteBuffer group = ByteBuffer.allocate(6 + 14 * pictures.size())
                .order(LITTLE_ENDIAN)
                .putInt(1 << 16)
                .putShort((short) pictures.size());
        for (int i = 0; i < pictures.size(); i++) {
            group.put(pictures.get(i).description()).putShort((short) (i + 1));
        }
        resources.put(ICON, pictures.stream().map(WindowsIcon.Picture::bytes).toList());
        resources.put(ICON_GROUP, List.of(group.array()));
    }

    /** A section that will be at {@code address}: three levels of folders, for type, number and language, and then the data. */
    byte[] section(int address) {
        int count = resources.values().stream().mapToInt(List::size).sum();
        int numbers = 16 + 8 * resources.size();
        int languages = numbers + 16 * resources.size() + 8 * count;
        int data = languages + 40 * count;
        ByteBuffer out = ByteBuffer.allocate(data
                        + resources.values().stream()
                                .flatMap(List::stream)
                                .mapToInt(bytes -> aligned(bytes.length, 8))
                                .sum())
                .order(LITTLE_ENDIAN);
        int type = 16;
        out.putShort(14, (short) resources.size());
        for (Map.Entry<Integer, List<byte[]>> entry : resources.entrySet()) {
            out.putInt(type, entry.getKey())
                    .putInt(type + 4, IS_FOLDER | numbers)
                    .putShort(numbers + 14, (short) entry.getValue().size());
            type += 8;
            numbers += 16;
            int number = 0;
            for (byte[] bytes : entry.getValue()) {
                out.putInt(numbers, ++number).putInt(numbers + 4, IS_FOLDER | languages);
                out.putShort(languages + 14, (short) 1)
                        .putInt(languages + 16, ENGLISH)
                        .putInt(languages + 20, languages + 24);
                out.putInt(languages + 24, address + data)
                        .putInt(languages + 28, bytes.length)
                        .put(data, bytes);
                numbers += 8;
                languages += 40;
                data += aligned(bytes.length, 8);
            }
        }
        return out.array();
    }

    static int aligned(int size, int alignment) {
        return (size + alignment - 1) / alignment * alignment;
    }

    private static byte[] versionInfo(String version, Map<String, String> fields) {
        long packed = 0;
        List<String> parts = Pattern.compile("\\d{1,4}")
                .matcher(version.split("[ab]", 2)[0])
                .results()
                .map(MatchResult::group)
                .toList();
        for (int i = 0; i < 4; i++) {
            packed = packed << 16 | (i < parts.size() ? Integer.parseInt(parts.get(i)) : 0);
        }
        // VS_FIXEDFILEINFO: its mark and version, the file's and the product's version, no flags, Windows NT, an
        // application.
        ByteBuffer fixed = ByteBuffer.allocate(52)
                .order(LITTLE_ENDIAN)
                .putInt(0xfeef04bd)
                .putInt(1 << 16)
                .putInt((int) (packed >> 32))
                .putInt((int) packed)
                .putInt((int) (packed >> 32))
                .putInt((int) packed)
                .putInt(0x3f)
                .putInt(0)
                .putInt(0x40004)
                .putInt(1);
        List<byte[]> strings = new ArrayList<>();
        fields.forEach((key, value) ->
                strings.add(node(key, (value + '\0').getBytes(StandardCharsets.UTF_16LE), true, List.of())));
        byte[] table = node(String.format("%04x%04x", ENGLISH, UNICODE), new byte[0], true, strings);
        byte[] translation = node(
                "Translation",
                ByteBuffer.allocate(4)
                        .order(LITTLE_ENDIAN)
                        .putShort((short) ENGLISH)
                        .putShort((short) UNICODE)
                        .array(),
                false,
                List.of());
        return node(
                "VS_VERSION_INFO",
                fixed.array(),
                false,
                List.of(
                        node("StringFileInfo", new byte[0], true, List.of(table)),
                        node("VarFileInfo", new byte[0], true, List.of(translation))));
    }

    /** Its length, its value's, whether that is text, its key, and then the value and each child on a multiple of four. */
    private static byte[] node(String key, byte[] value, boolean text, List<byte[]> children) {
        ByteBuffer out = ByteBuffer.allocate(Short.MAX_VALUE)
                .order(LITTLE_ENDIAN)
                .putShort((short) 0)
                .putShort((short) (text ? value.length / 2 : value.length))
                .putShort((short) (text ? 1 : 0))
                .put((key + '\0').getBytes(StandardCharsets.UTF_16LE));
        out.position(aligned(out.position(), 4)).put(value);
        children.forEach(child -> out.position(aligned(out.position(), 4)).put(child));
        return Arrays.copyOf(out.putShort(0, (short) out.position()).array(), out.position());
    }
}
