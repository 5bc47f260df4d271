package act.build.plan;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.host.Folders;
import act.base.host.Scratch;
import act.build.link.NativeTrees;
import act.build.require.Requirements;
import act.build.toolchain.NativeBuild;
import act.build.trees.DirectoryTrees;
import act.build.trees.TreeBuilder;
import act.build.warning.BundledPackageNames;
import act.build.warning.DataWarnings;
import act.build.warning.ForgottenPackages;
import act.build.warning.ManifestChecks;
import act.build.warning.MissingIndexedFiles;
import act.build.warning.OwnScripts;
import act.build.warning.UnwantedFiles;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Tree;
import act.project.input.Inputs;
import act.project.input.ListedFiles;
import act.project.input.Scripts;
import act.project.manifest.Manifest;
import act.project.workspace.Project;
import act.tcl.script.FileUses;
import act.tcl.script.PackageCommands;
import act.tcl.script.PathResolver;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;

/** Resolves every line of a manifest into a bundle. The bundle is of use only if no error was reported. */
final class Planner {
    private final Project project;
    private final Manifest manifest;
    private final Optional<NativeBuild> built;
    private final Scratch scratch;
    private final Diagnostics diagnostics;
    private final Inputs inputs;
    private final Scripts scripts;
    private final ManifestChecks checks;

    /** Without {@code built} the native builds have not run, and only what does not depend on them is checked. */
    Planner(Project project, Optional<NativeBuild> built, Scratch scratch, Diagnostics diagnostics) {
        this.project = project;
        this.built = built;
        this.scratch = scratch;
        this.diagnostics = diagnostics;
        manifest = project.manifest();
        inputs = new Inputs(project, built.isEmpty(), diagnostics);
        scripts = new Scripts(project);
        checks = new ManifestChecks(project, scripts, diagnostics);
    }

    /** {@code advice} finds the warnings that take parsing, and that nothing else waits for. */
    record Plan(Bundle bundle, Map<String, Path> borrowed, Callable<List<Diagnostic>> advice) {}

    Plan plan() throws IOException {
        manifest.out().ifPresent(checks::output);
        ListedFiles listed = ListedFiles.find(manifest, inputs, scripts, diagnostics);
        DirectoryTrees.Planned directories =
                new DirectoryTrees(inputs, scratch, diagnostics).plan(manifest, listed.scripts());
        OwnScripts ownScripts = new OwnScripts(scripts, listed, directories.ownScripts());

        Optional<NativeTrees> linker = linker();
        List<TreeBuilder> compiled = linker.isPresent() ? linker.get().plan(directories.trees()) : List.of();
        List<TreeBuilder> ownTrees = joined(directories.trees(), compiled);
        BundledPackageNames own = BundledPackageNames.of(manifest, listed, scripts, ownScripts, directories.ownFiles())
                .with(ownTrees);
        List<TreeBuilder> required = linker.isPresent() ? linker.get().adopt(required(own, ownScripts)) : List.of();
        List<TreeBuilder> trees = joined(ownTrees, required);

        checks.listedFiles(listed);
        if (linker.isPresent()) {
            linker.get().reportUnusedShlibs(trees);
        }
        // After an error, what is missing from the module is no news.
        boolean complete = !diagnostics.failed() && built.isPresent();
        Map<String, Path> borrowed = new TreeMap<>();
        for (TreeBuilder tree : trees) {
            borrowed.putAll(tree.borrowed);
        }
        return new Plan(bundle(listed, ownScripts, trees), borrowed, () -> {
            Diagnostics advice = new Diagnostics();
            if (manifest.dirs().isEmpty()) {
                new ManifestChecks(project, scripts, advice).neighbours(listed);
            } else if (manifest.workdir().isEmpty()) {
                new ManifestChecks(project, scripts, advice).relativeSources(listed);
            }
            if (complete) {
                new DataWarnings(project, scripts, ownScripts, advice).check();
                new MissingIndexedFiles(advice).check(ownTrees);
                new UnwantedFiles(project, inputs, advice).check();
                BundledPackageNames all = own.with(required).withModule(Folders.name(project.output()));
                new ForgottenPackages(all, scripts, ownTrees, advice)
                        .check(
                                ownScripts,
                                Versions.ofModule(Folders.name(project.output()))
                                        .map(Versions.Named::name));
            }
            return advice.drain();
        });
    }

    private Optional<NativeTrees> linker() {
        return built.isPresent()
                        && (manifest.mayBringNativeCode()
                                || !built.get().staged().isEmpty())
                ? Optional.of(new NativeTrees(project, built.get(), inputs, scratch, diagnostics))
                : Optional.empty();
    }

    private List<TreeBuilder> required(BundledPackageNames own, OwnScripts ownScripts) throws IOException {
        if (manifest.requires().isEmpty()) {
            return List.of();
        }
        Map<String, String> named = new TreeMap<>();
        for (Item script : ownScripts.all()) {
            PackageCommands packages = scripts.packages(script);
            joined(packages.required(), packages.computed())
                    .forEach(mention -> named.putIfAbsent(mention.name(), script.path()));
        }
        try (Requirements requirements = new Requirements(project.workspace(), own::has, scratch, diagnostics)) {
            return requirements.trees(manifest.requires(), named);
        }
    }

    private Bundle bundle(ListedFiles listed, OwnScripts own, List<TreeBuilder> builders) throws IOException {
        List<Tree> trees = new ArrayList<>();
        for (TreeBuilder builder : builders) {
            checks.fileNames(builder.members.keySet(), builder.at);
            Tree tree = builder.finish();
            trees.add(tree.isInstalled() ? withUses(tree, own) : tree);
        }
        Bundle.Program program = new Bundle.Program(
                project.programName(),
                project.version().orElse(""),
                listed.shell(),
                requires(own, listed.shell().builtIn()),
                listed.commands());
        return new Bundle(program, listed.sources(), listed.packages(), listed.assets(), trees, manifest.externals());
    }

    private boolean requires(OwnScripts own, String name) {
        return !name.isEmpty()
                && own.all().stream()
                        .anyMatch(script -> scripts.packages(script).requires(name));
    }

    private Tree withUses(Tree tree, OwnScripts own) throws IOException {
        Map<String, FileUses> files = new TreeMap<>();
        for (Item script : own.runnable()) {
            files.put(script.path(), scripts.facts(script).files());
        }
        PathResolver paths = new PathResolver(files, own.mainPath());
        Set<String> sourced = new HashSet<>();
        Set<String> written = new HashSet<>();
        for (String script : files.keySet()) {
            for (PathResolver.Resolved use : paths.in(script)) {
                if (use.action() == FileUses.Action.SOURCE) {
                    sourced.add(use.path());
                } else if (use.writesNearScript()) {
                    written.add(use.path());
                }
            }
        }
        return tree.withUses(sourced::contains, written::contains);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
