package act.base.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The load commands of a macOS library, thin or universal. */
final class MachO {
    private static final long UNIVERSAL = 0xbebafecaL;
    private static final long THIN_64 = 0xfeedfacfL;
    private static final long LC_SYMTAB = 0x2;
    private static final long LC_SEGMENT_64 = 0x19;
    private static final long LC_CODE_SIGNATURE = 0x1d;
    /** Plain, weak, re-exported, lazy and upward links. */
    private static final Set<Long> LINKS = Set.of(0xcL, 0x80000018L, 0x8000001fL, 0x20L, 0x80000023L);

    private static final long LC_ID_DYLIB = 0xd;
    private static final long LC_RPATH = 0x8000001cL;

    private static final int CODE_DIRECTORY = 0;
    private static final int AD_HOC = 2;
    private static final int DEFINED_EXTERNAL = 0x0f;

    private MachO() {}

    static boolean matches(BinaryFile image) throws IOException {
        return image.u32(0) == UNIVERSAL || image.u32(0) == THIN_64;
    }

    static SharedLibrary describe(BinaryFile image) throws IOException {
        long start = 0;
        int slices = 1;
        if (image.u32(0) == UNIVERSAL) {
            image.setBigEndian(true);
            // Java class files share the magic number, but have 45 or more here.
            slices = image.count(image.u32(4), 16);
            start = image.u32(16);
            image.setBigEndian(false);
        }
        if (image.u32(start) != THIN_64) {
            throw new BinaryFile.Malformed();
        }
        return slice(image, start, slices > 1 ? Platform.ANY : processor(image.u32(start + 4)));
    }

    private static SharedLibrary slice(BinaryFile image, long start, String cpu) throws IOException {
        String ownName = "";
        List<String> needed = new ArrayList<>();
        List<String> runpath = new ArrayList<>();
        Optional<Set<String>> entryPoints = Optional.empty();
        long end = 0;
        boolean signed = false;
        long at = start + 32;
        for (int i = 0; i < image.count(image.u32(start + 16), 4096); i++) {
            long command = image.u32(at);
            if (command == LC_ID_DYLIB) {
                ownName = SharedLibrary.fileName(image.string(at + image.u32(at + 8)));
            } else if (LINKS.contains(command)) {
                needed.add(image.string(at + image.u32(at + 8)));
            } else if (command == LC_SEGMENT_64) {
                end = Math.max(end, image.number(at + 40, 8) + image.number(at + 48, 8));
            } else if (command == LC_CODE_SIGNATURE) {
                signed = hasSigner(image, start + image.u32(at + 8));
            } else if (command == LC_RPATH) {
                runpath.add(image.string(at + image.u32(at + 8)).replace("@loader_path", "$ORIGIN"));
            } else if (command == LC_SYMTAB && entryPoints.isEmpty()) {
                entryPoints = Optional.of(entryPoints(image, start, at));
            }
            at += image.u32(at + 4);
        }
        return new SharedLibrary(
                new Platform("macosx", cpu),
                ownName,
                needed,
                Map.of(),
                runpath,
                entryPoints,
                Libc.ANY,
                signed || (start == 0 && end > 0 && end < image.size()));
    }

    /** An ad-hoc signature is only hashes, which can be made again after an edit. A flag of its code directory says so. */
    private static boolean hasSigner(BinaryFile image, long signature) throws IOException {
        image.setBigEndian(true);
        boolean isAdHoc = false;
        for (int i = 0; i < image.count(image.u32(signature + 8), 64); i++) {
            long slot = signature + 12 + 8L * i;
            if (image.u32(slot) == CODE_DIRECTORY) {
                isAdHoc = (image.u32(signature + image.u32(slot + 4) + 12) & AD_HOC) != 0;
            }
        }
        image.setBigEndian(false);
        return !isAdHoc;
    }

    private static Set<String> entryPoints(BinaryFile image, long start, long command) throws IOException {
        Set<String> names = new TreeSet<>();
        long symbols = start + image.u32(command + 8);
        long strings = start + image.u32(command + 16);
        for (int i = 0; i < image.count(image.u32(command + 12), Integer.MAX_VALUE); i++) {
            long at = symbols + 16L * i;
            String name = image.u8(at + 4) == DEFINED_EXTERNAL ? image.string(strings + image.u32(at)) : "";
            if (name.startsWith("_") && name.endsWith("_Init")) {
                names.add(name.substring(1));
            }
        }
        return names;
    }

    private static String processor(long type) {
        if (type == 0x01000007L) {
            return "x86_64";
        }
        return type == 0x0100000cL ? "arm" : Platform.ANY;
    }
}
