package act.build.link;

import act.base.binary.ElfEditor;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.build.toolchain.NativeBuild;
import act.build.trees.TreeBuilder;
import act.format.module.Content;
import act.format.module.Item;
import act.format.module.Names;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes a tree's native libraries loadable from wherever it is unpacked, by putting what they need beside them. */
record Linker(
        Workspace workspace, NativeBuild built, SharedLibraryFinder finder, Scratch scratch, Diagnostics diagnostics) {
    private static final String ORIGIN = "$ORIGIN";

    /** {@code fresh} libraries come from this project's build: they are stripped, and rid of this machine's paths. */
    void link(TreeBuilder tree, boolean fresh) throws IOException {
        Deque<String> pending = new ArrayDeque<>(tree.libraries());
        Map<String, Item> finished = new HashMap<>();
        // Of a tree with builds for several platforms, only the one that is being built for can be seen to.
        List<String> platforms = pending.stream()
                .map(member -> tree.member(member).platform())
                .distinct()
                .toList();
        while (!pending.isEmpty()) {
            String member = pending.remove();
            Path file = tree.file(member);
            Optional<SharedLibrary> library = SharedLibrary.read(file)
                    .filter(found -> platforms.size() == 1 || found.platform().suits(workspace.platform()));
            if (library.isPresent()) {
                tree.libc = tree.libc.and(library.get().libc());
                List<String> opened = new ArrayList<>(tree.opened.getOrDefault(member, List.of()));
                opened.addAll(finder.openedShlibs(library.get(), file, opened));
                List<String> neighbours = gather(tree, member, library.get(), opened, pending);
                finished.put(member, relocate(tree, member, library.get(), neighbours, fresh));
            }
        }
        tree.members.putAll(finished);
    }

    /** Returns the needed libraries that are beside this one. */
    private List<String> gather(
            TreeBuilder tree, String member, SharedLibrary library, List<String> opened, Deque<String> pending)
            throws IOException {
        List<String> neighbours = new ArrayList<>();
        Item user = tree.member(member);
        for (String needed :
                Stream.concat(library.needed().stream(), opened.stream()).toList()) {
            String name = SharedLibrary.fileName(needed);
            String beside = Names.join(Names.folder(member), name);
            if (tree.members.keySet().stream()
                    .anyMatch(other ->
                            library.platform().isWindows() ? other.equalsIgnoreCase(beside) : other.equals(beside))) {
                neighbours.add(needed);
                continue;
            }
            List<String> entries = needed.startsWith("@loader_path/")
                    ? List.of(ORIGIN + Names.folder(needed).substring("@loader_path".length()))
                    : isSearchedFor(needed) ? library.runpath() : List.of();
            if (!opened.contains(needed) && entries.stream().anyMatch(entry -> leadsTo(tree, member, entry, name))) {
                continue;
            }
            Optional<Path> found = SharedLibrary.isTclItself(needed)
                    ? Optional.empty()
                    : finder.shippable(needed, library, tree.file(member));
            found = found.or(() -> elsewhereIn(tree, name, user.platform()));
            if (found.isEmpty()) {
                tree.systemLibraries.add(name);
                continue;
            }
            workspace.console().detail("Shipping " + found.get() + ", which " + Names.tail(member) + " needs.");
            String path = Names.join(Names.folder(user.path()), name);
            tree.members.put(beside, new Item(path, false, user.platform(), Content.OnDisk.of(found.get())));
            tree.borrowed.put(name, found.get());
            pending.add(beside);
            neighbours.add(needed);
        }
        return neighbours;
    }

    private static Optional<Path> elsewhereIn(TreeBuilder tree, String name, String platform) {
        return tree.libraries().stream()
                .filter(other -> Names.tail(other).equals(name)
                        && tree.member(other).platform().equals(platform))
                .map(tree::file)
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
        Path original = tree.file(member);
        Path file = original;
        if (fresh && !library.sealed() && finder.isOwn(Folders.parent(file))) {
            Path copy = copy(file);
            file = built.strip(copy, workspace) ? copy : file;
        }
        List<String> lost = new ArrayList<>(neighbours);
        lost.removeIf(needed -> library.platform().isWindows()
                || needed.equals("@loader_path/" + SharedLibrary.fileName(needed))
                || (library.needed().contains(needed)
                        && isSearchedFor(needed)
                        && library.runpath().contains(ORIGIN)));
        List<String> runpath = portableRunpath(tree, member, library);
        if (!library.sealed() && (!lost.isEmpty() || (fresh && !runpath.containsAll(library.runpath())))) {
            Path copy = copy(file);
            // One that it opens by name is found only if it is loaded already.
            List<String> opened = lost.stream()
                    .filter(needed -> !library.needed().contains(needed))
                    .toList();
            if (library.platform().isMacos()
                    ? built.relink(copy, lost, workspace)
                    : ElfEditor.edit(copy, runpath, opened)) {
                file = copy;
                lost.removeIf(needed -> library.platform().isMacos() || isSearchedFor(needed));
            }
        }
        for (String needed : lost) {
            diagnostics.warning(
                    tree.at,
                    Names.tail(member) + " will not find " + SharedLibrary.fileName(needed)
                            + ", which is shipped beside it",
                    isSearchedFor(needed)
                            ? "link it with -Wl,-rpath," + (library.platform().isMacos() ? "@loader_path" : "'$ORIGIN'")
                            : "it asks for the path " + needed
                                    + "; give that library a soname, or an install name under @rpath",
                    library.sealed()
                            ? "act does not edit a library that is signed, or has data attached"
                            : library.platform().isMacos()
                                    ? "or put install_name_tool on PATH, and link with -headerpad_max_install_names"
                                    : "");
        }
        if (library.platform().isMacos() && !file.equals(original)) {
            signAdHoc(file);
        }
        return file.equals(original)
                ? item
                : new Item(item.path(), item.executable(), item.platform(), Content.OnDisk.of(file));
    }

    /** After an edit, Apple's tools renew only the linker's own signature. LLVM's, used on other systems, renew any. */
    private void signAdHoc(Path library) throws IOException {
        Optional<Path> codesign = workspace.host().which("codesign");
        if (codesign.isPresent()) {
            // The identifier would otherwise come from the name of the scratch file.
            List<String> command =
                    List.of(codesign.get().toString(), "-f", "-s", "-", "-i", "library", library.toString());
            Runner.Outcome outcome = workspace.runner().capture(command, Duration.ofMinutes(5));
            if (outcome.status() != 0) {
                throw new Failure(
                        "codesign cannot sign an edited library",
                        outcome.output().strip());
            }
        }
    }

    private static boolean isSearchedFor(String needed) {
        return needed.startsWith("@rpath/") || !needed.contains("/");
    }

    /** Its own folder, then those entries that mean the same on another machine. */
    private List<String> portableRunpath(TreeBuilder tree, String member, SharedLibrary library) {
        Set<String> entries = new LinkedHashSet<>(List.of(ORIGIN));
        for (String entry : library.runpath()) {
            boolean foreign =
                    entry.startsWith("/") && !finder.isOwn(Path.of(entry).normalize());
            if (foreign
                    || library.needed().stream()
                            .anyMatch(needed -> leadsTo(tree, member, entry, SharedLibrary.fileName(needed)))) {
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
