package act.tcl.script;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The words of some scripts that could be names of files, outside comments. It tells whether code may mean a file whose
 * path cannot be followed, as when a list holds the name. Each question takes constant time.
 */
public final class NamesInCode {
    private final Set<String> words = new HashSet<>();
    private final Set<String> inPaths = new HashSet<>();
    private final Set<String> computedEndings = new HashSet<>();

    public static NamesInCode of(String text) {
        NamesInCode names = new NamesInCode();
        names.add(text);
        return names;
    }

    public void add(String text) {
        text.lines().filter(line -> !line.stripLeading().startsWith("#")).forEach(this::addLine);
    }

    /** Every word, such as "lib" and "a.tcl" for {@code source lib/a.tcl}. */
    public Set<String> words() {
        return words;
    }

    /** True if each word of the name stands somewhere in the code. */
    public boolean has(String name) {
        return words.containsAll(wordsOf(name));
    }

    /** True if the name has an ending, or else stands where a part of a path would: by a slash, or after a variable. */
    public boolean hasInPath(String name) {
        List<String> parts = wordsOf(name);
        return has(name) && (name.contains(".") || parts.size() != 1 || inPaths.contains(parts.get(0)));
    }

    /** True if the code puts this ending, such as ".png", after a variable, a command or a {@code *}. */
    public boolean computesNamesEnding(String ending) {
        return computedEndings.contains(ending);
    }

    private void addLine(String line) {
        boolean afterPath = false;
        for (int at = 0; at < line.length(); ) {
            int start = at;
            while (at < line.length() && isNamePart(line.charAt(at))) {
                at++;
            }
            if (at == start) {
                char c = line.charAt(at++);
                afterPath = "]})".indexOf(c) >= 0 || (afterPath && " \t\"".indexOf(c) >= 0);
                continue;
            }
            String word = line.substring(start, at);
            char before = start == 0 ? ' ' : line.charAt(start - 1);
            words.add(word);
            if (afterPath || before == '/' || line.startsWith("/", at)) {
                inPaths.add(word);
            }
            if ("$:*]})".indexOf(before) >= 0 && word.contains(".")) {
                computedEndings.add(word.substring(word.lastIndexOf('.')));
            }
            afterPath = before == '$' || before == ':' || word.equals("join");
        }
    }

    private static List<String> wordsOf(String name) {
        List<String> parts = new ArrayList<>();
        for (int at = 0, start = 0; at <= name.length(); at++) {
            if (at == name.length() || !isNamePart(name.charAt(at))) {
                if (at > start) {
                    parts.add(name.substring(start, at));
                }
                start = at + 1;
            }
        }
        return parts;
    }

    private static boolean isNamePart(char c) {
        return Character.isLetterOrDigit(c) || "_.+-".indexOf(c) >= 0;
    }
}
