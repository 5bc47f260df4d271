package act.tcl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a script says about packages and about its own place, found without running it. */
public final class ScriptFacts {
    private final String text;
    private @Nullable Requirements requirements;

    private record Requirements(List<Mention> literal, List<Mention> computed) {}

    /**
     * A literal package name in a {@code package} command.
     *
     * @param versions the requirements or the version that follow the name; none if they are computed
     * @param offset where the name is in the script
     */
    public record Mention(String name, List<String> versions, boolean exact, int offset, Context context) {
        /** The arguments of {@code package require}. */
        public List<String> request() {
            List<String> request = new ArrayList<>(exact ? List.of("-exact", name) : List.of(name));
            request.addAll(versions);
            return request;
        }
    }

    private ScriptFacts(String text) {
        this.text = text;
    }

    /** Each question parses only the parts of the text that could bear on it. */
    public static ScriptFacts of(String text) {
        return new ScriptFacts(text);
    }

    /** A name that a {@code foreach} takes from a literal list counts as literal. */
    public List<Mention> required() {
        return requirements().literal();
    }

    /** The other {@code package require} commands. Each name is a glob, with {@code *} for what is computed. */
    public List<Mention> computed() {
        return requirements().computed();
    }

    private Requirements requirements() {
        if (requirements == null) {
            requirements = findRequirements();
        }
        return requirements;
    }

    private Requirements findRequirements() {
        Requirements found = new Requirements(new ArrayList<>(), new ArrayList<>());
        List<Command> loops = new ArrayList<>();
        walk(KeywordOffsets.ofPackage(text, "req"), (command, context) -> {
            if (command.name().equals("foreach") && command.words().size() == 4) {
                loops.add(command);
            }
            boolean exact = command.literal(2).equals("-exact");
            int index = exact ? 3 : 2;
            if (!command.is("package", "require") || command.words().size() <= index) {
                return;
            }
            Word name = command.words().get(index);
            List<Mention> literal =
                    mention(command, index, exact, context).map(List::of).orElseGet(() -> looped(name, loops, context));
            found.literal().addAll(literal);
            if (literal.isEmpty()) {
                found.computed()
                        .add(new Mention(
                                name.text().replaceFirst("(?s)[$\\[\\\\].*", "") + "*",
                                List.of(),
                                false,
                                name.start(),
                                context));
            }
        });
        return found;
    }

    /** The names that a word such as {@code $p} or {@code struct::$p} takes in a loop round it. */
    private static List<Mention> looped(Word name, List<Command> loops, Context context) {
        for (int i = loops.size() - 1; i >= 0; i--) {
            Command loop = loops.get(i);
            Word list = loop.words().get(2);
            boolean listCommand =
                    list.inner().size() == 1 && list.inner().get(0).name().equals("list");
            if (name.start() > loop.last().end() || !(list.fixed() || listCommand)) {
                continue;
            }
            List<Word> values = listCommand
                    ? list.inner().get(0).words()
                    : Parser.inside(list).elements();
            values = values.subList(listCommand ? 1 : 0, values.size());
            List<String> variables = List.of(loop.literal(1).strip().split("\\s+", -1));
            Matcher use = Pattern.compile("([\\w:.-]*)\\$\\{?(\\w+)}?").matcher(name.text());
            if (use.matches()
                    && variables.contains(use.group(2))
                    && values.stream().allMatch(Word::fixed)) {
                List<Mention> mentions = new ArrayList<>();
                for (int at = variables.indexOf(use.group(2)); at < values.size(); at += variables.size()) {
                    mentions.add(new Mention(
                            use.group(1) + values.get(at).text().strip().split("\\s", 2)[0],
                            List.of(),
                            false,
                            values.get(at).start(),
                            context));
                }
                return mentions;
            }
        }
        return List.of();
    }

    public List<Mention> provided() {
        List<Mention> provided = new ArrayList<>();
        walk(KeywordOffsets.ofPackage(text, "pro"), (command, context) -> {
            if (command.is("package", "provide") && command.words().size() == 4) {
                mention(command, 2, false, context).ifPresent(provided::add);
            }
        });
        return provided;
    }

    /** Where the script first works out a path from {@code [info script]}, if it does. */
    public OptionalInt lookup() {
        return NeighbourLookup.first(text);
    }

    private void walk(KeywordOffsets keywords, BiConsumer<Command, Context> action) {
        Walker.walk(text, new Walker.Visitor() {
            @Override
            public void visit(Command command, Context context) {
                action.accept(command, context);
            }

            @Override
            public boolean cares(int start, int end) {
                return keywords.anyBetween(start, end);
            }
        });
    }

    private static Optional<Mention> mention(Command command, int index, boolean exact, Context context) {
        String name = command.literal(index);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        List<String> versions = new ArrayList<>();
        for (int i = index + 1; i < command.words().size(); i++) {
            if (Versions.isRequirement(command.literal(i))) {
                versions.add(command.literal(i));
            }
        }
        int offset = command.words().get(index).start();
        return Optional.of(new Mention(name, versions, exact && !versions.isEmpty(), offset, context));
    }
}
