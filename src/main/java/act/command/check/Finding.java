package act.command.check;

import act.base.diagnostic.Spelling;
import java.util.Collection;
import java.util.List;

/**
 * Something that another machine would lack, or might.
 *
 * @param lines the manifest lines that cure it, which {@code --fix} adds
 * @param notes what else the author must know or do
 */
record Finding(Certainty certainty, String message, List<String> lines, List<String> notes) {
    /** Only what is sure makes the check fail. */
    enum Certainty {
        SURE,
        UNSURE
    }

    static Finding cured(String message, String... lines) {
        return new Finding(Certainty.SURE, message, List.of(lines), List.of());
    }

    /** One that needs a decision of the author's, or a change to the code. */
    static Finding uncured(String message, String... notes) {
        return new Finding(Certainty.SURE, message, List.of(), List.of(notes));
    }

    static Finding unsure(String message, String... notes) {
        return new Finding(Certainty.UNSURE, message, List.of(), List.of(notes));
    }

    static String quoted(String text) {
        return "\"" + text + "\"";
    }

    /** The first few, in quotes, and how many more there are. */
    static String some(Collection<String> names) {
        return Spelling.some(names.stream().map(Finding::quoted).toList());
    }
}
