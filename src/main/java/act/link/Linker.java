package act.link;

import act.binary.Runpath;
import act.binary.SharedLibrary;
import act.diagnostic.Diagnostics;
import act.host.Folders;
import act.host.Scratch;
import act.input.DiskFile;
import act.library.TreeBuilder;
import act.module.Content;
import act.module.Item;
import act.module.Names;
import act.project.Workspace;
import act.toolchain.NativeBuild;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes a tree's native libraries loadable from wherever it is unpacked, by putting what they need beside them. */
final class Linker {
    private static final String ORIGIN = "$ORIGIN";

    private final Workspace workspace;
    private final NativeBuild built;
    private final SharedLibraryFinder finder;
    private final Scratch scratch;
    private final Diagnostics diagnostics;

    Linker(
            Workspace workspace,
            NativeBuild built,
            SharedLibraryFinder finder,
            Scratch scratch,
            Diagnostics diagnostics) {
        this.workspace = workspace;
        this.built = built;
        this.finder = finder;
        this.scratch = scratch;
        this.diagnostics = diagnostics;
    }

    /** {@code fresh} libraries come from this project's build: they are stripped, and rid of this machine's paths. */
    void link(TreeBuilder tree, boolean fresh) throws IOException {
        Deque<String> pending = new ArrayDeque<>(tree.libraries());
        Map<String, Item> finished = new HashMap<>();
        while (!pending.isEmpty()) {
            String member = pending.remove();
            Path file = DiskFile.fileOf(tree.member(member));
            Optional<SharedLibrary> library =
                    SharedLibrary.read(file).filter(found -> found.platform().suits(workspace.platform()));
            if (library.isPresent()) {
                List<String> neighbours = gather(tree, member, library.get(), pending);
                finished.put(member, relocate(tree, member, library.get(), neighbours, fresh));
            }
        }
        tree.members.putAll(finished);
    }

    /** Returns the needed libraries that are beside this one. */
    private List<String> gather(TreeBuilder tree, String member, SharedLibrary library, Deque<String> pending)
            throws IOException {
        List<String> neighbours = new ArrayList<>();
        Item user = tree.member(member);
        for (String needed : library.needed()) {
            String name = SharedLibrary.fileName(needed);
            String beside = Names.join(Names.folder(member), name);
            if (tree.members.keySet().stream()
                    .anyMatch(other ->
                            library.platform().isWindows() ? other.equalsIgnoreCase(beside) : other.equals(beside))) {
                neighbours.add(needed);
                continue;
            }
            if (library.runpath().stream().anyMatch(entry -> leadsTo(tree, member, entry, name))) {
                continue;
            }
            Optional<Path> found = SharedLibrary.isTclItself(needed)
                    ? Optional.empty()
                    : finder.shippable(needed, library, DiskFile.fileOf(user));
            found = found.or(() -> elsewhereIn(tree, name, user.platform()));
            if (found.isEmpty()) {
                tree.systemLibraries.add(name);
                continue;
            }
            workspace.console().detail("Shipping " + found.get() + ", which " + Names.tail(member) + " needs.");
            String path = Names.join(Names.folder(user.path()), name);
            tree.members.put(beside, new Item(path, false, user.platform(), Content.OnDisk.of(found.get())));
            pending.add(beside);
            neighbours.add(needed);
        }
        return neighbours;
    }

    private static Optional<Path> elsewhereIn(TreeBuilder tree, String name, String platform) {
        return tree.libraries().stream()
                .filter(other -> Names.tail(other).equals(name)
                        && tree.member(other).platform().equals(platform))
                .map(other -> DiskFile.fileOf(tree.member(other)))
                .findFirst();
    }

    private static boolean leadsTo(TreeBuilder tree, String member, String runpathEntry, String name) {
        return runpathEntry.startsWith(ORIGIN)
                && Names.resolve(Names.folder(member), "." + runpathEntry.substring(ORIGIN.length()) + "/" + name)
                        .filter(tree.members::containsKey)
                        .isPresent();
    }

    private Item relocate(
            TreeBuilder tree, String member, SharedLibrary library, List<String> neighbours, boolean fresh)
            throws IOException {
        Item item = tree.member(member);
        Path file = DiskFile.fileOf(item);
        if (fresh && finder.isOwn(Folders.parent(file))) {
            Path copy = copy(file);
            file = built.strip(copy, workspace) ? copy : file;
        }
        boolean searchesHere =
                library.platform().isWindows() || library.runpath().contains(ORIGIN);
        List<String> runpath = portableRunpath(tree, member, library);
        if ((!neighbours.isEmpty() && !searchesHere) || (fresh && !runpath.containsAll(library.runpath()))) {
            Path copy = copy(file);
            if (Runpath.set(copy, runpath)) {
                file = copy;
                searchesHere = true;
            }
        }
        for (String needed : neighbours) {
            boolean bySearch = needed.startsWith("@rpath/") || !needed.contains("/");
            if (!needed.startsWith("@loader_path/") && !(bySearch && searchesHere)) {
                diagnostics.warning(
                        tree.at,
                        Names.tail(member) + " will not find " + SharedLibrary.fileName(needed)
                                + ", which is shipped beside it",
                        bySearch
                                ? "link it with -Wl,-rpath,"
                                        + (library.platform().isMacos() ? "@loader_path" : "'$ORIGIN'")
                                : "it asks for the path " + needed
                                        + "; give that library a soname, or an install name under @rpath");
            }
        }
        return file.equals(DiskFile.fileOf(item))
                ? item
                : new Item(item.path(), item.executable(), item.platform(), Content.OnDisk.of(file));
    }

    /** Its own folder, then those entries that mean the same on another machine. */
    private List<String> portableRunpath(TreeBuilder tree, String member, SharedLibrary library) {
        Set<String> entries = new LinkedHashSet<>(List.of(ORIGIN));
        for (String entry : library.runpath()) {
            boolean foreign =
                    entry.startsWith("/") && !finder.isOwn(Path.of(entry).normalize());
            if (foreign || library.needed().stream().anyMatch(needed -> leadsTo(tree, member, entry, needed))) {
                entries.add(entry);
            }
        }
        return List.copyOf(entries);
    }

    private Path copy(Path file) throws IOException {
        Path copy = scratch.newFile();
        try (InputStream in = Files.newInputStream(file)) {
            Files.copy(in, copy);
        }
        return copy;
    }
}
