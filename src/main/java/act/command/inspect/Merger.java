package act.command.inspect;

import act.base.binary.Platform;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.format.module.Bundle;
import act.format.module.Bundle.Listed;
import act.format.module.Bundle.Script;
import act.format.module.Item;
import act.format.module.ModuleReader;
import act.format.module.Target;
import act.format.module.Tree;
import act.tcl.tclsh.Shell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Joins builds of one project for different targets. Everything but their native trees must be the same. */
public final class Merger {
    private final Diagnostics diagnostics;

    public Merger(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** {@code fileName} is that of the result, which names it if the modules are too old to have a name. */
    public Bundle merge(List<ModuleReader> modules, String fileName) throws IOException {
        ModuleReader first = modules.get(0);
        NavigableMap<String, Build> builds = new TreeMap<>();
        for (ModuleReader module : modules) {
            if (module.format() == ModuleReader.LEGACY) {
                throw new Failure(
                        Location.of(module.name()), "was built by act 0.1", "build it again with this act, then merge");
            }
            module.verify();
            compareCommon(first, module);
            for (Target target : module.bundle().trees().stream()
                    .flatMap(tree -> tree.target().stream())
                    .distinct()
                    .toList()) {
                add(builds, target, module);
            }
        }
        diagnostics.stopIfFailed();
        Bundle common = first.bundle();
        List<Tree> trees = trees(common, Optional.empty());
        // The loader takes the first that suits, and the order of the arguments should not matter.
        builds.values().stream()
                .sorted(Comparator.comparing(build -> build.target().label().contains(Platform.ANY)))
                .forEach(build -> trees.addAll(build.trees()));
        Bundle.Program program = modules.stream()
                .map(module -> module.bundle().program())
                .filter(each -> !each.name().isEmpty())
                .min(Comparator.comparing(Bundle.Program::name))
                .orElse(new Bundle.Program(Bundle.Program.nameOf(fileName), Shell.TCLSH));
        return new Bundle(program, common.sources(), common.packages(), common.assets(), trees, common.externals());
    }

    private record Build(Target target, String module, List<Tree> trees) {}

    private void add(Map<String, Build> builds, Target target, ModuleReader module) throws IOException {
        Build build = new Build(target, module.name(), trees(module.bundle(), Optional.of(target)));
        Build earlier = builds.putIfAbsent(target.label(), build);
        if (earlier != null
                && !differences(files(earlier.trees()), files(build.trees())).isEmpty()) {
            diagnostics.error(
                    Location.of(module.name()),
                    "its build for " + target + " differs from the one in " + earlier.module(),
                    "merge takes one build for each target; leave one of the two out");
        }
        for (Build other : builds.values()) {
            Map<String, Item> mine = scripts(build.trees());
            Map<String, Item> theirs = scripts(other.trees());
            mine.keySet().retainAll(theirs.keySet());
            theirs.keySet().retainAll(mine.keySet());
            refuse(module.name(), other.module(), differences(theirs, mine));
        }
    }

    private void compareCommon(ModuleReader first, ModuleReader other) throws IOException {
        List<String> differences = differences(commonFiles(first.bundle()), commonFiles(other.bundle()));
        if (differences.isEmpty() && !outline(first.bundle()).equals(outline(other.bundle()))) {
            differences.add("its packages, versions, extensions or order of scripts");
        }
        refuse(other.name(), first.name(), differences);
    }

    private void refuse(String module, String other, List<String> differences) {
        for (String difference : differences) {
            diagnostics.error(
                    Location.of(module),
                    "differs from " + other + " in " + difference,
                    "build every target from the same sources, with the same line ends");
        }
    }

    private static List<String> differences(Map<String, Item> ours, Map<String, Item> theirs) throws IOException {
        List<String> differences = new ArrayList<>();
        Set<String> paths = new TreeSet<>(ours.keySet());
        paths.addAll(theirs.keySet());
        for (String path : paths) {
            Item a = ours.get(path);
            Item b = theirs.get(path);
            if (a == null || b == null) {
                differences.add("\"" + path + "\", which only one of them has");
            } else if (!a.content().sameAs(b.content())) {
                differences.add("\"" + path + "\"");
            }
        }
        return differences;
    }

    private static List<Tree> trees(Bundle bundle, Optional<Target> target) {
        return bundle.trees().stream()
                .filter(tree -> tree.target().equals(target))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Map<String, Item> commonFiles(Bundle bundle) {
        return byPath(new Bundle(
                        bundle.program(),
                        bundle.sources(),
                        bundle.packages(),
                        bundle.assets(),
                        trees(bundle, Optional.empty()),
                        List.of())
                .items().stream());
    }

    private static Map<String, Item> files(List<Tree> trees) {
        return byPath(trees.stream().flatMap(tree -> tree.members().values().stream()));
    }

    /** The scripts that travel with native code, but for indexes, which name each platform's library. */
    private static Map<String, Item> scripts(List<Tree> trees) {
        Map<String, Item> files = files(trees);
        files.keySet().removeIf(path -> !path.endsWith(".tcl") || path.endsWith("pkgIndex.tcl"));
        return files;
    }

    private static Map<String, Item> byPath(Stream<Item> items) {
        return items.collect(Collectors.toMap(Item::path, item -> item, (a, b) -> a, HashMap::new));
    }

    /** What two builds of one manifest share, besides their files' bytes. */
    private static List<Object> outline(Bundle bundle) {
        List<Object> outline = new ArrayList<>();
        outline.add(paths(bundle.sources()));
        for (Listed listed : bundle.packages()) {
            outline.add(List.of(listed.name(), listed.version(), paths(listed.scripts())));
        }
        outline.add(bundle.assets().stream().map(Bundle.Asset::name).toList());
        trees(bundle, Optional.empty())
                .forEach(tree -> outline.add(List.of(
                        tree.project(),
                        tree.indexes().stream().map(Tree.Index::packages).toList())));
        outline.add(bundle.trees().stream()
                .flatMap(tree -> tree.extensions().stream())
                .map(Tree.Extension::prefix)
                .collect(Collectors.toSet()));
        return outline;
    }

    private static List<String> paths(List<Script> scripts) {
        return scripts.stream().map(script -> script.file().path()).toList();
    }
}
