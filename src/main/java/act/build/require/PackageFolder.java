package act.build.require;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Folders;
import act.base.host.Scratch;
import act.build.trees.Indexer;
import act.build.trees.TreeBuilder;
import act.format.module.Names;
import act.format.module.Tree;
import act.program.InstalledScripts;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.tcl.installation.SystemRoot;
import act.tcl.tclsh.Versions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The files that travel for the packages of one index, or of one module path, each at its place on this machine. */
final class PackageFolder {
    /** A package's own data is rarely more; past this, its index has named some general directory. */
    private static final int MOST_OUTSIDE_FILES = 5000;

    /** The directory of the index, or the top of the module path. */
    final Path home;

    final Location at;
    final List<InstalledPackage> packages = new ArrayList<>();
    final NavigableMap<Path, DiskFile> files = new TreeMap<>();
    private final Set<Path> emptyFolders = new TreeSet<>();
    private final Set<Path> wholeFolders = new HashSet<>();
    private final SystemRoot root;
    private boolean hasNewIndex;

    /** How much of a folder is taken. */
    enum Scope {
        EVERYTHING,
        /** The folder is on auto_path, so each folder in it that has an index is another package. */
        NO_OTHER_PACKAGES
    }

    PackageFolder(Path home, SystemRoot root, Location at) {
        this.root = root;
        this.home = home;
        this.at = at;
    }

    static Path homeOf(InstalledPackage installed) {
        if (installed.index().isPresent()) {
            return Folders.parent(installed.index().get());
        }
        Path home = Folders.parent(installed.module().orElseThrow(() -> new Failure("no pkgIndex.tcl registers it")));
        for (int at = installed.name().indexOf("::");
                at >= 0;
                at = installed.name().indexOf("::", at + 2)) {
            home = Folders.parent(home);
        }
        return home;
    }

    static boolean hasIndex(Path path) {
        return new File(path.toFile(), "pkgIndex.tcl").exists();
    }

    /** Takes a package's folder, and what it reaches outside that. */
    void add(InstalledPackage installed, List<InstalledScripts.Reading> scripts, Scope scope) throws IOException {
        Set<Path> outside = installed.touched();
        Set<Path> locating = new HashSet<>();
        for (InstalledScripts.Reading script : scripts) {
            script.siblings().stream()
                    .map(Folders.parent(script.file())::resolveSibling)
                    .filter(Files::exists)
                    .forEach(outside::add);
            if (script.locatesItself()) {
                locating.add(script.file());
            }
        }
        Optional<Path> module = installed.module();
        if (module.isEmpty()) {
            addFolder(home, scope);
        } else if (outside.size() > 1 || locating.contains(module.get())) {
            addFolder(Folders.parent(module.get()), Scope.NO_OTHER_PACKAGES);
        }
        for (Path path : outside) {
            if (files.containsKey(path) || (Files.isDirectory(path) && path.startsWith(home))) {
                continue;
            }
            Path folder = Files.isDirectory(path) ? path : Folders.parent(path);
            if (!Files.isDirectory(path) && !locating.contains(path)) {
                files.put(path, DiskFile.of(path));
            } else if (home.startsWith(folder)) {
                throw new Failure("it reaches up to \"" + path + "\", and may use anything there");
            } else {
                addFolder(folder, Scope.EVERYTHING);
            }
        }
        packages.add(installed);
    }

    Optional<Path> index() {
        return packages.get(0).index();
    }

    /** Replaces the index by one with relative paths. Returns false if that was done already, or there is no index. */
    boolean replaceIndex(List<Path> packagePaths, Scratch scratch) throws IOException {
        if (hasNewIndex || index().isEmpty()) {
            return false;
        }
        hasNewIndex = true;
        ReplacementIndex replacement = new ReplacementIndex(home, packages, packagePaths);
        for (Path folder : replacement.scriptFolders()) {
            addFolder(folder, Scope.EVERYTHING);
        }
        files.put(index().get(), DiskFile.of(Files.writeString(scratch.newFile(), replacement.text(top()))));
        return true;
    }

    /** True if a package's folder has a build for that platform, as one with builds for several does. */
    static boolean holdsLibraryFor(Path folder, Platform platform) throws IOException {
        for (DiskFile found : FileSet.filesIn(folder, PackageFolder::hasIndex).values()) {
            if (platformOf(found.file(), found).filter(platform::suits).isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** Leaves out the shared libraries if none is for {@code platform}. The packages that were taken load none of them. */
    void dropLibrariesUnlessFor(Platform platform) throws IOException {
        Map<Path, Platform> libraries = new TreeMap<>();
        for (Map.Entry<Path, DiskFile> file : files.entrySet()) {
            platformOf(file.getKey(), file.getValue()).ifPresent(found -> libraries.put(file.getKey(), found));
        }
        if (libraries.values().stream().noneMatch(platform::suits)) {
            files.keySet().removeAll(libraries.keySet());
        }
    }

    private static Optional<Platform> platformOf(Path name, DiskFile file) throws IOException {
        return SharedLibrary.isNamedLikeOne(Folders.name(name))
                ? SharedLibrary.read(file.file()).map(SharedLibrary::platform)
                : Optional.empty();
    }

    /** With the package's folder under its own name, as {@code tcl_findLibrary} expects. */
    TreeBuilder tree(Set<String> takenNames) throws IOException {
        Path top = top();
        String name = Folders.name(home);
        boolean plain = top.equals(Folders.parent(home)) && takenNames.add(name);
        for (int use = 2; !plain && !takenNames.add(name); use++) {
            name = Folders.name(home) + "-" + use;
        }
        TreeBuilder tree = new TreeBuilder(plain ? Tree.REQUIRED : Names.join(Tree.REQUIRED, name), at);
        FileSet set = new FileSet();
        files.forEach((path, file) -> set.files().put(Folders.relative(top, path), file));
        emptyFolders.forEach(empty -> set.emptyFolders().add(Folders.relative(top, empty)));
        tree.addAll("", set);
        String folder = Folders.relative(top, home);
        if (hasNewIndex) {
            List<Versions.Named> names = packages.stream()
                    .map(each -> new Versions.Named(each.name(), each.version()))
                    .toList();
            tree.indexes.add(new Tree.Index(Tree.Kind.SOURCED, Names.join(folder, "pkgIndex.tcl"), names));
        } else {
            new Indexer(tree).index(folder);
        }
        for (InstalledPackage installed : packages) {
            tree.borrowed.put(
                    installed.name(), installed.index().or(installed::module).orElseThrow());
            for (Path file : installed.libraries()) {
                tree.opened.put(Folders.relative(top, file), installed.openedBy(file));
            }
        }
        return tree;
    }

    private Path top() {
        Path top = Folders.parent(home);
        for (Path path :
                Stream.concat(files.keySet().stream(), emptyFolders.stream()).toList()) {
            while (!path.startsWith(top) && top.getParent() != null) {
                top = Folders.parent(top);
            }
        }
        return top;
    }

    private void addFolder(Path folder, Scope scope) throws IOException {
        if (!wholeFolders.add(folder)) {
            return;
        }
        int[] seen = {0};
        List<Path> links = new ArrayList<>();
        FileSet set = FileSet.walk(
                folder,
                path -> {
                    if (!folder.equals(home) && ++seen[0] > MOST_OUTSIDE_FILES) {
                        throw new Failure("it uses \"" + folder + "\", which holds far more than one package");
                    }
                    boolean isForeignLink = root.top().isPresent() && Files.isSymbolicLink(path) && links.add(path);
                    return isForeignLink || (scope == Scope.NO_OTHER_PACKAGES && hasIndex(path));
                },
                odd -> {});
        set.files().values().forEach(found -> files.putIfAbsent(found.file(), found));
        set.emptyFolders().forEach(name -> emptyFolders.add(folder.resolve(name)));
        for (Path link : links) {
            addLinked(link, root.resolve(link));
        }
    }

    private void addLinked(Path link, Path target) throws IOException {
        if (Files.isRegularFile(target)) {
            files.putIfAbsent(link, DiskFile.of(target));
        } else if (Files.isDirectory(target) && !link.startsWith(target)) {
            FileSet.filesIn(target, Files::isSymbolicLink)
                    .forEach((name, file) -> files.putIfAbsent(link.resolve(name), file));
        }
        emptyFolders.remove(Folders.parent(link));
    }
}
