package act.build.toolchain;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The words of the {@code .cmake} lines. Each variable is one word, {@code -DNAME=VALUE}, however it was spelled. */
record CMakeArguments(List<String> words) {
    static final String TOOLCHAIN = "CMAKE_TOOLCHAIN_FILE";

    static CMakeArguments of(List<String> typed) {
        List<String> words = new ArrayList<>();
        for (Iterator<String> rest = typed.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (word.equals("-D") && rest.hasNext()) {
                words.add("-D" + rest.next());
            } else if (word.equals("--toolchain") && rest.hasNext()) {
                words.add("-D" + TOOLCHAIN + "=" + rest.next());
            } else {
                words.add(word.replaceFirst("^--toolchain=", "-D" + TOOLCHAIN + "="));
            }
        }
        return new CMakeArguments(words);
    }

    /** The last value that is given to a variable. */
    Optional<String> value(String variable) {
        return words.stream()
                .filter(word -> sets(word, variable))
                .map(word -> word.substring(word.indexOf('=') + 1))
                .reduce((earlier, later) -> later)
                .filter(value -> !value.isEmpty());
    }

    List<String> without(String variable) {
        return words.stream().filter(word -> !sets(word, variable)).toList();
    }

    boolean anyStartsWith(String start) {
        return words.stream().anyMatch(word -> word.startsWith(start));
    }

    private static boolean sets(String word, String variable) {
        return Pattern.compile("-D" + variable + "(:\\w+)?=").matcher(word).lookingAt();
    }
}
