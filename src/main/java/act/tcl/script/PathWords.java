package act.tcl.script;

import act.tcl.script.PathExpression.Place;
import act.tcl.script.PathExpression.Variable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Reads a word of a script as a path.
 *
 * @param variables tells which variable a name means where the word stands
 * @param known the values of loop variables, under their spellings such as {@code $name}
 */
record PathWords(Function<String, Variable> variables, Map<String, String> known) {
    /** A longer word is text, and not a path. */
    static final int LONGEST_PATH = 500;

    PathExpression path(Word word) {
        if (word.end() - word.start() > LONGEST_PATH || word.end() <= word.start()) {
            return PathExpression.UNKNOWN;
        }
        List<Word> pieces = word.pieces();
        // Tk takes the path of a bitmap after an @.
        if (pieces.size() > 1 && pieces.get(0).is("@")) {
            pieces = pieces.subList(1, pieces.size());
        }
        Word first = pieces.get(0);
        if (first.fixed() || known.containsKey(first.text())) {
            String text = pattern(pieces);
            boolean outside = text.isEmpty() || "/~|:".indexOf(text.charAt(0)) >= 0 || text.startsWith(":", 1);
            return new PathExpression(outside ? Place.OUTSIDE : Place.CURRENT_DIRECTORY, text);
        }
        PathExpression start = PathExpression.UNKNOWN;
        if (first.text().startsWith("$")) {
            start = valueOf(first.text().substring(1));
        } else if (first.inner().size() == 1) {
            start = result(first.inner().get(0));
        }
        return start.plus(pattern(pieces.subList(1, pieces.size())));
    }

    /** The path that a command returns, or that each element of its list fits. */
    PathExpression result(Command command) {
        List<Word> words = command.words();
        String name = command.name();
        if (command.is("info", "script")) {
            return new PathExpression(Place.THIS_SCRIPT, "");
        }
        if (name.equals("info") && command.literal(1).startsWith("n")) {
            return new PathExpression(Place.EXECUTABLE, "");
        }
        if (command.is("zipfs", "root")) {
            return new PathExpression(Place.OUTSIDE, "//zipfs:/");
        }
        if (name.equals("pwd")) {
            return new PathExpression(Place.CURRENT_DIRECTORY, ".");
        }
        if (name.equals("act::data")) {
            return new PathExpression(Place.DATA_DIRECTORY, "");
        }
        if (words.size() < 2) {
            return PathExpression.UNKNOWN;
        }
        if (name.equals("glob")) {
            return listed(command);
        }
        // tcllib's fileutil::fullnormalize follows links, as these programs do.
        if (name.equals("lsort")
                || name.endsWith("fullnormalize")
                || (name.equals("exec") && command.literal(1).matches("readlink|realpath"))) {
            return path(command.last());
        }
        return name.equals("file") && words.size() > 2 ? resultOfFile(command) : PathExpression.UNKNOWN;
    }

    /** The pattern that a {@code glob} command lists. */
    PathExpression listed(Command glob) {
        List<Word> words = glob.words();
        PathExpression listed = path(glob.last());
        for (int i = 1; i < words.size() - 2; i++) {
            if (glob.literal(i).startsWith("-d")) {
                listed = path(words.get(i + 1)).plus("/" + pattern(glob.last()));
            }
        }
        return new PathExpression(listed.origin(), listed.rest().replaceFirst("(?s)[?\\[{].*", "*"));
    }

    /** The word's text, with {@code *} for each computed part. */
    String pattern(Word word) {
        return word.end() - word.start() > LONGEST_PATH ? "*" : pattern(word.pieces());
    }

    private String pattern(List<Word> pieces) {
        StringBuilder text = new StringBuilder();
        for (Word piece : pieces) {
            text.append(piece.fixed() ? piece.text().replace("\\ ", " ") : known.getOrDefault(piece.text(), "*"));
        }
        return text.toString();
    }

    private PathExpression valueOf(String typed) {
        Variable variable = variables.apply(typed.replace("{", "").replace("}", ""));
        if (variable.name().equals("argv0")) {
            return new PathExpression(Place.MAIN_SCRIPT, "");
        }
        return new PathExpression(variable.name().equals("argv") ? Place.OUTSIDE : variable, "");
    }

    private PathExpression resultOfFile(Command command) {
        if (command.is("file", "join")) {
            return joined(command.words().subList(2, command.words().size()));
        }
        if (command.is("file", "dirname")) {
            return path(command.last()).plus("/..");
        }
        if (command.is("file", "rootname")) {
            return path(command.last()).plus(PathExpression.ROOTNAME);
        }
        boolean keeps =
                command.is("file", "normalize") || command.is("file", "readlink") || command.is("file", "nativename");
        return keeps ? path(command.last()) : PathExpression.UNKNOWN;
    }

    /** Joining a path to {@code [pwd]}, or a link's target to its folder, leads to the same file as before. */
    private PathExpression joined(List<Word> parts) {
        Word last = parts.get(parts.size() - 1);
        if (last.inner().size() == 1 && last.inner().get(0).is("file", "readlink")) {
            return path(last);
        }
        int first = parts.size() > 1 && parts.get(0).text().equals("[pwd]") ? 1 : 0;
        PathExpression path = path(parts.get(first));
        for (Word part : parts.subList(first + 1, parts.size())) {
            path = path.plus("/" + pattern(part));
        }
        return path;
    }
}
