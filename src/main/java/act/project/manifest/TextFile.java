package act.project.manifest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Reads a file of lines, whichever editor saved it. */
public final class TextFile {
    public static final int LARGEST = 16 << 20;
    private static final int LONGEST_LINE = 10_000;

    private TextFile() {}

    /** The lines that are neither blank nor comments, trimmed. {@code name} is what diagnostics call the file. */
    public static List<Value> read(Path file, String name) throws IOException {
        if (Files.isDirectory(file)) {
            throw new Failure(Location.of(name), "is a directory, not a text file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return lines(in.readNBytes(LARGEST + 1), name);
        }
    }

    public static List<Value> lines(byte[] bytes, String name) {
        if (bytes.length > LARGEST) {
            throw new Failure(
                    Location.of(name),
                    "is larger than the limit of 16 MiB",
                    "globs and .dir name many files in one line");
        }
        String text = decode(bytes);
        int end = text.length();
        // DOS tools end a file with 0x1A, and some transfers pad it with NULs.
        while (end > 0 && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
            end--;
        }
        text = text.substring(0, end).replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf(0) >= 0 || text.indexOf(0x1a) >= 0) {
            throw new Failure(Location.of(name), "is not a text file", "save it as plain text, in UTF-8");
        }
        List<Value> lines = new ArrayList<>();
        int number = 0;
        for (String line : text.split("\n", -1)) {
            Value trimmed = new Value(line, new Location(name, ++number, 1, line.length(), line)).from(0);
            if (trimmed.isEmpty() || trimmed.text().startsWith("#")) {
                continue;
            }
            if (trimmed.text().length() > LONGEST_LINE) {
                throw new Failure(trimmed.at(), "the line is longer than the limit of " + LONGEST_LINE + " characters");
            }
            lines.add(trimmed);
        }
        return lines;
    }

    /** Adds lines in the file's own encoding and line ends, and changes none of its bytes. */
    public static void append(Path file, Collection<String> lines) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        String text = decode(bytes);
        String end = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
        int padding = text.length() - text.replaceFirst("[\u001a\0]+$", "").length();
        String body = text.substring(0, text.length() - padding);
        String added = (body.isEmpty() || body.endsWith("\n") || body.endsWith("\r") ? "" : end)
                + String.join(end, lines)
                + end;
        Charset charset = wideCharset(bytes).orElse(UTF_8);
        int at = bytes.length - padding * "\n".getBytes(charset).length;
        AtomicFile.edit(file, out -> {
            out.write(bytes, 0, at);
            out.write(added.getBytes(charset));
            out.write(bytes, at, bytes.length - at);
        });
    }

    /** Empty for UTF-8 and its like.  */
    private static Optional<Charset> wideCharset(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
        if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
            return Optional.of(Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
        }
        boolean big = start.startsWith("\u00fe\u00ff");
        // With no mark, UTF-16 shows in its first character, which in these files is ASCII.
        if (big || start.startsWith("\u00ff\u00fe") || (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0))) {
            return Optional.of(big || bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return Optional.empty();
    }

    /** The text of a file in any of the usual encodings. */
    public static String decode(byte[] bytes) {
        Optional<Charset> wide = wideCharset(bytes);
        if (wide.isPresent()) {
            return new String(bytes, wide.get()).replaceFirst("^\ufeff", "");
        }
        String text = new String(bytes, UTF_8);
        return text.indexOf(0xfffd) < 0 ? text : decodeEachLine(bytes);
    }

    /** A file that two editors have had may be UTF-8 in some lines and Windows-1252 in others. */
    private static String decodeEachLine(byte[] bytes) {
        List<String> lines = new ArrayList<>();
        String whole = new String(bytes, ISO_8859_1);
        for (String line :
                whole.substring(whole.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0).split("\n", -1)) {
            byte[] raw = line.getBytes(ISO_8859_1);
            String decoded = new String(raw, UTF_8);
            boolean valid = Arrays.equals(decoded.getBytes(UTF_8), raw);
            lines.add(valid ? decoded : new String(raw, Charset.forName("windows-1252")));
        }
        return String.join("\n", lines);
    }
}
