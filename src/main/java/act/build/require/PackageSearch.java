package act.build.require;

import act.base.host.Display;
import act.project.workspace.Workspace;
import act.tcl.installation.SystemRoot;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Decides where each package comes from, and remembers what was found. A name that the Tcl of {@code --runtime} has is
 * always taken from there. Any other is looked for on this machine, and is loaded unless this is a dry run.
 */
final class PackageSearch {
    private final Workspace workspace;
    private final Optional<IndexReader> runtime;
    private final PackageSource local;
    private final Map<List<String>, SearchResult.Choice> choices = new HashMap<>();
    private final Map<String, InstalledPackage> packages = new HashMap<>();

    /** {@code tkFirst}: the program loads Tk before its packages. Some assume that it is loaded, or test whether it is. */
    PackageSearch(Workspace workspace, Display display, boolean tkFirst) throws IOException {
        this.workspace = workspace;
        runtime = workspace.runtime().map(tcl -> IndexReader.of(tcl, workspace.tclsh(), tkFirst));
        local = workspace.runner().dryRun()
                ? IndexReader.of(workspace.tclsh(), tkFirst)
                : new LoadObserver(workspace, display, tkFirst);
    }

    /** What loads this machine's packages; empty in a dry run. */
    Optional<LoadObserver> observer() {
        return local instanceof LoadObserver observer ? Optional.of(observer) : Optional.empty();
    }

    /** Looks for whichever of these are not known yet, and returns the packages that it came upon. */
    List<InstalledPackage> lookFor(Collection<Requirement> requirements) throws IOException {
        List<List<String>> requests = requirements.stream()
                .filter(each -> choice(each).isEmpty())
                .map(Requirement::request)
                .distinct()
                .toList();
        List<InstalledPackage> found = new ArrayList<>();
        if (runtime.isPresent()) {
            found.addAll(ask(runtime.get(), requests));
        }
        List<List<String>> rest = requests.stream()
                .filter(request -> !isInRuntime(Requirement.nameIn(request)))
                .toList();
        ask(local, rest).stream().filter(each -> !isInRuntime(each.name())).forEach(found::add);
        found.forEach(each -> packages.putIfAbsent(each.id(), each));
        return found;
    }

    /** Empty until the requirement has been looked for. */
    Optional<SearchResult.Choice> choice(Requirement requirement) {
        List<String> request = requirement.request();
        if (request.get(0).equals("-exact") && packages.containsKey(requirement.name() + " " + request.get(2))) {
            return Optional.of(new SearchResult.Choice(Optional.of(request.get(2)), List.of(request.get(2))));
        }
        return Optional.ofNullable(choices.get(request));
    }

    Optional<InstalledPackage> packageFor(Requirement requirement) {
        return choice(requirement)
                .flatMap(SearchResult.Choice::version)
                .map(version -> packages.get(requirement.name() + " " + version));
    }

    boolean isInRuntime(String name) {
        return runtime.isPresent() && runtime.get().names().contains(name);
    }

    /** The names that an index registers, in the runtime or on this machine. */
    Set<String> names() {
        if (runtime.isEmpty()) {
            return local.names();
        }
        Set<String> all = new TreeSet<>(local.names());
        all.addAll(runtime.get().names());
        return all;
    }

    /** True for a directory of either Tcl's {@code auto_path}. */
    boolean isSearched(Path directory) {
        return local.isSearched(directory)
                || runtime.filter(reader -> reader.isSearched(directory)).isPresent();
    }

    /** The root within which a package's links are followed. */
    SystemRoot rootOf(InstalledPackage installed) {
        return workspace
                .runtime()
                .filter(tcl -> isInRuntime(installed.name()))
                .map(TclInstallation::root)
                .orElse(SystemRoot.THIS_MACHINE);
    }

    private List<InstalledPackage> ask(PackageSource source, List<List<String>> requests) throws IOException {
        if (requests.isEmpty()) {
            return List.of();
        }
        SearchResult result = source.find(requests);
        for (int i = 0; i < requests.size(); i++) {
            choices.put(requests.get(i), result.choices().get(i));
        }
        return result.packages();
    }
}
