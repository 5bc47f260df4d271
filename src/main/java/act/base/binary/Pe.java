package act.base.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The import and export tables of a Windows DLL. */
final class Pe {
    private static final int MOST_IMPORTS = 4096;
    private static final int CERTIFICATES = 4;

    private final BinaryFile image;
    private final long header;

    Pe(BinaryFile image) throws IOException {
        this.image = image;
        header = image.u32(0x3c);
        if (image.u32(header) != 0x4550) {
            throw new BinaryFile.Malformed();
        }
    }

    static boolean matches(BinaryFile image) throws IOException {
        return image.u8(0) == 'M' && image.u8(1) == 'Z';
    }

    SharedLibrary describe() throws IOException {
        String cpu = switch (image.u16(header + 4)) {
            case 0x14c -> "ix86";
            case 0x8664 -> "x86_64";
            case 0xaa64 -> "arm";
            default -> Platform.ANY;
        };
        return new SharedLibrary(
                new Platform("win32", cpu),
                "",
                imports(),
                Map.of(),
                List.of(),
                Optional.of(entryPoints()),
                Libc.ANY,
                directory(CERTIFICATES) != 0 || end() < image.size());
    }

    /** Where its sections end, or the symbols and their names that MinGW puts after them. */
    private long end() throws IOException {
        long end = 0;
        for (int i = 0; i < image.count(image.u16(header + 6), 96); i++) {
            end = Math.max(end, image.u32(section(i) + 20) + image.u32(section(i) + 16));
        }
        long names = image.u32(header + 12) + 18 * image.u32(header + 16);
        return names == 0 || names + 4 > image.size() ? end : Math.max(end, names + image.u32(names));
    }

    private long section(int index) throws IOException {
        return header + 24 + image.u16(header + 20) + 40L * index;
    }

    private List<String> imports() throws IOException {
        List<String> names = new ArrayList<>();
        if (directory(1) != 0) {
            for (long at = offset(directory(1)); image.u32(at + 12) != 0; at += 20) {
                image.count(names.size(), MOST_IMPORTS);
                names.add(image.string(offset(image.u32(at + 12))));
            }
        }
        return names;
    }

    private Set<String> entryPoints() throws IOException {
        Set<String> names = new TreeSet<>();
        if (directory(0) != 0) {
            long table = offset(directory(0));
            for (int i = 0; i < image.count(image.u32(table + 24), 1 << 16); i++) {
                String name = image.string(offset(image.u32(offset(image.u32(table + 32)) + 4L * i)));
                if (name.endsWith("_Init")) {
                    // Tcl also tries the name with a leading underscore, which 32-bit compilers add.
                    names.add(name.startsWith("_") ? name.substring(1) : name);
                }
            }
        }
        return names;
    }

    private long directory(int index) throws IOException {
        long optional = header + 24;
        return image.u32(optional + (image.u16(optional) == 0x20b ? 112 : 96) + 8L * index);
    }

    /** The place in the file of an address in memory. */
    private long offset(long address) throws IOException {
        for (int i = 0; i < image.count(image.u16(header + 6), 96); i++) {
            long at = section(i);
            long inside = address - image.u32(at + 12);
            if (inside >= 0 && inside < image.u32(at + 16)) {
                return image.u32(at + 20) + inside;
            }
        }
        throw new BinaryFile.Malformed();
    }
}
