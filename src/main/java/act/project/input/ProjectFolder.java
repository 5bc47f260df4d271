package act.project.input;

import act.base.diagnostic.Diagnostics;
import act.base.host.Folders;
import act.base.host.Runner;
import act.format.module.Bundle;
import act.format.module.Content;
import act.format.module.Names;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A project's folder. Every command asks this class what is there, and whether a path may be shipped. Paths are
 * relative to the root, with forward slashes. No folder is listed before it is asked for, since a lone script may lie
 * in its author's home.
 */
public final class ProjectFolder {
    private final Path root;
    private final Exclusions exclusions;
    private final GeneratedFiles generated;
    private final IgnoredFiles ignored;
    private final Map<String, List<String>> listings = new HashMap<>();
    private final SortedSet<String> unnameable = new TreeSet<>();

    private ProjectFolder(Runner runner, Exclusions exclusions, GeneratedFiles generated) {
        this.exclusions = exclusions;
        this.generated = generated;
        root = runner.host().directory();
        ignored = new IgnoredFiles(runner);
    }

    /** A pattern that cannot be used is reported to {@code diagnostics}. */
    public static ProjectFolder of(Project project, Diagnostics diagnostics) {
        return new ProjectFolder(
                project.workspace().runner(),
                new Exclusions(
                        project.root(),
                        project.manifest().excludes(),
                        project.manifest().tests(),
                        diagnostics),
                new GeneratedFiles(
                        buildDirectories(project.workspace()),
                        Optional.of(new GeneratedFiles.Output(project.output(), project.programName()))));
    }

    public static ProjectFolder withoutManifest(Workspace workspace) {
        return new ProjectFolder(
                workspace.runner(),
                Exclusions.none(workspace.root()),
                new GeneratedFiles(buildDirectories(workspace), Optional.empty()));
    }

    /** For a script that stands in for a manifest. The runner's directory is the root. */
    public static ProjectFolder ofScript(Runner runner, Path output) {
        GeneratedFiles.Output made = new GeneratedFiles.Output(output, Bundle.Program.nameOf(Folders.name(output)));
        return new ProjectFolder(
                runner,
                Exclusions.none(runner.host().directory()),
                new GeneratedFiles(List.of(Folders.parent(output)), Optional.of(made)));
    }

    private static List<Path> buildDirectories(Workspace workspace) {
        return List.of(workspace.buildDirectory(), workspace.usualBuildDirectory());
    }

    public Path root() {
        return root;
    }

    public Exclusions exclusions() {
        return exclusions;
    }

    public boolean isOfVersionControl(String path) {
        return FileSet.isVersionControl(path);
    }

    public boolean isExcluded(String path) {
        return !path.isEmpty()
                && !path.endsWith("..")
                && (exclusions.excludes(root.resolve(path).normalize()) || isExcluded(Names.folder(path)));
    }

    public boolean isSecret(String path) throws IOException {
        return isFile(path)
                ? isSecret(path, content(path))
                : Secrets.isNamedLikeOne(isFolder(path) ? path + "/" : path);
    }

    /** The same for a file that has been found already. */
    public boolean isSecret(String path, Content content) throws IOException {
        return Secrets.isLikely(path, content);
    }

    /** The path itself or the outermost folder round it, whichever git ignores. */
    public Optional<String> ignoredPart(String path) throws IOException {
        return ignored.partOf(path);
    }

    /** What to tell the user if git could not answer one of the questions so far. Nothing counts as ignored then. */
    public Optional<String> gitFailure() {
        return ignored.refusals().isEmpty()
                ? Optional.empty()
                : Optional.of("git cannot say which files it ignores, so private ones may be shipped: "
                        + ignored.refusals().iterator().next());
    }

    public boolean isFile(String path) {
        return file(path).isFile();
    }

    public boolean isFolder(String path) {
        return file(path).isDirectory();
    }

    public Content content(String path) {
        return new Content.OnDisk(root.resolve(path).normalize(), file(path).length());
    }

    /**
     * The paths in one folder, in order. Left out are what is generated, version control, links that lead nowhere or in a
     * circle, and names that no module can hold. A folder that cannot be read seems empty.
     */
    public List<String> entries(String folder) {
        List<String> paths = listings.get(folder);
        if (paths == null) {
            paths = new ArrayList<>();
            for (Path entry : readable(folder)) {
                String name = Folders.name(entry);
                String path = Names.join(folder, name);
                if (name.indexOf(0xfffd) >= 0 || !Names.isSafe(name)) {
                    unnameable.add(path.replace('\ufffd', '?').replace('\\', '?'));
                } else if (!FileSet.isVersionControl(name)
                        && (isFile(path) || (isFolder(path) && !Folders.isLoop(entry)))
                        && !generated.includes(entry, root)) {
                    paths.add(path);
                }
            }
            listings.put(folder, paths);
        }
        return paths;
    }

    /** The files among the {@link #entries} at any depth. Hidden folders are other tools', and can be huge. */
    public NavigableSet<String> filesBelow(String folder) throws IOException {
        NavigableSet<String> files = new TreeSet<>();
        addFiles(folder, new HashSet<>(), files);
        return files;
    }

    /** Patterns for the names that {@link #entries} has met, and that no module can hold. */
    public SortedSet<String> unnameable() {
        return unnameable;
    }

    /**
     * What a {@code .dir} line or a pattern ships of a folder, which may be outside the project. {@code unwanted} leaves
     * out more, and {@code odd} hears of whatever is no file or folder.
     */
    public FileSet shipped(Path top, Predicate<Path> unwanted, Consumer<Path> odd) throws IOException {
        return FileSet.walk(
                top, path -> unwanted.test(path) || exclusions.excludes(path) || generated.includes(path, top), odd);
    }

    private void addFiles(String folder, Set<Path> entered, Set<String> files) throws IOException {
        if (!isFolder(folder)) {
            return;
        }
        Path real = root.resolve(folder).toRealPath();
        if (entered.add(real)) {
            for (String path : entries(folder)) {
                if (isFile(path)) {
                    files.add(path);
                } else if (!Names.tail(path).startsWith(".") || isSecret(path)) {
                    addFiles(path, entered, files);
                }
            }
            entered.remove(real);
        }
    }

    private List<Path> readable(String folder) {
        try {
            return isFolder(folder) ? Folders.list(root.resolve(folder).normalize()) : List.of();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** A File takes any name, while a Path refuses some on Windows. */
    private File file(String path) {
        return new File(root.toFile(), path);
    }
}
