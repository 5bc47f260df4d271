package act.base.host;

import act.base.diagnostic.Failure;
import java.util.List;

/**
 * A Windows program gets one line, and splits it itself. The JDK quotes only the words that have blanks, and passes on
 * one that is already quoted; its strict mode throws at a quote.
 */
final class WindowsWords {
    private WindowsWords() {}

    static List<String> quoted(List<String> command) {
        boolean batch = command.get(0).matches("(?is).*\\.(bat|cmd)");
        return command.stream()
                .map(word -> batch ? forCmd(word, command.get(0)) : forProgram(word))
                .toList();
    }

    /** The C runtime's rule: backslashes count double only before a quote. */
    private static String forProgram(String word) {
        return word.contains("\"")
                ? '"' + word.replaceAll("(\\\\*)\"", "$1$1\\\\\"").replaceFirst("(\\\\+)\\z", "$1$1") + '"'
                : word;
    }

    private static String forCmd(String word, String file) {
        if (word.matches("(?s).*[\"\r\n].*")) {
            throw new Failure(
                    "cannot pass a quote or a line end to the batch file \"" + file + "\"",
                    "the argument was: " + word);
        }
        return word.matches(".*[\\s&|<>^(),;=].*") ? '"' + word + '"' : word;
    }
}
