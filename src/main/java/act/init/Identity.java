package act.init;

import act.tcl.Versions.Named;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What a project is called, and which of its packages is the project itself. */
final class Identity {
    private Identity() {}

    /**
     * The package that is named like the project; else, of those at its top, the one that the others are named after.
     *
     * @param all the project's own packages, in the order of their claim
     * @param top those that the root's index, or the build, states
     */
    static Optional<Named> principal(String project, List<Named> all, List<Named> top) {
        String plain = ProjectFiles.plain(project);
        return all.stream()
                .filter(each -> List.of(plain, plain.replaceFirst("^tcl|tcl$", ""), "tcl" + plain)
                        .contains(ProjectFiles.plain(each.name())))
                .findFirst()
                .or(() -> top.stream()
                        .min(Comparator.comparing((Named each) -> -top.stream()
                                .filter(other -> other.name().startsWith(each.name()))
                                .count())));
    }

    /** A name that Tcl accepts for a module's file. */
    static String fileName(String name) {
        return name.replaceAll("[^A-Za-z0-9_]+", "_").replaceFirst("^(?=\\d|$)", "app");
    }
}
