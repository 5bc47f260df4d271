package act.tcl.script;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text into commands and words by Tcl's rules. Text that Tcl would reject ends the parse early. */
final class Parser {
    /** Far above what people write, and far below what would overflow the stack. */
    static final int DEEPEST = 100;

    private static final int SHORT = 500;

    private final String text;
    private final int end;
    private int at;
    private int depth;
    private int nextOpen = -1;
    private int nextClose = -1;

    Parser(String text, int start, int end) {
        this.text = text;
        this.at = start;
        this.end = end;
    }

    static Parser inside(Word word) {
        return new Parser(word.script(), word.start(), word.end());
    }

    /** The next command, or null at the end. */
    @Nullable
    Command next() {
        while (skipToCommand()) {
            List<Word> words = new ArrayList<>();
            while (skipBlanks() && !endsCommand(text.charAt(at))) {
                words.add(word());
            }
            if (!words.isEmpty()) {
                return new Command(words);
            }
            if (at < end && text.charAt(at) == ']') {
                break;
            }
        }
        return null;
    }

    /** Reads the text as a list, where line ends separate nothing and there are no comments. */
    List<Word> elements() {
        List<Word> words = new ArrayList<>();
        while (skipBlanks()) {
            if (endsCommand(text.charAt(at))) {
                at++;
            } else {
                words.add(word());
            }
        }
        return words;
    }

    /** Reads the text as an expression, and returns the commands substituted into it. */
    List<Command> substitutions() {
        List<Command> inner = new ArrayList<>();
        while (at < end) {
            char c = text.charAt(at);
            if (c == '{' || c == '"') {
                inner.addAll(word().inner());
            } else {
                step(inner);
            }
        }
        return inner;
    }

    /** Reads the text as the inside of one word, and returns its runs of plain text and its substitutions. */
    List<Word> pieces() {
        List<Word> pieces = new ArrayList<>();
        while (at < end) {
            int start = at;
            List<Command> inner = new ArrayList<>(0);
            boolean plain = step(inner);
            while (plain && at < end && text.charAt(at) != '$' && text.charAt(at) != '[') {
                step(inner);
            }
            pieces.add(new Word(text, start, Math.min(at, end), false, plain, inner));
        }
        return pieces;
    }

    private boolean skipToCommand() {
        while (skipBlanks()) {
            char c = text.charAt(at);
            if (c == '#') {
                skipComment();
            } else if (c == '\n' || c == ';') {
                at++;
            } else {
                return true;
            }
        }
        return false;
    }

    private void skipComment() {
        do {
            at = find('\n') + 1;
        } while (at < end && isEscaped(at - 1));
    }

    private boolean skipBlanks() {
        while (at < end && atBlank()) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at < end;
    }

    private boolean atBlank() {
        char c = text.charAt(at);
        return c == ' ' || (c >= '\t' && c <= '\r' && c != '\n') || (c == '\\' && text.startsWith("\n", at + 1));
    }

    private boolean endsCommand(char c) {
        return c == '\n' || c == ';' || (c == ']' && depth > 0);
    }

    private Word word() {
        boolean expanded = text.startsWith("{*}", at) && at + 3 < end && text.charAt(at + 3) > ' ';
        at += expanded ? 3 : 0;
        if (text.charAt(at) == '{') {
            return braced(!expanded);
        }
        boolean quoted = text.charAt(at) == '"';
        int start = quoted ? ++at : at;
        List<Command> inner = new ArrayList<>(0);
        boolean fixed = !expanded;
        while (at < end && (quoted ? text.charAt(at) != '"' : !atBlank() && !endsCommand(text.charAt(at)))) {
            fixed &= step(inner);
        }
        at = Math.min(at, end);
        Word word = new Word(text, start, at, false, fixed, inner);
        at += quoted ? 1 : 0;
        return word;
    }

    /** Most of a script is in braces, so this is the loop that counts. It leaps from one brace to the next. */
    private Word braced(boolean fixed) {
        int start = ++at;
        for (int open = 1; open > 0 && at < end; ) {
            nextOpen = nextOpen < at ? find('{') : nextOpen;
            nextClose = nextClose < at ? find('}') : nextClose;
            int brace = Math.min(nextOpen, nextClose);
            if (brace < end && !isEscaped(brace)) {
                open += brace == nextOpen ? 1 : -1;
            }
            at = brace + 1;
        }
        return new Word(text, start, Math.max(start, Math.min(at - 1, end)), true, fixed, List.of());
    }

    /** indexOf is the quicker, but cannot be kept from running on past the end of a short word. */
    private int find(char wanted) {
        if (end - at < SHORT) {
            int found = at;
            while (found < end && text.charAt(found) != wanted) {
                found++;
            }
            return found;
        }
        int found = text.indexOf(wanted, at);
        return found < 0 ? end : Math.min(found, end);
    }

    /** True after an odd number of backslashes. */
    private boolean isEscaped(int offset) {
        int first = offset;
        while (text.charAt(first - 1) == '\\') {
            first--;
        }
        return (offset - first) % 2 == 1;
    }

    /** Moves past one character or substitution, and says whether it was plain text. */
    private boolean step(List<Command> inner) {
        char c = text.charAt(at++);
        if (c == '\\') {
            at++;
        } else if (c == '[') {
            bracketed(inner);
            return false;
        } else if (c == '$') {
            variable(inner);
            return false;
        }
        return true;
    }

    private void bracketed(List<Command> inner) {
        if (++depth > DEEPEST) {
            at = end;
        }
        for (Command command = next(); command != null; command = next()) {
            inner.add(command);
        }
        depth--;
        at++;
    }

    /** A name in braces, or an array index, may hold what would otherwise end the word. */
    private void variable(List<Command> inner) {
        if (at < end && text.charAt(at) == '{') {
            while (at < end && text.charAt(at) != '}') {
                at++;
            }
            at++;
            return;
        }
        while (at < end && (Character.isLetterOrDigit(text.charAt(at)) || "_:".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        if (at < end && text.charAt(at) == '(' && depth < DEEPEST) {
            depth++;
            while (at < end && text.charAt(at) != ')' && text.charAt(at) != '\n') {
                step(inner);
            }
            at += at < end && text.charAt(at) == ')' ? 1 : 0;
            depth--;
        }
    }
}
