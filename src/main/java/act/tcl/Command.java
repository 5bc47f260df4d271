package act.tcl;

import java.util.List;

/** One command of a script: at least one word. */
public record Command(List<Word> words) {
    private static final int LONGEST_NAME = 100;

    /** The command's name without a leading {@code ::}, or "" if it is computed. */
    public String name() {
        String name = literal(0);
        return name.startsWith("::") ? name.substring(2) : name;
    }

    /** A word's value, or "" if it is missing, computed or too long to be a name. */
    public String literal(int index) {
        if (index >= words.size() || words.get(index).end() - words.get(index).start() > LONGEST_NAME) {
            return "";
        }
        return words.get(index).literal().orElse("");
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
