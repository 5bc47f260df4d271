package act.command.inspect;

import act.base.binary.Platform;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.ModuleReader;
import act.format.module.Target;
import act.format.module.Tree;
import act.tcl.tclsh.Shell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Joins builds of one project for different targets. The listed scripts and the assets must be the same. A tree that
 * every build has is kept once, and any other is kept for the targets of the build that it came from.
 */
public final class Merger {
    private final Diagnostics diagnostics;

    /** The files of the result, by path, so that two copies of a tree share those that are equal. */
    private final Map<String, List<Item>> stored = new HashMap<>();

    private record TargetTrees(String module, List<Tree> trees) {}

    public Merger(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** {@code fileName} is that of the result, which names it if the modules are too old to have a name. */
    public Bundle merge(List<ModuleReader> modules, String fileName) throws IOException {
        return join(
                modules.stream()
                        .map(module -> new MergeInput(module, Optional.empty()))
                        .toList(),
                fileName);
    }

    /** For builds that are known to come from the same sources, so that even their {@code .dir} trees may differ. */
    public Bundle merge(Map<Platform, ModuleReader> builds, String fileName) throws IOException {
        List<MergeInput> inputs = new ArrayList<>();
        builds.forEach((platform, module) -> inputs.add(new MergeInput(module, Optional.of(platform))));
        return join(inputs, fileName);
    }

    private Bundle join(List<MergeInput> inputs, String fileName) throws IOException {
        MergeInput first = inputs.get(0);
        for (MergeInput input : inputs) {
            if (input.module().format() == ModuleReader.LEGACY) {
                throw new Failure(
                        Location.of(input.module().name()),
                        "was built by act 0.1",
                        "build it again with this act, then merge");
            }
            input.module().verify();
            requireSameProject(first, input, inputs);
        }
        Bundle common = first.bundle();
        common.withTrees(List.of()).items().forEach(item -> stored.put(item.path(), new ArrayList<>(List.of(item))));
        List<Tree> trees = treesForAll(inputs);
        NavigableMap<String, TargetTrees> byTarget = new TreeMap<>();
        for (MergeInput input : inputs) {
            add(byTarget, input, treesForItsTargets(input, trees, inputs));
        }
        diagnostics.stopIfFailed();
        // The loader takes the first that suits, and the order of the arguments should not matter.
        byTarget.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().contains(Platform.ANY)))
                .forEach(entry -> trees.addAll(entry.getValue().trees()));
        List<String> externals = inputs.stream()
                .flatMap(input -> input.bundle().externals().stream())
                .distinct()
                .sorted()
                .toList();
        return new Bundle(
                program(inputs, fileName), common.sources(), common.packages(), common.assets(), trees, externals);
    }

    private static Bundle.Program program(List<MergeInput> inputs, String fileName) {
        Bundle.Program named = inputs.stream()
                .map(input -> input.bundle().program())
                .filter(each -> !each.name().isEmpty())
                .min(Comparator.comparing(Bundle.Program::name)
                        .thenComparing(each -> each.version().isEmpty()))
                .orElse(new Bundle.Program(Bundle.Program.nameOf(fileName), Shell.TCLSH));
        List<Bundle.Command> commands = inputs.get(0).bundle().program().commands();
        return new Bundle.Program(named.name(), named.version(), named.shell(), named.requiresShell(), commands);
    }

    /** Those that every build has, and those of a build whose target nothing shows. */
    private List<Tree> treesForAll(List<MergeInput> inputs) throws IOException {
        List<Tree> trees = new ArrayList<>();
        for (Tree tree : inputs.get(0).portableTrees()) {
            boolean isInAll = true;
            for (MergeInput other : inputs) {
                isInAll &= FileDifferences.isAmong(other.portableTrees(), tree);
            }
            if (isInAll) {
                trees.add(sharingFiles(tree));
            }
        }
        NavigableMap<String, Tree> unplaced = new TreeMap<>();
        for (MergeInput input : inputs) {
            for (Tree tree : input.targets().isEmpty() ? input.portableTrees() : List.<Tree>of()) {
                if (!tree.isProjectTree() && !FileDifferences.isAmong(trees, tree)) {
                    requireNoOtherCopy(input, tree, inputs);
                    unplaced.putIfAbsent(tree.origin(), sharingFiles(tree));
                }
            }
        }
        trees.addAll(unplaced.values());
        return trees;
    }

    private void requireNoOtherCopy(MergeInput input, Tree tree, List<MergeInput> inputs) throws IOException {
        for (MergeInput other : inputs) {
            for (Tree copy : other.bundle().trees()) {
                List<String> differences = copy.origin().equals(tree.origin())
                        ? FileDifferences.between(List.of(tree), List.of(copy))
                        : List.of();
                if (!differences.isEmpty()) {
                    throw new Failure(
                            Location.of(input.module().name()),
                            "differs from " + other.module().name() + " in " + differences.get(0)
                                    + ", and has no native code to show which platform it is for",
                            "name the platforms on a .platforms line, and use \"act release\"");
                }
            }
        }
    }

    private List<Tree> treesForItsTargets(MergeInput input, List<Tree> forAll, List<MergeInput> inputs)
            throws IOException {
        List<Tree> trees = new ArrayList<>();
        for (Tree tree : input.bundle().trees()) {
            if (tree.target().isPresent()) {
                trees.add(tree.isProjectTree() ? sharingFiles(tree) : tree);
            } else if (!FileDifferences.isAmong(forAll, tree)) {
                // What some build does without, another platform may do without too.
                boolean optional = tree.optional()
                        || inputs.stream()
                                .anyMatch(other -> other.bundle().trees().stream()
                                        .noneMatch(copy -> copy.origin().equals(tree.origin())));
                Tree shared = sharingFiles(tree);
                input.targets().forEach((target, libc) -> trees.add(shared.onlyFor(target, libc, optional)));
            }
        }
        if (!input.hasExtensions() && inputs.stream().anyMatch(MergeInput::hasExtensions)) {
            input.targets().forEach((target, libc) -> trees.add(Tree.noExtensionFor(target, libc)));
        }
        return trees;
    }

    private void add(Map<String, TargetTrees> byTarget, MergeInput input, List<Tree> trees) throws IOException {
        Map<Target, List<Tree>> groups = trees.stream()
                .collect(Collectors.groupingBy(
                        tree -> tree.target().orElseThrow(), LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<Target, List<Tree>> group : groups.entrySet()) {
            TargetTrees earlier = byTarget.putIfAbsent(
                    group.getKey().label(), new TargetTrees(input.module().name(), group.getValue()));
            if (earlier != null
                    && !FileDifferences.between(earlier.trees(), group.getValue())
                            .isEmpty()) {
                diagnostics.error(
                        Location.of(input.module().name()),
                        "its build for " + group.getKey() + " differs from the one in " + earlier.module(),
                        "merge takes one build for each target; leave one of the two out");
            }
        }
    }

    private Tree sharingFiles(Tree tree) throws IOException {
        NavigableMap<String, Item> members = new TreeMap<>();
        for (Map.Entry<String, Item> member : tree.members().entrySet()) {
            members.put(member.getKey(), storedCopy(member.getValue()));
        }
        return tree.withNativeCode(members, tree.systemLibraries(), tree.libc());
    }

    private Item storedCopy(Item item) throws IOException {
        List<Item> copies = stored.computeIfAbsent(item.path(), path -> new ArrayList<>());
        for (Item copy : copies) {
            if (copy == item || copy.content().sameAs(item.content())) {
                return copy;
            }
        }
        copies.add(item);
        return item;
    }

    private void requireSameProject(MergeInput first, MergeInput other, List<MergeInput> inputs) throws IOException {
        List<String> differences = FileDifferences.between(first.ownFiles(), other.ownFiles());
        boolean needsTarget = !other.hasExtensions() && inputs.stream().anyMatch(MergeInput::hasExtensions);
        if (differences.isEmpty()
                && (!first.outline().equals(other.outline())
                        || (needsTarget && other.targets().isEmpty()))) {
            differences.add("its packages, versions, extensions or order of scripts");
        }
        MergeInput unlike = !other.equals(first)
                ? first
                : inputs.stream().filter(MergeInput::hasExtensions).findFirst().orElse(first);
        for (String difference : differences) {
            diagnostics.error(
                    Location.of(other.module().name()),
                    "differs from " + unlike.module().name() + " in " + difference,
                    "build every target from the same sources, with the same line ends");
        }
    }
}
