package act.tcl.script;

import act.tcl.script.FileUses.Action;
import act.tcl.script.PathExpression.Place;
import act.tcl.script.PathExpression.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Collects a script's {@link FileUses} from the commands of a walk. */
final class FileUseReader {
    /** A longer word is text, and not a path. */
    private static final int LONGEST_PATH = 500;

    private static final Set<String> FILE_OPTIONS = Set.of("-file", "-maskfile");

    private final List<FileUses.Use> uses = new ArrayList<>();
    private final List<FileUses.Assignment> assignments = new ArrayList<>();
    private final Deque<Procedure> procedures = new ArrayDeque<>();
    private OptionalInt dataDirectoryCall = OptionalInt.empty();

    /** A procedure that the walk is inside, and the names that it has declared with {@code global} or the like. */
    private record Procedure(int start, int end, Set<String> shared) {}

    FileUses result() {
        return new FileUses(uses, assignments, dataDirectoryCall);
    }

    void visit(Command command, Context context) {
        while (!procedures.isEmpty() && procedures.element().end() < command.start()) {
            procedures.pop();
        }
        List<Word> words = command.words();
        String name = command.name();
        if (name.equals("act::data") && context.code() && dataDirectoryCall.isEmpty()) {
            dataDirectoryCall = OptionalInt.of(command.start());
        }
        if (words.size() < 2) {
            return;
        }
        switch (name) {
            case "proc", "method", "constructor" ->
                procedures.push(new Procedure(command.start(), command.last().end(), new HashSet<>()));
            case "global", "upvar" -> words.forEach(this::share);
            case "variable" -> {
                share(words.get(1));
                assign(command, context);
            }
            case "set", "lappend" -> assign(command, context);
            case "append" -> append(command, context);
            case "source" -> add(Action.SOURCE, command.last(), command, context);
            case "load" -> add(Action.READ, words.get(1), command, context);
            case "cd" -> add(Action.ENTER, words.get(1), command, context);
            case "open" -> open(command, context);
            case "glob" -> glob(command, context);
            case "file" -> file(command, context);
            default -> other(command, context);
        }
    }

    private void share(Word name) {
        if (!procedures.isEmpty()) {
            procedures.element().shared().add(withoutNamespace(name.text()));
        }
    }

    private void assign(Command command, Context context) {
        List<Word> words = command.words();
        Variable variable = variable(words.get(1).text());
        if (variable.name().equals("auto_path")) {
            words.subList(2, words.size()).forEach(word -> searched(word, command, context));
        } else if (words.size() == 3 && !command.name().equals("lappend")) {
            assignments.add(new FileUses.Assignment(
                    variable, path(command.last()), command.last().end(), context));
            passed(command.last(), Action.COMPUTE, command, context);
        } else {
            other(command, context);
        }
    }

    private void append(Command command, Context context) {
        Variable variable = variable(command.words().get(1).text());
        PathExpression value = new PathExpression(variable, "");
        for (Word word : command.words().subList(2, command.words().size())) {
            value = value.plus(pattern(word));
        }
        assignments.add(new FileUses.Assignment(variable, value, command.last().end(), context));
        other(command, context);
    }

    /** The new value of {@code auto_path} may be put together with {@code linsert}, {@code concat} or {@code list}. */
    private void searched(Word word, Command command, Context context) {
        if (word.inner().size() == 1
                && Set.of("linsert", "concat", "list")
                        .contains(word.inner().get(0).name())) {
            List<Word> words = word.inner().get(0).words();
            words.subList(1, words.size()).stream()
                    .filter(each -> !each.text().matches("\\d+|end|\\$(::)?auto_path"))
                    .forEach(each -> searched(each, command, context));
        } else {
            add(Action.SEARCH, word, command, context);
        }
    }

    private void open(Command command, Context context) {
        String mode = command.literal(2);
        boolean updates = (mode.startsWith("r") && mode.contains("+")) || mode.contains("RDWR");
        boolean writes = mode.startsWith("w") || mode.startsWith("a") || mode.contains("WRONLY");
        if (!writes) {
            add(Action.READ, command.words().get(1), command, context);
        }
        if (writes || updates) {
            add(Action.WRITE, command.words().get(1), command, context);
        }
    }

    private void glob(Command command, Context context) {
        List<Word> words = command.words();
        PathExpression listed = path(command.last());
        for (int i = 1; i < words.size() - 2; i++) {
            if (command.literal(i).startsWith("-d")) {
                listed = path(words.get(i + 1)).plus("/" + pattern(command.last()));
            }
        }
        String rest = listed.rest().replaceFirst("(?s)[?\\[{].*", "*");
        uses.add(new FileUses.Use(Action.READ, new PathExpression(listed.origin(), rest), command.start(), context));
    }

    private void file(Command command, Context context) {
        PathExpression made = result(command);
        if (!made.isUnknown()) {
            uses.add(new FileUses.Use(Action.COMPUTE, made, command.start(), context));
        } else if (command.is("file", "mkdir")) {
            add(Action.WRITE, command.last(), command, context);
        } else if ((command.is("file", "copy") || command.is("file", "rename"))
                && command.words().size() > 3) {
            add(Action.READ, command.words().get(command.words().size() - 2), command, context);
            add(Action.WRITE, command.last(), command, context);
        } else {
            other(command, context);
        }
    }

    private void other(Command command, Context context) {
        List<Word> words = command.words();
        String name = command.name();
        if (name.equals("list") && words.size() > 2 && words.get(1).is("source")) {
            add(Action.SOURCE, command.last(), command, context);
        } else if (name.startsWith("sqlite") && words.size() > 2) {
            add(Action.READ, words.get(2), command, context);
            if (!command.text().contains("-readonly")) {
                add(Action.WRITE, words.get(2), command, context);
            }
        } else if (name.startsWith("tcl::tm") && words.size() > (name.endsWith("roots") ? 1 : 2)) {
            searched(command.last(), command, context);
        } else {
            for (int i = 1; i < words.size(); i++) {
                if (words.get(i - 1).fixed() && FILE_OPTIONS.contains(command.literal(i - 1))) {
                    add(Action.READ, words.get(i), command, context);
                } else {
                    passed(words.get(i), Action.PASS, command, context);
                }
            }
        }
    }

    /** Any word may be a path, but one that starts with plain text is taken for one only if it ends as a file's name does. */
    private void passed(Word word, Action action, Command command, Context context) {
        PathExpression path = word.braced() ? PathExpression.UNKNOWN : path(word);
        if (path.origin() == Place.CURRENT_DIRECTORY ? hasEnding(path.rest()) : !path.isUnknown()) {
            uses.add(new FileUses.Use(action, path, command.start(), context));
        }
    }

    /** A leading dot is a widget's, and a digit after the dot a number's. */
    private static boolean hasEnding(String text) {
        int dot = text.lastIndexOf('.');
        return dot > 0
                && dot < text.length() - 1
                && Character.isLetter(text.charAt(dot + 1))
                && text.indexOf(' ') < 0
                && (text.charAt(0) != '.' || text.contains("/"));
    }

    private void add(Action action, Word word, Command command, Context context) {
        uses.add(new FileUses.Use(action, path(word), command.start(), context));
    }

    private PathExpression path(Word word) {
        if (word.end() - word.start() > LONGEST_PATH || word.end() <= word.start()) {
            return PathExpression.UNKNOWN;
        }
        List<Word> pieces = word.pieces();
        Word first = pieces.get(0);
        if (first.fixed()) {
            String text = pattern(pieces);
            boolean outside = "/~|:".indexOf(text.charAt(0)) >= 0 || text.startsWith(":", 1);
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

    private PathExpression valueOf(String typed) {
        Variable variable = variable(typed.replace("{", "").replace("}", ""));
        if (variable.name().equals("argv0")) {
            return new PathExpression(Place.MAIN_SCRIPT, "");
        }
        return new PathExpression(variable.name().equals("argv") ? Place.OUTSIDE : variable, "");
    }

    /** The path that a command returns. */
    private PathExpression result(Command command) {
        List<Word> words = command.words();
        if (command.is("info", "script")) {
            return new PathExpression(Place.THIS_SCRIPT, "");
        }
        if (command.name().equals("pwd")) {
            return new PathExpression(Place.CURRENT_DIRECTORY, ".");
        }
        if (command.name().equals("act::data")) {
            return new PathExpression(Place.OUTSIDE, "");
        }
        if (command.name().endsWith("fullnormalize")
                || (command.name().equals("exec") && command.literal(1).matches("readlink|realpath"))) {
            return words.size() > 1 ? path(command.last()) : PathExpression.UNKNOWN;
        }
        if (!command.name().equals("file") || words.size() < 3) {
            return PathExpression.UNKNOWN;
        }
        if (command.is("file", "join")) {
            return joined(words.subList(2, words.size()));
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

    private static String pattern(Word word) {
        return word.end() - word.start() > LONGEST_PATH ? "*" : pattern(word.pieces());
    }

    private static String pattern(List<Word> pieces) {
        StringBuilder text = new StringBuilder();
        for (Word piece : pieces) {
            text.append(piece.fixed() ? piece.text().replace("\\ ", " ") : "*");
        }
        return text.toString();
    }

    private Variable variable(String typed) {
        String name = withoutNamespace(typed);
        boolean shared = procedures.isEmpty()
                || name.length() < typed.length()
                || name.startsWith("env(")
                || procedures.element().shared().contains(name.split("\\(", 2)[0]);
        return new Variable(
                name, shared ? Variable.SHARED : procedures.element().start());
    }

    private static String withoutNamespace(String name) {
        int index = name.indexOf('(');
        return name.substring(name.lastIndexOf(':', index < 0 ? name.length() : index) + 1);
    }
}
