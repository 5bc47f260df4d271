package act.build.plan;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.host.Scratch;
import act.build.link.NativeTrees;
import act.build.require.RequiredPackages;
import act.build.toolchain.NativeBuild;
import act.build.trees.DirectoryTrees;
import act.build.trees.TreeBuilder;
import act.build.warning.BundledPackageNames;
import act.build.warning.DataWarnings;
import act.build.warning.ForgottenFiles;
import act.build.warning.ForgottenPackages;
import act.build.warning.ManifestChecks;
import act.build.warning.MissingIndexedFiles;
import act.build.warning.UnwantedFiles;
import act.format.module.Bundle;
import act.format.module.Tree;
import act.program.BundledProgram;
import act.program.ListedFiles;
import act.program.ProgramFiles;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.input.Inputs;
import act.project.manifest.Manifest;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final ProgramFiles files;
    private final ManifestChecks checks;

    /** Without {@code built} the native builds have not run, and only what does not depend on them is checked. */
    Planner(Project project, Optional<NativeBuild> built, Scratch scratch, Diagnostics diagnostics) {
        this.project = project;
        this.built = built;
        this.scratch = scratch;
        this.diagnostics = diagnostics;
        manifest = project.manifest();
        inputs = new Inputs(project, built.isEmpty(), diagnostics);
        files = new ProgramFiles(inputs.folder(), project.caller());
        checks = new ManifestChecks(project, files, diagnostics);
    }

    /** {@code advice} finds the warnings that take parsing, and that nothing else waits for. */
    record Plan(Bundle bundle, Map<String, Path> borrowed, Callable<List<Diagnostic>> advice) {}

    Plan plan() throws IOException {
        manifest.out().ifPresent(checks::output);
        ListedFiles listed = ListedFiles.find(manifest, inputs, files, diagnostics);
        List<TreeBuilder> directories =
                new DirectoryTrees(inputs, scratch, diagnostics).plan(manifest, listed.scripts());
        Optional<NativeTrees> linker = linker();
        List<TreeBuilder> ownTrees =
                joined(directories, linker.isPresent() ? linker.get().plan(directories) : List.of());
        Bundle own = bundle(listed, finished(ownTrees), true);
        ProgramModel program = BundledProgram.whole(own, files);
        List<TreeBuilder> trees =
                joined(ownTrees, linker.isPresent() ? linker.get().adopt(required(own, program)) : List.of());

        checks.listedFiles(listed);
        if (linker.isPresent()) {
            linker.get().reportUnusedShlibs(trees);
        }
        // After an error, what is missing from the module is no news.
        boolean complete = !diagnostics.failed() && built.isPresent();
        Map<String, Path> borrowed = new TreeMap<>();
        for (TreeBuilder tree : trees) {
            borrowed.putAll(tree.borrowed);
            checks.fileNames(tree.members.keySet(), tree.at);
        }
        String builtIn = listed.shell().builtIn();
        Bundle bundle =
                bundle(listed, withUses(finished(trees), program), !builtIn.isEmpty() && program.requires(builtIn));
        return new Plan(bundle, borrowed, () -> advice(listed, ownTrees, bundle, program, complete));
    }

    private List<Diagnostic> advice(
            ListedFiles listed, List<TreeBuilder> ownTrees, Bundle bundle, ProgramModel program, boolean complete)
            throws IOException {
        Diagnostics advice = new Diagnostics();
        ForgottenFiles forgotten = new ForgottenFiles(program, inputs.folder(), advice);
        if (manifest.dirs().isEmpty()) {
            forgotten.checkScriptsInMemory(listed.scripts());
        } else if (complete) {
            forgotten.checkNeighbours();
        }
        if (complete) {
            forgotten.checkOtherPlaces();
            new DataWarnings(manifest, bundle, program, advice).check();
            new MissingIndexedFiles(program, advice).check(ownTrees);
            new UnwantedFiles(project, inputs, advice).check();
            new ForgottenPackages(new BundledPackageNames(manifest, bundle, program), program, advice)
                    .check(project.programName());
        }
        return advice.drain();
    }

    private Optional<NativeTrees> linker() {
        return built.isPresent()
                        && (manifest.mayBringNativeCode()
                                || !built.get().staged().isEmpty())
                ? Optional.of(new NativeTrees(project, built.get(), inputs, scratch, diagnostics))
                : Optional.empty();
    }

    private List<TreeBuilder> required(Bundle own, ProgramModel program) throws IOException {
        if (manifest.requires().isEmpty()) {
            return List.of();
        }
        Map<String, String> named = new TreeMap<>();
        for (SourceFile script : program.ownScripts()) {
            joined(script.packages().required(), script.packages().computed())
                    .forEach(mention -> named.putIfAbsent(mention.name(), script.path()));
        }
        BundledPackageNames bundled = new BundledPackageNames(manifest, own, program);
        try (RequiredPackages requirements =
                new RequiredPackages(project.workspace(), bundled::has, scratch, diagnostics)) {
            return requirements.trees(manifest.requires(), named);
        }
    }

    private Bundle bundle(ListedFiles listed, List<Tree> trees, boolean requiresShell) {
        Bundle.Program program = new Bundle.Program(
                project.programName(), project.version().orElse(""), listed.shell(), requiresShell, listed.commands());
        return new Bundle(program, listed.sources(), listed.packages(), listed.assets(), trees, manifest.externals());
    }

    private static List<Tree> finished(List<TreeBuilder> builders) {
        List<Tree> trees = new ArrayList<>();
        for (TreeBuilder builder : builders) {
            trees.add(builder.finish());
        }
        return trees;
    }

    /** An upgrade must know which files are code. */
    private static List<Tree> withUses(List<Tree> trees, ProgramModel program) {
        List<Tree> known = new ArrayList<>();
        for (Tree tree : trees) {
            known.add(tree.isInstalled() ? tree.withUses(program::sourcesByName, program::isSeenToWrite) : tree);
        }
        return known;
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
