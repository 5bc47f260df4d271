package act.tcl.script;

import java.util.Arrays;

/**
 * A text search that spares a large build the parsing of most of its code. It may find too much, but never too little;
 * ScriptFactsTest compares it with the whole parse.
 */
public final class Keywords {
    private static final Phrase PACKAGE = new Phrase("package");
    private static final Phrase INFO = new Phrase("info");
    private static final Phrase ARGV0 = new Phrase("argv0");
    private static final Phrase DATA = new Phrase("act::data");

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

    /** Horspool's search. String.indexOf is fast only under the optimising compiler, which the launcher turns off. */
    private static final class Phrase {
        final String text;
        private final int[] skips = new int[256];

        Phrase(String text) {
            this.text = text;
            Arrays.fill(skips, text.length());
            for (int i = 0; i < text.length() - 1; i++) {
                skips[text.charAt(i)] = text.length() - 1 - i;
            }
        }

        int find(String within, int from) {
            int last = text.length() - 1;
            char ending = text.charAt(last);
            int length = within.length();
            for (int end = from + last; end < length; ) {
                char found = within.charAt(end);
                if (found == ending && within.startsWith(text, end - last)) {
                    return end - last;
                }
                end += skips[found & 0xff];
            }
            return -1;
        }
    }
}
