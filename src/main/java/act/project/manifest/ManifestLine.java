package act.project.manifest;

import act.base.diagnostic.Location;
import java.util.Optional;

/**
 * A line that act proposes: for {@code init} or {@code --fix} to write, or as the cure in a message. {@link Key#line}
 * makes one.
 *
 * @param key a reserved key with its dot, or a package's name
 * @param evidence the code that calls for the line
 */
public record ManifestLine(String key, String value, Optional<Location> evidence) {
    private static final int KEY_WIDTH = 10;

    /** The line that lists a file of a package. */
    public static ManifestLine ofPackage(String name, String file) {
        return new ManifestLine(name, file, Optional.empty());
    }

    public ManifestLine because(Location code) {
        return new ManifestLine(key, value, Optional.of(code));
    }

    public boolean is(Key reserved) {
        return key.equals(reserved.toString());
    }

    /** As a message shows it. */
    public String quoted() {
        return "\"" + this + "\"";
    }

    /** As a manifest has it, with its evidence in a comment. */
    public String written() {
        String reason = evidence.map(at -> "  # " + at.file() + ":" + at.line()).orElse("");
        return oneLine(key + " ".repeat(Math.max(1, KEY_WIDTH - key.length())) + value + reason);
    }

    /** A line end in a file's name must not start a line of the manifest. As a glob, ? still matches it. */
    public static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}", "?");
    }

    @Override
    public String toString() {
        return oneLine(key + " " + value);
    }
}
