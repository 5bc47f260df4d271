package act.tcl;

import java.util.Arrays;

/** Where a script has the words that {@link ScriptFacts} looks for. Most of it has none, and is never parsed. */
final class KeywordOffsets {
    private static final Phrase PACKAGE = new Phrase("package", 'k');
    private static final Phrase INFO_SCRIPT = new Phrase("info script", 'f');
    private static final Phrase ARGV0 = new Phrase("argv0", 'v');
    private static final Phrase FILE_DIRNAME = new Phrase("file dir", 'f');

    private int[] offsets = new int[16];
    private int count;

    private KeywordOffsets() {}

    /** Each {@code package} that is followed by a subcommand with one of these beginnings. */
    static KeywordOffsets ofPackage(String text, String... subcommands) {
        KeywordOffsets found = new KeywordOffsets();
        for (int at = PACKAGE.find(text, 0); at >= 0; at = PACKAGE.find(text, at + 1)) {
            int end = at + PACKAGE.text.length();
            int next = end;
            while (next < text.length() && " \t\n\\".indexOf(text.charAt(next)) >= 0) {
                next++;
            }
            for (String subcommand : subcommands) {
                if (next > end && text.startsWith(subcommand, next)) {
                    found.add(at);
                }
            }
        }
        return found;
    }

    /** Where a script may work out a path from its own. */
    static KeywordOffsets ofPlace(String text) {
        KeywordOffsets found = new KeywordOffsets();
        found.addAll(text, INFO_SCRIPT);
        found.addAll(text, ARGV0);
        if (found.count > 0
                && !found.addAll(text, FILE_DIRNAME)
                && !text.contains("] ..")
                && !text.contains("open [info script")
                && !text.contains("open $argv0")
                && !text.contains("open $::argv0")) {
            found.count = 0;
        }
        Arrays.sort(found.offsets, 0, found.count);
        return found;
    }

    int[] offsets() {
        return Arrays.copyOf(offsets, count);
    }

    boolean anyBetween(int start, int end) {
        int found = Arrays.binarySearch(offsets, 0, count, start);
        int next = found < 0 ? -found - 1 : found;
        return next < count && offsets[next] < end;
    }

    private boolean addAll(String text, Phrase phrase) {
        int before = count;
        for (int at = phrase.find(text, 0); at >= 0; at = phrase.find(text, at + 1)) {
            add(at);
        }
        return count > before;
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
