package act.base.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Looks for byte sequences in a library's code and data. */
public final class LibraryBytes {
    /** TCL_STUB_MAGIC of Tcl 8, as 64-bit x86 code holds it. Tcl 9's stub library has it too. */
    private static final String TCL_8_MAGIC = "\u00cf\u00ba\u00a3\u00fc";

    /** That of Tcl 9, with the opcode that passes it to Tcl_InitStubs, since four bytes could be chance. */
    private static final String TCL_9_MAGIC = "\u00b9\u00d3\u00ba\u00a3\u00fc";

    /** On 64-bit ARM: the instruction that puts the low half of Tcl 9's into the fourth argument. */
    private static final String ARM_TCL_9_MAGIC = "cZ\u0097R";

    /** That which puts the high half of either into a register, without the byte that says which. */
    private static final String ARM_HIGH_HALF = "\u0094\u00bfr";

    private LibraryBytes() {}

    /** The major version of Tcl that a library was built for, where the library itself shows it. */
    public static Optional<String> tclMajor(Path file, SharedLibrary library) throws IOException {
        Optional<String> linked = library.linkedTcl().filter(name -> name.matches(".*[89].*"));
        if (linked.isPresent()) {
            return Optional.of(SharedLibrary.fileName(linked.get()).contains("9") ? "9" : "8");
        }
        // ARM's marks are short, and other code could hold them by chance.
        boolean mayBeArm =
                !List.of("x86_64", "ix86").contains(library.platform().cpu());
        if (Folders.name(file).matches("(lib)?tcl9.*")
                || holds(file, TCL_9_MAGIC)
                || (mayBeArm && holds(file, ARM_TCL_9_MAGIC))) {
            return Optional.of("9");
        }
        // With 32-bit pointers the two numbers are the same.
        boolean narrow = library.platform().cpu().equals("ix86")
                || library.platform().toString().equals("linux-arm");
        return !narrow && (holds(file, TCL_8_MAGIC) || (mayBeArm && holds(file, ARM_HIGH_HALF)))
                ? Optional.of("8")
                : Optional.empty();
    }

    /** True if a C string ends with this text, which a linker may have merged into a longer one. */
    public static boolean mentions(Path file, String text) throws IOException {
        return holds(file, new String((text + '\0').getBytes(UTF_8), ISO_8859_1));
    }

    /** True if it holds this text anywhere. */
    public static boolean contains(Path file, String text) throws IOException {
        return holds(file, new String(text.getBytes(UTF_8), ISO_8859_1));
    }

    /** The variables such as ITCL_LIBRARY that it names, but for Tcl's and the system's own. */
    public static Set<String> libraryVariables(Path file) throws IOException {
        Set<String> names = new TreeSet<>();
        String bytes = Files.readString(file, ISO_8859_1);
        for (int at = bytes.indexOf("_LIBRARY"); at >= 0; at = bytes.indexOf("_LIBRARY", at + 1)) {
            int start = at;
            while (start > 0 && "ABCDEFGHIJKLMNOPQRSTUVWXYZ_".indexOf(bytes.charAt(start - 1)) >= 0) {
                start--;
            }
            if (!List.of("", "TCL", "TK", "LD", "DYLD").contains(bytes.substring(start, at))) {
                names.add(bytes.substring(start, at) + "_LIBRARY");
            }
        }
        return names;
    }

    private static boolean holds(Path file, String bytes) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String window = "";
            for (byte[] chunk = in.readNBytes(1 << 18); chunk.length > 0; chunk = in.readNBytes(1 << 18)) {
                window =
                        window.substring(Math.max(0, window.length() - bytes.length())) + new String(chunk, ISO_8859_1);
                if (window.contains(bytes)) {
                    return true;
                }
            }
            return false;
        }
    }
}
