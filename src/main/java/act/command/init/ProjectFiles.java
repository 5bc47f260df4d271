package act.command.init;

import act.base.host.Folders;
import act.base.host.Progress;
import act.format.module.Names;
import act.project.input.DiskFile;
import act.project.input.ProgramScripts;
import act.project.input.ProjectFolder;
import act.project.input.Scripts;
import act.project.workspace.Workspace;
import act.tcl.tclsh.Tclsh;
import java.io.IOException;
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
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A project's files, and what its scripts say. */
final class ProjectFiles {
    /** Folders at any depth whose packages and programs are offered on the side. */
    private static final Pattern EXTRAS =
            Pattern.compile("(?i)(.*/)?(extras?|contrib|misc|old|junk|attic|playground|sandbox|experiment(s|al))/.*");

    final Path root;
    final NavigableMap<String, DiskFile> files = new TreeMap<>();

    final NavigableMap<String, ProjectScript> scripts = new TreeMap<>();
    private final Set<String> secondNames = new HashSet<>();
    final ProjectFolder folder;

    /** {@code main} is taken for a script whatever its name. */
    ProjectFiles(Workspace workspace, Optional<String> main) throws IOException {
        root = workspace.root();
        folder = ProjectFolder.withoutManifest(workspace);
        for (String path : folder.filesBelow("")) {
            files.put(path, DiskFile.of(root.resolve(path)));
        }
        try (Progress progress = workspace.console().progress("Reading the project", files.size())) {
            for (Map.Entry<String, DiskFile> file : files.entrySet()) {
                String path = file.getKey();
                if (!List.of("act", "project.tcl").contains(path)
                        && !Names.tail(path).startsWith(".")
                        && ProjectScript.isOne(file.getValue().file())) {
                    scripts.put(path, ProjectScript.read(root, path));
                    if (isInLinkedFolder(path)) {
                        secondNames.add(path);
                    }
                }
                progress.advance(1);
            }
        }
        if (main.isPresent() && !scripts.containsKey(main.get())) {
            scripts.put(main.get(), ProjectScript.read(root, main.get()));
        }
        if (!workspace.runner().dryRun()) {
            evaluateVersions(workspace.tclsh());
        }
    }

    /** Has tclsh work out the versions that scripts compute. See provided.tcl. */
    private void evaluateVersions(Tclsh tclsh) throws IOException {
        List<String> arguments = new ArrayList<>();
        for (ProjectScript script : scripts.values()) {
            script.provided()
                    .filter(mention -> mention.versions().isEmpty() && !isAside(script.path()))
                    .ifPresent(mention -> arguments.addAll(List.of(script.path(), mention.name())));
        }
        if (!arguments.isEmpty() && tclsh.find().isPresent()) {
            for (List<String> row : tclsh.ask("provided", arguments).rows("version")) {
                scripts.computeIfPresent(row.get(0), (path, script) -> script.withVersion(row.get(1)));
            }
        }
    }

    /** True for a second name of a project file, by way of a link to its folder. */
    private boolean isInLinkedFolder(String path) throws IOException {
        Path place = root.resolve(Names.folder(path)).toRealPath();
        String real = Names.join(Folders.relative(root.toRealPath(), place), Names.tail(path));
        return !real.equals(path) && has(real);
    }

    /** The scripts that may be the program or its packages. A sample or an extra is one only if the others require it. */
    List<ProjectScript> candidates() {
        List<ProjectScript> distinct = scripts.values().stream()
                .filter(script -> !secondNames.contains(script.path()))
                .toList();
        Predicate<ProjectScript> extra = script -> ProgramScripts.isInSupportFolder(script.path())
                || EXTRAS.matcher(script.path()).matches();
        List<ProjectScript> plain = distinct.stream().filter(extra.negate()).toList();
        if (plain.stream().allMatch(ProjectScript::isSupport)) {
            return distinct.stream().filter(script -> !isAside(script.path())).toList();
        }
        Set<String> lacking = new HashSet<>();
        plain.stream()
                .filter(script -> !script.isSupport())
                .forEach(script -> script.packages().required().forEach(mention -> lacking.add(mention.name())));
        plain.forEach(script -> script.packages().supplied().forEach(lacking::remove));
        Set<String> needed = distinct.stream()
                .filter(script -> !isAside(script.path()))
                .filter(script -> script.packages().supplied().stream().anyMatch(lacking::contains))
                .map(ProjectScript::folder)
                .collect(Collectors.toSet());
        return distinct.stream()
                .filter(script -> !extra.test(script) || needed.contains(script.folder()))
                .toList();
    }

    /** The project's name, without the version or branch that an archive's folder has. */
    String name() {
        return Folders.name(root).replaceFirst("-(v?\\d[\\d.]*|master|main|trunk)$", "");
    }

    /** The top-level folders of tests, examples and docs. */
    List<String> asideFolders() {
        return files.keySet().stream()
                .filter(ProjectFiles::isAside)
                .map(path -> path.substring(0, path.indexOf('/')))
                .distinct()
                .toList();
    }

    /** True for a path in a top-level folder of tests, examples or docs. */
    static boolean isAside(String path) {
        return path.contains("/") && ProgramScripts.isSupportFolder(path.substring(0, path.indexOf('/')));
    }

    /** The files and folders that git ignores by now, which is after any build that init ran. */
    List<String> ignored() throws IOException {
        Set<String> parts = new TreeSet<>();
        for (String path : folder.entries("")) {
            folder.ignoredPart(path).ifPresent(parts::add);
        }
        for (String path : folder.filesBelow("")) {
            folder.ignoredPart(path).ifPresent(parts::add);
        }
        return List.copyOf(parts);
    }

    boolean has(String path) {
        return files.containsKey(path);
    }

    String text(String path) throws IOException {
        return Scripts.text(root.resolve(path));
    }
}
