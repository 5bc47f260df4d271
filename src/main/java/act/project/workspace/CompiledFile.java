package act.project.workspace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Tells a compiler's output by its first bytes. A name cannot: a 3D model also ends in .obj. */
public final class CompiledFile {
    /** ELF, a static library, LLVM's bitcode, Mach-O, a Windows program, and COFF for four kinds of processor. */
    private static final List<String> MARKS = List.of(
            "\u007fELF",
            "!<arch>\n",
            "!<thin>\n",
            "BC\u00c0\u00de",
            "\u00cf\u00fa\u00ed\u00fe",
            "\u00ca\u00fe\u00ba\u00be",
            "MZ\u0090\0",
            "d\u0086",
            "d\u00aa",
            "L\1",
            "\0\0\u00ff\u00ff");

    private CompiledFile() {}

    /** False for whatever cannot be read. */
    public static boolean is(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(8), ISO_8859_1);
            return MARKS.stream().anyMatch(start::startsWith);
        } catch (IOException unreadable) {
            return false;
        }
    }
}
