package act.tcl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;

/** What a script says about packages and about its own place, found without running it. */
public final class ScriptFacts {
    private final String text;

    /**
     * A literal package name in a {@code package} command.
     *
     * @param versions the requirements or the version that follow the name; none if they are computed
     * @param offset where the name is in the script
     */
    public record Mention(String name, List<String> versions, boolean exact, int offset, Context context) {}

    private ScriptFacts(String text) {
        this.text = text;
    }

    /** Each question parses only the parts of the text that could bear on it. */
    public static ScriptFacts of(String text) {
        return new ScriptFacts(text);
    }

    public List<Mention> required() {
        List<Mention> required = new ArrayList<>();
        walk(KeywordOffsets.ofPackage(text, "req"), (command, context) -> {
            if (command.is("package", "require")) {
                boolean exact = command.literal(2).equals("-exact");
                mention(command, exact ? 3 : 2, exact, context).ifPresent(required::add);
            }
        });
        return required;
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
