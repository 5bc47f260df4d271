package act.command.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.host.Host;
import act.project.manifest.Manifest;
import act.project.manifest.ManifestParser;
import act.project.manifest.TextFile;
import act.project.manifest.Value;
import act.project.workspace.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A manifest being written, and what its reader should be told. */
final class ManifestDraft {
    private final StringBuilder text = new StringBuilder();
    private final List<String> doubts = new ArrayList<>();
    private Optional<String> heading = Optional.empty();

    /** A key and its value. */
    record Line(String key, String value) {}

    /** The comment appears only if a line follows it. */
    void section(String comment) {
        heading = Optional.of(comment);
    }

    /** A project-relative path, as a line spells it. */
    static String path(String path) {
        return path.isEmpty() ? "." : path;
    }

    void line(Line line) {
        line(line.key(), line.value());
    }

    void line(String key, String value) {
        append(key + " ".repeat(Math.max(1, 10 - key.length())) + value);
    }

    void comment(String comment) {
        append("# " + comment);
    }

    /** Something that could not be decided: said on the terminal, and kept in the file. */
    void doubt(String message) {
        doubts.add(message);
        comment("Check: " + message);
    }

    List<String> doubts() {
        return doubts;
    }

    String text() {
        return text.toString();
    }

    /** Reads the draft as a build would. Its mistakes are placed at {@code origin}, since it is in no file. */
    Manifest parse(Host root, Location origin, Diagnostics diagnostics) {
        List<Value> lines = TextFile.lines(text().getBytes(UTF_8), origin.file()).stream()
                .map(line -> new Value(line.text(), origin))
                .toList();
        return ManifestParser.parse(
                lines,
                origin.file(),
                act.base.binary.Platform.current(),
                path -> Project.isThere(path, root),
                diagnostics);
    }

    /** A line end in a file's name must not start a line of the manifest. As a glob, ? still matches it. */
    private void append(String line) {
        heading.ifPresent(comment ->
                text.append(text.isEmpty() ? "# " : "\n# ").append(comment).append('\n'));
        heading = Optional.empty();
        text.append(line.replaceAll("\\p{Cntrl}", "?")).append('\n');
    }
}
