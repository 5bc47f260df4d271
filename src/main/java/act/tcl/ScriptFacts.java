package act.tcl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** What a script says about packages and about its own place, found without running it. */
public final class ScriptFacts {
    private final List<Mention> required = new ArrayList<>();
    private final List<Mention> provided = new ArrayList<>();
    private final Set<String> scriptVariables = new HashSet<>();
    private int lookup = -1;
    private boolean enumerates;

    /**
     * A literal package name in a {@code package} command.
     *
     * @param versions the requirements or the version that follow the name; none if they are computed
     * @param offset where the name is in the script
     */
    public record Mention(String name, List<String> versions, boolean exact, int offset, Context context) {}

    private ScriptFacts() {}

    public static ScriptFacts of(String text) {
        ScriptFacts facts = new ScriptFacts();
        Keywords keywords = new Keywords(text);
        Walker.walk(text, new Walker.Visitor() {
            @Override
            public void visit(Command command, Context context) {
                facts.note(command, context);
            }

            @Override
            public boolean cares(int start, int end) {
                return keywords.anyBetween(start, end);
            }
        });
        return facts;
    }

    public List<Mention> required() {
        return required;
    }

    public List<Mention> provided() {
        return provided;
    }

    /** Where the script first works out a path from {@code [info script]}, if it does. */
    public OptionalInt lookup() {
        return lookup < 0 ? OptionalInt.empty() : OptionalInt.of(lookup);
    }

    /** True if the script lists the known packages or versions. */
    public boolean enumerates() {
        return enumerates;
    }

    private void note(Command command, Context context) {
        if (command.is("package", "require")) {
            boolean exact = command.literal(2).equals("-exact");
            mention(command, exact ? 3 : 2, exact, context).ifPresent(required::add);
        } else if (command.is("package", "provide") && command.words().size() == 4) {
            mention(command, 2, false, context).ifPresent(provided::add);
        } else if (command.is("package", "names") || command.is("package", "versions")) {
            enumerates = true;
        } else if (lookup < 0 && context.code() && command.words().size() > 2) {
            noteLookup(command);
        }
    }

    private void noteLookup(Command command) {
        String name = command.name();
        if ((name.equals("set") || name.equals("variable")) && namesScript(command.last())) {
            scriptVariables.add("$" + command.literal(1));
        }
        boolean climbs = command.is("file", "dirname") && namesScript(command.last()) && !resolvesLinks(command.last());
        boolean joins = command.is("file", "join")
                && command.literal(3).equals("..")
                && namesScript(command.words().get(2));
        if (climbs || joins) {
            lookup = command.start();
        }
    }

    /** True for the script's own path, as opposed to its tail or its size. */
    private boolean namesScript(Word word) {
        if (word.inner().isEmpty()) {
            return !word.fixed() && scriptVariables.contains(word.text());
        }
        Command inner = word.inner().get(0);
        boolean keepsPath = inner.is("file", "normalize")
                || inner.is("file", "readlink")
                || inner.is("file", "join")
                || (inner.is("file", "dirname") && resolvesLinks(inner.last()));
        return inner.is("info", "script")
                || (keepsPath && inner.words().stream().anyMatch(this::namesScript));
    }

    /** The dirname of a normalized {@code script/x} is the script itself, an idiom of main guards. */
    private static boolean resolvesLinks(Word word) {
        if (word.inner().size() != 1 || !word.inner().get(0).is("file", "normalize")) {
            return false;
        }
        Word path = word.inner().get(0).last();
        boolean joined = path.inner().size() == 1
                && path.inner().get(0).is("file", "join")
                && path.inner().get(0).last().fixed();
        return joined || path.text().contains("]/");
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

    /** Where the words of interest occur. Most of a script has none, and is never parsed. */
    private static final class Keywords {
        private int[] offsets = new int[16];
        private int count;

        Keywords(String text) {
            for (int at = text.indexOf("package"); at >= 0; at = text.indexOf("package", at + 7)) {
                int next = at + 7;
                while (next < text.length() && " \t\n\\".indexOf(text.charAt(next)) >= 0) {
                    next++;
                }
                if (next > at + 7 && startsSubcommand(text, next)) {
                    add(at);
                }
            }
            if (addAll(text, "info script")) {
                addAll(text, "file dir");
            }
            Arrays.sort(offsets, 0, count);
        }

        private static boolean startsSubcommand(String text, int at) {
            return text.startsWith("req", at)
                    || text.startsWith("pro", at)
                    || text.startsWith("names", at)
                    || text.startsWith("versions", at);
        }

        private boolean addAll(String text, String phrase) {
            int before = count;
            for (int at = text.indexOf(phrase); at >= 0; at = text.indexOf(phrase, at + 1)) {
                add(at);
            }
            return count > before;
        }

        private void add(int offset) {
            if (count == offsets.length) {
                offsets = Arrays.copyOf(offsets, count * 2);
            }
            offsets[count++] = offset;
        }

        boolean anyBetween(int start, int end) {
            int found = Arrays.binarySearch(offsets, 0, count, start);
            int next = found < 0 ? -found - 1 : found;
            return next < count && offsets[next] < end;
        }
    }
}
