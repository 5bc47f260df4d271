package act.command.init;

import act.tcl.tclsh.Versions.Named;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a project is called, and which of its packages is the project itself. */
final class Identity {
    private static final Set<String> GENERIC_STEMS = Set.of("main", "app", "run", "start");

    private Identity() {}

    /**
     * The package that is named like the project; else, of those at its top, the one that the others are named after.
     * Of several versions, it is the latest.
     *
     * @param all the project's own packages, in the order of their claim
     * @param top those that the root's index, or the build, states
     */
    static Optional<Named> principal(String project, List<Named> all, List<Named> top) {
        String plain = plain(project);
        return all.stream()
                .filter(each -> List.of(plain, plain.replaceFirst("^tcl|tcl$", ""), "tcl" + plain)
                        .contains(plain(each.name())))
                .findFirst()
                .or(() -> top.stream()
                        .min(Comparator.comparing((Named each) -> -top.stream()
                                .filter(other -> other.name().startsWith(each.name()))
                                .count())))
                .map(chosen -> all.stream()
                        .filter(each -> each.name().equals(chosen.name()))
                        .reduce(chosen, (a, b) -> Arrays.compare(numbers(b), numbers(a)) > 0 ? b : a));
    }

    private static long[] numbers(Named named) {
        return Pattern.compile("\\d{1,18}")
                .matcher(named.version())
                .results()
                .mapToLong(number -> Long.parseLong(number.group()))
                .toArray();
    }

    /** A name as it is compared with others: {@code tcl-foo}, {@code Foo.tcl} and {@code foo} are one. */
    static String plain(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceAll("^tcl[-_]|[-_.]tcl$|[^a-z0-9]", "");
        return plain.isEmpty() ? name : plain;
    }

    /** True for a script's name that says only that it is the program. */
    static boolean isGeneric(String stem) {
        return GENERIC_STEMS.contains(plain(stem));
    }

    /** A name that Tcl accepts for a module's file. */
    static String fileName(String name) {
        return name.replaceAll("[^A-Za-z0-9_]+", "_").replaceFirst("^(?=\\d|$)", "app");
    }
}
