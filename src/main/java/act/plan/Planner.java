package act.plan;

import act.diagnostic.Diagnostics;
import act.host.Folders;
import act.host.Scratch;
import act.input.Inputs;
import act.input.Inputs.Match;
import act.input.Scripts;
import act.library.DirectoryTrees;
import act.library.TreeBuilder;
import act.link.NativeTrees;
import act.manifest.Manifest;
import act.manifest.Value;
import act.module.Bundle;
import act.module.Bundle.Asset;
import act.module.Bundle.Listed;
import act.module.Bundle.Script;
import act.module.Item;
import act.module.Tree;
import act.project.Project;
import act.require.Requirements;
import act.tcl.Shell;
import act.tcl.Versions;
import act.toolchain.NativeBuild;
import act.warning.BundledPackageNames;
import act.warning.ForgottenPackages;
import act.warning.ManifestChecks;
import act.warning.UndeclaredWrites;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    private final BundledPackageNames supply;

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
        supply = new BundledPackageNames(manifest);
    }

    Bundle plan() throws IOException {
        if (manifest.out().isPresent()) {
            checks.output(manifest.out().get());
        }
        List<Match> sourceFiles = inputs.files(manifest.sources(), "script");
        List<List<Match>> packageFiles = new ArrayList<>();
        List<Item> listed = new ArrayList<>();
        for (Manifest.PackageFiles each : manifest.packages()) {
            packageFiles.add(inputs.files(each.files(), "script"));
            addItems(packageFiles.get(packageFiles.size() - 1), listed);
        }
        addItems(sourceFiles, listed);
        scripts.scan(listed);
        List<Listed> packages = new ArrayList<>();
        for (int i = 0; i < packageFiles.size(); i++) {
            packages.add(listedPackage(manifest.packages().get(i), packageFiles.get(i)));
        }
        Shell shell = shell(sourceFiles);
        supply.addAll(List.of(new Versions.Named(shell.builtIn(), "")));
        List<Asset> assets = assets();

        List<Item> own = new ArrayList<>(listed);
        List<TreeBuilder> libraries = directories(own);
        for (Item script : own) {
            supply.addAll(scripts.summary(script).supplied());
        }
        List<TreeBuilder> drafts = new ArrayList<>(libraries);
        if (built.isPresent() && manifest.mayBringNativeCode()) {
            addNativeAndRequired(built.get(), libraries, drafts, own);
        }
        // After an error, what is missing from the module is no news.
        if (!diagnostics.failed() && built.isPresent()) {
            Versions.ofModule(Folders.name(project.output())).ifPresent(self -> supply.addAll(List.of(self)));
            new ForgottenPackages(supply, scripts, libraries, diagnostics).check(own);
        }
        List<Tree> trees = new ArrayList<>();
        for (TreeBuilder draft : drafts) {
            checks.letterCase(draft.members.keySet(), draft.at);
            trees.add(draft.finish());
        }

        return new Bundle(
                new Bundle.Program(Bundle.Program.nameOf(Folders.name(project.output())), shell),
                asScripts(sourceFiles),
                packages,
                assets,
                trees,
                manifest.externals());
    }

    private Shell shell(List<Match> sources) throws IOException {
        if (manifest.shell().isPresent() || sources.isEmpty()) {
            return manifest.shell().orElse(Shell.TCLSH);
        }
        return scripts.shell(sources.get(sources.size() - 1).item());
    }

    private Listed listedPackage(Manifest.PackageFiles line, List<Match> files) throws IOException {
        Listed listed = new Listed(line.name(), line.version().map(Value::text).orElse(""), asScripts(files));
        if (line.version().isPresent()) {
            checks.version(listed, line.version().get());
        }
        return listed;
    }

    private List<Script> asScripts(List<Match> files) {
        List<Script> result = new ArrayList<>();
        for (Match file : files) {
            result.add(scripts.listed(file, diagnostics));
        }
        return result;
    }

    /** A name typed with backslashes is a key both as typed and with slashes, so code written either way finds it. */
    private List<Asset> assets() {
        Map<String, Asset> assets = new LinkedHashMap<>();
        List<String> paths = new ArrayList<>();
        for (Match match : inputs.files(manifest.assets(), "asset")) {
            String typed = match.line().text();
            assets.put(match.name(), new Asset(match.name(), match.item()));
            if (typed.replace('\\', '/').equals(match.name())) {
                assets.put(typed, new Asset(typed, match.item()));
            }
            paths.add(match.item().path());
        }
        if (!paths.isEmpty()) {
            checks.letterCase(paths, manifest.assets().get(0).at());
        }
        return new ArrayList<>(assets.values());
    }

    /** Adds the scripts of {@code .dir} to {@code own}, which comes with the listed ones. */
    private List<TreeBuilder> directories(List<Item> own) throws IOException {
        if (manifest.dirs().isEmpty()) {
            checks.neighbours(new LinkedHashSet<>(own));
            for (Value line : manifest.data()) {
                diagnostics.error(
                        line.at(),
                        ".data names a part of a .dir directory, and there is none",
                        "add \".dir .\", or have the program write below [::act::data]");
            }
            if (manifest.libs().isEmpty()) {
                return new ArrayList<>();
            }
        }
        DirectoryTrees directories = new DirectoryTrees(inputs, scratch, diagnostics);
        List<TreeBuilder> trees = directories.plan(manifest, List.copyOf(own));
        for (Item file : directories.ownFiles()) {
            supply.addOwnFile(file);
            if (Scripts.isScript(file) && file.size() <= Scripts.LARGEST_SCANNED) {
                own.add(file);
            }
        }
        scripts.scan(own);
        if (!manifest.dirs().isEmpty()) {
            new UndeclaredWrites(scripts, manifest.data(), diagnostics).check(own);
        }
        trees.forEach(supply::addTree);
        return trees;
    }

    private void addNativeAndRequired(
            NativeBuild result, List<TreeBuilder> libraries, List<TreeBuilder> drafts, List<Item> own)
            throws IOException {
        NativeTrees natives = new NativeTrees(project, result, inputs, scratch, diagnostics);
        libraries.forEach(tree -> natives.adopt(tree, false));
        List<TreeBuilder> fresh = natives.plan();
        fresh.forEach(supply::addTree);
        libraries.addAll(fresh);
        drafts.addAll(fresh);

        Requirements requirements = new Requirements(project.workspace(), supply::has, scratch, diagnostics);
        for (Manifest.Require line : manifest.requires()) {
            requirements.require(
                    line.name().text(), line.arguments(), line.name().at());
        }
        for (Item script : own) {
            for (String name : scripts.summary(script).required()) {
                requirements.completeFor(name, script.path());
            }
        }
        for (TreeBuilder tree : requirements.trees()) {
            natives.adopt(tree, true);
            supply.addTree(tree);
            drafts.add(tree);
        }
        natives.reportUnusedShlibs(drafts);
    }

    private static void addItems(List<Match> matches, List<Item> items) {
        for (Match match : matches) {
            items.add(match.item());
        }
    }
}
