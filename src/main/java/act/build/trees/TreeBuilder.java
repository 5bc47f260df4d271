package act.build.trees;

import static java.util.Objects.requireNonNull;

import act.base.binary.Libc;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Location;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Target;
import act.format.module.Tree;
import act.format.module.Tree.Extension;
import act.format.module.Tree.Index;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A {@link Tree} that is still being filled. */
public final class TreeBuilder {
    public final String origin;
    /** The manifest line that it comes from. */
    public final Location at;

    public final NavigableMap<String, Item> members = new TreeMap<>();
    public final SortedSet<String> emptyFolders = new TreeSet<>();
    public Optional<Tree.Project> project = Optional.empty();
    public final List<Index> indexes = new ArrayList<>();
    public final List<Extension> extensions = new ArrayList<>();
    public final SortedSet<String> systemLibraries = new TreeSet<>();
    public Optional<Target> target = Optional.empty();

    public boolean optional;
    public Libc libc = Libc.ANY;

    /** The libraries that a member was seen to open by name as it loaded. */
    public final Map<String, List<String>> opened = new HashMap<>();

    /** The packages and libraries that it takes from outside the manifest's files, each with one of its files there. */
    public final Map<String, Path> borrowed = new HashMap<>();

    public TreeBuilder(String origin, Location at) {
        this.origin = origin;
        this.at = at;
    }

    /** Adds files that belong to no other tree, below {@code folder}. */
    public void addAll(String folder, FileSet set) throws IOException {
        for (Map.Entry<String, DiskFile> file : set.files().entrySet()) {
            String name = Names.join(folder, file.getKey());
            members.put(name, file.getValue().toItem(Names.join(origin, name)));
        }
        set.emptyFolders().forEach(name -> emptyFolders.add(Names.join(folder, name)));
    }

    public Item member(String name) {
        return requireNonNull(members.get(name), name);
    }

    /** The names of the native libraries. */
    public List<String> libraries() {
        return members.keySet().stream()
                .filter(name -> !member(name).platform().isEmpty())
                .toList();
    }

    public Path file(String name) {
        return DiskFile.fileOf(member(name));
    }

    /** The headers of one of the {@link #libraries}. */
    public SharedLibrary library(String name) throws IOException {
        return SharedLibrary.read(file(name)).orElseThrow();
    }

    public Tree finish() {
        return new Tree(
                origin,
                target,
                optional,
                members,
                List.copyOf(emptyFolders),
                project,
                indexes,
                extensions,
                List.copyOf(systemLibraries),
                libc);
    }
}
