package act.tcl.script;

import java.util.Arrays;

/**
 * A text search that spares a large build the parsing of most of its code. It may find too much, but never too little;
 * ScriptFactsTest compares it with the whole parse.
 */
public final class Keywords {
    private static final Phrase PACKAGE = new Phrase("package", 'k');
    private static final Phrase INFO = new Phrase("info", 'f');
    private static final Phrase ARGV0 = new Phrase("argv0", 'v');
    private static final Phrase DATA = new Phrase("act::data", ':');

    private int[] offsets = new int[16];
    private int count;

    private Keywords() {}

    /** Where a {@code package require}, {@code provide} or {@code ifneeded} may start. */
    static Keywords ofPackageCommands(String text) {
        Keywords found = new Keywords();
        for (int at = PACKAGE.find(text, 0); at >= 0; at = PACKAGE.find(text, at + 1)) {
            int next = nextWord(text, at + PACKAGE.text.length());
            if (abbreviates(text, next, "require")
                    || abbreviates(text, next, "provide")
                    || abbreviates(text, next, "ifneeded")) {
                found.add(at);
            }
        }
        return found;
    }

    /** Where an {@code info script} or the name {@code argv0} may start. */
    static Keywords ofOwnPath(String text) {
        Keywords found = new Keywords();
        for (int at = INFO.find(text, 0); at >= 0; at = INFO.find(text, at + 1)) {
            if (abbreviates(text, nextWord(text, at + INFO.text.length()), "script")) {
                found.add(at);
            }
        }
        for (int at = ARGV0.find(text, 0); at >= 0; at = ARGV0.find(text, at + 1)) {
            found.add(at);
        }
        Arrays.sort(found.offsets, 0, found.count);
        return found;
    }

    /** False if the script cannot be using {@code [info script]} or {@code $argv0}. */
    public static boolean mayUseOwnPath(String text) {
        return ofOwnPath(text).count > 0;
    }

    /** False if the script neither sources another, nor changes where Tcl looks for packages or files. */
    public static boolean mayLeadToScripts(String text) {
        return text.contains("source")
                || text.contains("auto_path")
                || text.contains("tm::")
                || text.contains("starkit::")
                || text.contains("zipfs");
    }

    /** False if the script cannot be calling {@code ::act::data}. */
    public static boolean mayUseDataDirectory(String text) {
        return DATA.find(text, 0) >= 0;
    }

    boolean anyBetween(int start, int end) {
        int found = Arrays.binarySearch(offsets, 0, count, start);
        int next = found < 0 ? -found - 1 : found;
        return next < count && offsets[next] < end;
    }

    /** True if the letters at an offset are three or more of the word's first ones. */
    private static boolean abbreviates(String text, int start, String word) {
        int end = start;
        while (end < text.length() && end - start <= word.length() && Character.isLetter(text.charAt(end))) {
            end++;
        }
        return end - start >= 3 && text.regionMatches(start, word, 0, end - start);
    }

    /** Skips blanks, continued lines, and the quotes and braces round words. */
    private static int nextWord(String text, int from) {
        int at = from;
        while (at < text.length() && (text.charAt(at) <= ' ' || "\\\"{}".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        return at;
    }

    private void add(int offset) {
        if (count == offsets.length) {
            offsets = Arrays.copyOf(offsets, count * 2);
        }
        offsets[count++] = offset;
    }

    /**
     * Looks for a rare letter of the text first. String.indexOf is fast with a whole text only under the optimising
     * compiler, which the launcher turns off.
     */
    private record Phrase(String text, char rare) {
        int find(String within, int from) {
            int lead = text.indexOf(rare);
            for (int at = within.indexOf(rare, from + lead); at >= 0; at = within.indexOf(rare, at + 1)) {
                if (within.charAt(at - lead) == text.charAt(0) && within.startsWith(text, at - lead)) {
                    return at - lead;
                }
            }
            return -1;
        }
    }
}
