package act.tcl.script;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;

/**
 * The paths that a script uses, as it spells them. {@link PathResolver} follows their variables.
 *
 * @param assignments each {@code set} and {@code variable} with a value, in the script's order
 * @param dataDirectoryCall where the script first calls {@code ::act::data}
 */
public record FileUses(List<Use> uses, List<Assignment> assignments, OptionalInt dataDirectoryCall) {
    /** What a command does with a path. */
    public enum Action {
        SOURCE,
        /** Opens it for reading, loads it, globs it, or gives it to Tk. */
        READ,
        WRITE,
        MAKE_FOLDER,
        /** Starts it as a program. */
        RUN,
        /** Puts it on {@code auto_path} or the module path. */
        SEARCH,
        /** Makes it the current directory. */
        ENTER,
        /** Works it out with a {@code file} command. */
        COMPUTE,
        /** Gives it to some other command. */
        PASS
    }

    /**
     * One use of a path.
     *
     * @param offset where the command starts
     * @param procedure without its namespace: the one that the path is passed to, or else the one that uses it
     */
    public record Use(Action action, PathExpression path, int offset, Context context, String procedure) {}

    /** {@code end} is where the command ends. */
    record Assignment(PathExpression.Variable variable, PathExpression value, int end, Context context) {}

    public List<Use> that(Action action) {
        return uses.stream().filter(use -> use.action() == action).toList();
    }

    /** The last components of the files that the script sources by a literal name. */
    public Set<String> sourcedNames() {
        Set<String> names = new TreeSet<>();
        that(Action.SOURCE).forEach(use -> use.path().fileName().ifPresent(names::add));
        return names;
    }

    public boolean sourcesComputedNames() {
        return that(Action.SOURCE).stream()
                .anyMatch(use -> use.path().fileName().isEmpty());
    }

    /** Where the script first reads itself, or works out the path of something near itself. */
    public OptionalInt firstLookNearItself() {
        for (PathResolver.Resolved found : PathResolver.ofLoneScript("script", this)) {
            boolean near = found.isNearScript() && found.use().context().code();
            // A path that starts with the script's own name may only be meant for a message.
            boolean opens = found.action() != Action.COMPUTE && found.action() != Action.PASS;
            if (near && (opens || !found.path().startsWith("script"))) {
                return OptionalInt.of(found.use().offset());
            }
        }
        return OptionalInt.empty();
    }

    /** Answers whether and where, as {@link #firstLookNearItself} does, but mostly without parsing the whole script. */
    public static OptionalInt lookNearItselfIn(String text) {
        FileUseReader reader = new FileUseReader();
        Walker.walk(text, Keywords.ofOwnPath(text), reader::visit);
        FileUses skimmed = reader.result();
        OptionalInt direct = new FileUses(skimmed.uses, List.of(), OptionalInt.empty()).firstLookNearItself();
        // Once the path is in a variable, any command may use it.
        return direct.isPresent()
                        || skimmed.assignments.stream()
                                .noneMatch(each -> each.value().startsAtScript())
                ? direct
                : ScriptFacts.of(text).files().firstLookNearItself();
    }

    /** The names of the files and folders above its own folder that the script reaches: "data" for "../data/a.txt". */
    public Set<String> namesAboveItsFolder() {
        Set<String> names = new TreeSet<>();
        for (PathResolver.Resolved found : PathResolver.ofLoneScript("script", this)) {
            String name = found.path().replaceFirst("^(\\.\\./)+", "").split("/", 2)[0];
            boolean fromFolder = found.isNearScript() || found.start() == PathResolver.Start.UNKNOWN;
            if (fromFolder && found.path().startsWith("../") && name.matches("\\w[\\w.+-]*")) {
                names.add(name);
            }
        }
        return names;
    }
}
