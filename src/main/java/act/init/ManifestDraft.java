package act.init;

import java.util.ArrayList;
import java.util.List;

/** A manifest being written, and what its reader should be told. */
final class ManifestDraft {
    private final StringBuilder text = new StringBuilder();
    private final List<String> doubts = new ArrayList<>();
    private String heading = "";

    /** The comment appears only if a line follows it. */
    void section(String comment) {
        heading = (text.isEmpty() ? "" : "\n") + "# " + comment + "\n";
    }

    /** A project-relative folder, as a line spells it. */
    static String folder(String path) {
        return path.isEmpty() ? "." : path;
    }

    void line(String key, String value) {
        text.append(heading)
                .append(key)
                .append(" ".repeat(key.equals("#") ? 1 : Math.max(1, 10 - key.length())))
                .append(oneLine(value))
                .append('\n');
        heading = "";
    }

    /** Something that could not be decided: said on the terminal, and kept in the file. */
    void doubt(String message) {
        doubts.add(message);
        text.append(heading).append("# Check: ").append(oneLine(message)).append('\n');
        heading = "";
    }

    List<String> doubts() {
        return doubts;
    }

    String text() {
        return text.toString();
    }

    /** A line end in a file's name must not start a line of the manifest. As a glob, ? still matches it. */
    private static String oneLine(String value) {
        return value.replaceAll("\\p{Cntrl}", "?");
    }
}
