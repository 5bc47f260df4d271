package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.host.Folders;
import act.format.module.Digest;
import act.format.module.Names;
import act.format.module.OwnOutputs;
import act.project.workspace.BuildProducts;
import act.project.workspace.CMakeCache;
import act.project.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    /** CMake does not notice when such a command would now give another result. */
    private static final Pattern READS_FILES = Pattern.compile(
            "(?i)\\bfile\\s*\\(\\s*(READ|STRINGS|COPY|INSTALL|SHA|MD5|SIZE|ARCHIVE)|\\btry_(compile|run)\\b");

    /** These depend on more than the files that act compares. */
    private static final Pattern READS_THE_MACHINE = Pattern.compile(
            "(?i)\\b(execute_process|exec_program)\\b|ENV\\{|\\bTIMESTAMP\\b|\\b(file|add_subdirectory|include)\\s*\\([^)]*\\.\\./");

    private static final int MOST_FILES = 100_000;

    private final Workspace workspace;
    private final Path note;
    /** Each file's size and version: a hash for a file that CMake reads, and the time of any other. */
    private final Map<String, String> before = new TreeMap<>();

    private final Map<String, String> now;
    private final Set<String> changed;

    CMakeInputs(Workspace workspace) throws IOException {
        this.workspace = workspace;
        note = new CMakeCache(workspace.buildDirectory()).inputsNote();
        for (String line : Files.isRegularFile(note) ? Files.readAllLines(note) : List.<String>of()) {
            String[] fields = line.split(" ", 3);
            if (fields.length == 3 && fields[0].matches("\\d{1,18}")) {
                before.put(fields[2], fields[0] + " " + fields[1]);
            }
        }
        now = before.isEmpty() ? Map.of() : scan();
        changed = Tools.changedFiles(before, now);
    }

    /** CMake keeps the values in its cache, whatever its scripts now say. */
    boolean haveNewCMakeCode() {
        return changed.stream().anyMatch(CMakeInputs::isCMakeCode);
    }

    /** False if the project has only been edited in ways that the generated build system follows by itself. */
    boolean needConfiguring() throws IOException {
        if (before.isEmpty() || now.size() >= MOST_FILES) {
            return true;
        }
        for (String name : changed) {
            // A new or removed file may change what a glob finds, and CMake overlooks a template that has an old time.
            if (isCMakeCode(name) || !before.containsKey(name) || !now.containsKey(name) || looksOld(name)) {
                return true;
            }
        }
        for (String name : now.keySet()) {
            String code = isCMakeCode(name)
                    ? Files.readString(workspace.root().resolve(name), ISO_8859_1)
                            .replaceAll("(?m)^\\h*#.*", "")
                    : "";
            if (READS_THE_MACHINE.matcher(code).find()
                    || (!changed.isEmpty() && READS_FILES.matcher(code).find())) {
                return true;
            }
        }
        return false;
    }

    /** A file may have been put back with its old time, or a header may have begun or ceased to hide another. */
    boolean mayMisleadMake() {

        for (String name : changed) {
            boolean edited = before.containsKey(name) && now.containsKey(name);
            boolean misleads = edited ? looksOld(name) : SourceKind.of(name) == SourceKind.HEADER;
            if (misleads || isCMakeCode(name)) {
                return true;
            }
        }
        return false;
    }

    /** Removes the copies that builds made of files which the project no longer has. */
    void removeOrphanedCopies() throws IOException {
        Set<String> gone = before.entrySet().stream()
                .filter(each -> !now.containsKey(each.getKey()))
                .map(each -> each.getValue().split(" ", 2)[0] + " " + Folders.name(Path.of(each.getKey())))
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
        List<String> lines = new ArrayList<>();
        scan().forEach((name, state) -> lines.add(state + " " + name));
        Files.write(note, lines);
    }

    private boolean looksOld(String name) {
        return workspace.root().resolve(name).toFile().lastModified()
                <= note.toFile().lastModified();
    }

    private static boolean isCMakeCode(String name) {
        return name.endsWith(".cmake")
                || name.endsWith("Presets.json")
                || Names.tail(name).equals("CMakeLists.txt");
    }

    private Map<String, String> scan() throws IOException {
        Map<String, String> files = new TreeMap<>();
        scan(workspace.root(), files);
        return files;
    }

    private void scan(Path folder, Map<String, String> files) throws IOException {
        for (Path path :
                Files.isReadable(folder) && files.size() < MOST_FILES ? Folders.list(folder) : List.<Path>of()) {
            File file = path.toFile();
            String name = Folders.relative(workspace.root(), path);
            if (file.isFile()
                    && file.canRead()
                    && name.lines().count() == 1
                    && !name.contains("\ufffd")
                    && !(name.endsWith(".tm") && OwnOutputs.includes(path))) {
                String version =
                        isCMakeCode(name) ? Digest.of(Files.readAllBytes(path)) : Long.toString(file.lastModified());
                files.put(name, file.length() + " " + version);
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
