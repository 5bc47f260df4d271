package act.build.warning;

import act.base.binary.LibraryBytes;
import act.build.trees.TreeBuilder;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import act.project.input.DiskFile;
import act.project.input.ListedFiles;
import act.project.input.Scripts;
import act.project.manifest.Manifest;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Which packages a running module will have. */
public final class BundledPackageNames {
    private final Manifest manifest;
    private final Set<String> names = new HashSet<>();
    private final List<Path> libraries = new ArrayList<>();
    private final List<Item> unlistedScripts = new ArrayList<>();

    private BundledPackageNames(Manifest manifest) {
        this.manifest = manifest;
    }

    /** What the manifest, the shell and the project's own files supply. */
    public static BundledPackageNames of(
            Manifest manifest, ListedFiles listed, Scripts scripts, OwnScripts own, List<Item> ownFiles)
            throws IOException {
        BundledPackageNames all = new BundledPackageNames(manifest);
        all.names.add(listed.shell().builtIn());
        for (Manifest.PackageFiles line : manifest.packages()) {
            all.names.add(line.name());
        }
        for (Item script : own.all()) {
            // A script that nothing leads to provides nothing, whatever it says.
            List<String> supplied = scripts.packages(script).supplied();
            if (!all.names.containsAll(supplied) && (script.path().endsWith("pkgIndex.tcl") || own.canRun(script))) {
                all.addAll(supplied);
            }
        }
        for (Item file : ownFiles) {
            all.addOwnFile(file);
        }
        return all;
    }

    boolean hasAnyStarting(String start) {
        return names.stream().anyMatch(name -> name.startsWith(start));
    }

    /** These, and what the trees offer. */
    public BundledPackageNames with(List<TreeBuilder> trees) {
        BundledPackageNames more = new BundledPackageNames(manifest);
        more.names.addAll(names);
        more.libraries.addAll(libraries);
        more.unlistedScripts.addAll(unlistedScripts);
        for (TreeBuilder tree : trees) {
            more.addTree(tree);
        }
        return more;
    }

    /** These, and the package that Tcl takes a module of this file name for. */
    public BundledPackageNames withModule(String fileName) {
        BundledPackageNames more = with(List.of());
        Versions.ofModule(fileName).ifPresent(self -> more.names.add(self.name()));
        return more;
    }

    void addAll(List<String> packages) {
        names.addAll(packages);
    }

    /** Counts in what a file of {@code .dir} offers, should the program put it on its own path. */
    private void addOwnFile(Item file) {
        if (file.path().endsWith(".tm")) {
            List<String> parts = List.of(file.path().split("/", -1));
            for (int i = 0; i < parts.size(); i++) {
                Versions.ofModule(String.join("::", parts.subList(i, parts.size())))
                        .ifPresent(named -> names.add(named.name()));
            }
        } else if (!file.platform().isEmpty()) {
            libraries.add(DiskFile.fileOf(file));
        }
    }

    private void addTree(TreeBuilder tree) {
        for (Tree.Extension extension : tree.extensions) {
            names.add(extension.prefix().toLowerCase(Locale.ROOT));
            libraries.add(DiskFile.fileOf(tree.member(extension.member())));
        }
        for (Tree.Index index : tree.indexes) {
            for (Versions.Named named : index.packages()) {
                names.add(named.name());
            }
            if (index.kind() == Tree.Kind.UNLISTED) {
                Names.under(Names.folder(index.member()), tree.members).values().stream()
                        .filter(Scripts::isScript)
                        .forEach(unlistedScripts::add);
            }
        }
    }

    public boolean has(String name) {
        return names.contains(name) || CorePackages.isTcl(name) || manifest.isExternal(name);
    }

    /** Also true of a name that a native library or a computing index could come up with. */
    boolean mayHave(String name) throws IOException {
        if (has(name) || (CorePackages.isTk(name) && has("Tk"))) {
            return true;
        }
        String last = name.substring(name.lastIndexOf(':') + 1);
        for (Path library : libraries) {
            if (LibraryBytes.mentions(library, last)) {
                return true;
            }
        }
        for (Item script : unlistedScripts) {
            if (script.path().contains(last) || Scripts.text(script).contains(last)) {
                return true;
            }
        }
        return false;
    }
}
