package act.command.inspect;

import act.base.binary.Libc;
import act.base.binary.Platform;
import act.format.module.Bundle;
import act.format.module.Bundle.Listed;
import act.format.module.Bundle.Script;
import act.format.module.Item;
import act.format.module.ModuleReader;
import act.format.module.Target;
import act.format.module.Tree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** One of the modules that are merged. {@code platform} is known only to whoever asked for the build. */
record MergeInput(ModuleReader module, Optional<Platform> platform) {
    Bundle bundle() {
        return module.bundle();
    }

    List<Tree> portableTrees() {
        return bundle().trees().stream().filter(tree -> tree.target().isEmpty()).toList();
    }

    /** What it was built for, if anything shows that. Its native code says more than the platform does. */
    Map<Target, Libc> targets() {
        Map<Target, Libc> targets = new LinkedHashMap<>();
        for (Tree tree : bundle().trees()) {
            tree.target()
                    .filter(target -> !tree.optional())
                    .ifPresent(target -> targets.merge(target, tree.libc(), Libc::and));
        }
        if (targets.isEmpty()) {
            platform.ifPresent(known -> targets.put(new Target(known, Platform.ANY, false), Libc.ANY));
        }
        return targets;
    }

    boolean hasExtensions() {
        return bundle().hasExtensions();
    }

    /** The files whose difference would show that two builds come from different sources. */
    Map<String, Item> ownFiles() {
        return FileDifferences.byPath(bundle().withTrees(comparedProjectTrees()).items().stream());
    }

    private List<Tree> comparedProjectTrees() {
        return bundle().trees().stream()
                .filter(tree -> tree.isProjectTree() && platform.isEmpty())
                .toList();
    }

    /** What two builds of one manifest share, besides their files' bytes. */
    List<Object> outline() {
        Bundle bundle = bundle();
        List<Object> outline = new ArrayList<>();
        outline.add(paths(bundle.listedScripts()));
        outline.add(
                bundle.program().commands().stream().map(Bundle.Command::name).toList());
        for (Listed listed : bundle.packages()) {
            outline.add(List.of(listed.name(), listed.version(), paths(listed.scripts())));
        }
        outline.add(bundle.assets().stream().map(Bundle.Asset::name).toList());
        outline.add(bundle.trees().stream()
                .filter(Tree::isProjectTree)
                .map(Tree::origin)
                .collect(Collectors.toSet()));
        outline.add(comparedProjectTrees().stream().map(Tree::project).collect(Collectors.toSet()));
        return outline;
    }

    private static List<String> paths(List<Script> scripts) {
        return scripts.stream().map(script -> script.file().path()).toList();
    }
}
