package act.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import act.module.Bundle.Asset;
import act.module.Bundle.Listed;
import act.module.Bundle.Script;
import act.module.Tree.Extension;
import act.module.Tree.Index;
import act.module.Tree.Scope;
import act.tcl.ScriptText;
import act.tcl.Shell;
import act.tcl.TclList;
import act.tcl.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * Writes the data that the loader reads. Only the loader in the same module ever sees it, so unlike the catalog its
 * form may change freely. The loader's parts describe each table.
 */
final class LoaderTables {
    private static final int NAMES_PER_PAGE = 64;

    private final Bundle bundle;
    private final Map<Item, Blob> blobs;
    private final Compressor compressor;
    private final TclList contents = new TclList();
    private final Map<Item, String> unpackedScripts = new HashMap<>();
    private final Map<String, TclList> offers = new LinkedHashMap<>();
    private final TclList libraries = new TclList();
    private final TclList unlisted = new TclList();
    private final TclList autoload = new TclList();
    private final TclList folders = new TclList();
    private final Set<String> cacheEntries = new LinkedHashSet<>();

    LoaderTables(Bundle bundle, Map<Item, Blob> blobs, Compressor compressor) {
        this.bundle = bundle;
        this.blobs = blobs;
        this.compressor = compressor;
    }

    /** True if the program has text that the C locale would garble. */
    static boolean hasWideText(Bundle bundle) {
        List<Script> scripts = new ArrayList<>(bundle.sources());
        for (Listed listed : bundle.packages()) {
            scripts.addAll(listed.scripts());
        }
        for (Script script : scripts) {
            if (script.encoding() == ScriptText.Encoding.UTF8) {
                return !bundle.sources().isEmpty();
            }
        }
        return false;
    }

    static boolean needsShell(Bundle bundle) {
        return !bundle.program().shell().builtIn().isEmpty()
                && !bundle.sources().isEmpty();
    }

    /** False if Tcl is told of every package at the start, in its final form. */
    static boolean registersOnDemand(Bundle bundle) {
        for (Tree tree : bundle.trees()) {
            if (!tree.indexes().isEmpty()
                    || (!tree.start().isEmpty() && !bundle.packages().isEmpty())) {
                return true;
            }
        }
        return bundle.packages().size() > NAMES_PER_PAGE;
    }

    Set<String> cacheEntries() {
        return cacheEntries;
    }

    /** Writes the tables that are read on demand, and returns the table of contents, which every start reads. */
    String write(String lateCode) throws IOException {
        for (Tree tree : bundle.trees()) {
            if (!tree.start().isEmpty()) {
                tree.members().forEach((name, item) -> unpackedScripts.put(item, name));
            }
        }
        for (Listed listed : bundle.packages()) {
            offer(
                    listed.name(),
                    new TclList().add("Listed").add(listed.version()).add(scripts(listed.scripts(), false)));
        }
        boolean executable = false;
        for (Tree tree : bundle.trees()) {
            tree(tree);
            executable |= tree.runs();
        }
        TclList steps = steps();
        if (!steps.isEmpty()) {
            contents.add("steps").add(steps);
        }
        if (!bundle.trees().isEmpty()) {
            contents.add("trees")
                    .add(TclList.of(cacheEntries))
                    .add("executable")
                    .add(executable);
        } else if (!bundle.assets().isEmpty()) {
            contents.add("executable").add(false);
        }
        contents.add("name")
                .add(bundle.program().name())
                .add("late")
                .add(compressor.write(lateCode).location());
        return contents.add("sources").add(scripts(bundle.sources(), true)).toString();
    }

    /** The loader's procedures to call at the start. What each reads goes into the table of contents. */
    private TclList steps() throws IOException {
        TclList steps = new TclList();
        if (hasWideText(bundle)) {
            steps.add("SuitLocale");
        }
        if (!bundle.assets().isEmpty() || !bundle.trees().isEmpty()) {
            steps.add("WatchExit");
        }
        if (!bundle.assets().isEmpty()) {
            steps.add("OfferAssets");
            contents.add("assets").add(assets().location());
        }
        boolean hasPackages = !offers.isEmpty() || !unlisted.isEmpty();
        if (hasPackages) {
            steps.add("HookPackages");
            contents.add("pages").add(pages());
        }
        if (!unlisted.isEmpty()) {
            contents.add("unlisted").add(unlisted);
        }
        if (!folders.isEmpty()) {
            steps.add("WatchChildren");
            contents.add("folders").add(folders);
        }
        if (needsShell(bundle)) {
            Shell shell = bundle.program().shell();
            String main = Names.tail(
                    bundle.sources().get(bundle.sources().size() - 1).file().path());
            steps.add("SuitShell");
            contents.add("shell")
                    .add(new TclList().add(shell.builtIn()).add(main).add(shell.ownArguments()));
        }
        if (!libraries.isEmpty()) {
            steps.add("LoadLibraries");
            contents.add("libraries").add(libraries);
        }
        if (!autoload.isEmpty()) {
            steps.add("OfferAutoLoading");
            contents.add("autoload").add(autoload);
        }
        if (hasPackages) {
            steps.add("OfferPackages");
            if (registersOnDemand(bundle)) {
                steps.add("WatchListing");
            }
        }
        return steps;
    }

    /** With {@code program}, the last script is the main one. */
    private TclList scripts(List<Script> scripts, boolean program) {
        TclList list = new TclList();
        for (int i = 0; i < scripts.size(); i++) {
            Script script = scripts.get(i);
            String unpacked = unpackedScripts.get(script.file());
            list.add(unpacked == null ? script.file().path() : unpacked)
                    .add(
                            unpacked != null && script.encoding() == ScriptText.Encoding.ASCII
                                    ? ""
                                    : SearchPath.encoding(script))
                    .add(program && i == scripts.size() - 1)
                    .add(script.raw())
                    .add(location(script.file()));
        }
        return list;
    }

    private Blob assets() throws IOException {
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
        return compressor.write(table.toString());
    }

    private void tree(Tree tree) throws IOException {
        SearchPath search = new SearchPath(bundle, tree);
        TreeTables tables = new TreeTables(tree, bundle, search.siteIndex(), blobs, compressor);
        cacheEntries.add(tables.id());
        if (!search.folders().isEmpty()) {
            tables.addWhole(folders).add(TclList.of(search.folders())).add(TclList.of(search.modulePaths()));
        }
        if (!tree.start().isEmpty()) {
            contents.add("project").add(tables.addUnit(new TclList(), tree.start()));
        }
        if (!tree.extensions().isEmpty()) {
            TclList loads = new TclList();
            for (Extension extension : tree.extensions()) {
                loads.add(extension.prefix()).add(extension.member()).add(TclList.of(tree.systemLibraries()));
            }
            libraries.add(tables.addUnit(new TclList(), List.of(Scope.WHOLE)).add(loads));
        }
        for (Index index : tree.indexes()) {
            index(index, tables);
        }
    }

    private void index(Index index, TreeTables tables) throws IOException {
        List<Scope> scope = List.of(index.scope());
        String file = TreeTables.place(index.member());
        switch (index.kind()) {
            case AUTOLOAD -> tables.addUnit(autoload, scope).add(Names.folder(file));
            case UNLISTED -> unlisted.add(tables.addUnit(new TclList(), scope).add(file));
            case MODULE -> {
                for (Versions.Named named : index.packages()) {
                    offer(
                            named.name(),
                            tables.addUnit(new TclList().add("Module"), scope)
                                    .add(file)
                                    .add(named.version()));
                }
            }
            case COMPUTED, SOURCED, COVERED -> {
                TclList offer = tables.addUnit(
                                new TclList().add(index.kind() == Tree.Kind.COVERED ? "Covered" : "Indexed"), scope)
                        .add(file);
                index.packages().stream().map(Versions.Named::name).distinct().forEach(name -> offer(name, offer));
            }
        }
    }

    private void offer(String name, TclList offer) {
        offers.computeIfAbsent(name, unused -> new TclList()).add(offer);
    }

    private TclList pages() throws IOException {
        List<TclList> pages = new ArrayList<>();
        do {
            pages.add(new TclList());
        } while (pages.size() * NAMES_PER_PAGE < offers.size());
        for (Map.Entry<String, TclList> offer : offers.entrySet()) {
            CRC32 hash = new CRC32();
            hash.update(offer.getKey().getBytes(UTF_8));
            pages.get((int) (hash.getValue() % pages.size()))
                    .add(offer.getKey())
                    .add(offer.getValue());
        }
        TclList locations = new TclList();
        for (TclList page : pages) {
            locations.add(compressor.write(page.toString()).location());
        }
        return locations;
    }

    private TclList location(Item item) {
        return requireNonNull(blobs.get(item)).location();
    }
}
