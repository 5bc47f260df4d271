package act.project.manifest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Reads a value as its author meant it, where people write things that the manifest's grammar lacks. The value as typed
 * always wins if a file has that name, or matches it as a pattern.
 */
record LenientValues(Predicate<String> exists) {
    private static final String OPENING = "\"'\u201c\u2018";
    private static final String CLOSING = "\"'\u201d\u2019";

    /** Without a leading {@code =} or a trailing comment. */
    Value plain(Value value, Key.Form form) {
        boolean arguments = form == Key.Form.TEXT;
        Value plain = value;
        if (value.text().startsWith("=") || value.text().startsWith(": ")) {
            plain = value.from(1);
        }
        plain = plain.slice(0, commentStart(plain.text(), arguments));
        if (plain.text().length() == value.text().length() || isThere(value)) {
            return value;
        }
        // Both may be on one line: "notes #* # the drafts".
        int last = value.text().lastIndexOf(" # ");
        return last > 0 && !arguments && isThere(value.slice(0, last)) ? value.slice(0, last) : plain;
    }

    private boolean isThere(Value value) {
        return exists.test(value.text()) || (!value.asPath().equals(value.text()) && exists.test(value.asPath()));
    }

    /** The paths on a line: several, if they are quoted apart, or if each is a pattern or is there. */
    List<Value> paths(Value value, Key.Form form) {
        boolean needNotExist = form == Key.Form.OPTIONAL_PATHS;
        if (!hasSeparator(value.text()) || isThere(value)) {
            return List.of(value);
        }
        List<Value> parts = words(value);
        // Nobody means "**/*" or "-" as one pattern of several: these are "**/* (1).*" and "lib - Copy".
        for (Value part : needNotExist ? parts : List.<Value>of()) {
            if (part.text().matches("[*/]+|-|\\(.*")) {
                return List.of(value);
            }
        }
        int real = 0;
        for (Value part : parts) {
            real += Glob.isPattern(part.text())
                            || OPENING.indexOf(part.text().charAt(0)) >= 0
                            || exists.test(part.asPath())
                    ? 1
                    : 0;
        }
        boolean underSpacedFolder = Glob.isPattern(value.text())
                && hasSeparator(Glob.fixedPart(value.asPath()))
                && exists.test(Glob.fixedPart(value.asPath()));
        return !underSpacedFolder
                        && real > 0
                        && (real == parts.size()
                                || (needNotExist && !value.text().contains("/")))
                ? parts
                : List.of(value);
    }

    /** With quote marks of any kind turned into blanks, for values that are names and versions. */
    static Value unquoted(Value value) {
        char[] text = value.text().toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = (OPENING + CLOSING).indexOf(text[i]) >= 0 ? ' ' : text[i];
        }
        return new Value(new String(text), value.at()).from(0);
    }

    private static boolean hasSeparator(String text) {
        return text.indexOf(' ') >= 0 || text.indexOf('\t') >= 0 || text.indexOf(',') >= 0 || text.endsWith(";");
    }

    private static int commentStart(String text, boolean arguments) {
        for (int i = 0; i < text.length(); i = Math.max(i, closingQuote(text, i)) + 1) {
            boolean apart = i == 0 || Value.isBlank(text.charAt(i - 1));
            boolean blankAfter = i + 1 == text.length() || Value.isBlank(text.charAt(i + 1));
            if ((apart && text.charAt(i) == '#' && (blankAfter || (!arguments && i > 0)))
                    || (!arguments && (text.startsWith(";#", i) || (apart && i > 0 && text.startsWith("//", i))))) {
                return i;
            }
        }
        return text.length();
    }

    /** Where the quotation that starts at {@code at} ends, or -1. An apostrophe inside a word starts none. */
    private static int closingQuote(String text, int at) {
        int kind = OPENING.indexOf(text.charAt(at));
        return kind < 0 || (at > 0 && Character.isLetterOrDigit(text.charAt(at - 1)))
                ? -1
                : text.indexOf(CLOSING.charAt(kind), at + 1);
    }

    private static List<Value> words(Value value) {
        String text = value.text();
        List<Value> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || Value.isBlank(text.charAt(i)) || text.charAt(i) == ',' || text.charAt(i) == ';') {
                if (i > start) {
                    words.add(value.slice(start, i));
                }
                start = i + 1;
            } else {
                i = Math.max(i, text.charAt(i) == '{' ? text.indexOf('}', i) : closingQuote(text, i));
            }
        }
        return words;
    }
}
