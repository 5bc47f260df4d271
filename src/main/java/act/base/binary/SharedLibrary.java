package act.base.binary;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a shared library's headers say. A program has the same headers.
 *
 * @param ownName the name that others ask for it by, or ""
 * @param needed the libraries that must be found for it to load
 * @param versions the symbol versions that it asks of each of those, in an ELF file
 * @param runpath where it asks for them to be looked for
 * @param entryPoints its exported functions whose names end in {@code _Init}; empty if it has no symbol table
 * @param libc the C library that it was linked with, where that matters
 * @param sealed it is signed, or has data after its end, and any edit would spoil that
 */
public record SharedLibrary(
        Platform platform,
        String ownName,
        List<String> needed,
        Map<String, List<String>> versions,
        List<String> runpath,
        Optional<Set<String>> entryPoints,
        Libc libc,
        boolean sealed) {
    /** True for a name that shared libraries have on some system. */
    public static boolean isNamedLikeOne(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(".so") || lower.contains(".so.") || lower.endsWith(".dll") || lower.endsWith(".dylib");
    }

    /** Empty if the file is not a shared library in a known format, or is cut short. */
    public static Optional<SharedLibrary> read(Path file) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            return read(new BinaryFile(channel), false);
        }
    }

    /** True if the file is there, and is a shared library for that platform. */
    public static boolean isOneFor(Platform platform, Path file) throws IOException {
        return Files.isRegularFile(file)
                && read(file)
                        .filter(library -> library.platform.suits(platform))
                        .isPresent();
    }

    public static Optional<SharedLibrary> read(byte[] bytes) throws IOException {
        return read(BinaryFile.of(bytes), false);
    }

    /** The same, but a statically linked program counts too. */
    public static Optional<SharedLibrary> readProgramOrLibrary(Path file) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            return read(new BinaryFile(channel), true);
        }
    }

    /** True if a file that starts with these four bytes may be a program or a library. */
    public static boolean startsLikeCode(byte[] start) throws IOException {
        BinaryFile image = BinaryFile.of(start);
        return start.length == 4 && (Elf.matches(image) || Pe.matches(image) || MachO.matches(image));
    }

    private static Optional<SharedLibrary> read(BinaryFile image, boolean staticCounts) throws IOException {
        try {
            if (Elf.matches(image)) {
                Elf elf = new Elf(image);
                boolean counts = staticCounts ? !elf.segments.isEmpty() : !elf.tags.isEmpty();
                return counts ? Optional.of(elf.describe()) : Optional.empty();
            }
            if (Pe.matches(image)) {
                return Optional.of(new Pe(image).describe());
            }
            return MachO.matches(image) ? Optional.of(MachO.describe(image)) : Optional.empty();
        } catch (BinaryFile.Malformed e) {
            return Optional.empty();
        }
    }

    /** The prefixes of its Init functions that Tcl 8.6, which puts any prefix in title case, can reach as well as 9. */
    public List<String> prefixes() {
        return entryPoints.orElse(Set.of()).stream()
                .map(name -> name.substring(0, name.length() - "_Init".length()))
                .filter(prefix -> prefix.matches("[A-Z][a-z0-9_]*"))
                .sorted()
                .toList();
    }

    /** The last component of a needed library's name, which on macOS is a path. */
    public static String fileName(String needed) {
        return needed.substring(needed.lastIndexOf('/') + 1);
    }

    /** The Tcl library that this one is linked to directly, and not through stubs. */
    public Optional<String> linkedTcl() {
        return needed.stream().filter(SharedLibrary::isTclItself).findFirst();
    }

    public static boolean isTclItself(String needed) {
        return fileName(needed).matches("(?i)(lib)?t(cl|k|cl9tk)[89]\\.?\\d[a-z]*\\.(so|dll|dylib).*|Tcl|Tk");
    }
}
