package act.build.require;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.binary.LibraryBytes;
import act.base.binary.Platform;
import act.base.host.Folders;
import act.tcl.installation.SystemRoot;
import act.tcl.installation.TclInstallation;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.TclList;
import act.tcl.tclsh.Tclsh;
import act.tcl.tclsh.TclshReply;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds the packages of a Tcl by reading their indexes, and runs none of them. See read-indexes.tcl. */
final class IndexReader implements PackageSource {
    private final Tclsh tclsh;
    private final SystemRoot root;
    private final List<Path> packagePaths;
    private final TclList description;
    private final Set<String> names = new TreeSet<>();
    private final Set<Versions.Named> compiled = new LinkedHashSet<>();

    private IndexReader(Tclsh tclsh, SystemRoot root, List<Path> packagePaths, TclList description) {
        this.tclsh = tclsh;
        this.root = root;
        this.packagePaths = packagePaths;
        this.description = description
                .add("root")
                .add(root.top().map(Folders::slashed).orElse(""))
                .add("packages")
                .add(listOf(packagePaths));
    }

    /** For the packages of {@code runtime}. {@code tclsh} only does the reading. */
    static IndexReader of(TclInstallation runtime, Tclsh tclsh, boolean tkFirst) {
        TclList description = describe(runtime.version(), runtime.platform(), runtime.scripts(), tkFirst)
                .add("modules")
                .add(listOf(runtime.modulePaths()))
                .add("libraries")
                .add(listOf(runtime.libraryPaths()));
        return new IndexReader(tclsh, runtime.root(), runtime.packagePaths(), description);
    }

    /** For the packages of {@code tclsh} itself. */
    static IndexReader of(Tclsh tclsh, boolean tkFirst) throws IOException {
        Tclsh.Description own = tclsh.describe();
        TclList description = describe(own.version(), Platform.current(), own.scriptLibrary(), tkFirst)
                .add("modules")
                .add(listOf(own.modulePaths()))
                .add("libraries")
                .add(listOf(own.libraryDirectory().stream().toList()));
        return new IndexReader(tclsh, SystemRoot.THIS_MACHINE, own.packagePaths(), description);
    }

    @Override
    public Set<String> names() {
        return names;
    }

    @Override
    public boolean isSearched(Path directory) {
        return packagePaths.contains(directory);
    }

    @Override
    public SearchResult find(List<List<String>> requests) throws IOException {
        TclList list = new TclList();
        requests.forEach(request -> list.add(TclList.of(request)));
        TclshReply reply = tclsh.ask(
                        "read-indexes", new TclList().add(description).add(list))
                .orFail();
        for (List<String> row : reply.rows("registered")) {
            names.add(row.get(0));
            if (row.get(2).equals("1") && !CorePackages.isTcl(row.get(0)) && !CorePackages.isTk(row.get(0))) {
                compiled.add(new Versions.Named(row.get(0), row.get(1)));
            }
        }
        SearchResult found = SearchResult.of(reply);
        List<InstalledPackage> packages = new ArrayList<>();
        for (InstalledPackage each : found.packages()) {
            packages.add(completed(each));
        }
        return new SearchResult(found.choices(), packages);
    }

    /** Follows the links in a package's paths, and adds what its C code requires. */
    private InstalledPackage completed(InstalledPackage read) throws IOException {
        Map<Path, Path> real = new HashMap<>();
        Optional<Path> home = read.index().map(Folders::parent);
        boolean needsNewIndex = read.needsNewIndex();
        for (Path path : read.touched()) {
            Path file = root.resolve(path);
            real.put(path, file);
            needsNewIndex |= !file.equals(path) && home.filter(file::startsWith).isEmpty();
        }
        List<List<String>> steps = new ArrayList<>();
        for (List<String> step : read.steps()) {
            steps.add(step.stream().map(word -> withRealPath(word, real)).toList());
        }
        List<List<String>> required = new ArrayList<>(read.required());
        for (Path library : read.libraries()) {
            Path file = real.getOrDefault(library, library);
            required.addAll(namedIn(file, read.name()));
            // Such C code looks for its scripts where it was installed, unless the index tells it of another place.
            needsNewIndex |= Files.isRegularFile(file)
                    && !LibraryBytes.libraryVariables(file).isEmpty();
        }
        return new InstalledPackage(
                read.name(),
                read.version(),
                read.index(),
                read.used().stream().map(path -> real.getOrDefault(path, path)).toList(),
                read.named().stream().map(path -> real.getOrDefault(path, path)).toList(),
                required,
                read.missing(),
                steps,
                read.mapped(),
                needsNewIndex,
                read.result());
    }

    private static String withRealPath(String word, Map<Path, Path> real) {
        return real.entrySet().stream()
                .filter(each -> word.contains("/") && isPath(word, each.getKey()))
                .map(each -> Folders.slashed(each.getValue()))
                .findFirst()
                .orElse(word);
    }

    private static boolean isPath(String word, Path path) {
        return word.startsWith(Folders.slashed(path.getRoot() == null ? path : path.getRoot()))
                && Path.of(word).normalize().equals(path);
    }

    /** C code requires a package by passing its name, as tdbc's drivers and Itk do. The version cannot be read. */
    private List<List<String>> namedIn(Path library, String ownName) throws IOException {
        String bytes = Files.isRegularFile(library) ? Files.readString(library, ISO_8859_1) : "";
        return compiled.stream()
                .filter(other -> !other.name().equalsIgnoreCase(ownName) && bytes.contains(other.name() + "\0"))
                .filter(other -> Pattern.compile("(?<!\\w)" + Pattern.quote(other.name()) + "\0")
                        .matcher(bytes)
                        .find())
                .map(other -> List.of("-exact", other.name(), other.version()))
                .toList();
    }

    private static TclList describe(String version, Platform platform, Optional<Path> scripts, boolean tkFirst) {
        boolean windows = platform.isWindows();
        boolean narrow = platform.cpu().equals("ix86") || platform.toString().equals("linux-arm");
        String machine = switch (platform.cpu()) {
            case "x86_64" -> windows ? "amd64" : "x86_64";
            case "ix86" -> windows ? "intel" : "i686";
            case "arm" -> narrow ? "armv7l" : "arm64";
            default -> platform.cpu();
        };
        TclList tclPlatform = TclList.of(List.of(
                "platform", windows ? "windows" : "unix",
                "os", windows ? "Windows NT" : platform.isMacos() ? "Darwin" : "Linux",
                "machine", machine,
                "pointerSize", narrow ? "4" : "8",
                "wordSize", narrow || windows ? "4" : "8",
                "threaded", "1"));
        // Indexes only test that Tcl is new enough, so a high patch level stands for the real one.
        return TclList.of(List.of(
                        "version",
                        version,
                        "patchlevel",
                        version + ".99",
                        "platform",
                        platform.toString(),
                        "suffix",
                        windows ? ".dll" : platform.isMacos() ? ".dylib" : ".so",
                        "library",
                        scripts.map(Folders::slashed).orElse(""),
                        "graphical",
                        tkFirst ? "1" : "0"))
                .add("tcl_platform")
                .add(tclPlatform);
    }

    private static TclList listOf(List<Path> paths) {
        return TclList.of(paths.stream().map(Folders::slashed).toList());
    }
}
