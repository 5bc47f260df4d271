package act.format.module;

import act.base.binary.Libc;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.Shell;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Everything that a module carries, resolved and checked: what a build plans, and what reading a module gives back.
 *
 * @param externals packages that the target machine is expected to have
 */
public record Bundle(
        Program program,
        List<Script> sources,
        List<Listed> packages,
        List<Asset> assets,
        List<Tree> trees,
        List<String> externals) {

    /** The most files that one module may hold. */
    public static final int MOST_FILES = 500_000;

    /**
     * What the module is, and how it starts.
     *
     * @param name names its data directory and its entries in the cache; "" in a module older than format 2
     * @param version "" if it has none, and in a module older than format 4
     * @param requiresShell the code has a {@code package require} for its shell's Tk or Expect, so it may have a mode
     *     that does without
     * @param commands further programs with the same files and data
     */
    public record Program(String name, String version, Shell shell, boolean requiresShell, List<Command> commands) {
        public static final Program UNNAMED = new Program("", Shell.TCLSH);

        public Program(String name, Shell shell) {
            this(name, "", shell, true, List.of());
        }

        /** {@code app-1.0.tm} is {@code app}. Users' data is found by this, so the rule can never change. */
        public static String nameOf(String fileName) {
            int end = fileName.endsWith(".tm") ? fileName.length() - ".tm".length() : fileName.length();
            StringBuilder name = new StringBuilder();
            for (int i = 0; i < end; i++) {
                char c = fileName.charAt(i);
                if (c == '-' && i + 1 < end && Character.isDigit(fileName.charAt(i + 1))) {
                    break;
                }
                name.append(Character.isLetterOrDigit(c) || (i > 0 && (c == '-' || c == '.')) ? c : '_');
            }
            return name.isEmpty() ? "_" : name.toString();
        }
    }

    /** A script that runs in the place of the last source. {@link Program} describes the last two values. */
    public record Command(String name, Script script, Shell shell, boolean requiresShell) {}

    /** A listed script; see {@link ScriptText} for the flag. */
    public record Script(Item file, ScriptText.Encoding encoding, boolean raw) {}

    /** A package whose files the manifest lists. */
    public record Listed(String name, String version, List<Script> scripts) {}

    /** A key of {@code ::act::assets}. */
    public record Asset(String name, Item file) {}

    public Bundle withTrees(List<Tree> newTrees) {
        return new Bundle(program, sources, packages, assets, newTrees, externals);
    }

    /**
     * The same files, with one of the commands as the main script, which is what that command's executable holds. The
     * main script becomes a command in its turn, under the program's name.
     */
    public Bundle startingWith(Command chosen) {
        List<Script> scripts = new ArrayList<>(sources);
        List<Command> others = new ArrayList<>(program.commands());
        others.removeIf(command -> command.name().equals(chosen.name()));
        if (!scripts.isEmpty()) {
            Script main = scripts.remove(scripts.size() - 1);
            others.add(new Command(program.name(), main, program.shell(), program.requiresShell()));
        }
        scripts.add(chosen.script());
        Program started =
                new Program(program.name(), program.version(), chosen.shell(), chosen.requiresShell(), others);
        return new Bundle(started, scripts, packages, assets, trees, externals);
    }

    /** The last source, and the script of each command. */
    public List<Script> mainScripts() {
        List<Script> scripts = new ArrayList<>(sources.subList(Math.max(0, sources.size() - 1), sources.size()));
        for (Command command : program.commands()) {
            scripts.add(command.script());
        }
        return scripts;
    }

    /** Every script that the manifest lists: the sources, the commands, then the files of the packages. */
    public List<Script> listedScripts() {
        List<Script> scripts = new ArrayList<>(sources);
        for (Command command : program.commands()) {
            scripts.add(command.script());
        }
        for (Listed listed : packages) {
            scripts.addAll(listed.scripts());
        }
        return scripts;
    }

    /** Every file once, in the order of storage. */
    public List<Item> items() {
        Set<Item> items = new LinkedHashSet<>();
        for (Script script : listedScripts()) {
            items.add(script.file());
        }
        for (Asset asset : assets) {
            items.add(asset.file());
        }
        for (Tree tree : trees) {
            items.addAll(tree.members().values());
        }
        return new ArrayList<>(items);
    }

    /** The shared libraries that the module's native code needs and does not carry. */
    public List<String> systemLibraries() {
        Set<String> libraries = new TreeSet<>();
        for (Tree tree : trees) {
            libraries.addAll(tree.systemLibraries());
        }
        return new ArrayList<>(libraries);
    }

    /** The C libraries that its native code needs, each at the newest version that any of it asks for. */
    public List<String> cLibraries() {
        Map<String, Libc> byName = new TreeMap<>();
        for (Tree tree : trees) {
            byName.merge(tree.libc().name(), tree.libc(), Libc::and);
        }
        byName.remove("");
        List<String> names = new ArrayList<>();
        for (Libc libc : byName.values()) {
            names.add(libc.toString());
        }
        return names;
    }

    /** That and {@link #systemLibraries}, for people; "" if there are none. */
    public String leftToTheSystem() {
        String libraries = String.join(", ", systemLibraries());
        return cLibraries().isEmpty()
                ? libraries
                : libraries
                        + (libraries.isEmpty() ? "" : "; ")
                        + String.join(" or ", cLibraries()).replaceFirst("\\d\\b(?!\\.)", "$0 or newer");
    }

    /** The targets that the module needs native code on, and has it for; none if it runs anywhere. */
    public List<Target> targets() {
        List<Target> targets = new ArrayList<>();
        for (Tree tree : trees) {
            if (!tree.optional()
                    && tree.target().isPresent()
                    && !targets.contains(tree.target().get())) {
                targets.add(tree.target().get());
            }
        }
        return targets;
    }

    /** True if it has libraries that load at its start. */
    public boolean hasExtensions() {
        return trees.stream().anyMatch(tree -> !tree.extensions().isEmpty());
    }

    /** The packages that the module offers by name. */
    public Set<String> packageNames() {
        return packageNames(trees);
    }

    /** The same, without those that {@code .require} brought. */
    public Set<String> ownPackageNames() {
        return packageNames(trees.stream()
                .filter(tree -> !Names.within(Tree.REQUIRED, tree.origin()))
                .toList());
    }

    private Set<String> packageNames(List<Tree> counted) {
        Set<String> names = new LinkedHashSet<>();
        packages.forEach(listed -> names.add(listed.name()));
        for (Tree tree : counted) {
            tree.indexes().forEach(index -> index.packages().forEach(named -> names.add(named.name())));
        }
        return names;
    }
}
