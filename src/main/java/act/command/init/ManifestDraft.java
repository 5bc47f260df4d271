package act.command.init;

import act.base.diagnostic.Location;
import act.format.module.Names;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A manifest being put together, and what its reader should be told. */
final class ManifestDraft {
    private final List<ManifestLine> lines = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private Optional<String> heading = Optional.empty();

    /** The line, with the place that calls for it unless that is in the main script. */
    static ManifestLine withEvidence(ManifestLine line, Location at, ProgramModel program) {
        boolean inMain =
                program.main().filter(main -> main.shownAs().equals(at.file())).isPresent();
        return inMain ? line : line.because(at);
    }

    /** The same for a line that is there because the program runs this script. */
    static ManifestLine withEvidence(ManifestLine line, SourceFile script, ProgramModel program) {
        return program.whyItRuns(script)
                .map(at -> withEvidence(line, at, program))
                .orElse(line);
    }

    /** The comment appears only if a line follows it. */
    void section(String comment) {
        heading = Optional.of(comment);
    }

    /** A line that is there already is not repeated. */
    void line(ManifestLine line) {
        if (lines.stream()
                .noneMatch(
                        other -> other.key().equals(line.key()) && other.value().equals(line.value()))) {
            lines.add(line);
            append(line.written());
        }
    }

    /** A line that act may not add on a guess, commented out for the author to decide. */
    void suggest(ManifestLine line) {
        comment(line.written());
    }

    void comment(String comment) {
        append("# " + ManifestLine.oneLine(comment));
    }

    /** Something that could not be decided: said on the terminal, and kept in the file. */
    void doubt(String message) {
        doubts.add(message);
        comment("Check: " + message);
    }

    /** True if a {@code .dir} line so far covers the path. */
    boolean shipsAsItIs(String path) {
        return lines.stream()
                .anyMatch(line -> line.is(Key.DIR) && (line.value().equals(".") || Names.within(line.value(), path)));
    }

    List<String> doubts() {
        return doubts;
    }

    List<ManifestLine> lines() {
        return lines;
    }

    String text() {
        return text.toString();
    }

    private void append(String line) {
        heading.ifPresent(comment ->
                text.append(text.isEmpty() ? "# " : "\n# ").append(comment).append('\n'));
        heading = Optional.empty();
        text.append(line).append('\n');
    }
}
