package act.command.check;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostic.Severity;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Something that another machine would lack (an error), or might (a warning).
 *
 * @param lines the manifest lines that cure it, which {@code --fix} adds
 * @param notes what else the author must know or do
 */
record Finding(Severity severity, String message, List<ManifestLine> lines, List<String> notes) {
    static final String START_FROM_SCRIPT = "change the code to start from [file dirname [info script]]";

    static Finding error(String message, ManifestLine line, String... notes) {
        return new Finding(Severity.ERROR, message, List.of(line), List.of(notes));
    }

    /** One that needs a decision of the author's, or a change to the code. */
    static Finding error(String message, String... notes) {
        return new Finding(Severity.ERROR, message, List.of(), List.of(notes));
    }

    static Finding warning(String message, String... notes) {
        return new Finding(Severity.WARNING, message, List.of(), List.of(notes));
    }

    boolean isError() {
        return severity == Severity.ERROR;
    }

    /** A line that the author may add, and that {@code --fix} does not. */
    static String add(Key key, String value) {
        return "add " + key.line(value).quoted();
    }

    Diagnostic at(Location place) {
        Stream<String> cures = lines.stream().map(line -> "add " + line.quoted());
        return new Diagnostic(
                severity, place, message, Stream.concat(cures, notes.stream()).toList());
    }

    static String quoted(Object text) {
        return "\"" + text + "\"";
    }

    /** The first few, in quotes, and how many more there are. */
    static String some(Collection<?> names) {
        return Spelling.some(names.stream().map(Finding::quoted).toList());
    }
}
