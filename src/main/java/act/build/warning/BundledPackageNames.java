package act.build.warning;

import static java.util.Objects.requireNonNull;

import act.base.binary.LibraryBytes;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import act.program.PackageProviders;
import act.program.ProgramModel;
import act.project.input.DiskFile;
import act.project.input.Scripts;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Which packages a running module will have. */
public final class BundledPackageNames {
    private final Manifest manifest;
    private final ProgramModel program;
    private final Set<String> names;
    private final List<Item> libraries = new ArrayList<>();
    private final List<Item> unlistedScripts = new ArrayList<>();

    public BundledPackageNames(Manifest manifest, Bundle bundle, ProgramModel program) {
        this.manifest = manifest;
        this.program = program;
        names = new HashSet<>(bundle.packageNames());
        names.add(bundle.program().shell().builtIn());
        for (Bundle.Command command : bundle.program().commands()) {
            names.add(command.shell().builtIn());
        }
        for (Tree tree : bundle.trees()) {
            add(tree);
        }
    }

    private void add(Tree tree) {
        for (Tree.Extension extension : tree.extensions()) {
            names.add(extension.prefix().toLowerCase(Locale.ROOT));
            libraries.add(requireNonNull(tree.members().get(extension.member())));
        }
        for (Item member : tree.isProjectTree() ? tree.members().values() : List.<Item>of()) {
            if (!member.platform().isEmpty()) {
                libraries.add(member);
            }
        }
        for (Tree.Index index : tree.indexes()) {
            if (index.kind() == Tree.Kind.UNLISTED) {
                Names.under(Names.folder(index.member()), tree.members()).values().stream()
                        .filter(Scripts::isScript)
                        .forEach(unlistedScripts::add);
            }
        }
    }

    /** True if the manifest, the shell or the program itself surely supplies the package. */
    public boolean has(String name) {
        return has(name, false);
    }

    private boolean has(String name, boolean guessed) {
        return names.contains(name)
                || CorePackages.isTcl(name)
                || manifest.isExternal(name)
                || program.suppliersOf(name, guessed).stream().anyMatch(program.files()::isShipped);
    }

    boolean hasAnyStarting(String start) {
        return names.stream().anyMatch(name -> name.startsWith(start));
    }

    /** Also true of a name that a native library or a computing index could come up with, or that another system gets. */
    boolean mayHave(String name, boolean guessed) throws IOException {
        if (has(name, guessed) || (CorePackages.isTk(name) && has("Tk")) || isForAnotherSystem(name)) {
            return true;
        }
        String last = name.substring(name.lastIndexOf(':') + 1);
        for (Item library : libraries) {
            if (LibraryBytes.mentions(DiskFile.fileOf(library), last)) {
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

    /** What such a line would build is not known here, so it is taken to be named after its library or folder. */
    private boolean isForAnotherSystem(String name) {
        if (manifest.elsewhere().isEmpty()) {
            return false;
        }
        Manifest other = manifest.elsewhere().get();
        PackageProviders providers = new PackageProviders(program.files());
        List<Value> built = new ArrayList<>(other.libs());
        other.libs()
                .forEach(line -> program.files()
                        .below(Names.resolve("", line.asPath()).orElse(line.asPath()))
                        .forEach(providers::addFile));
        other.loads().forEach(line -> built.add(line.name()));
        other.teas().forEach(line -> built.add(line.directory()));
        return other.isExternal(name)
                || other.requires().stream()
                        .anyMatch(line -> (name + "::").startsWith(line.name().text() + "::"))
                || !providers.of(name).isEmpty()
                || built.stream()
                        .anyMatch(
                                value -> value.text().toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT)));
    }
}
