package act.tcl.installation;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the Tcl in a directory without running it. The directory may be an installation with {@code bin} and
 * {@code lib}, a Python for Windows, or the root of a Linux system.
 */
public final class TclLayout {
    /** An archive has a top folder, and that may hold one folder for each processor. */
    private static final int MOST_WRAPPERS = 2;

    private final Path top;
    private final SystemRoot root;
    private final List<Path> prefixes;

    private TclLayout(Path top) {
        this.top = top;
        boolean isSystem = Files.isDirectory(top.resolve("usr")) && top.getParent() != null;
        root = isSystem ? new SystemRoot(Optional.of(top)) : SystemRoot.THIS_MACHINE;
        prefixes = List.of(top.resolve("usr/local"), top.resolve("usr"), top);
    }

    /**
     * The newest Tcl in {@code directory}, or in a folder not far below it.
     *
     * @param name the directory as the user typed it
     * @param wanted the platform that the user named
     */
    public static TclInstallation find(Path directory, String name, Optional<Platform> wanted) throws IOException {
        List<TclInstallation> found = new ArrayList<>();
        List<Path> level = List.of(directory.toRealPath());
        for (int depth = 0; found.isEmpty() && depth <= MOST_WRAPPERS; depth++) {
            List<Path> below = new ArrayList<>();
            for (Path folder : level) {
                found.addAll(new TclLayout(folder).installations());
                for (Path entry : readable(folder)) {
                    if (Folders.isReal(entry)) {
                        below.add(entry);
                    }
                }
            }
            level = below;
        }
        if (found.isEmpty()) {
            throw new Failure(
                    "there is no Tcl in \"" + name + "\"",
                    "name the top folder, which has a file such as bin/tcl86t.dll or usr/lib64/libtcl8.6.so below it");
        }
        return choose(found, name, wanted);
    }

    private static TclInstallation choose(List<TclInstallation> found, String name, Optional<Platform> wanted) {
        List<Platform> platforms =
                found.stream().map(TclInstallation::platform).distinct().toList();
        String held = platforms.stream().map(Platform::toString).collect(Collectors.joining(" and "));
        if (wanted.isEmpty() && platforms.size() > 1) {
            throw new Failure("\"" + name + "\" holds Tcl for " + held, "choose one with --platform");
        }
        Platform platform = wanted.orElse(platforms.get(0));
        List<TclInstallation> fitting =
                found.stream().filter(each -> each.platform().suits(platform)).toList();
        List<String> tops = fitting.stream()
                .map(each -> Folders.name(each.root().top().orElse(each.prefix())))
                .distinct()
                .toList();
        if (tops.size() > 1) {
            throw new Failure(
                    "\"" + name + "\" holds more than one Tcl, in " + String.join(" and ", tops),
                    "name one of those folders");
        }
        return fitting.stream()
                .max(Comparator.comparing(TclInstallation::version))
                .orElseThrow(() -> new Failure(
                        "the Tcl in \"" + name + "\" is for " + held + ", and not for " + platform,
                        "name another Tcl, or another platform"));
    }

    /** The folders below a prefix where Unix systems keep shared libraries. */
    static List<Path> libraryFolders(Path prefix) throws IOException {
        List<Path> folders = new ArrayList<>(readable(prefix.resolve("lib")));
        folders.removeIf(folder -> !Folders.name(folder).contains("-linux-"));
        folders.addAll(List.of(prefix.resolve("lib64"), prefix.resolve("lib")));
        return folders;
    }

    private List<TclInstallation> installations() throws IOException {
        List<TclInstallation> found = new ArrayList<>();
        for (Path prefix : prefixes) {
            for (Path folder : sharedLibraryPlaces(prefix)) {
                for (Path entry : readable(folder)) {
                    Optional<String> version = TclInstallation.versionOf(entry);
                    Path file = version.isPresent() ? root.resolve(entry) : entry;
                    Optional<SharedLibrary> library = version.isPresent() && Files.isRegularFile(file)
                            ? SharedLibrary.read(file)
                            : Optional.empty();
                    if (library.isPresent()) {
                        found.add(describe(version.orElseThrow(), library.get().platform(), file, prefix));
                    }
                }
            }
        }
        return found;
    }

    private List<Path> sharedLibraryPlaces(Path prefix) throws IOException {
        List<Path> places = new ArrayList<>(List.of(prefix.resolve("bin"), prefix.resolve("DLLs")));
        places.addAll(libraryFolders(root.resolve(prefix)));
        // Python keeps DLLs at its top. A plain bin or lib folder is not taken for an installation.
        if (Files.isDirectory(prefix.resolve("tcl")) && !Folders.name(prefix).matches("bin|lib.*")) {
            places.add(prefix);
        }
        return existing(places);
    }

    private TclInstallation describe(String version, Platform platform, Path library, Path prefix) throws IOException {
        List<Path> packagePaths = packagePaths(version, Folders.parent(library), prefix);
        Optional<Path> scripts = packagePaths.stream()
                .filter(folder -> folder.endsWith("tcl" + version) && Files.exists(folder.resolve("init.tcl")))
                .findFirst();
        List<Path> libraryPaths = new ArrayList<>(List.of(Folders.parent(library)));
        for (Path each : prefixes) {
            libraryPaths.addAll(sharedLibraryPlaces(each));
        }
        if (root.top().isPresent()) {
            libraryPaths.addAll(root.configuredLibraryFolders());
        }
        return new TclInstallation(
                version,
                platform,
                library,
                scripts,
                packagePaths,
                modulePaths(packagePaths, version.substring(0, 1)),
                existing(libraryPaths),
                prefix,
                root);
    }

    /** The directories that Tcl, Python, Debian, Fedora and SUSE put on {@code auto_path}. */
    private List<Path> packagePaths(String version, Path libraryFolder, Path prefix) throws IOException {
        List<Path> paths = new ArrayList<>();
        for (Path each : root.top().isPresent() ? List.of(prefix, top.resolve("usr/local")) : List.of(prefix)) {
            for (String place : List.of("lib", "lib64", "tcl", "share/tcltk", "lib/tcltk")) {
                paths.addAll(List.of(each.resolve(place + "/tcl" + version), each.resolve(place)));
            }
            for (String place : List.of(
                    "lib/tcltk/" + Folders.name(libraryFolder), "share/tcl" + version, "lib64/tcl", "share/tcl")) {
                paths.add(each.resolve(place));
            }
        }
        return existing(paths);
    }

    /** Tcl's own layout is {@code tcl8/8.6}, beside the script library. Debian's is {@code tcl8}, inside it. */
    private List<Path> modulePaths(List<Path> packagePaths, String major) throws IOException {
        List<Path> paths = new ArrayList<>();
        for (Path path : packagePaths) {
            for (Path modules : existing(List.of(path.resolve("tcl" + major), path.resolveSibling("tcl" + major)))) {
                List<Path> numbered = Folders.list(modules).stream()
                        .filter(folder -> Folders.name(folder).matches("\\d\\.\\d|site-tcl"))
                        .toList();
                paths.addAll(numbered.isEmpty() ? List.of(modules) : numbered);
            }
        }
        return existing(paths);
    }

    private List<Path> existing(List<Path> folders) throws IOException {
        Set<Path> real = new LinkedHashSet<>();
        for (Path folder : folders) {
            real.add(root.resolve(folder));
        }
        return real.stream().filter(Files::isDirectory).toList();
    }

    private static List<Path> readable(Path folder) throws IOException {
        return Files.isReadable(folder) ? Folders.list(folder) : List.of();
    }
}
