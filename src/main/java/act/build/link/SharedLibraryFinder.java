package act.build.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.binary.Libc;
import act.base.binary.LibraryBytes;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.build.toolchain.CrossCompiler;
import act.build.toolchain.NativeBuild;
import act.format.module.Names;
import act.project.manifest.Value;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides, for a library that another needs, whether it travels with the module, and finds its file. */
public final class SharedLibraryFinder {
    private static final Pattern SYSTEM_DIRECTORY = Pattern.compile(
            "(?i)(/usr(/local)?)?/lib(32|64)?(/[\\w.]+-linux-\\w+)?|/System/.*|/opt/(homebrew|local)/lib|\\w:\\\\Windows.*");

    private static final Pattern OF_MINGW = Pattern.compile(
            "(?i)lib(gcc_s_\\w+|stdc\\+\\+|winpthread|gomp|ssp|atomic|quadmath|gfortran|c\\+\\+|unwind)(-\\d+)?\\.dll");

    private final Workspace workspace;
    private final Optional<Path> runtimeRoot;
    private final List<String> externals;
    private final List<Value> shlibs;
    private final Set<Value> usedShlibs = new HashSet<>();
    private final List<Path> ownRoots = new ArrayList<>();
    private final List<Path> ownDirectories = new ArrayList<>();

    SharedLibraryFinder(Project project, NativeBuild built) {
        workspace = project.workspace();
        runtimeRoot = workspace.runtime().flatMap(tcl -> tcl.root().top());
        externals = project.manifest().externals();
        shlibs = project.manifest().shlibs();
        built.libraries().values().forEach(library -> ownDirectories.add(Folders.parent(library)));
        ownDirectories.addAll(built.vcpkgDirectories());
        ownRoots.addAll(List.of(workspace.root(), workspace.buildDirectory()));
        ownRoots.addAll(built.vcpkgDirectories());
    }

    /** Counts a directory as the project's, as those of {@code .load} are. */
    void alsoLookIn(Path directory) {
        ownDirectories.add(directory);
    }

    /** True for a place that the project or vcpkg fills, and that the target machine will not have. */
    boolean isOwn(Path path) {
        return !isOfASystem(path)
                && (ownDirectories.contains(path) || ownRoots.stream().anyMatch(path::startsWith));
    }

    /** The file to ship for {@code needed}, or empty if it is left to the target system. */
    Optional<Path> shippable(String needed, SharedLibrary user, Path userFile) throws IOException {
        String name = SharedLibrary.fileName(needed);
        if (Libc.isPartOfOne(name)) {
            return Optional.empty();
        }
        Path origin = Folders.parent(userFile);
        List<Path> own = new ArrayList<>();
        List<Path> others = new ArrayList<>();
        List<String> asked = new ArrayList<>(user.runpath());
        if (needed.contains("/")) {
            asked.add(0, Names.folder(needed).replace("@loader_path", "$ORIGIN"));
        }
        for (String entry : asked) {
            Path directory = workspace
                    .root()
                    .resolve(entry.replace("$ORIGIN", origin.toString()))
                    .normalize();
            (isOwn(directory) || entry.startsWith("$ORIGIN") ? own : others).add(directory);
        }
        own.add(origin);
        own.add(Folders.parent(userFile.toRealPath()));
        own.addAll(ownDirectories);
        others.addAll(own);
        own.removeIf(this::isOfASystem);
        Optional<Path> found = search(own, name, user.platform());
        List<Value> lines =
                shlibs.stream().filter(line -> names(line.text(), name)).toList();
        usedShlibs.addAll(lines);
        if (found.isEmpty() && user.platform().isWindows() && !externals.contains(name)) {
            found = windowsLibrary(name);
        }
        if (found.isPresent() || lines.isEmpty()) {
            return found;
        }
        if (workspace.runtime().isPresent()) {
            Optional<Path> inRuntime = workspace.runtime().get().findLibrary(name);
            if (inRuntime.isPresent()) {
                return inRuntime;
            }
        }
        others.addAll(systemDirectories(user.platform()));
        return Optional.of(search(others, name, user.platform())
                .orElseThrow(() -> new Failure(
                        lines.get(0).at(),
                        "cannot find " + name + (workspace.runtime().isPresent() ? " in the runtime or" : "")
                                + " on this machine",
                        "install it, or put its directory on " + searchVariable(user.platform()))));
    }

    /** A DLL of the runtime's or of MinGW's. Windows has neither. Those that Tcl itself needs are loaded already. */
    private Optional<Path> windowsLibrary(String name) throws IOException {
        if (!Names.isSafe(name) || name.matches("(?i)(api-ms-|ucrtbase|vcruntime).*")) {
            return Optional.empty();
        }
        if (workspace.runtime().isPresent()) {
            TclInstallation tcl = workspace.runtime().get();
            if (SharedLibrary.read(tcl.library()).orElseThrow().needed().stream()
                    .anyMatch(name::equalsIgnoreCase)) {
                return Optional.empty();
            }
            Optional<Path> found = tcl.findLibrary(name);
            if (found.isPresent()) {
                return found;
            }
        }
        if (!OF_MINGW.matcher(name).matches()) {
            return Optional.empty();
        }
        Optional<CrossCompiler> cross = CrossCompiler.find(workspace);
        Optional<Path> found = cross.isPresent()
                ? cross.get().ownLibrary(name)
                : workspace
                        .host()
                        .which("gcc")
                        .map(gcc -> gcc.resolveSibling(name))
                        .filter(Files::isRegularFile);
        // So that it is stripped, as the extension is.
        found.ifPresent(file -> ownDirectories.add(Folders.parent(file)));
        return found;
    }

    /** The {@code .shlib} libraries that an ELF library is not linked to, but names in its text as if to open them. */
    List<String> openedShlibs(SharedLibrary user, Path file, List<String> known) throws IOException {
        List<String> opened = new ArrayList<>();
        for (Value line : user.platform().isWindows() || user.platform().isMacos() ? List.<Value>of() : shlibs) {
            String stem = "lib" + line.text().replaceFirst("^lib", "").replaceFirst("\\.so.*", "");
            boolean served =
                    Stream.concat(user.needed().stream(), known.stream()).anyMatch(name -> names(line.text(), name));
            if (!served && !names(line.text(), user.ownName()) && LibraryBytes.contains(file, stem + ".so")) {
                sonameOf(line.text(), user.platform()).ifPresent(opened::add);
            }
        }
        return opened;
    }

    private Optional<String> sonameOf(String typed, Platform platform) throws IOException {
        for (Path directory : Stream.concat(ownDirectories.stream(), systemDirectories(platform).stream())
                .toList()) {
            for (Path file : Files.isReadable(directory) ? Folders.list(directory) : List.<Path>of()) {
                if (names(typed, Folders.name(file)) && SharedLibrary.isOneFor(platform, file)) {
                    String ownName = SharedLibrary.read(file).orElseThrow().ownName();
                    return Optional.of(ownName.isEmpty() ? Folders.name(file) : ownName);
                }
            }
        }
        return Optional.empty();
    }

    List<Value> unusedShlibs() {
        return shlibs.stream().filter(line -> !usedShlibs.contains(line)).toList();
    }

    /** {@code sodium} names libsodium.so.23, libsodium.23.dylib and libsodium-23.dll. */
    private static boolean names(String typed, String fileName) {
        return Pattern.compile(
                        "(?i)(lib)?" + Pattern.quote(typed) + "([-.][\\d._-]*\\d)?(\\.(so|dll|dylib))?(\\.[\\d.]+)?")
                .matcher(fileName)
                .matches();
    }

    public static boolean isSystem(Path directory) {
        return SYSTEM_DIRECTORY.matcher(directory.toString()).matches();
    }

    /** True for a system directory of this machine, or of the root that the runtime is in. */
    private boolean isOfASystem(Path directory) {
        return isSystem(directory)
                || runtimeRoot
                        .filter(directory::startsWith)
                        .map(top -> SYSTEM_DIRECTORY
                                .matcher("/" + Folders.relative(top, directory))
                                .matches())
                        .orElse(false);
    }

    private static Optional<Path> search(List<Path> directories, String name, Platform platform) throws IOException {
        if (!Names.isSafe(name) || name.contains("\\")) {
            return Optional.empty();
        }
        for (Path directory : directories) {
            List<Path> candidates = platform.isWindows() && Files.isReadable(directory)
                    ? Folders.list(directory).stream()
                            .filter(file -> Folders.name(file).equalsIgnoreCase(name))
                            .toList()
                    : List.of(directory.resolve(name));
            for (Path file : candidates) {
                if (SharedLibrary.isOneFor(platform, file)) {
                    return Optional.of(file);
                }
            }
        }
        return Optional.empty();
    }

    private static String searchVariable(Platform platform) {
        return platform.isWindows() ? "PATH" : "LD_LIBRARY_PATH";
    }

    /** The usual places, cross-compilers' included; {@link #search} passes over other platforms' files. */
    private List<Path> systemDirectories(Platform platform) throws IOException {
        List<Path> directories = new ArrayList<>(
                workspace.runtime().map(TclInstallation::libraryPaths).orElse(List.of()));
        directories.addAll(workspace.host().searchPath(searchVariable(platform)));
        for (Path list : Folders.list(Path.of("/etc/ld.so.conf.d"))) {
            if (Files.isRegularFile(list)) {
                Files.readString(list, ISO_8859_1)
                        .lines()
                        .filter(line -> line.startsWith("/"))
                        .map(line -> Path.of(line.strip()))
                        .forEach(directories::add);
            }
        }
        for (String usual :
                List.of("/usr/local/lib", "/usr/lib64", "/lib64", "/usr/lib", "/lib", "/opt/homebrew/lib")) {
            directories.add(Path.of(usual));
        }
        for (Path triple : Folders.list(Path.of("/usr"))) {
            directories.addAll(List.of(triple.resolve("lib"), triple.resolve("bin")));
            directories.addAll(Folders.list(Path.of("/usr/lib/gcc").resolve(Folders.name(triple))));
        }
        return directories;
    }
}
