package act.program;

import act.base.diagnostic.Failure;
import act.base.host.Host;
import act.base.host.Workers;
import act.format.module.Content;
import act.format.module.Item;
import act.format.module.Names;
import act.project.input.ProjectFolder;
import act.project.manifest.Glob;
import act.tcl.script.PathResolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The files that a reading of a program can see: those that a module ships, and those of the project's folder that are
 * not excluded. Paths are relative to the project, and may start with "../".
 */
public final class ProgramFiles {
    private final NavigableMap<String, Content> shipped = new TreeMap<>();
    private final Map<String, SourceFile> scripts = new HashMap<>();
    private final Map<String, Set<String>> listings = new HashMap<>();
    private final Optional<OnDisk> disk;

    private record OnDisk(ProjectFolder folder, Host caller) {}

    /** Only what is then shipped. */
    public ProgramFiles() {
        disk = Optional.empty();
    }

    /** Messages name a file from the directory of {@code caller}. */
    public ProgramFiles(ProjectFolder folder, Host caller) {
        disk = Optional.of(new OnDisk(folder, caller));
    }

    /** Unlike {@link Names#resolve}, it may lead above the root. */
    public static String join(String folder, String path) {
        return PathResolver.normalized(folder + "/" + path);
    }

    /** Only {@code *} is special in the pattern of a path that code computes. */
    static Glob glob(String pattern) {
        return new Glob(pattern.replaceAll("[\\[{]", "?").replaceAll("\\*+", "*"));
    }

    void ship(String path, Content content) {
        if (shipped.put(path, content) == null) {
            listings.clear();
        }
    }

    /** The file is shipped from now on. */
    public SourceFile script(Item item) {
        ship(item.path(), item.content());
        return script(item.path());
    }

    public SourceFile script(String path) {
        SourceFile script = scripts.get(path);
        if (script == null) {
            Content content = shipped.get(path);
            content = content == null ? disk.orElseThrow().folder().content(path) : content;
            script = new SourceFile(path, shownAs(path, content), content);
            scripts.put(path, script);
        }
        return script;
    }

    /** Does the quick search of some scripts ahead, on all cores. */
    public static void search(Collection<SourceFile> scripts) throws IOException {
        Workers.map(new ArrayList<>(new LinkedHashSet<>(scripts)), SourceFile::search);
    }

    /** True also for a folder that holds a shipped file. */
    public boolean isShipped(String path) {
        return shipped.containsKey(path) || !Names.under(path, shipped).isEmpty();
    }

    public boolean isFile(String path) {
        return shipped.containsKey(path)
                || (disk.isPresent() && disk.get().folder().isFile(path) && isVisible(path));
    }

    public boolean isFolder(String path) {
        return !Names.under(path, shipped).isEmpty()
                || (disk.isPresent() && disk.get().folder().isFolder(path) && isVisible(path));
    }

    /** True for a folder above the project, also if the path comes down again, as in "../../src". */
    boolean holdsProject(String folder) {
        return folder.matches("(\\.\\./?)+")
                || disk.map(each -> each.folder().root())
                        .filter(root -> folder.startsWith("../")
                                && root.startsWith(root.resolve(folder).normalize()))
                        .isPresent();
    }

    /** The files and folders that fit a path with {@code *} for its computed parts. As for glob, hidden ones do not. */
    public List<String> fitting(String pattern) {
        List<String> found = List.of("");
        for (String part : pattern.split("/", -1)) {
            Glob glob = glob(part);
            List<String> next = new ArrayList<>();
            for (String folder : found) {
                if (!part.contains("*")) {
                    next.add(Names.join(folder, part));
                    continue;
                }
                for (String entry : listings.computeIfAbsent(folder, this::entries)) {
                    String name = Names.tail(entry);
                    if (glob.matches(name) && (part.startsWith(".") || !name.startsWith("."))) {
                        next.add(entry);
                    }
                }
            }
            found = next;
        }
        return found.stream().filter(path -> isFile(path) || isFolder(path)).toList();
    }

    /** The files at any depth. */
    public Set<String> below(String folder) {
        Set<String> files = new TreeSet<>(Names.under(folder, shipped).keySet());
        try {
            if (disk.isPresent()) {
                disk.get().folder().filesBelow(folder).stream()
                        .filter(this::isVisible)
                        .forEach(files::add);
            }
        } catch (IOException e) {
            throw new Failure(Failure.describe(e));
        }
        return files;
    }

    private Set<String> entries(String folder) {
        Set<String> entries = new TreeSet<>();
        for (String path : Names.under(folder, shipped).keySet()) {
            entries.add(Names.join(folder, Names.below(folder, path).split("/", 2)[0]));
        }
        if (disk.isPresent()) {
            entries.addAll(disk.get().folder().entries(folder));
        }
        return entries;
    }

    private boolean isVisible(String path) {
        return !disk.orElseThrow().folder().isExcluded(path);
    }

    private String shownAs(String path, Content content) {
        return disk.isPresent()
                        && content instanceof Content.OnDisk onDisk
                        && onDisk.file().startsWith(disk.get().folder().root())
                ? disk.get().caller().display(onDisk.file())
                : path;
    }
}
