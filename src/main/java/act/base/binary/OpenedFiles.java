package act.base.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What an ELF library's constants say that it may open as it runs. What it is linked to is named elsewhere in the file.
 *
 * @param libraries file names or absolute paths, such as {@code libpython3.11.so}
 * @param folders absolute paths below some {@code lib}
 */
public record OpenedFiles(Set<String> libraries, Set<String> folders, boolean callsDlopen) {
    private static final int SHT_PROGBITS = 1;
    private static final int LONGEST = 256;
    private static final Pattern LIBRARY = Pattern.compile(
            "(?:(?<=\0)/[\\w.+-]+/(?:[\\w.+-]+/){0,20})?(?<![\\w.+-])lib[\\w.+-]+\\.so(?:\\.\\d+){0,4}");
    private static final Pattern FOLDER = Pattern.compile("(?<=[\0:\"])(?:/[\\w.+-]+){0,20}/lib(?:64)?/[\\w./+-]+");

    /** Any other kind of file opens nothing. */
    public static OpenedFiles of(byte[] library) throws IOException {
        try {
            BinaryFile image = BinaryFile.of(library);
            if (Elf.matches(image)) {
                Elf elf = new Elf(image);
                String constants = constants(elf, library);
                return new OpenedFiles(
                        around(".so", LIBRARY, constants), around("/lib", FOLDER, constants), importsDlopen(elf));
            }
        } catch (BinaryFile.Malformed e) {
            // The dynamic linker does not read sections, so such a library may still load.
        }
        return new OpenedFiles(Set.of(), Set.of(), false);
    }

    private static String constants(Elf elf, byte[] library) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Elf.Section section : elf.sections) {
            if (section.type() == SHT_PROGBITS && section.address() != 0) {
                int start = elf.image.count(section.offset(), library.length);
                int size = elf.image.count(section.size(), library.length - Math.max(start, text.length() / 2));
                text.append('\0').append(new String(library, start, size, ISO_8859_1));
            }
        }
        return text.toString();
    }

    private static boolean importsDlopen(Elf elf) throws IOException {
        for (Elf.Symbol symbol : elf.symbols().orElse(List.of())) {
            if (!symbol.defined() && elf.image.string(symbol.nameAt()).equals("dlopen")) {
                return true;
            }
        }
        return false;
    }

    /** Tries the pattern only near each {@code mark}, since a library may have megabytes of code. */
    private static Set<String> around(String mark, Pattern pattern, String text) {
        Set<String> found = new TreeSet<>();
        Matcher matcher = pattern.matcher(text).useTransparentBounds(true);
        for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
            matcher.region(Math.max(0, at - LONGEST), Math.min(text.length(), at + LONGEST));
            while (matcher.find() && matcher.start() <= at) {
                if (matcher.end() > at) {
                    found.add(matcher.group());
                }
            }
        }
        return found;
    }
}
