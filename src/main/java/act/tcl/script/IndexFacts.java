package act.tcl.script;

import act.tcl.tclsh.CorePackages;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What evaluating a {@code pkgIndex.tcl} would do, found without running it. */
public final class IndexFacts {
    private static final Set<String> COMPUTING =
            Set.of("if", "return", "list", "set", "unset", "string", "expr", "concat", "join", "lsearch", "lappend");
    private static final Set<String> LOOKING = Set.of("file", "glob", "foreach", "catch", "global", "info");
    private static final Set<String> HARMLESS_INFO = Set.of("sharedlibextension", "patchlevel", "tclversion");

    private final List<Registration> registrations = new ArrayList<>();
    private final Set<String> variables = new HashSet<>();
    private boolean computedNames;
    private boolean sourcesIndexes;
    private boolean sourcesScripts;
    private boolean addsOwnFolder;
    private boolean acts;

    /**
     * A {@code package ifneeded} with a literal name, on whichever branch.
     *
     * @param version "" if it is computed
     * @param script the script as typed
     */
    public record Registration(String name, String version, String script) {}

    private IndexFacts() {}

    public static IndexFacts of(String text) {
        IndexFacts facts = new IndexFacts();
        Walker.walk(text, facts::note);
        return facts;
    }

    public List<Registration> registrations() {
        return registrations;
    }

    /** The variables that it sets, other than {@code dir}; an index that it sources can read them. */
    public Set<String> variables() {
        return variables;
    }

    /** True if it does no more than lead Tcl to all the indexes in its folders, which can then be read without it. */
    public boolean onlyDelegates() {
        return addsOwnFolder && sourcesIndexes && !acts && !sourcesScripts && !computedNames;
    }

    /** True if {@link #registrations} has every name that it can register. */
    public boolean listsItsPackages() {
        return !registrations.isEmpty() && !computedNames && !sourcesScripts && !sourcesIndexes;
    }

    private void note(Command command, Context context) {
        if (command.is("package", "ifneeded") && command.words().size() == 5) {
            computedNames |= command.literal(2).isEmpty();
            if (!command.literal(2).isEmpty()) {
                registrations.add(new Registration(
                        command.literal(2), command.literal(3), command.last().text()));
            }
        } else if (context.code() && !context.deferred()) {
            noteEffect(command);
        }
    }

    private void noteEffect(Command command) {
        String name = command.name();
        if (name.equals("source")) {
            boolean index = command.last().text().contains("pkgIndex.tcl");
            sourcesIndexes |= index;
            sourcesScripts |= !index;
        } else if (name.equals("package")) {
            acts |= command.is("package", "require") && !CorePackages.isTcl(command.literal(2));
            acts |= command.is("package", "provide") && command.words().size() > 3;
        } else if (name.equals("set") || name.equals("lappend")) {
            String variable = command.literal(1);
            boolean path = variable.endsWith("auto_path");
            if (!path && !variable.equals("dir")) {
                variables.add(variable);
            }
            addsOwnFolder |= path && command.last().text().equals("$dir");
            acts |= !path && !variable.matches("\\w+");
        } else if (!command.is("file", "join")
                && !(name.equals("info") && HARMLESS_INFO.contains(command.literal(1)))) {
            acts |= !LOOKING.contains(name) && !COMPUTING.contains(name);
        }
    }
}
