package act.build.require;

import act.base.host.Display;
import act.base.host.Runner;
import act.project.workspace.Workspace;
import act.tcl.tclsh.TclList;
import act.tcl.tclsh.TclshReply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Has tclsh load packages, many in one run, and reads what it saw. See observe.tcl. */
final class LoadObserver implements PackageSource {
    private final Workspace workspace;
    private final Display display;
    private final boolean tkFirst;
    private final Set<String> installedNames = new TreeSet<>();
    private final Set<Path> searched = new HashSet<>();
    private final Set<String> observedInPlace = new TreeSet<>();
    private String scan = "";
    private boolean needsDisplay;

    /** Indexes and module paths that take the place of the installed packages'. */
    record Copies(List<String> indexes, List<String> modulePaths) {
        static final Copies NONE = new Copies(List.of(), List.of());

        boolean areAny() {
            return !indexes.isEmpty() || !modulePaths.isEmpty();
        }
    }

    LoadObserver(Workspace workspace, Display display, boolean tkFirst) {
        this.workspace = workspace;
        this.display = display;
        this.tkFirst = tkFirst;
        needsDisplay = tkFirst;
    }

    @Override
    public Set<String> names() {
        return installedNames;
    }

    @Override
    public boolean isSearched(Path directory) {
        return searched.contains(directory);
    }

    /** True once a package has wanted Tk, and could not have it. */
    boolean lacksDisplay() throws IOException {
        return needsDisplay && display.variables().isEmpty();
    }

    @Override
    public SearchResult find(List<List<String>> requests) throws IOException {
        SearchResult found = observe(requests, Copies.NONE);
        found.packages().forEach(each -> observedInPlace.add(each.id()));
        return found;
    }

    /** After a crash, or a failure that earlier packages may have caused, the remaining requests get a new tclsh. */
    SearchResult observe(List<List<String>> requests, Copies copies) throws IOException {
        List<SearchResult.Choice> choices = new ArrayList<>();
        Map<String, InstalledPackage> packages = new LinkedHashMap<>();
        while (choices.size() < requests.size()) {
            TclshReply reply = ask(requests.subList(choices.size(), requests.size()), copies);
            if (reply.has("graphical") && !needsDisplay) {
                needsDisplay = true;
                if (!lacksDisplay()) {
                    continue;
                }
            }
            SearchResult run = SearchResult.of(reply.has("chosen") ? reply : reply.orFail());
            boolean retriesLast = run.choices().size() > 1 && !reply.has("done");
            choices.addAll(run.choices().subList(0, run.choices().size() - (retriesLast ? 1 : 0)));
            for (InstalledPackage seen : run.packages()) {
                if (!retriesLast || !(seen.result() instanceof LoadResult.Crashed)) {
                    packages.putIfAbsent(seen.id(), seen);
                }
            }
        }
        return new SearchResult(choices, List.copyOf(packages.values()));
    }

    private TclshReply ask(List<List<String>> requests, Copies copies) throws IOException {
        Optional<Map<String, String>> screen = needsDisplay ? display.variables() : Optional.empty();
        TclList list = new TclList();
        requests.forEach(request -> list.add(TclList.of(request)));
        TclList arguments = new TclList()
                .add(screen.isEmpty() ? "absent" : tkFirst ? "first" : "allowed")
                .add(TclList.of(copies.indexes()))
                .add(TclList.of(copies.modulePaths()))
                .add(scan)
                .add(TclList.of(copies.areAny() ? Set.of() : observedInPlace))
                .add(list);
        Runner runner = workspace.runner();
        TclshReply reply =
                workspace.tclsh().on(runner.with(screen.orElse(Map.of()))).ask("observe", arguments);
        scan = reply.has("scan") ? reply.value("scan") : scan;
        reply.rows("names").forEach(installedNames::addAll);
        searched.addAll(reply.paths("searched"));
        return reply;
    }
}
