package act.tcl;

import act.tcl.Versions.Named;
import java.util.ArrayList;
import java.util.List;

/**
 * What a script seems to say about packages, found by searching and not by parsing. It misses nothing that
 * {@link ScriptFacts} would find, so the parse is needed only where this suggests something to warn of.
 *
 * @param supplied what it provides or registers; a version may be any text
 * @param locates it seems to work out a path from {@code [info script]}
 * @param computes it seems to require a package whose name is not literal
 */
public record ScriptSummary(List<String> required, List<Named> supplied, boolean locates, boolean computes) {
    private static final int LONGEST_PREFIX = 200;

    public static ScriptSummary of(String text) {
        boolean computes = false;
        List<String> required = new ArrayList<>();
        List<Named> supplied = new ArrayList<>();
        for (int at : KeywordOffsets.ofPackage(text, "req", "pro", "ifn").offsets()) {
            if (startsCommand(text, at)) {
                List<String> words = words(text, at);
                String name = words.get(words.get(2).equals("-exact") ? 3 : 2);
                if (name.isEmpty() || name.contains("$") || name.contains("[") || name.equals("*")) {
                    computes |= words.get(1).startsWith("req");
                    continue;
                }
                if (words.get(1).startsWith("req")) {
                    required.add(name);
                } else if (!words.get(3).isEmpty()) {
                    supplied.add(new Named(name, words.get(3)));
                }
            }
        }
        return new ScriptSummary(
                required, supplied, KeywordOffsets.ofPlace(text).anyBetween(0, text.length()), computes);
    }

    /** Rules out comments, where prose would seem to be commands. */
    private static boolean startsCommand(String text, int at) {
        int start = at;
        while (start > 0 && at - start < LONGEST_PREFIX && text.charAt(start - 1) != '\n') {
            start--;
        }
        return !text.substring(start, at).stripLeading().startsWith("#");
    }

    /** The first four words of a command, without quotes; "" for those that it lacks. */
    private static List<String> words(String text, int from) {
        List<String> words = new ArrayList<>();
        int at = from;
        while (words.size() < 4) {
            while (at < text.length() && " \t\\{\"".indexOf(text.charAt(at)) >= 0) {
                at += text.charAt(at) == '\\' ? 2 : 1;
            }
            int start = Math.min(at, text.length());
            while (at < text.length() && " \t\n\\;]}\"".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            words.add(text.substring(start, Math.min(at, text.length())));
            at += start > 0 && "{\"".indexOf(text.charAt(start - 1)) >= 0 ? 1 : 0;
        }
        return words;
    }
}
