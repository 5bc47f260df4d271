package act.build.toolchain;

import act.base.host.Folders;
import act.format.module.Digest;
import act.project.workspace.BuildProducts;
import act.project.workspace.CMakeCache;
import act.project.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Compares the project with what it was after the last CMake build, to find the changes that CMake and make overlook.
 * They notice only that a file which they already use has become newer.
 */
final class CMakeInputs {
    private static final Pattern READ_BY_CMAKE =
            Pattern.compile("(.*/)?(CMakeLists\\.txt|CMake\\w*Presets\\.json|[^/]*\\.cmake)");
    private static final Pattern HEADER = Pattern.compile(".*\\.(h|hh|hpp|hxx|inc|inl|def)");
    private static final int MOST_FILES = 100_000;

    private final Workspace workspace;
    private final Path note;
    private final Map<String, State> before = new TreeMap<>();
    private final Map<String, State> now;

    /** {@code version} is a hash for a file that CMake reads, and the time of any other. */
    private record State(long size, String version) {}

    CMakeInputs(Workspace workspace) throws IOException {
        this.workspace = workspace;
        note = new CMakeCache(workspace.buildDirectory()).inputsNote();
        for (String line : Files.isRegularFile(note) ? Files.readAllLines(note) : List.<String>of()) {
            String[] fields = line.split(" ", 3);
            if (fields.length == 3 && fields[0].matches("\\d{1,18}")) {
                before.put(fields[2], new State(Long.parseLong(fields[0]), fields[1]));
            }
        }
        now = before.isEmpty() ? Map.of() : scan();
    }

    /** CMake keeps the values in its cache, whatever its scripts now say. */
    boolean haveNewCMakeCode() {
        return changedNames().stream().anyMatch(READ_BY_CMAKE.asMatchPredicate());
    }

    /** A file may have been put back with its old time, or a header may have begun or ceased to hide another. */
    boolean mayMisleadMake() {
        long built = note.toFile().lastModified();
        for (String name : changedNames()) {
            boolean edited = before.containsKey(name) && now.containsKey(name);
            boolean misleads = edited
                    ? workspace.root().resolve(name).toFile().lastModified() <= built
                    : HEADER.matcher(name).matches();
            if (misleads || READ_BY_CMAKE.matcher(name).matches()) {
                return true;
            }
        }
        return false;
    }

    /** Removes the copies that builds made of files which the project no longer has. */
    void removeOrphanedCopies() throws IOException {
        Set<String> gone = before.entrySet().stream()
                .filter(each -> !now.containsKey(each.getKey()))
                .map(each -> each.getValue().size() + " " + Folders.name(Path.of(each.getKey())))
                .collect(Collectors.toSet());
        if (!gone.isEmpty() && !workspace.root().startsWith(workspace.buildDirectory())) {
            for (Path file : BuildProducts.of(workspace.buildDirectory()).onlyInLedger()) {
                if (gone.contains(file.toFile().length() + " " + Folders.name(file))) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Notes the project as it is after a build, which may have written into it. */
    void save() throws IOException {
        Files.write(
                note,
                scan().entrySet().stream()
                        .map(each ->
                                each.getValue().size() + " " + each.getValue().version() + " " + each.getKey())
                        .toList());
    }

    private Set<String> changedNames() {
        Set<String> names = new HashSet<>(before.keySet());
        names.addAll(now.keySet());
        names.removeIf(name -> before.containsKey(name) && before.get(name).equals(now.get(name)));
        return names;
    }

    private Map<String, State> scan() throws IOException {
        Map<String, State> files = new TreeMap<>();
        scan(workspace.root(), files);
        return files;
    }

    private void scan(Path folder, Map<String, State> files) throws IOException {
        for (Path path :
                Files.isReadable(folder) && files.size() < MOST_FILES ? Folders.list(folder) : List.<Path>of()) {
            File file = path.toFile();
            String name = Folders.relative(workspace.root(), path);
            if (file.isFile() && file.canRead() && name.lines().count() == 1 && !name.contains("\ufffd")) {
                String version = READ_BY_CMAKE.matcher(name).matches()
                        ? Digest.of(Files.readAllBytes(path))
                        : Long.toString(file.lastModified());
                files.put(name, new State(file.length(), version));
            } else if (file.isDirectory() && !Files.isSymbolicLink(path) && isSource(path)) {
                scan(path, files);
            }
        }
    }

    private boolean isSource(Path folder) {
        return !Folders.name(folder).startsWith(".")
                && !folder.equals(workspace.buildDirectory())
                && !Files.exists(folder.resolve("CMakeCache.txt"))
                && !Files.exists(folder.resolve(".vcpkg-root"));
    }
}
