package act.project.manifest;

import act.base.diagnostic.Failure;
import java.util.ArrayList;
import java.util.List;

/** Splits a value into a tool's arguments. Quotes group, and nothing else is special. */
public final class Arguments {
    private Arguments() {}

    public static List<String> split(String text) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean started = false;
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            // Word processors turn quotes into these.
            char c = switch (text.charAt(i)) {
                case '\u201c', '\u201d' -> '"';
                default -> text.charAt(i);
            };
            if (quote != 0 && c == quote) {
                quote = 0;
            } else if (quote == 0 && (c == '"' || (c == '\'' && text.indexOf(c, i + 1) > 0))) {
                quote = c;
                started = true;
            } else if (quote != 0 || !Value.isBlank(c)) {
                word.append(c);
                started = true;
            } else if (started) {
                words.add(word.toString());
                word.setLength(0);
                started = false;
            }
        }
        if (quote != 0) {
            throw new Failure("a quote is not closed");
        }
        if (started) {
            words.add(word.toString());
        }
        return words;
    }

    /** A bare word would name CMake's source directory, so it continues the value before it: {@code -G Unix Makefiles}. */
    static List<String> forCMake(String text) {
        List<String> arguments = new ArrayList<>();
        for (String word : split(text)) {
            int last = arguments.size() - 1;
            boolean awaitsValue = last >= 0 && arguments.get(last).matches("-[A-Z]|--[a-z-]+");
            if (last < 0 || word.startsWith("-") || awaitsValue) {
                arguments.add(word);
            } else {
                arguments.set(last, arguments.get(last) + " " + word);
            }
        }
        if (!arguments.isEmpty() && !arguments.get(0).startsWith("-")) {
            throw new Failure(
                    "\"" + arguments.get(0) + "\" is not an option of CMake", "for example: .cmake -DWITH_X=ON");
        }
        return arguments;
    }
}
