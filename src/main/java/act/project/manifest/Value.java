package act.project.manifest;

import act.base.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;

/** Some text from a line that the user wrote, and where it is. */
public record Value(String text, Location at) {
    /** Spaces and tabs, and what editors and web pages slip in as their look-alikes. */
    static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0x85 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
    }

    /** A part of the text, without blanks at its ends. */
    public Value slice(int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return new Value(text.substring(start, end), at.narrow(start, end - start));
    }

    public Value from(int start) {
        return slice(Math.min(start, text.length()), text.length());
    }

    /** The text up to the first blank. */
    public Value firstWord() {
        int end = 0;
        while (end < text.length() && !isBlank(text.charAt(end))) {
            end++;
        }
        return slice(0, end);
    }

    public Value afterFirstWord() {
        return from(firstWord().text.length());
    }

    /** The non-empty parts between commas. */
    List<Value> betweenCommas() {
        return parts(false);
    }

    /** The parts between blanks and commas. */
    public List<Value> words() {
        return parts(true);
    }

    private List<Value> parts(boolean blanksSeparate) {
        List<Value> parts = new ArrayList<>();
        for (int start = 0, end = 0; end <= text.length(); end++) {
            if (end == text.length() || text.charAt(end) == ',' || (blanksSeparate && isBlank(text.charAt(end)))) {
                Value part = slice(start, end);
                if (!part.isEmpty()) {
                    parts.add(part);
                }
                start = end + 1;
            }
        }
        return parts;
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** The text as a path: forward slashes, and none of the quotes that Windows' "Copy as path" adds. */
    public String asPath() {
        int last = text.length() - 1;
        boolean quoted = last > 1
                && "\"'\u201c\u2018".indexOf(text.charAt(0)) >= 0
                && "\"'\u201d\u2019".indexOf(text.charAt(last)) >= 0;
        return (quoted ? text.substring(1, last) : text).replace('\\', '/');
    }
}
