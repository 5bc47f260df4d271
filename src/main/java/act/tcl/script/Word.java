package act.tcl.script;

import java.util.List;
import java.util.Optional;

/**
 * One word of a command.
 *
 * @param start where the word's content starts in {@code script}, inside any braces or quotes
 * @param fixed the word has no variable or command substitution
 * @param inner the commands that are substituted into it
 */
public record Word(String script, int start, int end, boolean braced, boolean fixed, List<Command> inner) {
    /** The word as typed, without its braces or quotes. */
    public String text() {
        return script.substring(start, end);
    }

    /** Its runs of plain text and its substitutions, in order. */
    List<Word> pieces() {
        return fixed || braced ? List.of(this) : Parser.inside(this).pieces();
    }

    public boolean is(String literal) {
        return fixed && end - start == literal.length() && script.startsWith(literal, start);
    }

    /** The word's value, if that is known without running anything. */
    public Optional<String> literal() {
        String text = fixed ? text() : "\\";
        return text.indexOf('\\') < 0 ? Optional.of(text) : Optional.empty();
    }
}
