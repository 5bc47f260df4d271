package act.tcl.script;

import java.util.List;

/**
 * One command of a script.
 *
 * @param words at least one
 * @param name the first word without a leading {@code ::}, or "" if it is computed
 */
public record Command(List<Word> words, String name) {
    private static final int LONGEST_NAME = 100;

    Command(List<Word> words) {
        this(words, nameOf(words.get(0)));
    }

    private static String nameOf(Word first) {
        String name = literal(first);
        return name.startsWith("::") ? name.substring(2) : name;
    }

    private static String literal(Word word) {
        return word.end() - word.start() > LONGEST_NAME ? "" : word.literal().orElse("");
    }

    /** A word's value, or "" if it is missing, computed or too long to be a name. */
    public String literal(int index) {
        return index < words.size() ? literal(words.get(index)) : "";
    }

    /** True for this subcommand, which Tcl lets a script abbreviate. */
    public boolean is(String name, String subcommand) {
        if (!name().equals(name)) {
            return false;
        }
        String typed = literal(1);
        return typed.length() >= 3 && subcommand.startsWith(typed);
    }

    public Word last() {
        return words.get(words.size() - 1);
    }

    public int start() {
        return words.get(0).start();
    }

    /** The command as typed, but for the delimiters of its first and last words. */
    public String text() {
        return last().script().substring(start(), last().end());
    }
}
