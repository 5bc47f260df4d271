package act.tcl;

import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;

/** Finds where a script works out the path of a neighbour from {@code [info script]} or {@code $argv0}, or reads itself. */
final class NeighbourLookup implements Walker.Visitor {
    private final KeywordOffsets keywords;
    private final Set<String> scriptVariables = new HashSet<>(Set.of("$argv0", "$::argv0"));
    private int found = -1;

    private NeighbourLookup(KeywordOffsets keywords) {
        this.keywords = keywords;
    }

    static OptionalInt first(String text) {
        NeighbourLookup lookup = new NeighbourLookup(KeywordOffsets.ofPlace(text));
        Walker.walk(text, lookup);
        return lookup.found < 0 ? OptionalInt.empty() : OptionalInt.of(lookup.found);
    }

    @Override
    public boolean cares(int start, int end) {
        return found < 0 && keywords.anyBetween(start, end);
    }

    @Override
    public void visit(Command command, Context context) {
        if (found >= 0 || !context.code() || command.words().size() < 2) {
            return;
        }
        String name = command.name();
        if ((name.equals("set") || name.equals("variable")) && namesScript(command.last())) {
            scriptVariables.add("$" + command.literal(1));
        }
        boolean climbs = command.is("file", "dirname") && namesScript(command.last()) && !resolvesLinks(command.last());
        boolean joins = command.is("file", "join")
                && command.literal(3).equals("..")
                && namesScript(command.words().get(2));
        if (climbs
                || joins
                || (name.equals("open") && namesScript(command.words().get(1)))) {
            found = command.start();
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
}
