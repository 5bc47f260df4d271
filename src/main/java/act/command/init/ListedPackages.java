package act.command.init;

import act.format.module.Names;
import act.tcl.script.NamesInCode;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.Versions;
import act.tcl.tclsh.Versions.Named;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the lines for the packages that a project provides without an index. */
final class ListedPackages {
    private static final Pattern VERSION =
            Pattern.compile("(?i)(?:set|variable)\\s+\\S*version\\S*\\s+[\"{]?(\\d+(?:\\.\\d+)*)");

    private ListedPackages() {}

    /** Returns the names of the packages that the project's scripts supply, listed or sourced. */
    static Set<String> write(ManifestDraft draft, Layout layout) {
        Set<String> required = Layout.requiredBy(layout.running());
        Set<String> named = new HashSet<>();
        for (ProjectScript script : layout.running()) {
            NamesInCode.of(script.text()).words().stream()
                    .filter(word -> !word.equals(Names.tail(script.path())))
                    .forEach(named::add);
        }
        Set<String> supplied = new HashSet<>();
        for (ProjectScript script : layout.running()) {
            if (named.contains(Names.tail(script.path()))
                    || !layout.loosePackages().contains(script)) {
                supplied.addAll(script.packages().supplied());
            }
        }
        // For a program with a path of its own, a package with no index is a leftover unless it is sourced.
        List<ProjectScript> packages =
                new ArrayList<>(layout.findsItsOwnPackages() ? List.of() : layout.loosePackages());
        packages.removeIf(
                script -> !layout.running().contains(script) || isPartOfAnother(script, layout.loosePackages()));
        // Files that are shipped anyway need a line only if their package is asked for by name.
        if (layout.directory().isPresent() && layout.main().chosen().isPresent()) {
            packages.removeIf(script ->
                    !required.contains(provided(script).name()) && !script.top().guarded());
        }
        draft.section("The project's own packages. Files load in the order listed.");
        Map<String, ProjectScript> first = new HashMap<>();
        for (ProjectScript script : packages) {
            Named own = provided(script);
            ProjectScript earlier = first.putIfAbsent(own.name(), script);
            if (earlier == null) {
                if (script.provided().orElseThrow().versions().isEmpty()) {
                    draft.doubt(script.path() + " computes the version of " + own.name() + "; " + own.version()
                            + " is a guess, so correct the .vsn line if it is wrong");
                }
                draft.line(".vsn", own.name() + " = " + own.version());
            } else if (!Versions.same(provided(earlier).version(), own.version())
                    || !earlier.folder().equals(script.folder())) {
                draft.doubt(script.path() + " provides " + own.name()
                        + " too, and is not listed; if it is the right file, list it in place of " + earlier.path());
                continue;
            }
            draft.line(own.name(), script.path());
            supplied.add(own.name());
        }
        return supplied;
    }

    private static boolean isPartOfAnother(ProjectScript script, List<ProjectScript> packages) {
        String name = script.provided().orElseThrow().name();
        return packages.stream()
                .anyMatch(other -> other.provided().orElseThrow().name().equals(name)
                        && other.files().sourcedNames().contains(Names.tail(script.path())));
    }

    /** The package that a script provides, with a guess for a version that is computed. */
    static Named provided(ProjectScript script) {
        Mention mention = script.provided().orElseThrow();
        Matcher assignment = VERSION.matcher(script.text());
        return new Named(
                mention.name(),
                mention.versions().stream()
                        .findFirst()
                        .orElseGet(() -> assignment.find() ? assignment.group(1) : "1.0"));
    }
}
