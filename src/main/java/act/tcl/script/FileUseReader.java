package act.tcl.script;

import act.tcl.script.FileUses.Action;
import act.tcl.script.PathExpression.Place;
import act.tcl.script.PathExpression.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects a script's {@link FileUses} from the commands of a walk. */
final class FileUseReader {
    /** A longer list is data, and not a list of the program's parts. */
    private static final int LONGEST_LOOP = 300;

    private static final Set<String> ASSIGNING = Set.of("set", "variable", "append", "foreach", "lmap", "proc");
    private static final Set<String> FILE_OPTIONS = Set.of("-file", "-maskfile");

    private static final Pattern PIPE = Pattern.compile("(?:\\[list )?\\|\\s*(?:\\[list )?([\\w./-]+)");

    private final List<FileUses.Use> uses = new ArrayList<>();
    private final List<FileUses.Assignment> assignments = new ArrayList<>();
    private final Deque<Procedure> procedures = new ArrayDeque<>();
    private final Deque<Command> namespaces = new ArrayDeque<>();
    private final Deque<Loop> loops = new ArrayDeque<>();
    private final Map<String, String> loopValues = new HashMap<>();
    private final PathWords paths = new PathWords(this::variable, loopValues);
    private OptionalInt dataDirectoryCall = OptionalInt.empty();

    /** A procedure that the walk is inside, and the names that it has declared with {@code global} or the like. */
    private record Procedure(String name, int start, int end, Set<String> shared) {}

    /** A {@code foreach} over a literal list that the walk is inside. */
    private record Loop(String variable, List<Word> values, int end) {}

    FileUses result() {
        return new FileUses(uses, assignments, dataDirectoryCall);
    }

    void visit(Command command, Context context) {
        while (!procedures.isEmpty() && procedures.element().end() < command.start()) {
            procedures.pop();
        }
        while (!loops.isEmpty() && loops.element().end() < command.start()) {
            loops.pop();
        }
        while (!namespaces.isEmpty() && namespaces.element().last().end() < command.start()) {
            namespaces.pop();
        }
        String name = command.name();
        if (command.is("namespace", "eval")) {
            namespaces.push(command);
        } else if (command.is("interp", "alias") && command.literal(5).matches("(::)?source")) {
            // The alias is a procedure that sources its argument.
            uses.add(new FileUses.Use(
                    Action.SOURCE,
                    PathExpression.UNKNOWN,
                    command.start(),
                    context,
                    withoutNamespace(command.literal(3))));
        } else if (name.equals("act::data") && context.code() && dataDirectoryCall.isEmpty()) {
            dataDirectoryCall = OptionalInt.of(command.start());
        } else if (name.equals("starkit::startup")) {
            startStarkit(command, context);
        } else if (Walker.PROCEDURES.contains(name)
                && command.words().size() > 2
                && command.last().braced()) {
            String defined = command.literal(command.words().size() - 3);
            procedures.push(
                    new Procedure(defined, command.start(), command.last().end(), new HashSet<>()));
        } else if (command.words().size() > 1) {
            visitWithLoopValues(command, context);
        }
    }

    /** "foreach part {a b} {source $part.tcl}" names two files. A variable can hold only one of them, so set is read once. */
    private void visitWithLoopValues(Command command, Context context) {
        boolean mayName =
                command.last().end() - command.start() < PathWords.LONGEST_PATH && !ASSIGNING.contains(command.name());
        for (Loop loop : mayName ? loops : List.<Loop>of()) {
            List<String> spellings = List.of("$" + loop.variable(), "${" + loop.variable() + "}");
            if (spellings.stream().anyMatch(command.text()::contains)) {
                for (Word value : loop.values()) {
                    spellings.forEach(spelling -> loopValues.put(spelling, value.text()));
                    read(command, context);
                }
                loopValues.clear();
                return;
            }
        }
        read(command, context);
    }

    /** It sets $starkit::topdir to the main script's folder, and puts the lib folder there on auto_path. */
    private void startStarkit(Command command, Context context) {
        PathExpression top = new PathExpression(Place.MAIN_SCRIPT, "/..");
        assignments.add(new FileUses.Assignment(
                variable("starkit::topdir"), top, command.last().end(), context));
        add(Action.SEARCH, top.plus("/lib"), command, context);
    }

    /** Its variable stands for each file of a glob, or of a list that holds them. */
    private void loop(Command command, Context context) {
        if (command.words().size() == 4 && command.literal(1).matches("\\w+")) {
            Word list = command.words().get(2);
            List<Word> values = PackageCommands.literalElements(list);
            boolean literal = !values.isEmpty() || list.fixed();
            if (!values.isEmpty() && values.size() <= LONGEST_LOOP) {
                loops.push(new Loop(command.literal(1), values, command.last().end()));
            }
            assignments.add(new FileUses.Assignment(
                    variable(command.literal(1)),
                    literal ? PathExpression.UNKNOWN : paths.path(list),
                    list.end(),
                    context));
        }
    }

    /** The first word that is no option names a program, and so does one after a pipe. */
    private void execute(Command command, Context context) {
        boolean expectsProgram = true;
        for (Word word : command.words().subList(1, command.words().size())) {
            if (expectsProgram && !word.text().startsWith("-")) {
                boolean searched =
                        word.inner().size() == 1 && word.inner().get(0).name().equals("auto_execok");
                add(Action.RUN, searched ? word.inner().get(0).last() : word, command, context);
                expectsProgram = false;
            }
            expectsProgram |= word.is("|");
        }
        other(command, context);
    }

    private void read(Command command, Context context) {
        List<Word> words = command.words();
        switch (command.name()) {
            case "foreach", "lmap" -> loop(command, context);
            case "exec", "spawn" -> execute(command, context);
            case "starkit::autoextend" -> add(Action.SEARCH, command.last(), command, context);
            case "global", "upvar" -> words.forEach(word -> share(word, "::"));
            case "variable" -> {
                share(words.get(1), "");
                assign(command, context);
            }
            case "set", "lappend" -> assign(command, context);
            case "append" -> append(command, context);
            case "source" -> add(Action.SOURCE, command.last(), command, context);
            case "load" -> add(Action.READ, words.get(1), command, context);
            case "cd" -> add(Action.ENTER, words.get(1), command, context);
            case "open" -> open(command, context);
            case "glob" -> add(Action.READ, paths.listed(command), command, context);
            case "file" -> file(command, context);
            default -> other(command, context);
        }
    }

    /** With the prefix "::", the name is also noted as one from outside the procedure's namespace. */
    private void share(Word word, String prefix) {
        if (!procedures.isEmpty()) {
            String name = withoutNamespace(word.text());
            procedures
                    .element()
                    .shared()
                    .addAll(List.of(name, prefix.isEmpty() && name.equals(word.text()) ? name : "::" + name));
        }
    }

    private void assign(Command command, Context context) {
        List<Word> words = command.words();
        Variable variable = variable(words.get(1).text());
        if (variable.name().equals("auto_path")) {
            words.subList(2, words.size()).forEach(word -> searched(word, command, context));
        } else if (words.size() == 3 && !command.name().equals("lappend")) {
            assignments.add(new FileUses.Assignment(
                    variable, paths.path(command.last()), command.last().end(), context));
            passed(command.last(), Action.COMPUTE, command, context);
        } else {
            other(command, context);
        }
    }

    private void append(Command command, Context context) {
        Variable variable = variable(command.words().get(1).text());
        PathExpression value = new PathExpression(variable, "");
        for (Word word : command.words().subList(2, command.words().size())) {
            value = value.plus(paths.pattern(word));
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
        Matcher piped = PIPE.matcher(command.words().get(1).text());
        if (piped.lookingAt()) {
            add(Action.RUN, new PathExpression(Place.CURRENT_DIRECTORY, piped.group(1)), command, context);
            return;
        }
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

    private void file(Command command, Context context) {
        PathExpression made = paths.result(command);
        if (!made.isUnknown()) {
            add(Action.COMPUTE, made, command, context);
        } else if (command.is("file", "mkdir")) {
            add(Action.MAKE_FOLDER, command.last(), command, context);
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
        PathExpression path = word.braced() ? PathExpression.UNKNOWN : paths.path(word);
        if (path.origin() == Place.CURRENT_DIRECTORY ? hasEnding(path.rest()) : !path.isUnknown()) {
            add(action, path, command, context);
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
        add(action, paths.path(word), command, context);
    }

    private void add(Action action, PathExpression path, Command command, Context context) {
        String enclosing = procedures.isEmpty()
                ? ""
                : withoutNamespace(procedures.element().name());
        String procedure = action == Action.PASS ? withoutNamespace(command.name()) : enclosing;
        uses.add(new FileUses.Use(action, path, command.start(), context, procedure));
    }

    private Variable variable(String typed) {
        String name = withoutNamespace(typed);
        boolean shared = procedures.isEmpty()
                || name.length() < typed.length()
                || name.startsWith("env(")
                || procedures.element().shared().contains(name.split("\\(", 2)[0]);
        return shared
                ? new Variable(name, Variable.SHARED, namespaceOf(typed, name))
                : new Variable(name, procedures.element().start(), "");
    }

    private String namespaceOf(String typed, String name) {
        String qualified = typed;
        if (typed.equals(name)
                && !procedures.isEmpty()
                && procedures.element().name().contains("::")) {
            qualified = procedures.element().name();
        } else if (typed.equals(name) && !namespaces.isEmpty()) {
            qualified = namespaces.element().literal(2) + "::";
        }
        String qualifier = qualified.substring(
                0, qualified.length() - withoutNamespace(qualified).length());
        boolean global =
                !procedures.isEmpty() && procedures.element().shared().contains("::" + name.split("\\(", 2)[0]);
        return global || qualifier.length() < 2 ? "" : withoutNamespace(qualifier.substring(0, qualifier.length() - 2));
    }

    private static String withoutNamespace(String name) {
        int index = name.indexOf('(');
        return name.substring(name.lastIndexOf(':', index < 0 ? name.length() : index) + 1);
    }
}
