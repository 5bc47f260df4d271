package act.build.link;

import act.base.binary.Libc;
import act.base.binary.LibraryBytes;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Scratch;
import act.build.toolchain.NativeBuild;
import act.build.trees.Indexer;
import act.build.trees.TreeBuilder;
import act.format.module.Content;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Target;
import act.format.module.Tree;
import act.project.input.FileSet;
import act.project.input.Inputs;
import act.project.manifest.Key;
import act.project.manifest.Manifest.Load;
import act.project.manifest.Value;
import act.project.workspace.CompiledFile;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The trees of {@code .load} and {@code .tea}, and the tagging of any tree with the target of its native code. */
public final class NativeTrees {
    /** What is installed for building other extensions, and for reading. */
    private static final Pattern NOT_FOR_RUNNING = Pattern.compile(
            "(usr/(local/)?)?(include|man|share/(man|doc)|lib/cmake)/.*|.*(Config\\.sh|\\.la|pkgconfig/[^/]*\\.pc)");

    private final Project project;
    private final Workspace workspace;
    private final NativeBuild built;
    private final Inputs inputs;
    private final Diagnostics diagnostics;
    private final SharedLibraryFinder finder;
    private final Linker linker;
    private final LibrarySuitability suitability;

    public NativeTrees(Project project, NativeBuild built, Inputs inputs, Scratch scratch, Diagnostics diagnostics) {
        this.project = project;
        this.built = built;
        this.inputs = inputs;
        this.diagnostics = diagnostics;
        workspace = project.workspace();
        finder = new SharedLibraryFinder(project, built);
        suitability = new LibrarySuitability(workspace, diagnostics);
        linker = new Linker(workspace, built, finder, scratch, diagnostics);
    }

    /** Links what {@code directories} hold, and returns the trees of the native builds. The {@code .load} libraries share one, since one may need another. */
    public List<TreeBuilder> plan(List<TreeBuilder> directories) {
        for (TreeBuilder tree : directories) {
            diagnostics.attempt(tree.at, () -> {
                if (workspace.isCrossBuild()) {
                    suitability.warnIfForAnotherPlatform(tree);
                }
                suitability.warnIfForAnotherTcl(tree);
                linker.link(tree, false);
            });
        }
        List<TreeBuilder> trees = new ArrayList<>();
        List<Load> loads = project.manifest().loads();
        if (!loads.isEmpty()) {
            TreeBuilder tree = new TreeBuilder("", loads.get(0).name().at());
            loads.forEach(load -> diagnostics.attempt(load.name().at(), () -> addExtension(tree, load)));
            trees.add(tree);
        }
        for (NativeBuild.Staged staged : built.staged()) {
            diagnostics.attempt(staged.at(), () -> installedTree(staged).ifPresent(trees::add));
        }
        return tagAndLink(trees, true);
    }

    /** Returns these trees, which were built elsewhere, linked and held to the target of their libraries. */
    public List<TreeBuilder> adopt(List<TreeBuilder> trees) {
        return tagAndLink(trees, false);
    }

    private List<TreeBuilder> tagAndLink(List<TreeBuilder> trees, boolean fresh) {
        for (TreeBuilder tree : trees) {
            diagnostics.attempt(tree.at, () -> {
                tag(tree, fresh && project.runsTools());
                linker.link(tree, fresh);
            });
        }
        return trees;
    }

    public void reportUnusedShlibs(List<TreeBuilder> trees) {
        // vcpkg links statically by default, and the manifest should serve with and without it.
        if (built.vcpkgDirectories().isEmpty() && !diagnostics.failed()) {
            List<String> left = trees.stream()
                    .flatMap(tree -> tree.systemLibraries.stream())
                    .distinct()
                    .toList();
            for (Value line : finder.unusedShlibs()) {
                diagnostics.warning(
                        line.at(),
                        "no extension needs a shared library named \"" + line.text() + "\"",
                        left.isEmpty() ? "" : "they need " + String.join(", ", left));
            }
        }
    }

    private void addExtension(TreeBuilder tree, Load load) throws IOException {
        String name = load.name().text();
        Path file = find(load);
        SharedLibrary library = SharedLibrary.read(file)
                .orElseThrow(() -> new Failure(
                        "\"" + project.display(file) + "\" is not a shared library",
                        "build it again, and link it with -shared"));

        String prefix = library.prefixes().size() == 1 ? library.prefixes().get(0) : prefixFor(name);
        library.entryPoints()
                .filter(found -> !found.contains(prefix + "_Init"))
                .ifPresent(found -> diagnostics.warning(
                        load.name().at(),
                        Folders.name(file) + " does not export " + prefix + "_Init, so it will not load",
                        found.isEmpty()
                                ? "declare it extern \"C\" and DLLEXPORT"
                                : "it exports " + String.join(", ", found)));
        suitability.warnIfLinkedToTcl(file, library, load.name().at());
        // Under the name that others ask for, so that it is never loaded twice.
        String member = Names.isSafe(library.ownName()) && !library.ownName().contains("/")
                ? library.ownName()
                : Folders.name(file);
        String path = file.startsWith(project.root())
                ? Folders.relative(project.root(), file)
                : "_native/" + Folders.name(file);
        tree.members.put(member, new Item(path, false, library.platform().toString(), Content.OnDisk.of(file)));
        tree.extensions.add(new Tree.Extension(prefix, member));
    }

    /** Tcl 8.6 puts any prefix in this case, so no other could serve both versions. */
    private static String prefixFor(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1).toLowerCase(Locale.ROOT);
    }

    private Optional<Path> builtWithInit(String prefix) throws IOException {
        for (Path file : built.libraries().values()) {
            if (SharedLibrary.read(file)
                    .filter(library -> library.prefixes().contains(prefix))
                    .isPresent()) {
                return Optional.of(file);
            }
        }
        return Optional.empty();
    }

    private Path find(Load load) throws IOException {
        String name = load.name().text();
        List<String> fileNames = workspace.platform().libraryNames(name);
        List<Path> directories = load.directories().stream()
                .map(directory -> inputs.locate(directory.asPath()))
                .toList();
        directories.forEach(finder::alsoLookIn);
        List<Path> present = directories.stream()
                .flatMap(directory -> fileNames.stream().map(directory::resolve))
                .filter(Files::isRegularFile)
                .toList();
        // The directories may hold a build for each platform.
        Optional<Path> suitable = Optional.empty();
        for (int i = 0; i < present.size() && suitable.isEmpty() && workspace.isCrossBuild(); i++) {
            suitable = SharedLibrary.isOneFor(workspace.platform(), present.get(i))
                    ? Optional.of(present.get(i))
                    : suitable;
        }
        Optional<Path> listed = suitable.or(() -> present.stream().findFirst());
        Optional<Path> named = built.libraries().values().stream()
                .filter(file -> fileNames.contains(Folders.name(file)))
                .findFirst()
                .or(() -> Optional.ofNullable(built.libraries().get(name)));
        Optional<Path> fromCMake = named.isPresent() ? named : builtWithInit(prefixFor(name));
        // Another configuration or generator may have left an older one in the build directory.
        boolean superseded = fromCMake.isPresent()
                && listed.filter(file -> file.startsWith(workspace.buildDirectory())
                                || file.startsWith(workspace.usualBuildDirectory()))
                        .isPresent();
        superseded |= fromCMake.isPresent() && workspace.isCrossBuild() && suitable.isEmpty();
        return (superseded ? fromCMake : listed.or(() -> fromCMake)).orElseThrow(() -> notFound(load, fileNames));
    }

    private Failure notFound(Load load, List<String> fileNames) {
        String where = load.directories().stream().map(Value::asPath).collect(Collectors.joining(", "));
        String hint = where.isEmpty()
                ? "name its directory: " + Key.LOAD.line(load.name().text() + " = DIR")
                : "";
        if (!built.libraries().isEmpty()) {
            hint = "CMake built "
                    + built.libraries().values().stream().map(Folders::name).collect(Collectors.joining(", "));
        }
        return new Failure(
                "cannot find " + fileNames.get(0) + " or " + fileNames.get(1) + (where.isEmpty() ? "" : " in " + where),
                hint);
    }

    private Optional<TreeBuilder> installedTree(NativeBuild.Staged staged) throws IOException {
        FileSet set = FileSet.walk(staged.folder(), path -> false, odd -> {});
        set.files()
                .entrySet()
                .removeIf(file -> NOT_FOR_RUNNING.matcher(file.getKey()).matches()
                        || (file.getKey().matches(".*\\.(a|lib)")
                                && CompiledFile.is(file.getValue().file())));
        set.emptyFolders().removeIf(name -> !name.startsWith("lib/"));
        TreeBuilder tree = new TreeBuilder(staged.origin(), staged.at());
        tree.addAll("", set);
        if (new Indexer(tree).index("")) {
            for (String member : tree.libraries()) {
                if (!Files.isSymbolicLink(tree.file(member))) {
                    suitability.warnIfLinkedToTcl(tree.file(member), tree.library(member), staged.at());
                }
            }
            suitability.warnIfNoneCanLoad(tree);
            return Optional.of(tree);
        }
        if (staged.required()) {
            throw new Failure(
                    "\"make install\" installed no pkgIndex.tcl",
                    "what it installed is in " + project.display(staged.folder()));
        }
        return Optional.empty();
    }

    /** A tree with libraries for several platforms, or for both Tcls, has an index that chooses, and is not held to one. */
    private void tag(TreeBuilder tree, boolean justBuilt) throws IOException {
        Set<Platform> platforms = new LinkedHashSet<>();
        Set<String> majors = new TreeSet<>();
        boolean musl = false;
        for (String member : tree.libraries()) {
            SharedLibrary library = tree.library(member);
            platforms.add(library.platform());
            musl |= library.libc().equals(Libc.MUSL);
            LibraryBytes.tclMajor(tree.file(member), library).ifPresent(majors::add);
        }
        boolean chooses = tree.extensions.isEmpty();
        if (platforms.isEmpty() || (chooses && platforms.size() > 1)) {
            return;
        }
        Platform platform = platforms.stream()
                .min(Comparator.comparing(each -> each.cpu().equals(Platform.ANY)))
                .orElseThrow();
        Platform wanted = workspace.overrides().platform().orElse(platform);
        if (!platforms.stream().allMatch(wanted::suits)) {
            throw new Failure(
                    "the libraries are for "
                            + platforms.stream().map(Platform::toString).collect(Collectors.joining(" and "))
                            + ", but the module is being built for " + wanted,
                    "a module is built for one platform at a time; \"act merge\" joins such builds");
        }
        if (!chooses && majors.size() > 1) {
            throw new Failure(
                    "some of the .load libraries are for Tcl 8, and some for Tcl 9",
                    "run \"act clean\", and build them for one");
        }
        if (majors.isEmpty()) {
            suitability.targetMajor(platform).ifPresent(majors::add);
        }
        String major = majors.size() == 1 ? majors.iterator().next() : Platform.ANY;
        if (majors.size() == 1) {
            suitability.warnIfHeldToAnotherTcl(major, justBuilt, tree.at);
        }
        tree.target = Optional.of(new Target(platform, major, musl));
    }
}
