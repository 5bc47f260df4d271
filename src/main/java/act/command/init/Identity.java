package act.command.init;

import act.program.NameGuesses;
import act.tcl.tclsh.Versions.Named;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a project is called, and which of its packages is the project itself. */
final class Identity {

    /** With this many packages or indexed folders of its own, a project may be a collection of libraries. */
    static final int COLLECTION = 5;

    private static final int MOST_PARTS = 16;

    private Identity() {}

    /**
     * The package that is named like the project; else, of those at its top, the one that most are named after.
     * Of several versions, it is the latest.
     *
     * @param all the project's own packages, in the order of their claim
     * @param top those that the root's index, or the build, states
     */
    static Optional<Named> principal(String project, List<Named> all, List<Named> top) {
        String plain = NameGuesses.plain(project);
        return all.stream()
                .filter(each -> List.of(plain, plain.replaceFirst("^tcl|tcl$", ""), "tcl" + plain)
                        .contains(NameGuesses.plain(each.name())))
                .findFirst()
                .or(() -> top.stream()
                        .max(Comparator.comparing(each -> family(each, top)))
                        .filter(each -> top.size() < COLLECTION || 2 * family(each, top) >= top.size()))
                .map(chosen -> all.stream()
                        .filter(each -> each.name().equals(chosen.name()))
                        .reduce(chosen, (a, b) -> Arrays.compare(numbers(b), numbers(a)) > 0 ? b : a));
    }

    private static long family(Named head, List<Named> packages) {
        return packages.stream()
                .filter(other -> other.name().startsWith(head.name()))
                .count();
    }

    /** As in Tcl, "a" counts as a part of -2 and "b" as one of -1, and missing parts as 0. */
    private static long[] numbers(Named named) {
        return Arrays.copyOf(
                Pattern.compile("\\d{1,18}|[ab]")
                        .matcher(named.version())
                        .results()
                        .mapToLong(part -> part.group().equals("a")
                                ? -2
                                : part.group().equals("b") ? -1 : Long.parseLong(part.group()))
                        .toArray(),
                MOST_PARTS);
    }

    /** A name that Tcl accepts for a module's file. */
    static String fileName(String name) {
        return name.replaceAll("[^A-Za-z0-9_]+", "_").replaceFirst("^(?=\\d|$)", "app");
    }
}
