package act.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import act.module.Bundle.Asset;
import act.module.Bundle.Listed;
import act.module.Bundle.Script;
import act.module.Tree.Extension;
import act.module.Tree.Index;
import act.module.Tree.Scope;
import act.tcl.TclList;
import act.tcl.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    private LoaderTables(Bundle bundle, Map<Item, Blob> blobs, Compressor compressor) {
        this.bundle = bundle;
        this.blobs = blobs;
        this.compressor = compressor;
    }

    /** Writes the tables that are read on demand, and returns the table of contents, which every start reads. */
    static String write(Bundle bundle, Map<Item, Blob> blobs, Compressor compressor) throws IOException {
        return new LoaderTables(bundle, blobs, compressor).write();
    }

    private String write() throws IOException {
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
            tree(tree, new TreeTables(tree, blobs, compressor));
            executable |= tree.runs();
        }
        TclList steps = new TclList();
        if (!bundle.assets().isEmpty()) {
            steps.add("OfferAssets");
            contents.add("assets").add(assets().location());
        }
        boolean hasPackages = !offers.isEmpty() || !unlisted.isEmpty();
        if (hasPackages) {
            steps.add("HookPackages");
        }
        if (!libraries.isEmpty()) {
            steps.add("LoadLibraries");
            contents.add("libraries").add(libraries);
        }
        if (!autoload.isEmpty()) {
            steps.add("OfferAutoLoading");
            contents.add("autoload").add(autoload);
        }
        if (!unlisted.isEmpty()) {
            contents.add("unlisted").add(unlisted);
        }
        if (hasPackages) {
            steps.add("OfferPackages");
            if (offers.size() > Math.min(NAMES_PER_PAGE, bundle.packages().size()) || !unlisted.isEmpty()) {
                steps.add("WatchListing");
            }
            contents.add("pages").add(pages());
        }
        if (!steps.isEmpty()) {
            contents.add("steps").add(steps);
        }
        contents.add("executable").add(executable);
        return contents.add("sources").add(scripts(bundle.sources(), true)).toString();
    }

    /** With {@code program}, the last script is the main one. */
    private TclList scripts(List<Script> scripts, boolean program) {
        TclList list = new TclList();
        for (int i = 0; i < scripts.size(); i++) {
            Script script = scripts.get(i);
            String unpacked = unpackedScripts.get(script.file());
            list.add(unpacked == null ? script.file().path() : unpacked)
                    .add(script.latin1() ? "iso8859-1" : "utf-8")
                    .add(program && i == scripts.size() - 1);
            if (unpacked == null) {
                list.add(script.raw()).add(location(script.file()));
            }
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

    private void tree(Tree tree, TreeTables tables) throws IOException {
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
            index(index, requireNonNull(tree.members().get(index.member())), tables);
        }
    }

    private void index(Index index, Item file, TreeTables tables) throws IOException {
        List<Scope> scope = List.of(index.scope());
        switch (index.kind()) {
            case AUTOLOAD -> tables.addUnit(autoload, scope).add(TreeTables.suffix(Names.folder(index.member())));
            case UNLISTED ->
                unlisted.add(
                        tables.addUnit(new TclList(), scope).add(index.member()).add(""));
            case MODULE -> {
                for (Versions.Named named : index.packages()) {
                    offer(
                            named.name(),
                            tables.addUnit(new TclList().add("Module"), scope)
                                    .add(index.member())
                                    .add(named.version()));
                }
            }
            case COMPUTED, SOURCED, COVERED -> {
                TclList offer = tables.addUnit(
                                new TclList().add(index.kind() == Tree.Kind.COVERED ? "Covered" : "Indexed"), scope)
                        .add(index.member())
                        .add(index.kind() == Tree.Kind.COMPUTED ? location(file) : new TclList());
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
