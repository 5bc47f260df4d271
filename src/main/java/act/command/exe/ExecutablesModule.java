package act.command.exe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.binary.Libc;
import act.base.binary.OpenedFiles;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.host.Scratch;
import act.format.module.Bundle;
import act.format.module.Content;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Makes the copy of a module that goes into an executable. Its native libraries are edited for old systems, and the
 * system libraries that they need lie beside them. The module's own file stays as it is.
 */
final class ExecutablesModule {
    /** The folder that the copies of system libraries are listed and extracted under. */
    static final String CARRIED = "_carried";

    private final Platform platform;
    private final CarriedLibraries libraries;
    private final Predicate<String> mayCarry;
    private final NativeMembers natives;
    private final Scratch scratch;
    /** By file name, so that a copy is stored once however many trees have it. */
    private final Map<String, Item> copies = new HashMap<>();

    private boolean changed;

    ExecutablesModule(
            Platform platform,
            CarriedLibraries libraries,
            Predicate<String> mayCarry,
            NativeMembers natives,
            Scratch scratch) {
        this.natives = natives;
        this.platform = platform;
        this.libraries = libraries;
        this.mayCarry = mayCarry;
        this.scratch = scratch;
    }

    /** Each tree of the result lists only what it needs on the executable's platform. */
    Bundle adapt(Bundle bundle) throws IOException {
        for (Tree tree : bundle.trees()) {
            for (byte[] extension : extensionsOf(tree).values()) {
                libraries.noteOpened(OpenedFiles.of(extension).libraries());
            }
            libraries.noteOpened(openedBy(tree));
        }
        List<Tree> trees = new ArrayList<>();
        for (Tree tree : bundle.trees()) {
            trees.add(adapt(tree));
        }
        return bundle.withTrees(trees);
    }

    /** False if the module's own file serves as it is. */
    boolean hasChangedAFile() {
        return changed;
    }

    private Tree adapt(Tree tree) throws IOException {
        Map<String, byte[]> extensions = extensionsOf(tree);
        if (extensions.isEmpty()) {
            return tree.withNativeCode(tree.members(), List.of(), Libc.ANY);
        }
        Set<String> opened = openedBy(tree);
        NavigableMap<String, Item> members = new TreeMap<>(tree.members());
        Set<String> leftOut = new TreeSet<>();
        Libc libc = Libc.ANY;
        for (Map.Entry<String, byte[]> extension : extensions.entrySet()) {
            String member = extension.getKey();
            CarriedLibraries.Linked linked = libraries.linkExtension(
                    Names.tail(member),
                    extension.getValue(),
                    name -> tree.systemLibraries().contains(name) && mayCarry.test(name),
                    opened.stream()
                            .filter(name -> mayOpen(extension.getValue(), name, extensions.values()))
                            .toList());
            Item old = members.get(member);
            if (old != null && !Arrays.equals(linked.bytes(), extension.getValue())) {
                members.put(member, new Item(old.path(), old.executable(), old.platform(), store(linked.bytes())));
            }
            libc = libc.and(describe(linked.bytes()).libc());
            for (Map.Entry<String, byte[]> copy : linked.beside().entrySet()) {
                members.putIfAbsent(Names.join(Names.folder(member), copy.getKey()), itemFor(copy));
                libc = libc.and(describe(copy.getValue()).libc());
            }
            leftOut.addAll(linked.leftOut());
        }
        tree.members().keySet().forEach(member -> leftOut.removeIf(Names.tail(member)::equalsIgnoreCase));
        return tree.withNativeCode(members, List.copyOf(leftOut), libc);
    }

    /** The build has listed these for the tree, though none of its libraries is linked to them. */
    private Set<String> openedBy(Tree tree) throws IOException {
        Set<String> opened = new TreeSet<>(tree.systemLibraries());
        for (Item member : tree.members().values()) {
            natives.header(member).stream()
                    .flatMap(header -> header.needed().stream())
                    .forEach(needed -> opened.remove(SharedLibrary.fileName(needed)));
        }
        return opened;
    }

    /** A tree may hold builds for other platforms too, and those stay as they are. */
    private Map<String, byte[]> extensionsOf(Tree tree) throws IOException {
        Map<String, byte[]> extensions = new LinkedHashMap<>();
        Set<Item> apart = natives.programsAndTheirLibraries(tree);
        for (Map.Entry<String, Item> member : tree.members().entrySet()) {
            if (!apart.contains(member.getValue())
                    && natives.header(member.getValue())
                            .filter(library -> library.platform().suits(platform))
                            .isPresent()) {
                extensions.put(member.getKey(), member.getValue().content().read());
            }
        }
        return extensions;
    }

    /** A compiler may turn a short name into instructions. If no extension shows the name, any of them may open it. */
    private static boolean mayOpen(byte[] extension, String library, Collection<byte[]> all) {
        return mentions(extension, library) || all.stream().noneMatch(other -> mentions(other, library));
    }

    /** Code may put the name together from {@code libpq}, the platform's ending and a version. */
    private static boolean mentions(byte[] extension, String library) {
        return new String(extension, ISO_8859_1).contains(library.replaceFirst("\\.so.*", ""));
    }

    private Item itemFor(Map.Entry<String, byte[]> copy) throws IOException {
        Item item = copies.get(copy.getKey());
        if (item == null) {
            item = new Item(Names.join(CARRIED, copy.getKey()), false, platform.toString(), store(copy.getValue()));
            copies.put(copy.getKey(), item);
        }
        return item;
    }

    private Content store(byte[] bytes) throws IOException {
        changed = true;
        return Content.OnDisk.of(Files.write(scratch.newFile(), bytes));
    }

    private static SharedLibrary describe(byte[] library) throws IOException {
        return SharedLibrary.read(library).orElseThrow();
    }
}
