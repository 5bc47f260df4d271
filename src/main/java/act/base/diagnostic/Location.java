package act.base.diagnostic;

/**
 * A span of one line of a file that a person wrote.
 *
 * @param line counted from 1, or 0 for the file as a whole
 * @param column counted from 1
 * @param text the whole line
 */
public record Location(String file, int line, int column, int width, String text) {
    public static Location of(String file) {
        return new Location(file, 0, 0, 0, "");
    }

    /** The span that starts at {@code offset} in a text whose lines end in LF. */
    public static Location within(String file, String text, int offset, int width) {
        int start = text.lastIndexOf('\n', offset - 1) + 1;
        int end = text.indexOf('\n', offset);
        int line = 1;
        for (int at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1)) {
            line++;
        }
        return new Location(
                file, line, offset - start + 1, width, text.substring(start, end < 0 ? text.length() : end));
    }

    /** A part of this span. */
    public Location narrow(int offset, int length) {
        return new Location(file, line, column + offset, length, text);
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line + ":" + column;
    }
}
