package act.tcl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text into commands and words by Tcl's rules. Text that Tcl would reject ends the parse early. */
final class Parser {
    /** Far above what people write, and far below what would overflow the stack. */
    static final int DEEPEST = 100;

    private final String text;
    private final int end;
    private int at;
    private int depth;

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

    private boolean skipToCommand() {
        while (skipBlanks()) {
            char c = text.charAt(at);
            if (c == '#') {
                while (at < end && text.charAt(at) != '\n') {
                    at += text.charAt(at) == '\\' ? 2 : 1;
                }
            } else if (c == '\n' || c == ';') {
                at++;
            } else {
                return true;
            }
        }
        return false;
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

    private Word braced(boolean fixed) {
        int start = at + 1;
        int open = 1;
        int i = start;
        for (; i < end; i++) {
            char c = text.charAt(i);
            if (c == '\\') {
                i++;
            } else if (c == '{') {
                open++;
            } else if (c == '}' && --open == 0) {
                break;
            }
        }
        at = i + 1;
        return new Word(text, start, Math.min(i, end), true, fixed, List.of());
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
            depth--;
        }
    }
}
