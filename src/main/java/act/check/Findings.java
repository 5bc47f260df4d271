package act.check;

import act.host.Folders;
import act.install.Cache;
import act.install.CacheEntry;
import act.manifest.Glob;
import act.module.Bundle;
import act.module.Item;
import act.module.Names;
import act.project.Project;
import act.require.Trial;
import act.tcl.CorePackages;
import act.tcl.TclshReply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a watched run logged and left behind. */
record Findings(Project project, Bundle bundle, WatchedRun run) {
    List<Finding> all() throws IOException {
        TclshReply log = run.rows();
        Set<Finding> findings = new LinkedHashSet<>(packages(log));
        findings.addAll(files(log));
        findings.addAll(writes());
        return List.copyOf(findings);
    }

    /** A row is a name, a version, whether it is in the project's tree, and the packages that were loading. */
    private List<Finding> packages(TclshReply log) throws IOException {
        Set<String> taken = new HashSet<>(log.values("took"));
        Set<String> bundled = bundle.packageNames(false);
        Map<String, List<String>> requests = new LinkedHashMap<>();
        boolean graphical = false;
        for (List<String> row : log.rows("took")) {
            String name = row.get(0);
            List<String> users = row.subList(3, row.size());
            boolean inProject = row.get(2).equals("1") && isFromProject(log, name);
            if (isAllowed(name) || inProject) {
                continue;
            }
            graphical |= CorePackages.isTk(name);
            if (!CorePackages.isTk(name) && users.stream().noneMatch(taken::contains)) {
                // Tcl prefers the machine's copy of a bundled package if that is newer.
                requests.putIfAbsent(name, bundled.contains(name) ? List.of(name, row.get(1)) : List.of(name));
            }
        }
        boolean hasTk = graphical || isAllowed("Tk");
        List<List<String>> wanted = List.copyOf(requests.values());
        List<Trial> trials = Trial.of(wanted, project.workspace(), name -> name.equals("Tk") ? hasTk : isAllowed(name));
        List<Finding> findings = new ArrayList<>(
                graphical
                        ? List.of(new Finding("the program takes Tk from this machine", ".external Tk", ""))
                        : List.of());
        for (int i = 0; i < wanted.size(); i++) {
            String name = wanted.get(i).get(0);
            String obstacle = trials.get(i).obstacle();
            findings.add(new Finding(
                    "the program takes package \"" + name + "\" from this machine",
                    obstacle.isEmpty() ? ".require " + String.join(" ", wanted.get(i)) : ".external " + name,
                    obstacle));
        }
        return findings;
    }

    private boolean isFromProject(TclshReply log, String name) {
        return log.rows("read").stream()
                .anyMatch(row -> row.subList(2, row.size()).contains(name)
                        && Path.of(row.get(0)).startsWith(project.root()));
    }

    private boolean isAllowed(String name) {
        return run.allowed().stream()
                .anyMatch(
                        pattern -> pattern.equals(name) || (pattern.contains("*") && new Glob(pattern).matches(name)));
    }

    private List<Finding> files(TclshReply log) {
        Set<String> shipped = bundle.trees().stream()
                .flatMap(tree -> tree.members().values().stream())
                .map(Item::path)
                .collect(Collectors.toSet());
        List<Finding> findings = new ArrayList<>();
        for (List<String> row : log.rows("read")) {
            Path file = Path.of(row.get(0));
            if (file.startsWith(project.root()) && !file.startsWith(run.cache()) && !file.equals(project.output())) {
                String path = Folders.relative(project.root(), file);
                boolean relative = row.get(1).equals("relative");
                findings.add(new Finding(
                        "the program reads \"" + path + "\" from the project's own tree",
                        shipped.contains(path) ? "" : dirLine(path),
                        relative || shipped.contains(path)
                                ? "the code must also reach it from [file dirname [info script]], and not from the current directory"
                                : ""));
            }
        }
        for (List<String> row : log.rows("absent")) {
            meant(Path.of(row.get(0)))
                    .filter(path -> !shipped.contains(path))
                    .findFirst()
                    .ifPresent(path -> findings.add(new Finding(
                            "the program looks for \"" + path + "\", which is not in the module", dirLine(path), "")));
        }
        return findings;
    }

    /** The project's files that a missing one beside the running scripts would have been. */
    private Stream<String> meant(Path absent) {
        List<String> paths = new ArrayList<>();
        if (absent.startsWith(run.cache())
                && absent.getNameCount() > run.cache().getNameCount() + 2) {
            paths.add(
                    inProject(Folders.slashed(absent.subpath(run.cache().getNameCount() + 2, absent.getNameCount()))));
        } else if (absent.startsWith(project.output())) {
            paths.add(Folders.relative(project.output(), absent));
        } else if (!bundle.sources().isEmpty()
                && Objects.equals(absent.getRoot(), project.output().getRoot())) {
            // Without .dir, the main script takes the module's place for its own.
            String main =
                    bundle.sources().get(bundle.sources().size() - 1).file().path();
            Names.resolve(Names.folder(main), Folders.relative(Folders.parent(project.output()), absent))
                    .ifPresent(paths::add);
        }
        return paths.stream().filter(path -> Files.isRegularFile(project.root().resolve(path)));
    }

    /** Its folder, since the files beside it are likely to be next; but a folder that is shipped has excluded it. */
    private String dirLine(String path) {
        boolean excluded = project.manifest().dirs().stream()
                .anyMatch(line -> Names.within(Names.resolve("", line.asPath()).orElse("/"), path));
        return ".dir " + (excluded ? path : Names.folder(path).isEmpty() ? "." : Names.folder(path));
    }

    private List<Finding> writes() throws IOException {
        List<Finding> findings = new ArrayList<>();
        for (CacheEntry entry : Cache.entries(run.cache())) {
            for (String name : entry.written()) {
                String path = inProject(name);
                String outermost = path;
                for (String folder = Names.folder(path);
                        !folder.isEmpty() && !Files.exists(project.root().resolve(folder));
                        folder = Names.folder(folder)) {
                    outermost = folder + "/";
                }
                boolean own = project.manifest().dirs().stream()
                        .anyMatch(line ->
                                Names.within(Names.resolve("", line.asPath()).orElse("/"), path)
                                        || Names.folder(path).isEmpty());
                findings.add(new Finding(
                        "the program writes \"" + outermost
                                + "\" in its unpacked tree, where that lasts only until the next version",
                        own ? ".data " + outermost : "",
                        own ? "" : "have it write below [::act::data]"));
            }
        }
        return findings;
    }

    private String inProject(String name) {
        return bundle.trees().stream()
                .filter(tree -> !tree.start().isEmpty())
                .findFirst()
                .map(tree -> tree.pathOf(name))
                .orElse(name);
    }
}
