package act.command.init;

import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.base.host.Scratch;
import act.build.toolchain.NativeBuild;
import act.command.init.NativeRecipe.Tool;
import act.format.module.Names;
import act.program.NameGuesses;
import act.program.SourceFile;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.project.input.Scripts;
import act.project.manifest.Key;
import act.project.manifest.Manifest;
import act.project.manifest.ManifestLine;
import act.project.manifest.ManifestParser;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Versions;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The extensions that a project builds, and the manifest lines that ship them. Macros and generators hide too much of
 * C text, so the project is built, and what it yields is asked.
 */
final class NativeCode {
    private static final Pattern TEA_PACKAGE =
            Pattern.compile("(?m)^\\s*(?:AC_INIT\\(\\s*\\[?|PACKAGE_STRING=')([\\w:-]+)]?[\\s,]+\\[?(\\d[\\w.]*)");
    /** A comment, or a literal name that C code requires by a call or in a script. */
    private static final Pattern REQUIRE_IN_C = Pattern.compile(
            "(?s)/\\*.*?\\*/|//[^\\n]*|(?:\\bTcl_PkgRequire\\w*\\s*\\([^,()]+,\\s*\"|\"package require (?:-exact )?)(\\w[\\w:-]*)(?=[\"; \\\\])");

    /** What the native code provides. */
    final List<Named> packages = new ArrayList<>();
    /** The packages that it asks for. It may do so only when a command is called, so loading it would not show them. */
    final Set<String> required = new HashSet<>();
    /** The project's own folders in which the build wrote an index. */
    final List<String> indexedFolders = new ArrayList<>();

    private final Survey project;
    private final List<ManifestLine> lines = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    /** The scripts whose C code only makes the project faster. */
    private final List<String> accelerators = new ArrayList<>();
    /** The folders and scripts that are the build's business. */
    private final List<String> claimed = new ArrayList<>();
    /** The names of the files that the builds install. */
    private final Set<String> installedNames = new HashSet<>();

    private boolean cmakeInstalls;
    private boolean hasCode;

    private NativeCode(Survey project) {
        this.project = project;
    }

    static NativeCode find(Survey project, Workspace workspace) throws IOException {
        NativeCode code = new NativeCode(project);
        List<NativeRecipe> recipes = NativeRecipe.find(project);
        for (NativeRecipe recipe : recipes) {
            code.lines.addAll(recipe.lines());
            try (Scratch scratch = new Scratch()) {
                code.learn(recipe, placeToBuild(recipe, workspace, scratch));
            }
        }
        List<String> cFiles = new ArrayList<>(NativeRecipe.cFiles(project));
        code.hasCode = !cFiles.isEmpty() || !recipes.isEmpty();
        Predicate<String> isBuilt = path -> recipes.stream()
                .anyMatch(recipe -> recipe.tool() != Tool.TEA
                        || Names.within(recipe.folder().replaceFirst("/?unix$", ""), path));
        for (String path : cFiles.stream().filter(isBuilt).toList()) {
            REQUIRE_IN_C
                    .matcher(project.text(path))
                    .results()
                    .map(match -> match.group(1))
                    .filter(name -> name != null && !CorePackages.isTk(name))
                    .forEach(code.required::add);
        }
        for (SourceFile script : NativeRecipe.critclScripts(project)) {
            (NativeRecipe.isNeeded(script, project) ? cFiles : code.accelerators).add(script.path());
        }
        cFiles.removeIf(isBuilt);
        if (!cFiles.isEmpty()) {
            code.doubts.add("nothing builds the C code for Tcl in " + Spelling.some(cFiles)
                    + "; if the module needs it, add a .run line that builds it and a .load line for the library");
        }
        return code;
    }

    /** True if the project has C code for Tcl, whether or not it could be built. Accelerators do not count. */
    boolean exists() {
        return hasCode;
    }

    boolean has(Key key) {
        return lines.stream().anyMatch(line -> line.is(key));
    }

    /** True if the module gets its libraries from somewhere other than the project's own indexes. */
    boolean replacesIndexes() {
        return has(Key.LOAD) || has(Key.LIB) || cmakeInstalls;
    }

    /** True for a script that the build ships or uses up, so that no line should list it. */
    boolean claims(String path) {
        return claimed.stream().anyMatch(place -> Names.within(place, path));
    }

    /** The project's scripts that the build puts in the module. Without a build, those that provide a package are assumed. */
    List<SourceFile> installedScripts() {
        return project.scripts.values().stream()
                .filter(script -> claims(script.path())
                        && !NameGuesses.isInTopSupportFolder(script.path())
                        && !Survey.isSupport(script))
                .filter(script -> installedNames.isEmpty()
                        ? script.provided().isPresent()
                        : installedNames.contains(Names.tail(script.path())))
                .toList();
    }

    void write(ManifestDraft draft) {
        draft.section("Native extensions.");
        lines.forEach(draft::line);
        if (cmakeInstalls) {
            draft.comment("The module holds what CMake's install step yields.");
        }
        accelerators.forEach(path -> draft.comment(path + " has optional C code for critcl, which is not built."));
        doubts.forEach(draft::doubt);
    }

    /** TEA builds in a copy by itself. A build directory that CMake has configured keeps its settings, such as Debug. */
    private static Workspace placeToBuild(NativeRecipe recipe, Workspace workspace, Scratch scratch)
            throws IOException {
        if (workspace.runner().dryRun() || recipe.tool() == Tool.TEA) {
            return workspace;
        }
        if (recipe.tool() != Tool.CMAKE) {
            return TrialCopy.of(workspace, scratch.newFile());
        }
        return Files.exists(workspace.buildDirectory().resolve("CMakeCache.txt"))
                ? workspace.buildingIn(scratch.newFile())
                : workspace;
    }

    private void learn(NativeRecipe recipe, Workspace workspace) throws IOException {
        if (recipe.tool() == Tool.TEA) {
            claimed.add(recipe.folder());
        } else if (recipe.tool() == Tool.CRITCL) {
            NativeRecipe.neededCritclScripts(project).forEach(script -> claimed.add(script.path()));
        }
        int known = packages.size();
        Optional<NativeBuild> built = build(recipe, workspace);
        if (built.isPresent()) {
            Map<Path, String> offering = offering(recipe, built.get(), workspace);
            Offer.of(offering, workspace).forEach(offer -> packages.add(offer.named()));
            doubts.addAll(LoadErrors.of(offering, libraryFolders(recipe, built.get(), workspace), workspace));
            if (offering.isEmpty() && packages.size() == known) {
                doubts.add(
                        "the build made no package or library that Tcl can load; if the module needs one, add a .run line that builds it and a .load line");
            }
        }
        if (packages.size() == known) {
            guess(recipe);
        }
    }

    private Optional<NativeBuild> build(NativeRecipe recipe, Workspace workspace) throws IOException {
        if (workspace.runner().dryRun()) {
            doubts.add("a dry run builds nothing, so the native extensions are not known");
            return Optional.empty();
        }
        workspace.console().say("Building, to see which extensions there are.");
        Manifest manifest = ManifestParser.of(recipe.lines(), Location.of(Project.USUAL_MANIFEST), new Diagnostics());
        try {
            return Optional.of(NativeBuild.run(new Project(
                    manifest,
                    Project.Origin.MANIFEST,
                    workspace.root().resolve(Project.USUAL_MANIFEST),
                    workspace.quiet(),
                    workspace.host())));
        } catch (Failure failure) {
            List<String> reasons = new ArrayList<>(List.of(failure.diagnostic().message()));
            reasons.addAll(failure.diagnostic().notes());
            doubts.add("the C code does not build: " + String.join("; ", reasons)
                    + ". Once it does, delete manifest.txt and run \"act init\" again");
            return Optional.empty();
        }
    }

    /** The indexes and libraries that the build yielded, as {@link Offer#of} takes them. */
    private Map<Path, String> offering(NativeRecipe recipe, NativeBuild built, Workspace workspace) throws IOException {
        Tool tool = recipe.tool();
        Map<Path, String> indexes = new LinkedHashMap<>();
        List<Named> modules = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Path file : installedFiles(recipe, built, workspace)) {
            names.add(Folders.name(file));
            Versions.ofModule(Folders.name(file)).ifPresent(modules::add);
            if (file.endsWith("pkgIndex.tcl")) {
                indexes.put(file, "");
            }
        }
        if (indexes.isEmpty() && modules.isEmpty() && tool != Tool.TEA) {
            return loadLines(
                    recipe,
                    tool == Tool.CMAKE ? built.libraries().values() : madeLibraries(workspace),
                    workspace.root());
        }
        packages.addAll(modules);
        installedNames.addAll(names);
        if (tool != Tool.TEA) {
            project.scripts.keySet().stream()
                    .filter(path -> names.contains(Names.tail(path)) && !path.endsWith("pkgIndex.tcl"))
                    .forEach(claimed::add);
        }
        cmakeInstalls |= tool == Tool.CMAKE;
        recipe.output().ifPresent(folder -> lines.add(Key.LIB.line(folder)));
        return indexes;
    }

    private static Set<Path> libraryFolders(NativeRecipe recipe, NativeBuild built, Workspace workspace)
            throws IOException {
        Set<Path> folders = new TreeSet<>(built.vcpkgDirectories());
        List<Path> files = recipe.tool() == Tool.MAKE
                ? List.copyOf(madeLibraries(workspace))
                : installedFiles(recipe, built, workspace);
        files.forEach(file -> folders.add(Folders.parent(file)));
        return folders;
    }

    private static List<Path> installedFiles(NativeRecipe recipe, NativeBuild built, Workspace workspace)
            throws IOException {
        if (recipe.output().isPresent()) {
            return filesIn(workspace.root().resolve(recipe.output().get()));
        }
        List<Path> files = new ArrayList<>();
        for (NativeBuild.Staged staged : built.staged()) {
            // A project's CMake runs along with any recipe. Only a TEA build is required to install something.
            if (staged.required() == (recipe.tool() == Tool.TEA)) {
                files.addAll(filesIn(staged.folder()));
            }
        }
        return files;
    }

    /** What the sources say, for a build that told nothing. */
    private void guess(NativeRecipe recipe) throws IOException {
        if (recipe.tool() == Tool.CRITCL && !has(Key.LIB)) {
            lines.add(Key.LIB.line(recipe.output().orElseThrow()));
            NativeRecipe.neededCritclScripts(project).forEach(script -> packages.add(project.provided(script)));
        } else if (recipe.tool() == Tool.TEA) {
            namedInConfigure(recipe.folder()).ifPresent(packages::add);
        }
    }

    private Optional<Named> namedInConfigure(String folder) throws IOException {
        for (String name : List.of("configure.ac", "configure.in", "configure")) {
            String path = Names.join(folder, name);
            Matcher named = TEA_PACKAGE.matcher(project.has(path) ? project.text(path) : "");
            if (named.find()) {
                return Optional.of(new Named(named.group(1), named.group(2)));
            }
        }
        return Optional.empty();
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        return Files.isDirectory(folder)
                ? FileSet.filesIn(folder, path -> false).values().stream()
                        .map(DiskFile::file)
                        .toList()
                : List.of();
    }

    /** One library of each name. What this system cannot load, such as a DLL that came with the sources, was not made now. */
    private static Collection<Path> madeLibraries(Workspace workspace) throws IOException {
        String ending = workspace.platform().isWindows() ? ".*\\.dll" : ".*\\.(so|dylib)";
        Map<String, Path> byName = new LinkedHashMap<>();
        for (Path file : filesIn(workspace.root())) {
            if (Folders.name(file).matches(ending)
                    && !NameGuesses.isInTopSupportFolder(Folders.relative(workspace.root(), file))) {
                byName.putIfAbsent(Folders.name(file), file);
            }
        }
        return byName.values();
    }

    private Map<Path, String> loadLines(NativeRecipe recipe, Collection<Path> libraries, Path root) throws IOException {
        Map<Path, String> offering = new LinkedHashMap<>();
        for (Path file : libraries) {
            List<String> prefixes =
                    SharedLibrary.read(file).map(SharedLibrary::prefixes).orElse(List.of());
            String name = Folders.name(file).replaceFirst("^lib", "").replaceFirst("\\.(so|dylib|dll)$", "");
            Optional<String> prefix = prefixes.stream()
                    .filter(each -> prefixes.size() == 1 || each.equalsIgnoreCase(name))
                    .findFirst();
            Optional<Path> index =
                    prefixes.isEmpty() || recipe.tool() != Tool.MAKE ? Optional.empty() : indexThatLoads(file, root);
            if (index.isPresent()) {
                offering.put(index.get(), "");
                String path = Folders.relative(root, index.get());
                if (!project.has(path) && !indexedFolders.contains(Names.folder(path))) {
                    indexedFolders.add(Names.folder(path));
                }
            } else if (prefix.isPresent()) {
                String folder = Folders.relative(root, Folders.parent(file));
                lines.add(Key.LOAD.line(
                        recipe.tool() == Tool.CMAKE ? name : name + " = " + (folder.isEmpty() ? "." : folder)));
                offering.put(file, prefix.get());
            } else if (!prefixes.isEmpty()) {
                doubts.add(
                        Folders.name(file) + " has several Init functions, and none is named after it; "
                                + (recipe.tool() == Tool.CMAKE
                                        ? "to call " + prefixes.get(0) + "_Init, add "
                                                + Key.LOAD.line(prefixes.get(0)).quoted()
                                        : "write a pkgIndex.tcl beside it that loads it, delete manifest.txt and run \"act init\" again"));
            }
        }
        return offering;
    }

    /** A library that an index beside or above it loads needs no .load line. */
    private static Optional<Path> indexThatLoads(Path library, Path root) throws IOException {
        for (Path folder = library.getParent();
                folder != null && folder.startsWith(root);
                folder = folder.getParent()) {
            Path index = folder.resolve("pkgIndex.tcl");
            if (Files.exists(index)
                    && Pattern.compile("(?m)^[^#\\n]*\\bload\\b")
                            .matcher(Scripts.text(index))
                            .find()) {
                return Optional.of(index);
            }
        }
        return Optional.empty();
    }
}
