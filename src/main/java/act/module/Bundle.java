package act.module;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Everything that a module carries, resolved and checked: what a build plans, and what reading a module gives back.
 *
 * @param externals packages that the target machine is expected to have
 */
public record Bundle(
        List<Script> sources, List<Listed> packages, List<Asset> assets, List<Tree> trees, List<String> externals) {

    /** The most files that one module may hold. */
    public static final int MOST_FILES = 500_000;

    /** A listed script; see {@link act.tcl.ScriptText} for the flags. */
    public record Script(Item file, boolean latin1, boolean raw) {}

    /** A package whose files the manifest lists. */
    public record Listed(String name, String version, List<Script> scripts) {}

    /** A key of {@code ::act::assets}. */
    public record Asset(String name, Item file) {}

    /** Every file once, in the order of storage. */
    public List<Item> items() {
        Set<Item> items = new LinkedHashSet<>();
        for (Script script : sources) {
            items.add(script.file());
        }
        for (Listed listed : packages) {
            for (Script script : listed.scripts()) {
                items.add(script.file());
            }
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

    /** The targets that the module has native code for. */
    public List<Target> targets() {
        List<Target> targets = new ArrayList<>();
        for (Tree tree : trees) {
            tree.target().filter(target -> !targets.contains(target)).ifPresent(targets::add);
        }
        return targets;
    }
}
