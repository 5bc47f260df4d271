package act.command.licence;

import act.project.manifest.TextFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The terms of what an executable carries.
 *
 * @param files those for {@code //act:/licenses}, each named after what it covers
 * @param lacking the names of what has none
 */
public record Licences(Map<String, byte[]> files, NavigableSet<String> lacking) {
    /** The file of the project's own terms. */
    static final String OWN = "LICENSE.txt";
    /** The folder of the texts that Debian's copyright files refer to, such as the GPL. */
    static final String COMMON = "common-licenses/";

    static final String ENDING = ".txt";
    private static final String RULE = "=".repeat(79) + "\n";

    /** One text of all the {@code files} of an executable: the project's first, and each other once, under its names. */
    public static String join(String title, Map<String, byte[]> files) {
        Map<String, List<String>> covered = new LinkedHashMap<>();
        files.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<String, byte[]> file) ->
                                !file.getKey().equals(OWN))
                        .thenComparing(file -> file.getKey().startsWith(COMMON))
                        .thenComparing(Map.Entry::getKey))
                .forEach(file -> covered.computeIfAbsent(text(file.getValue()), unused -> new ArrayList<>())
                        .add(file.getKey().equals(OWN) ? title : file.getKey().replaceFirst("\\.txt$", "")));
        return covered.entrySet().stream()
                .map(terms -> RULE + String.join("\n", terms.getValue()) + "\n" + RULE + "\n" + terms.getKey())
                .collect(Collectors.joining("\n"));
    }

    /** Leaves out the texts that every Debian system has. */
    public static Map<String, byte[]> withoutCommon(Map<String, byte[]> files) {
        Map<String, byte[]> rest = new TreeMap<>(files);
        rest.keySet().removeIf(name -> name.startsWith(COMMON));
        return rest;
    }

    static String text(byte[] bytes) {
        return TextFile.decode(bytes).replace("\r\n", "\n").stripTrailing() + "\n";
    }
}
