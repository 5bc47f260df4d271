package act.require;

import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.diagnostic.Location;
import act.host.Folders;
import act.host.Scratch;
import act.input.DiskFile;
import act.input.FileSet;
import act.input.Scripts;
import act.library.Indexer;
import act.library.TreeBuilder;
import act.module.Tree;
import act.project.Workspace;
import act.require.Relocator.Footprint;
import act.tcl.CorePackages;
import act.tcl.IndexFacts;
import act.tcl.ScriptFacts.Mention;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Follows {@code .require} through the build machine's packages. */
public final class Requirements {
    private final Workspace workspace;
    private final Predicate<String> suppliedOtherwise;
    private final Diagnostics diagnostics;
    private final Relocator relocator;
    private final Set<List<String>> asked = new HashSet<>();
    private final Set<String> shipped = new HashSet<>();
    /** Every package that the shipped folders hold, with the line that brought the folder in. */
    private final Map<String, Location> alongside = new HashMap<>();

    private final Deque<Want> pending = new ArrayDeque<>();
    private final Map<Path, Shipment> shipments = new LinkedHashMap<>();

    /** How much a requirement matters. */
    private enum Need {
        /** Only text that may be code mentions it. */
        POSSIBLE,
        /** It is guarded, or in a procedure. */
        OPTIONAL,
        /** Loading asks for it; but the package loaded here, so if it is not installed it is not missed. */
        USED,
        ESSENTIAL
    }

    /** {@code request} is the arguments of {@code package require}; {@code by} is "" for a line of the manifest. */
    private record Want(String name, List<String> request, Need need, String by, Location at) {
        String description() {
            return "\"" + name + "\"" + (by.isEmpty() ? "" : ", which " + by + " requires");
        }
    }

    private record Shipment(Footprint footprint, Location at) {}

    /** {@code suppliedOtherwise} is true of packages that the module or the target machine has in any case. */
    public Requirements(
            Workspace workspace, Predicate<String> suppliedOtherwise, Scratch scratch, Diagnostics diagnostics) {
        this.workspace = workspace;
        this.suppliedOtherwise = suppliedOtherwise;
        this.diagnostics = diagnostics;
        relocator = new Relocator(workspace.tclsh(), scratch);
    }

    public void require(String name, List<String> request, Location at) {
        follow(new Want(name, request, Need.ESSENTIAL, "", at));
    }

    /** A folder is shipped whole. If the program asks for another package in it, that one's needs come too. */
    public void completeFor(String name, String by) {
        Location at = alongside.get(name);
        if (at != null && !shipped.contains(name)) {
            follow(new Want(name, List.of(name), Need.OPTIONAL, by, at));
        }
    }

    /** One tree for each package folder, so that modules share it in the run-time cache. */
    public List<TreeBuilder> trees() throws IOException {
        List<TreeBuilder> trees = new ArrayList<>();
        Map<String, Integer> uses = new HashMap<>();
        for (Shipment shipment : shipments.values()) {
            Footprint footprint = shipment.footprint();
            Path top = footprint.home();
            for (Path path : Stream.concat(footprint.files().keySet().stream(), footprint.emptyFolders().stream())
                    .toList()) {
                while (!path.startsWith(top)) {
                    top = Folders.parent(top);
                }
            }
            String name = "_required/" + Folders.name(footprint.home());
            int use = uses.merge(name, 1, Integer::sum);
            TreeBuilder tree = new TreeBuilder(use == 1 ? name : name + "-" + use, shipment.at());
            FileSet set = new FileSet();
            for (Map.Entry<Path, DiskFile> file : footprint.files().entrySet()) {
                set.files().put(Folders.relative(top, file.getKey()), file.getValue());
            }
            for (Path folder : footprint.emptyFolders()) {
                set.emptyFolders().add(Folders.relative(top, folder));
            }
            tree.addAll("", set);
            new Indexer(tree).index(Folders.relative(top, footprint.home()), false);
            tree.indexes.replaceAll(
                    index -> new Tree.Index(index.kind(), index.member(), Tree.Scope.WHOLE, index.packages()));
            trees.add(tree);
        }
        return trees;
    }

    public static List<String> request(Mention mention) {
        List<String> request =
                new ArrayList<>(mention.exact() ? List.of("-exact", mention.name()) : List.of(mention.name()));
        request.addAll(mention.versions());
        return request;
    }

    private void follow(Want first) {
        pending.add(first);
        while (!pending.isEmpty()) {
            Want want = pending.remove();
            List<String> key = new ArrayList<>(want.request());
            key.add(Boolean.toString(want.need() == Need.ESSENTIAL));
            if (CorePackages.isTcl(want.name())) {
                if (want.by().isEmpty()) {
                    workspace.console().detail(want.name() + " is part of Tcl, and is not bundled.");
                }
            } else if ((want.by().isEmpty() || !suppliedOtherwise.test(want.name())) && asked.add(key)) {
                diagnostics.attempt(want.at(), () -> resolve(want));
            }
        }
    }

    private void resolve(Want want) throws IOException {
        if (CorePackages.isTk(want.name())) {
            String cure = "add \".external " + want.name() + "\", and have it installed where the module runs";
            if (want.by().isEmpty()) {
                throw new Failure("Tk cannot be bundled: it belongs to each machine's window system", cure);
            }
            if (want.need().compareTo(Need.USED) >= 0) {
                diagnostics.warning(want.at(), want.by() + " requires Tk, which cannot be bundled", cure);
            }
            return;
        }
        InstalledPackage installed =
                InstalledPackage.ask(workspace.tclsh(), want.name(), want.request(), Optional.empty());
        if (!installed.exists()) {
            notInstalled(want, installed);
        } else if (shipped.add(want.name() + " " + installed.version()) && ship(want, installed)) {
            followFrom(want, installed);
        }
    }

    private void notInstalled(Want want, InstalledPackage installed) {
        if (suppliedOtherwise.test(want.name())) {
            return;
        }
        if (want.need() != Need.ESSENTIAL) {
            workspace.console().detail("Leaving out " + want.description() + ": it is optional, and not installed.");
            return;
        }
        List<String> versions = installed.answer().values("installed");
        throw new Failure(
                workspace.tclsh().program() + " cannot find "
                        + (versions.isEmpty() ? "package " : "a fitting version of ") + want.description(),
                versions.isEmpty()
                        ? "install it, add its directory to TCLLIBPATH, or expect it on the target with \".external "
                                + want.name() + "\""
                        : "it has version " + String.join(", ", versions));
    }

    private boolean ship(Want want, InstalledPackage installed) throws IOException {
        Footprint footprint;
        try {
            footprint = relocator.footprint(installed);
        } catch (Failure refusal) {
            shipped.remove(want.name() + " " + installed.version());
            String message = "cannot bundle " + want.description() + ": " + refusal.getMessage();
            String cure = "ship a self-contained copy with .lib, or expect it on the target with \".external "
                    + want.name() + "\"";
            if (want.need().compareTo(Need.USED) >= 0) {
                throw new Failure(message, cure);
            }
            if (want.need() == Need.OPTIONAL) {
                diagnostics.warning(want.at(), message, cure);
            }
            return false;
        }
        shipped.add(want.name());
        Path index = footprint.home().resolve("pkgIndex.tcl");
        DiskFile indexFile = footprint.files().get(index);
        if (indexFile != null) {
            IndexFacts.of(Scripts.text(indexFile.file()))
                    .registrations()
                    .forEach(each -> alongside.putIfAbsent(each.name(), want.at()));
        }
        // Generated indexes would overwrite each other, so each has a tree of its own.
        Path key = indexFile == null ? footprint.home() : indexFile.file();
        Footprint all = shipments
                .computeIfAbsent(key, unused -> new Shipment(new Footprint(footprint.home()), want.at()))
                .footprint();
        all.files().putAll(footprint.files());
        all.emptyFolders().addAll(footprint.emptyFolders());
        workspace
                .console()
                .detail("Bundling " + want.name() + " " + installed.version() + " from " + footprint.home() + ": "
                        + (want.by().isEmpty() ? "the manifest" : want.by()) + " requires it.");
        return true;
    }

    private void followFrom(Want parent, InstalledPackage installed) throws IOException {
        String failure = installed.failure();
        Need ceiling = least(parent.need(), failure.isEmpty() ? Need.USED : Need.ESSENTIAL);
        Set<String> stated = new HashSet<>();
        for (InstalledPackage.Stated each : installed.stated()) {
            Mention mention = each.mention();
            Need need = !mention.context().code()
                    ? Need.POSSIBLE
                    : each.loaded() && mention.context().certain() ? ceiling : Need.OPTIONAL;
            stated.add(mention.name());
            pending.add(new Want(mention.name(), request(mention), least(need, ceiling), parent.name(), parent.at()));
        }
        boolean explained = installed.answer().has("graphical") || failure.startsWith("can't find package");
        for (List<String> request : installed.answer().rows("requires")) {
            String name = request.get(request.size() > 1 && request.get(0).equals("-exact") ? 1 : 0);
            boolean blamed = failure.contains("package " + name);
            Need need = blamed ? ceiling : stated.contains(name) ? Need.OPTIONAL : Need.USED;
            pending.add(new Want(name, request, least(need, ceiling), parent.name(), parent.at()));
        }
        if (!failure.isEmpty() && !explained && parent.by().isEmpty()) {
            diagnostics.warning(
                    parent.at(), "package " + parent.description() + " does not load on this machine: " + failure);
        }
    }

    private static Need least(Need a, Need b) {
        return a.compareTo(b) <= 0 ? a : b;
    }
}
