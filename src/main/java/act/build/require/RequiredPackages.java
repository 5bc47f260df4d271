package act.build.require;

import static java.util.Objects.requireNonNull;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Display;
import act.base.host.Folders;
import act.base.host.Progress;
import act.base.host.Scratch;
import act.build.require.Requirement.Need;
import act.build.trees.TreeBuilder;
import act.program.InstalledScripts;
import act.project.input.Scripts;
import act.project.manifest.Glob;
import act.project.manifest.Manifest;
import act.project.workspace.Workspace;
import act.tcl.installation.TclInstallation;
import act.tcl.script.IndexFacts;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Follows {@code .require} lines through the installed packages. Each run of tclsh finds one level of requirements. */
public final class RequiredPackages implements AutoCloseable {
    private final Workspace workspace;
    private final Predicate<String> suppliedOtherwise;
    private final Scratch scratch;
    private final RequireReport report;
    private final Display display;
    private final PackageSearch search;
    private final InstalledScripts scripts = new InstalledScripts();
    private final Map<Path, PackageFolder> folders = new LinkedHashMap<>();
    /** The requirements that each package serves, under its id. The most pressing is last. */
    private final Map<String, List<Requirement>> served = new LinkedHashMap<>();

    private final List<Requirement> unmet = new ArrayList<>();

    /** {@code suppliedOtherwise} is true of packages that the module or the target machine has in any case. */
    public RequiredPackages(
            Workspace workspace, Predicate<String> suppliedOtherwise, Scratch scratch, Diagnostics diagnostics)
            throws IOException {
        this.workspace = workspace;
        this.suppliedOtherwise = suppliedOtherwise;
        this.scratch = scratch;
        report = new RequireReport(workspace, diagnostics);
        display = new Display(workspace.host());
        search = new PackageSearch(workspace, display, suppliedOtherwise.test("Tk"));
    }

    /**
     * Returns a tree for each package folder, so that modules can share it in the run-time cache.
     *
     * @param named the packages that the program's own scripts require, each with a script that does. If one of them
     *     lies in a folder that is shipped anyway, its own requirements are shipped too
     */
    public List<TreeBuilder> trees(List<Manifest.Require> lines, Map<String, String> named) throws IOException {
        List<Requirement> requirements = lines.stream()
                .map(line -> Requirement.ofLine(line.arguments(), line.name().at()))
                .toList();
        List<TreeBuilder> trees = new ArrayList<>();
        Set<String> treeNames = new HashSet<>();
        for (PackageFolder folder : resolve(requirements, named)) {
            if (workspace.isCrossBuild()) {
                folder.dropLibrariesUnlessFor(workspace.platform());
            }
            TreeBuilder tree = folder.tree(treeNames);
            tree.optional = folder.packages.stream()
                    .flatMap(each -> requireNonNull(served.get(each.id())).stream())
                    .noneMatch(requirement -> requirement.need().matters());
            trees.add(tree);
        }
        return trees;
    }

    RequireReport report() {
        return report;
    }

    /** Returns the folders to ship, and reports what cannot be shipped. */
    List<PackageFolder> resolve(List<Requirement> lines, Map<String, String> named) throws IOException {
        Set<String> followedNames = new HashSet<>();
        try (Progress progress = workspace.console().progress("Loading required packages", lines.size() + 4L)) {
            for (List<Requirement> level = lines; !level.isEmpty(); progress.advance(1)) {
                level = follow(level);
                level = level.isEmpty() ? inShippedFolders(named, followedNames) : level;
            }
        }
        reportUnmet();
        Map<String, String> objections = makeMovable();
        new TreeMap<>(objections).forEach((id, reason) -> {
            Map<Location, Requirement> byLine = new LinkedHashMap<>();
            requireNonNull(served.get(id)).forEach(each -> byLine.put(each.at(), each));
            byLine.values().forEach(each -> report.cannotMove(each, reason));
        });
        return folders.values().stream()
                .filter(folder -> !folder.packages.stream().allMatch(each -> objections.containsKey(each.id())))
                .toList();
    }

    /** Gives new indexes to the folders that need them. Says why any package still cannot move, under its id. */
    private Map<String, String> makeMovable() throws IOException {
        List<Path> packagePaths =
                workspace.runtime().map(TclInstallation::packagePaths).orElse(List.of());
        List<PackageFolder> local = new ArrayList<>();
        for (PackageFolder folder : folders.values()) {
            if (!search.isInRuntime(folder.packages.get(0).name())) {
                local.add(folder);
            } else if (folder.packages.stream().anyMatch(InstalledPackage::needsNewIndex)) {
                folder.replaceIndex(packagePaths, scratch);
            }
        }
        Optional<LoadObserver> observer = search.observer();
        return observer.isEmpty() || local.isEmpty()
                ? Map.of()
                : new RelocationCheck(observer.get(), scratch, scratch.newFile()).objections(local);
    }

    /** Takes these packages, and returns those of their requirements that tclsh has not been asked about. */
    private List<Requirement> follow(List<Requirement> level) throws IOException {
        Deque<Requirement> pending =
                new ArrayDeque<>(level.stream().filter(this::isForBundling).toList());
        scripts.prefetch(search.lookFor(pending).stream()
                .flatMap(each -> each.used().stream())
                .toList());
        List<Requirement> next = new ArrayList<>();
        while (!pending.isEmpty()) {
            for (Requirement further : take(pending.remove())) {
                if (search.choice(further).isEmpty()) {
                    next.add(further);
                } else if (isForBundling(further)) {
                    pending.add(further);
                }
            }
        }
        return next;
    }

    private boolean isForBundling(Requirement requirement) {
        String name = requirement.name();
        if (CorePackages.isTcl(name)) {
            if (requirement.isInManifest()) {
                workspace.console().detail(name + " is part of Tcl, and is not bundled.");
            }
            return false;
        }
        if (CorePackages.isTk(name)) {
            if (!requirement.isInManifest() && requirement.need().matters() && !suppliedOtherwise.test("Tk")) {
                report.needsTk(requirement);
            }
            return false;
        }
        // critcl is a compiler, which packages use only if it happens to be there.
        return requirement.isInManifest()
                || (!suppliedOtherwise.test(name)
                        && (!name.equals("critcl") || requirement.need().matters()));
    }

    /** Ships the package that serves a requirement, and returns what that package requires. */
    private List<Requirement> take(Requirement requirement) throws IOException {
        Optional<InstalledPackage> chosen = search.packageFor(requirement);
        if (chosen.isEmpty()) {
            unmet.add(requirement);
            return List.of();
        }
        InstalledPackage installed = chosen.get();
        List<Requirement> earlier = served.computeIfAbsent(installed.id(), unused -> new ArrayList<>());
        // Follow a package once for each .require line, so that a failure is reported at every line that causes it.
        if (earlier.stream()
                .anyMatch(other -> other.need().compareTo(requirement.need()) >= 0
                        && other.at().equals(requirement.at()))) {
            return List.of();
        }
        earlier.add(requirement);
        Optional<String> error = installed.result().error();
        if (search.isInRuntime(installed.name()) && error.isPresent()) {
            report.brokenInRuntime(requirement, error.get());
            return List.of();
        }
        if (!search.isInRuntime(installed.name()) && !runsOnTarget(installed)) {
            report.onlyForThisMachine(requirement);
            return List.of();
        }
        List<InstalledScripts.Reading> readings = scripts.of(installed.touched(), installed.index());
        try {
            ship(requirement, installed, readings);
        } catch (Failure refusal) {
            report.cannotMove(requirement, refusal.diagnostic().message());
            return List.of();
        }
        // A missing package gets an error of its own.
        if (error.isPresent()
                && requirement.isInManifest()
                && !(installed.result() instanceof LoadResult.LacksPackage)) {
            if (search.observer().isPresent() && search.observer().get().lacksDisplay()) {
                report.lacksDisplay(requirement);
            } else {
                report.doesNotLoad(requirement, error.get());
            }
        }
        return new Dependencies(requirement, installed, readings).requirements(search);
    }

    /** False for a package of this machine whose native code is of no use to the Tcl that is being built for. */
    private boolean runsOnTarget(InstalledPackage installed) throws IOException {
        if (installed.libraries().isEmpty()) {
            return true;
        }
        if (workspace.isCrossBuild()) {
            return installed.index().isPresent()
                    && PackageFolder.holdsLibraryFor(
                            Folders.parent(installed.index().get()), workspace.platform());
        }
        return workspace.runtime().isEmpty()
                || workspace.runtime().get().major().equals(workspace.tclsh().major());
    }

    private void ship(Requirement requirement, InstalledPackage installed, List<InstalledScripts.Reading> readings)
            throws IOException {
        // A package that Tcl's scan does not find is private to the one that put its folder on the path.
        boolean isShippedAlready = !search.names().contains(installed.name())
                && !requirement.isInManifest()
                && folders.values().stream()
                        .anyMatch(folder -> folder.files.keySet().containsAll(installed.used()));
        if (isShippedAlready) {
            return;
        }
        Path home = PackageFolder.homeOf(installed);
        Path key = installed.index().orElse(home);
        PackageFolder folder =
                folders.getOrDefault(key, new PackageFolder(home, search.rootOf(installed), requirement.at()));
        if (folder.packages.stream().noneMatch(other -> other.id().equals(installed.id()))) {
            folder.add(
                    installed,
                    readings,
                    search.isSearched(home) ? PackageFolder.Scope.NO_OTHER_PACKAGES : PackageFolder.Scope.EVERYTHING);
            folders.put(key, folder);
            workspace
                    .console()
                    .detail("Bundling " + installed.id() + " from " + home + ": "
                            + requirement.requiredBy().orElse("the manifest") + " requires it.");
        }
    }

    /** The program's requirements that are in a shipped folder, and that nothing has followed yet. */
    private List<Requirement> inShippedFolders(Map<String, String> named, Set<String> followedNames)
            throws IOException {
        List<Requirement> found = new ArrayList<>();
        for (PackageFolder folder : folders.values()) {
            String index =
                    folder.index().isPresent() ? Scripts.text(folder.index().get()) : "";
            for (IndexFacts.Registration each : IndexFacts.of(index).registrations()) {
                named.forEach((name, script) -> {
                    boolean meant = name.equals(each.name())
                            || (name.length() > 1 && name.endsWith("*") && new Glob(name).matches(each.name()));
                    if (meant
                            && served.keySet().stream().noneMatch(id -> id.startsWith(each.name() + " "))
                            && followedNames.add(each.name())) {
                        found.add(new Requirement(List.of(each.name()), Need.OPTIONAL, Optional.of(script), folder.at));
                    }
                });
            }
        }
        return found;
    }

    private void reportUnmet() throws IOException {
        Set<String> reported = new HashSet<>();
        for (Requirement each : unmet) {
            boolean essential = each.need() == Need.ESSENTIAL;
            if (suppliedOtherwise.test(each.name()) || !reported.add(essential + each.name() + each.at())) {
                continue;
            }
            List<String> versions = search.choice(each).orElseThrow().installed();
            if (essential && (each.isInManifest() || !versions.isEmpty() || !isProvidedAtRunTime(each.name()))) {
                report.notFound(
                        each,
                        search.isInRuntime(each.name())
                                ? "the Tcl of --runtime"
                                : workspace.tclsh().program().toString(),
                        versions);
            } else {
                workspace
                        .console()
                        .detail("Leaving out " + each.description() + ": it is optional, and not installed.");
            }
        }
    }

    /** True if a shipped script provides or registers the package, as the host of a plug-in does. */
    private boolean isProvidedAtRunTime(String name) throws IOException {
        for (PackageFolder folder : folders.values()) {
            for (Path file : folder.files.keySet()) {
                if (scripts.makesAtRunTime(file, name)) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public void close() {
        display.close();
    }
}
