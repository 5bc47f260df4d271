package act.project.input;

import static java.util.Objects.requireNonNull;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.base.host.Host;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.OwnOutputs;
import act.project.manifest.Glob;
import act.project.manifest.Value;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the files that a manifest names, and gives each one item however often it is named. */
public final class Inputs {
    private final Project project;
    private final Host host;
    private final Diagnostics diagnostics;
    private final ProjectFolder folder;
    private final Path output;
    private final long outputSize;
    private final boolean unbuilt;
    private final Map<Path, Item> items = new LinkedHashMap<>();
    private final Set<Item> named = new HashSet<>();
    private final Map<Item, Value> unnamed = new LinkedHashMap<>();

    /** A file, and the name by which the manifest reaches it. */
    public record Match(Value line, String name, Item item) {}

    /** With {@code unbuilt}, a file missing from the build directory is no mistake: the native build has not run. */
    public Inputs(Project project, boolean unbuilt, Diagnostics diagnostics) {
        this.project = project;
        this.unbuilt = unbuilt;
        this.diagnostics = diagnostics;
        host = project.workspace().host();
        folder = ProjectFolder.of(project, diagnostics);
        output = project.output();
        outputSize = Files.exists(output) ? output.toFile().length() : -1;
    }

    public ProjectFolder folder() {
        return folder;
    }

    /** The files that came in through a directory or a glob, and that no line names, each with the line that brought it. */
    public Map<Item, Value> unnamed() {
        Map<Item, Value> files = new LinkedHashMap<>(unnamed);
        files.keySet().removeAll(named);
        return files;
    }

    /** A file that {@code line} reaches through a directory or a glob. */
    public Item included(DiskFile file, Value line) throws IOException {
        Item item = item(file, line.asPath());
        unnamed.putIfAbsent(item, line);
        return item;
    }

    /** The files of some lines, in order. A glob passes over files that other lines of the group name. */
    public List<Match> files(List<Value> lines, String what) {
        List<Match> matches = new ArrayList<>();
        Set<Item> taken = new HashSet<>();
        Set<Match> globbed = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Value line : diagnostics.full() ? List.<Value>of() : lines) {
            diagnostics.attempt(line.at(), () -> {
                Optional<String> name = existingName(line);
                if (name.isPresent()) {
                    String spelling = name.get().equals(line.text()) ? line.text() : line.asPath();
                    Match match = new Match(line, spelling, named(locate(name.get()), name.get()));
                    taken.add(match.item());
                    matches.add(match);
                } else {
                    List<Match> found = glob(line, what);
                    globbed.addAll(found);
                    matches.addAll(found);
                }
            });
        }
        if (!globbed.isEmpty()) {
            matches.removeIf(match -> globbed.contains(match) && !taken.add(match.item()));
        }
        return matches;
    }

    /** The files and directories that a {@code .dir} or {@code .lib} line names. */
    public List<Path> places(Value line, String what) throws IOException {
        Optional<String> name = existingName(line);
        if (name.isPresent()) {
            return List.of(locate(name.get()));
        }
        List<Path> places = new ArrayList<>();
        String pattern = line.asPath().replaceAll("/+$", "");
        if (Glob.isPattern(pattern)) {
            expand(pattern, Matches.FILES_AND_FOLDERS).values().stream()
                    .filter(place -> places.stream().noneMatch(place::startsWith))
                    .forEachOrdered(places::add);
        }
        if (places.isEmpty()) {
            missing(line, what);
        }
        return places;
    }

    /** Everything below a directory that is not left out. */
    public FileSet walk(Path directory, Value line) throws IOException {
        return folder.shipped(
                directory,
                this::refuseOutput,
                odd -> diagnostics.warning(
                        line.at(),
                        "\"" + project.display(odd) + "\" is left out: it is a broken link, or not a regular file",
                        "an .exclude line for it ends this warning"));
    }

    /** {@code typed} is the manifest's spelling of the file, or of a directory above it. */
    private Item item(DiskFile found, String typed) throws IOException {
        Item item = items.get(found.file());
        if (item == null) {
            item = found.toItem(pathOf(found.file(), typed));
            if (!Names.isSafe(Names.confined(item.path()))) {
                throw new Failure(
                        "the name \"" + item.path() + "\" would be another path on Windows", "rename the file");
            }
            items.put(found.file(), item);
        }
        return item;
    }

    /** The path under which a module records a file. Only a path typed in full is recorded in full. */
    public String pathOf(Path file, String typed) {
        if (file.startsWith(host.directory())) {
            return Folders.relative(host.directory(), file);
        }
        if (typed.startsWith("~/") && file.startsWith(host.home())) {
            return Names.join("_home", Folders.relative(host.home(), file));
        }
        return Path.of(Glob.fixedPart(typed + "/")).getRoot() == null
                ? Folders.relative(host.directory(), file)
                : Names.join("_root", Folders.relative(requireNonNull(file.getRoot()), file));
    }

    /** An absolute path; one in the build directory follows {@code --build-dir}. */
    public Path locate(String name) {
        Path path = host.resolve(name);
        Workspace workspace = project.workspace();
        Path usual = workspace.usualBuildDirectory();
        boolean moved = workspace.overrides().buildDirectory().isPresent()
                && project.runsTools()
                && project.manifest().runs().isEmpty()
                && path.startsWith(usual)
                && !path.startsWith(workspace.buildDirectory())
                && !project.root().startsWith(usual);
        return moved ? workspace.buildDirectory().resolve(usual.relativize(path)) : path;
    }

    private Optional<String> existingName(Value line) {
        if (exists(line.text())) {
            return Optional.of(line.text());
        }
        // An accented letter has two spellings, and macOS and editors disagree on which to use.
        String path = line.asPath();
        return Stream.of(
                        path,
                        Normalizer.normalize(path, Normalizer.Form.NFC),
                        Normalizer.normalize(path, Normalizer.Form.NFD))
                .filter(this::exists)
                .findFirst();
    }

    private boolean exists(String name) {
        try {
            return locate(name).toFile().exists();
        } catch (InvalidPathException e) {
            // On Windows that goes for every glob.
            return false;
        }
    }

    /** A file that a line names outright, as {@code name}. */
    public Item named(Path file, String name) throws IOException {
        BasicFileAttributes attributes = DiskFile.attributes(file);
        if (!attributes.isRegularFile()) {
            throw new Failure(
                    "\"" + name + "\" is " + (attributes.isDirectory() ? "a directory" : "not a regular file"),
                    attributes.isDirectory()
                            ? "name its files with \"" + name.replaceAll("/*$", "") + "/**\", or ship it with .dir"
                            : "");
        }
        if (outputSize == attributes.size() && Files.isSameFile(file, output)) {
            throw outputIsInput();
        }
        if (!file.toFile().canRead()) {
            throw new AccessDeniedException(name);
        }
        Item item = item(DiskFile.of(file, attributes), name);
        named.add(item);
        return item;
    }

    private List<Match> glob(Value line, String what) throws IOException {
        List<Match> matches = new ArrayList<>();
        if (Glob.isPattern(line.asPath())) {
            for (Map.Entry<String, Path> found :
                    expand(line.asPath(), Matches.FILES).entrySet()) {
                matches.add(new Match(line, found.getKey(), included(DiskFile.of(found.getValue()), line)));
            }
        }
        if (matches.isEmpty()) {
            missing(line, what);
        }
        return matches;
    }

    private enum Matches {
        FILES,
        FILES_AND_FOLDERS
    }

    /** As in a shell, hidden files match only a pattern that spells out their dot. */
    private NavigableMap<String, Path> expand(String pattern, Matches wanted) throws IOException {
        boolean withFolders = wanted == Matches.FILES_AND_FOLDERS;
        String fixed = Glob.fixedPart(pattern);
        String rest = pattern.substring(fixed.length());
        Glob glob = new Glob(rest);
        Path top = locate(fixed);
        long depth = rest.contains("**") ? Long.MAX_VALUE : rest.split("/", -1).length;
        boolean hidden = rest.startsWith(".") || rest.contains("/.");
        NavigableMap<String, Path> found = new TreeMap<>();
        if (!Files.isDirectory(top)) {
            return found;
        }
        Predicate<Path> leftOut = path ->
                path.getNameCount() - top.getNameCount() + (!withFolders && Files.isDirectory(path) ? 1 : 0) > depth
                        || (!hidden && Folders.name(path).startsWith("."))
                        || refuseOutput(path);
        FileSet set = folder.shipped(top, leftOut, odd -> {});
        Set<String> names = new TreeSet<>(set.files().keySet());
        if (withFolders) {
            Stream.concat(set.files().keySet().stream().map(Names::folder), set.emptyFolders().stream())
                    .flatMap(inner -> Stream.iterate(inner, name -> !name.isEmpty(), Names::folder))
                    .forEach(names::add);
        }
        names.stream().filter(glob::matches).forEach(name -> found.put(fixed + name, top.resolve(name)));
        return found;
    }

    /** Leaving out "the module itself" must not become a way to overwrite a source file. */
    private boolean refuseOutput(Path path) {
        if (path.equals(output)
                && !OwnOutputs.mayReplace(path)
                && !folder.exclusions().excludes(path)) {
            throw outputIsInput();
        }
        return false;
    }

    private Failure outputIsInput() {
        return new Failure(
                "\"" + project.display(output) + "\" is an input, and also the module to write",
                "give .out another name");
    }

    private void missing(Value line, String what) throws IOException {
        String name = line.asPath();
        boolean pattern = Glob.isPattern(name);
        Path path = locate(pattern ? Glob.fixedPart(name) : name);
        if (path.equals(output)) {
            throw outputIsInput();
        }
        if (unbuilt
                && (path.startsWith(project.workspace().buildDirectory())
                        || !project.manifest().runs().isEmpty())) {
            return;
        }
        if (pattern) {
            throw new Failure("no " + what + " matches \"" + name + "\"");
        }
        throw new Failure(
                "cannot find " + what + " \"" + name + "\"",
                name.matches(".*(\\$[{\\w]|%\\w+%).*")
                        ? "a manifest has no variables; ~/ is the home directory"
                        : diagnostics.full() ? "" : suggestion(path));
    }

    /** Corrects each component in turn. */
    private String suggestion(Path missing) throws IOException {
        Path path = requireNonNull(missing.getRoot());
        for (Path part : missing) {
            if (Files.exists(path.resolve(part))) {
                path = path.resolve(part);
                continue;
            }
            Optional<String> near = Files.isReadable(path)
                    ? Spelling.nearest(
                            part.toString(),
                            Folders.list(path).stream().map(Folders::name).toList())
                    : Optional.empty();
            if (near.isEmpty()) {
                return project.root().equals(project.caller().directory())
                        ? "paths are relative to the current directory"
                        : "paths are relative to " + project.display(project.root());
            }
            path = path.resolve(near.get());
        }
        return Spelling.suggest(Folders.slashed(Path.of(host.display(path))));
    }
}
