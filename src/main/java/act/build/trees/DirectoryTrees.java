package act.build.trees;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.base.host.Scratch;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import act.project.input.Archive;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.project.input.Inputs;
import act.project.manifest.Glob;
import act.project.manifest.Key;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The trees of {@code .dir} and {@code .lib}. All directories share one tree, laid out as on disk, so that a relative
 * path from one to another still holds. Each archive is a tree of its own.
 */
public final class DirectoryTrees {
    private final Inputs inputs;
    private final Scratch scratch;
    private final Diagnostics diagnostics;
    private final Set<Item> items = new LinkedHashSet<>();
    private final List<String> emptyFolders = new ArrayList<>();
    /** Single files of {@code .dir}. */
    private final List<Item> loose = new ArrayList<>();

    private final List<String> dirs = new ArrayList<>();
    private final Map<String, Location> libs = new LinkedHashMap<>();
    private final Map<Value, List<Path>> besideFolders = new LinkedHashMap<>();
    private final List<String> modules = new ArrayList<>();
    private final List<TreeBuilder> archives = new ArrayList<>();

    private Location first = Diagnostic.NOWHERE;

    public DirectoryTrees(Inputs inputs, Scratch scratch, Diagnostics diagnostics) {
        this.inputs = inputs;
        this.scratch = scratch;
        this.diagnostics = diagnostics;
    }

    /** With any {@code .dir}, the {@code listed} scripts become files of the tree too. */
    public List<TreeBuilder> plan(Manifest manifest, List<Item> listed) {
        for (Value line : manifest.dirs()) {
            diagnostics.attempt(line.at(), () -> addDirs(line));
        }
        for (Value line : manifest.libs()) {
            diagnostics.attempt(line.at(), () -> addLibs(line));
        }
        List<TreeBuilder> trees = new ArrayList<>();
        items.addAll(loose);
        boolean unpacksScripts = !dirs.isEmpty() || !loose.isEmpty();
        if (!items.isEmpty() || !emptyFolders.isEmpty()) {
            TreeBuilder tree = sharedTree(
                    unpacksScripts
                            ? Stream.concat(listed.stream(), loose.stream()).toList()
                            : List.of());
            if (unpacksScripts) {
                tree.project = Optional.of(new ProjectTreeLines(tree, listed, diagnostics).resolve(manifest));
            }
            trees.add(tree);
        }
        if (manifest.dirs().isEmpty()) {
            manifest.workdir()
                    .ifPresent(line -> diagnostics.error(
                            line.at(),
                            ".workdir names a folder that .dir ships, and there is no .dir line",
                            "add " + Key.DIR.line(line.asPath()).quoted()));
        }
        warnOfFilesBesideFolders(listed);
        trees.addAll(archives);
        return trees;
    }

    private void addDirs(Value line) throws IOException {
        List<Path> places = inputs.places(line, "directory");
        List<Path> matchedFiles = new ArrayList<>();
        for (Path place : places) {
            if (Files.isDirectory(place)) {
                dirs.add(inputs.pathOf(place, line.asPath()));
                addDirectory(place, line);
            } else if (!Glob.isPattern(line.asPath()) || Folders.slashed(place).endsWith(line.asPath())) {
                loose.add(inputs.named(place, line.asPath()));
            } else {
                matchedFiles.add(place);
            }
        }
        if (matchedFiles.size() == places.size()) {
            for (Path file : matchedFiles) {
                loose.add(inputs.included(DiskFile.of(file), line));
            }
        } else if (!matchedFiles.isEmpty()) {
            // Manifests for earlier releases rely on these being left out.
            besideFolders.put(line, matchedFiles);
        }
    }

    private void warnOfFilesBesideFolders(List<Item> listed) {
        if (besideFolders.isEmpty()) {
            return;
        }
        Set<String> shipped = new HashSet<>();
        items.forEach(item -> shipped.add(item.path()));
        listed.forEach(item -> shipped.add(item.path()));
        besideFolders.forEach((line, files) -> {
            List<String> lacking = files.stream()
                    .map(file -> inputs.pathOf(file, line.asPath()))
                    .filter(path -> !shipped.contains(path))
                    .toList();
            if (!lacking.isEmpty()) {
                diagnostics.warning(
                        line.at(),
                        "this pattern matches folders, so it leaves out " + Spelling.some(lacking),
                        "give those files a .dir line of their own, or leave them out with .exclude");
            }
        });
    }

    private void addLibs(Value line) throws IOException {
        for (Path place : inputs.places(line, "library")) {
            String path = inputs.pathOf(place, line.asPath());
            if (Files.isDirectory(place)) {
                libs.put(path, line.at());
                addDirectory(place, line);
            } else if (path.endsWith(".tm")) {
                if (Versions.ofModule(Names.tail(path)).isEmpty()) {
                    throw new Failure(
                            "Tcl would not take \"" + Names.tail(path) + "\" for a module", "name it NAME-VERSION.tm");
                }
                modules.add(path);
                items.add(inputs.named(place, line.asPath()));
            } else {
                addArchive(place, path, line);
            }
        }
    }

    private void addDirectory(Path directory, Value line) throws IOException {
        first = first.line() == 0 ? line.at() : first;
        FileSet set = inputs.walk(directory, line);

        for (DiskFile found : set.files().values()) {
            items.add(inputs.included(found, line));
        }

        set.emptyFolders().forEach(name -> emptyFolders.add(inputs.pathOf(directory.resolve(name), line.asPath())));
    }

    private void addArchive(Path file, String path, Value line) throws IOException {
        FileSet set = Archive.read(file, scratch);
        String origin = path.replaceFirst("(?i)(?<=[^/.])(\\.tar)?\\.\\w+$", "");
        set.files().keySet().removeIf(name -> inputs.folder().exclusions().excludesEntry(origin, name));
        set.emptyFolders().removeIf(name -> inputs.folder().exclusions().excludesEntry(origin, name));
        TreeBuilder tree = new TreeBuilder(origin.equals(path) ? path + ".d" : origin, line.at());
        tree.addAll("", set);
        Set<String> tops =
                set.files().keySet().stream().map(name -> name.split("/", 2)[0]).collect(Collectors.toSet());
        String top = tops.size() == 1 && !set.files().keySet().containsAll(tops)
                ? tops.iterator().next()
                : "";
        requirePackages(new Indexer(tree).indexTopFolder(top), path);
        archives.add(tree);
    }

    private TreeBuilder sharedTree(List<Item> scripts) {
        int up = Stream.of(
                        items.stream().map(Item::path),
                        scripts.stream().map(Item::path),
                        emptyFolders.stream(),
                        dirs.stream())
                .flatMap(paths -> paths)
                .mapToInt(path -> Names.levelsUp(path + "/"))
                .max()
                .orElse(0);
        TreeBuilder tree = new TreeBuilder(Names.folder("../".repeat(up)), first);
        Stream.concat(items.stream(), scripts.stream()).forEach(item -> tree.members.put(name(item.path(), up), item));
        emptyFolders.forEach(path -> tree.emptyFolders.add(name(path, up)));
        Indexer indexer = new Indexer(tree);
        libs.forEach((path, at) -> diagnostics.attempt(at, () -> requirePackages(indexer.index(name(path, up)), path)));
        modules.forEach(path ->
                diagnostics.attempt(first, () -> indexer.indexModule(name(path, up), List.of(Names.tail(path)))));
        return tree;
    }

    /** The tree's top is {@code up} levels above the project. Those levels go unnamed, for equal bytes in any place. */
    public static String name(String path, int up) {
        int own = Names.levelsUp(path + "/");
        return Names.join(
                Names.folder((Tree.UNNAMED + "/").repeat(up - own)), path.substring(Math.min(path.length(), 3 * own)));
    }

    private static void requirePackages(boolean found, String path) {
        if (!found) {
            throw new Failure(
                    "\"" + (path.isEmpty() ? "." : path) + "\" holds no pkgIndex.tcl, NAME-VERSION.tm or tclIndex",
                    "to ship plain files use .dir; to make an index use Tcl's pkg_mkIndex");
        }
    }
}
