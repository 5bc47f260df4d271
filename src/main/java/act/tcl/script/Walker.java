package act.tcl.script;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Visits a script's commands, going into the words that Tcl's control commands run as code. */
final class Walker {
    private static final Set<String> LOOPS = Set.of("foreach", "lmap", "time");
    private static final Set<String> RUN_NOW = Set.of(
            "oo::class",
            "oo::define",
            "oo::objdefine",
            "oo::configurable",
            "oo::abstract",
            "itcl::class",
            "snit::type",
            "snit::widget",
            "snit::widgetadaptor",
            "typeconstructor");
    /** The commands whose last word may be the body of a procedure or method. */
    static final Set<String> PROCEDURES = Set.of(
            "proc",
            "method",
            "classmethod",
            "typemethod",
            "constructor",
            "destructor",
            "public",
            "private",
            "protected",
            "itcl::body",
            "snit::method",
            "snit::typemethod");

    private static final Set<String> CALLBACKS = Set.of("after", "bind", "fileevent");

    private final Visitor visitor;
    private final @Nullable Keywords keywords;
    private int depth;

    /** Receives the commands, inner substitutions before the command that they are part of. */
    interface Visitor {
        void visit(Command command, Context context);

        /** Receives each command that is not inside another. */
        default void visitOutermost(Command command) {}
    }

    private Walker(Visitor visitor, @Nullable Keywords keywords) {
        this.visitor = visitor;
        this.keywords = keywords;
    }

    static void walk(String text, Visitor visitor) {
        new Walker(visitor, null).script(whole(text), Context.TOP);
    }

    /** Visits only the commands that hold a keyword. */
    static void walk(String text, Keywords keywords, Visitor visitor) {
        new Walker(visitor, keywords).script(whole(text), Context.TOP);
    }

    private static Word whole(String text) {
        return new Word(text, 0, text.length(), true, true, List.of());
    }

    private boolean cares(int start, int end) {
        return keywords == null || keywords.anyBetween(start, end);
    }

    private void script(Word word, Context context) {
        if (!enters(word)) {
            return;
        }
        depth++;
        Parser parser = Parser.inside(word);
        int done = word.start();
        for (Command command; cares(done, word.end()) && (command = parser.next()) != null; ) {
            if (depth == 1) {
                visitor.visitOutermost(command);
            }
            command(command, context);
            done = command.last().end();
        }
        depth--;
    }

    private boolean enters(Word word) {
        return (word.braced() || (word.fixed() && word.text().indexOf(' ') > 0))
                && depth < Parser.DEEPEST
                && cares(word.start(), word.end());
    }

    private void command(Command command, Context context) {
        if (!cares(command.start(), command.last().end())) {
            return;
        }
        for (Word word : command.words()) {
            for (Command inner : word.inner()) {
                command(inner, context);
            }
        }
        visitor.visit(command, context);
        List<Word> arguments = command.words().subList(1, command.words().size());
        if (arguments.isEmpty()) {
            return;
        }
        switch (command.name()) {
            case "if" -> conditional(arguments, context);
            case "switch" -> cases(command, context.branch());
            case "catch" -> code(arguments.get(0), context.guard());
            case "try" -> attempt(arguments, context);
            case "uplevel", "eval" -> evaluated(command, context);
            case "apply" -> lambda(arguments.get(0), context);
            case "expr" -> expression(arguments.get(0), context);
            case "for" -> arguments.forEach(word -> script(word, context.branch()));
            case "while" -> {
                expression(arguments.get(0), context);
                script(command.last(), context.branch());
            }
            default -> other(command, context);
        }
    }

    private void other(Command command, Context context) {
        List<Word> words = command.words();
        String name = command.name();
        for (int i = 1; i < words.size(); i++) {
            boolean last = i == words.size() - 1;
            Context inner = context.text();
            if (last && (RUN_NOW.contains(name) || command.is("namespace", "eval"))) {
                inner = command.literal(2).equals("method") ? context.defer() : context;
            } else if (last && (LOOPS.contains(name) || command.is("dict", "for") || command.is("dict", "with"))) {
                inner = context.branch();
            } else if ((last && (PROCEDURES.contains(name) || CALLBACKS.contains(name)))
                    || words.get(i - 1).is("-command")) {
                inner = context.defer();
            }
            if (words.get(i).braced()) {
                script(words.get(i), inner);
            }
        }
    }

    /** These join their words into a script, so one that has several is a command as it stands. */
    private void evaluated(Command command, Context context) {
        List<Word> words = command.words();
        boolean levelled = command.name().equals("uplevel")
                && words.size() > 2
                && command.literal(1).matches("#?\\d+");
        List<Word> rest = words.subList(levelled ? 2 : 1, words.size());
        if (rest.size() == 1) {
            code(rest.get(0), context);
        } else if (!rest.get(0).braced()) {
            visitor.visit(new Command(rest), context);
        } else {
            rest.forEach(word -> script(word, context.text()));
        }
    }

    /** A word that is run as a script, which may be a command that {@code list} puts together. */
    private void code(Word word, Context context) {
        if (word.inner().size() == 1
                && word.inner().get(0).name().equals("list")
                && word.inner().get(0).words().size() > 1) {
            List<Word> words = word.inner().get(0).words();
            visitor.visit(new Command(words.subList(1, words.size())), context);
        }
        script(word, context);
    }

    private void conditional(List<Word> words, Context context) {
        boolean expectsTest = true;
        boolean dead = false;
        Context reached = context;
        for (Word word : words) {
            if (expectsTest) {
                expression(word, reached);
                // "if 0" is how Tcl comments out a block.
                dead = word.is("0") || word.is("false");
                expectsTest = false;
                reached = context.branch();
            } else if (word.is("elseif")) {
                expectsTest = true;
            } else if (!word.is("then") && !word.is("else")) {
                if (!dead) {
                    script(word, reached);
                }
                dead = false;
            }
        }
    }

    private void cases(Command command, Context context) {
        if (enters(command.last())) {
            int subject = 1;
            while (subject < command.words().size() - 2
                    && command.literal(subject).startsWith("-")) {
                subject += command.literal(subject).endsWith("var") ? 2 : 1;
            }
            if (subject >= command.words().size() - 2) {
                bodies(Parser.inside(command.last()).elements(), context);
                return;
            }
        }
        int pairs = (command.words().size() - 2) / 2;
        bodies(
                command.words()
                        .subList(
                                command.words().size() - 2 * pairs,
                                command.words().size()),
                context);
    }

    private void bodies(List<Word> pairs, Context context) {
        for (int i = 1; i < pairs.size(); i += 2) {
            script(pairs.get(i), context);
        }
    }

    private void attempt(List<Word> words, Context context) {
        script(words.get(0), context.guard());
        for (int i = 1; i < words.size(); i++) {
            i += words.get(i).is("finally") ? 1 : 3;
            if (i < words.size()) {
                script(words.get(i), context.branch());
            }
        }
    }

    private void lambda(Word word, Context context) {
        if (enters(word)) {
            List<Word> parts = Parser.inside(word).elements();
            if (parts.size() >= 2) {
                script(parts.get(1), context);
            }
        }
    }

    private void expression(Word word, Context context) {
        if (enters(word)) {
            depth++;
            for (Command command : Parser.inside(word).substitutions()) {
                command(command, context);
            }
            depth--;
        }
    }
}
