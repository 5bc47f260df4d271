package act.project.workspace;

import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.format.module.OwnOutputs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of a build directory, sorted into what builds made and the rest.
 *
 * <p>The evidence is CMake's own names and records, and act's ledger of what appeared while its tools ran.
 *
 * @param onlyInLedger those of {@code made} for which there is no other evidence
 */
public record BuildProducts(List<Path> made, List<Path> others, List<Path> onlyInLedger) {
    /** What act keeps in the folder of one TEA build. Release 1.0 built in "objects". */
    public static final List<String> TEA_PARTS = List.of("source", "objects", "stage", "tcl", CMakeCache.SETTINGS);

    private static final String LEDGER = "act-made.txt";
    private static final Pattern BUILD_SCRIPT =
            Pattern.compile("CMakeLists\\.txt|Makefile|meson\\.build|.*\\.(cmake|make|ninja|vcxproj)");
    private static final Pattern CMAKE_OWN = Pattern.compile(
            "(.*/)?(CMakeFiles|[^/]+\\.(dir|tlog))/.*|(_deps|\\.cmake|\\.vs|Testing|_CPack_Packages|x64|Win32|ARM64)/.*"
                    + "|(.*/)?(CMakeCache\\.txt|cmake_install\\.cmake|CTestTestfile\\.cmake|install_manifest[^/]*\\.txt|compile_commands\\.json"
                    + "|build[^/]*\\.ninja|\\.ninja_(log|deps)|vcpkg-[^/]*\\.log|[^/]+\\.(sln|slnx|vcxproj(\\.filters|\\.user)?))"
                    + "|(.*/)?(Debug|Release|RelWithDebInfo|MinSizeRel)/[^/]+\\.(dll|exe|lib|exp|pdb|ilk|so|dylib|a)");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"\\n]+)\"");

    /** Work that writes into the build directory. */
    public interface Tools<T> {
        T run() throws IOException;
    }

    public static BuildProducts of(Path directory) throws IOException {
        List<Path> files = files(directory);
        Set<Path> ledger = ledger(directory);
        Set<Path> recorded = new HashSet<>();
        boolean cmake = Files.exists(directory.resolve("CMakeCache.txt"));
        for (Path file : cmake ? files : List.<Path>of()) {
            recorded.addAll(recordedByCMake(directory, file));
        }
        Map<Path, Boolean> tops = new HashMap<>();
        BuildProducts products = new BuildProducts(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Path file : files) {
            Path top = directory.resolve(directory.relativize(file).getName(0));
            boolean made = recorded.contains(file)
                    || (top.endsWith("tea")
                            ? isOfTeaBuild(top, file)
                            : tops.computeIfAbsent(top, BuildProducts::isActs))
                    || OwnOutputs.includes(file)
                    || (cmake
                            && CMAKE_OWN
                                    .matcher(Folders.relative(directory, file))
                                    .matches());
            (made || ledger.contains(file) ? products.made : products.others).add(file);
            if (!made && ledger.contains(file)) {
                products.onlyInLedger.add(file);
            }
        }
        return products;
    }

    /**
     * The files that the user may have saved while a build ran. A file that appeared then is surely the build's only if
     * it is compiled code, or if a build script names it.
     */
    Set<Path> doubtful(Path directory, Path root) throws IOException {
        Set<Path> doubtful = new HashSet<>(onlyInLedger);
        doubtful.removeIf(file -> CompiledFile.is(file)
                || Folders.relative(directory, file).matches("(.*/)?(meson-(info|logs|private)|[^/]+\\.p)/.*"));
        for (Path script : doubtful.isEmpty()
                ? List.<Path>of()
                : Stream.concat(made.stream(), Folders.list(root).stream()).toList()) {
            if (BUILD_SCRIPT.matcher(Folders.name(script)).matches() && Files.isRegularFile(script)) {
                Set<String> words = new HashSet<>(List.of(Folders.text(script).split("[^\\w.+-]+", -1)));
                doubtful.removeIf(file -> words.contains(Folders.name(file)));
            }
        }
        return doubtful;
    }

    /** True for an entry at the top of a build directory that is act's own throughout. */
    public static boolean isActs(Path entry) {
        String name = Folders.name(entry);
        File[] parts = name.equals("tea") ? entry.toFile().listFiles() : null;
        if (parts != null) {
            return Stream.of(parts)
                    .allMatch(
                            part -> new File(part, "objects").isDirectory() || new File(part, "source").isDirectory());
        }
        return List.of(
                                LEDGER,
                                CMakeCache.SETTINGS,
                                CMakeCache.BUILD_TYPE,
                                CMakeCache.INPUTS,
                                CMakeCache.ADOPTED,
                                CMakeCache.OWN_FOLDER,
                                "act-check-made.txt",
                                "act-stage",
                                "vcpkg_installed")
                        .contains(name)
                || AtomicFile.isPart(name)
                || OwnOutputs.includes(entry);
    }

    /** True for a {@code NAME.data} folder that a program has installed itself in. */
    public static boolean isInstallation(Path folder) {
        return Folders.name(folder).endsWith(".data") && new File(folder.toFile(), ".act").isDirectory();
    }

    /** In a build directory it may be one that a user has only just made, for the module beside it. */
    static boolean mayBeDataFolder(Path entry) {
        return Folders.name(entry).endsWith(".data");
    }

    private static boolean isOfTeaBuild(Path tea, Path file) {
        Path inside = tea.relativize(file);
        Path work = tea.resolve(inside.getName(0));
        return inside.getNameCount() > 1
                && TEA_PARTS.contains(inside.getName(1).toString())
                && (Files.isDirectory(work.resolve("source")) || Files.isDirectory(work.resolve("objects")));
    }

    /** Runs the tools, and notes the files that they add, even if they fail. */
    public static <T> T record(Path directory, Tools<T> tools) throws IOException {
        Set<Path> before = new HashSet<>(files(directory));
        try {
            return tools.run();
        } finally {
            Set<Path> known = ledger(directory);
            List<String> made = files(directory).stream()
                    .filter(file -> known.contains(file) || !before.contains(file))
                    .map(file -> Folders.relative(directory, file))
                    .toList();
            if (!made.isEmpty()) {
                Files.write(directory.resolve(LEDGER), made);
            }
        }
    }

    private static Set<Path> ledger(Path directory) throws IOException {
        Path ledger = directory.resolve(LEDGER);
        return (Files.isRegularFile(ledger) ? Folders.text(ledger) : "")
                .lines()
                .map(directory::resolve)
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** The outputs that one of CMake's files lists. */
    private static List<Path> recordedByCMake(Path directory, Path file) throws IOException {
        String name = Folders.name(file);
        if (name.equals("Makefile") && Folders.text(file).startsWith("# CMAKE generated file")) {
            return List.of(file);
        }
        if (name.equals(".ninja_log")) {
            return Folders.text(file)
                    .lines()
                    .map(line -> line.split("\t", -1))
                    .filter(fields -> fields.length > 3)
                    .map(fields -> directory.resolve(fields[3]))
                    .toList();
        }
        if (name.equals("Makefile.cmake") && Folders.parent(file).endsWith("CMakeFiles")) {
            String text = Folders.text(file);
            return quoted(directory, text.substring(Math.max(0, text.indexOf("CMAKE_MAKEFILE_OUTPUTS"))));
        }
        return name.equals("cmake_clean.cmake")
                ? quoted(Folders.parent(Folders.parent(Folders.parent(file))), Folders.text(file))
                : List.of();
    }

    private static List<Path> quoted(Path from, String text) {
        return QUOTED.matcher(text)
                .results()
                .map(match -> from.resolve(match.group(1)).normalize())
                .toList();
    }

    /** Links and data folders count as files, and are not entered. */
    private static List<Path> files(Path directory) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path entry : Folders.list(directory)) {
            if (Folders.isReal(entry) && !mayBeDataFolder(entry)) {
                files.addAll(files(entry));
            } else {
                files.add(entry);
            }
        }
        return files;
    }
}
