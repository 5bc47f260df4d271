package act.format.writer;

import static java.util.Objects.requireNonNull;

import act.base.binary.Platform;
import act.format.module.Blob;
import act.format.module.Bundle;
import act.format.module.Bundle.Asset;
import act.format.module.Bundle.Listed;
import act.format.module.Bundle.Script;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Target;
import act.format.module.Tree;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.TclList;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes the data that the loader reads. Only the loader in the same module ever sees it, so unlike the catalog its
 * form may change freely.
 */
final class LoaderTables {
    private static final int PACKAGES_PER_PAGE = 32;

    private final Bundle bundle;
    private final Map<Item, Blob> blobs;
    private final Compressor compressor;
    private final Map<Item, String> namesInProjectTree = new HashMap<>();
    private final Set<String> cacheEntries = new LinkedHashSet<>();

    LoaderTables(Bundle bundle, Map<Item, Blob> blobs, Compressor compressor) {
        this.bundle = bundle;
        this.blobs = blobs;
        this.compressor = compressor;
        for (Tree tree : bundle.trees()) {
            if (tree.isProjectTree()) {
                tree.members().forEach((name, item) -> namesInProjectTree.put(item, name));
            }
        }
    }

    Set<String> cacheEntries() {
        return cacheEntries;
    }

    /** Writes the tables that are read on demand, and returns the table of contents: a dict that every start reads. */
    String write(Blob secondHalfOfLoader) throws IOException {
        TclList parts = new TclList();
        if (!bundle.assets().isEmpty()) {
            parts.add("assets").add(store(assets()));
        }
        addListedPackages(parts);
        Bundle.Program program = bundle.program();
        TclList shell = shell(bundle);
        parts.add("shell").add(shell);
        if (!program.commands().isEmpty()) {
            parts.add("commands").add(commands());
        }
        TclList trees = new TclList();
        TclList needNoExtension = new TclList();
        for (Tree tree : bundle.trees()) {
            if (tree.meansNoExtension()) {
                needNoExtension.add(target(tree));
            } else {
                trees.add(tree(tree));
            }
            if (tree.isProjectTree() && !bundle.mainScripts().isEmpty()) {
                tree.project()
                        .orElseThrow()
                        .workdir()
                        .ifPresent(folder -> parts.add("workdir").add(folder));
            }
        }
        if (!trees.isEmpty()) {
            parts.add("trees").add(trees).add("needNoExtension").add(needNoExtension);
            Set<String> offeredTwice = offeredTwice();
            if (!offeredTwice.isEmpty()) {
                parts.add("offeredTwice").add(TclList.of(offeredTwice));
            }
        }
        if (bundle.assets().isEmpty()
                && bundle.packages().isEmpty()
                && trees.isEmpty()
                && shell.isEmpty()
                && program.commands().isEmpty()
                && !hasWideText()) {
            parts.add("onlyScripts").add(true);
        }
        return parts.add("secondHalf")
                .add(secondHalfOfLoader.location())
                .add("name")
                .add(program.name())
                .add("version")
                .add(program.version())
                .add("wideText")
                .add(hasWideText())
                .add("sources")
                .add(scripts(bundle.sources()))
                .toString();
    }

    /** True if the program has text that the C locale would garble. */
    private boolean hasWideText() {
        for (Script script : bundle.listedScripts()) {
            if (script.encoding() == ScriptText.Encoding.UTF8) {
                return !bundle.mainScripts().isEmpty();
            }
        }
        return false;
    }

    /** A dict from each command's name to the keys of the table of contents that it replaces. */
    private TclList commands() {
        TclList commands = new TclList();
        for (Bundle.Command command : bundle.program().commands()) {
            Bundle started = bundle.startingWith(command);
            commands.add(command.name())
                    .add(new TclList()
                            .add("sources")
                            .add(scripts(started.sources()))
                            .add("shell")
                            .add(shell(started)));
        }
        return commands;
    }

    private void addListedPackages(TclList contents) throws IOException {
        // With .dir they are in the index that act adds to the tree.
        List<Listed> packages = namesInProjectTree.isEmpty() ? bundle.packages() : List.of();
        TclList versions = new TclList();
        TclList names = new TclList();
        TclList pages = new TclList();
        for (int first = 0; first < packages.size(); first += PACKAGES_PER_PAGE) {
            TclList page = new TclList();
            for (Listed listed : packages.subList(first, Math.min(packages.size(), first + PACKAGES_PER_PAGE))) {
                names.add(listed.name());
                versions.add(listed.version());
                page.add(scripts(listed.scripts()));
            }
            pages.add(store(page));
        }
        contents.add("listedNames")
                .add(names)
                .add("listedVersions")
                .add(versions)
                .add("listedPages")
                .add(pages);
    }

    /** The list that scripts.tcl describes. From memory ASCII is read as UTF-8, which Tcl has built in. */
    private TclList scripts(List<Script> scripts) {
        TclList list = new TclList();
        for (Script script : scripts) {
            list.add(namesInProjectTree.getOrDefault(
                            script.file(), script.file().path()))
                    .add(
                            script.encoding() == ScriptText.Encoding.ASCII && namesInProjectTree.isEmpty()
                                    ? "utf-8"
                                    : SearchPath.encoding(script))
                    .add(script.raw())
                    .add(location(script.file()));
        }
        return list;
    }

    /** The arguments of the loader's RequireShellPackage, or none for a program that needs only tclsh. */
    private static TclList shell(Bundle started) {
        Shell shell = started.program().shell();
        if (shell.builtIn().isEmpty() || started.sources().isEmpty()) {
            return new TclList();
        }
        return new TclList()
                .add(shell.builtIn())
                .add(Names.tail(started.mainScripts().get(0).file().path()))
                .add(shell.ownArguments())
                .add(started.program().requiresShell());
    }

    private TclList assets() {
        TclList table = new TclList();
        for (Asset asset : bundle.assets()) {
            Item file = asset.file();
            table.add(asset.name())
                    .add(new TclList()
                            .add(Names.confined(file.path()))
                            .add(file.size())
                            .add(file.executable())
                            .add(location(file)));
        }
        return table;
    }

    /** A dict. The keys {@code project} and {@code installation} are there only where they apply. */
    private TclList tree(Tree tree) throws IOException {
        SearchPath search = new SearchPath(bundle, tree);
        TreeFiles files = new TreeFiles(tree, search.addedIndex(), blobs, compressor);
        String id = files.id(bundle.program().name());
        boolean installed = tree.isInstalled();
        boolean mayOfferOthers = installed;
        for (Tree.Index index : tree.indexes()) {
            mayOfferOthers |= index.kind() == Tree.Kind.UNLISTED;
        }
        TclList extensions = new TclList();
        for (Tree.Extension extension : tree.extensions()) {
            extensions.add(extension.prefix()).add(extension.member());
        }
        TclList dict = new TclList();
        dict.add("id").add(id);
        dict.add("target").add(target(tree));
        dict.add("executes").add(tree.runs());
        dict.add("files")
                .add(store(installed ? files.forInstallation(namesOf(bundle.listedScripts())) : files.forCache()));
        dict.add("folders").add(TclList.of(search.folders()));
        dict.add("modulePaths").add(TclList.of(search.modulePaths()));
        dict.add("packages").add(packageNames(tree));
        dict.add("mayOfferOthers").add(mayOfferOthers);
        dict.add("extensions").add(extensions);
        dict.add("systemLibraries").add(TclList.of(tree.systemLibraries()));
        if (tree.isProjectTree()) {
            dict.add("project").add(true);
        }
        if (installed) {
            dict.add("installation").add(installation(tree));
        } else {
            cacheEntries.add(id);
        }
        return dict;
    }

    /** The program cannot start without its {@code scripts}. One of {@code mainScripts} shows that it was installed. */
    private TclList installation(Tree tree) throws IOException {
        Set<String> scripts = namesOf(bundle.listedScripts());
        if (scripts.isEmpty() && !tree.indexes().isEmpty()) {
            scripts.add(tree.indexes().get(0).member());
        }
        Set<String> mainScripts = namesOf(bundle.mainScripts());
        return new TclList()
                .add("updater")
                .add(compressor.write(Loader.updater()).location())
                .add("depth")
                .add(tree.projectDepth())
                .add("keepsChanges")
                .add(tree.project().orElseThrow().keepsChanges())
                .add("scripts")
                .add(TclList.of(scripts))
                .add("mainScripts")
                .add(TclList.of(
                        mainScripts.isEmpty() ? scripts.stream().limit(1).toList() : mainScripts));
    }

    private Set<String> namesOf(List<Script> scripts) {
        Set<String> names = new LinkedHashSet<>();
        for (Script script : scripts) {
            names.add(namesInProjectTree.get(script.file()));
        }
        return names;
    }

    /** The packages that several indexes of one tree offer, so that the program may choose between them. */
    private Set<String> offeredTwice() {
        Set<String> names = new LinkedHashSet<>();
        for (Tree tree : bundle.trees()) {
            Map<String, String> firstIndexes = new HashMap<>();
            for (Tree.Index index : tree.indexes()) {
                for (Versions.Named named : index.packages()) {
                    String first = firstIndexes.putIfAbsent(named.name(), index.member());
                    if (first != null && !first.equals(index.member()) && index.kind() != Tree.Kind.MODULE) {
                        names.add(named.name());
                    }
                }
            }
        }
        return names;
    }

    /** A dict from each name to the index to read if Tcl's search does not find the package, or to "". */
    private static TclList packageNames(Tree tree) {
        Map<String, String> lastResorts = new LinkedHashMap<>();
        for (Tree.Index index : tree.indexes()) {
            for (Versions.Named named : index.packages()) {
                lastResorts.putIfAbsent(named.name(), index.kind() == Tree.Kind.COVERED ? index.member() : "");
            }
        }
        TclList dict = new TclList();
        for (Map.Entry<String, String> each : lastResorts.entrySet()) {
            dict.add(each.getKey()).add(each.getValue());
        }
        return dict;
    }

    /** The list that native.tcl describes. */
    private TclList target(Tree tree) {
        if (tree.target().isEmpty()) {
            return new TclList();
        }
        Target target = tree.target().get();
        // Each C library can load some of the other's code, so they are told apart only where there is a choice.
        boolean hasChoice =
                bundle.cLibraries().size() > 1 && !tree.libc().name().isEmpty();
        return new TclList()
                .add(target.platform().os())
                .add(target.platform().cpu())
                .add(target.tcl())
                .add(hasChoice ? tree.libc().name() : Platform.ANY)
                .add(tree.libc().floor());
    }

    private TclList store(TclList table) throws IOException {
        return compressor.write(table.toString()).location();
    }

    private TclList location(Item item) {
        return requireNonNull(blobs.get(item)).location();
    }
}
