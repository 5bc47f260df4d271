package act.tcl.installation;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.tcl.tclsh.Tclsh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where the parts of a Tcl are. Every path is one on this machine.
 *
 * @param version such as {@code 8.6}
 * @param library its shared library
 * @param scripts its script library; empty if that is a zip attached to the shared library
 * @param packagePaths its {@code auto_path}
 * @param modulePaths where its modules, such as msgcat, may be
 * @param libraryPaths where the shared libraries that it and its packages need may be
 * @param prefix the directory that holds its {@code lib} and {@code include}
 */
public record TclInstallation(
        String version,
        Platform platform,
        Path library,
        Optional<Path> scripts,
        List<Path> packagePaths,
        List<Path> modulePaths,
        List<Path> libraryPaths,
        Path prefix,
        SystemRoot root) {
    private static final Pattern LIBRARY =
            Pattern.compile("(?i)(?:lib)?tcl([89])\\.?(\\d)[tgx]*\\.(?:so[.\\d]*|dll|dylib)");

    /** That of a tclsh which runs on this machine. */
    public static TclInstallation of(Tclsh tclsh) throws IOException {
        Tclsh.Description about = tclsh.describe();
        List<Path> places = new ArrayList<>();
        about.mappedLibraries().forEach(file -> places.add(Folders.parent(file)));
        places.addAll(List.of(about.prefix().resolve("bin"), about.prefix().resolve("lib")));
        about.libraryDirectory().ifPresent(places::add);
        // Where the system shows what tclsh has loaded, any other libtcl belongs to another Tcl.
        List<Path> candidates = new ArrayList<>(about.mappedLibraries());
        for (Path place : candidates.isEmpty() ? places : List.<Path>of()) {
            candidates.addAll(Folders.list(place));
        }
        Path library = candidates.stream()
                .filter(file -> versionOf(file).equals(Optional.of(about.version())) && Files.isRegularFile(file))
                .findFirst()
                .orElseThrow(() -> new Failure(
                        "cannot carry " + tclsh.program() + ": it has Tcl linked in, and no shared library",
                        "name a Tcl that was built with --enable-shared, using --tclsh"));
        Platform platform =
                SharedLibrary.read(library).map(SharedLibrary::platform).orElseGet(Platform::current);
        if (!platform.isWindows() && !platform.isMacos()) {
            for (String prefix : List.of("/usr/local", "/usr", "/")) {
                places.addAll(TclLayout.libraryFolders(Path.of(prefix)));
            }
            places.addAll(SystemRoot.THIS_MACHINE.configuredLibraryFolders());
        }
        return new TclInstallation(
                about.version(),
                platform,
                library,
                about.scriptLibrary(),
                about.packagePaths(),
                about.modulePaths(),
                places.stream().distinct().toList(),
                about.prefix(),
                SystemRoot.THIS_MACHINE);
    }

    /** The version of Tcl that a shared library's name shows, if it is Tcl's. */
    static Optional<String> versionOf(Path file) {
        Matcher name = LIBRARY.matcher(Folders.name(file));
        return name.matches() ? Optional.of(name.group(1) + "." + name.group(2)) : Optional.empty();
    }

    /** {@code 8} or {@code 9}. */
    public String major() {
        return version.substring(0, version.indexOf('.'));
    }

    /** A shared library of this Tcl's system, by its file name. */
    public Optional<Path> findLibrary(String fileName) throws IOException {
        return findLibrary(fileName, List.of());
    }

    /** The same, but these folders are tried first. */
    public Optional<Path> findLibrary(String fileName, List<Path> first) throws IOException {
        return search(
                Stream.concat(first.stream(), libraryPaths.stream()).toList(),
                name -> platform.isWindows() ? name.equalsIgnoreCase(fileName) : name.equals(fileName));
    }

    public Optional<Path> tkLibrary() throws IOException {
        Predicate<String> isTk = Pattern.compile(
                        "(?i)(?:lib)?(?:tcl9)?tk" + version.replace(".", "\\.?") + "[tgx]*\\.(?:so[.\\d]*|dll|dylib)")
                .asMatchPredicate();
        // A Tk in the system's folders may belong to another Tcl of the same version.
        return search(List.of(Folders.parent(library), prefix.resolve("bin"), prefix.resolve("lib")), isTk);
    }

    /** Tk's script library; empty if there is no Tk, or if that is a zip attached to Tk's shared library. */
    public Optional<Path> tkScripts() throws IOException {
        return neighbours().stream()
                .filter(folder -> folder.endsWith("tk" + version) && Files.exists(folder.resolve("tk.tcl")))
                .findFirst();
    }

    /** The folders beside the script library. Tk's is among them, and on Windows those of registry and dde. */
    public List<Path> neighbours() throws IOException {
        List<Path> all = new ArrayList<>(Folders.list(
                scripts.isPresent()
                        ? Folders.parent(scripts.get())
                        : Folders.parent(library).resolveSibling("lib")));
        all.addAll(Folders.list(Folders.parent(library)));
        return all;
    }

    /** The system's time zones, for a Tcl that has none of its own. Their files are the same on every processor. */
    public Optional<Path> timeZones() throws IOException {
        return List.of(root.locate("/usr/share/zoneinfo"), Path.of("/usr/share/zoneinfo")).stream()
                .filter(Files::isDirectory)
                .findFirst();
    }

    /** The terms of {@code kit}, which is tcl or tk, wherever this kind of installation keeps them. */
    public Optional<Path> licence(String kit, Optional<Path> scriptFolder) throws IOException {
        List<Path> candidates = new ArrayList<>();
        scriptFolder.ifPresent(folder -> candidates.add(folder.resolve("license.terms")));
        Path limit = root.top().orElse(Path.of(""));
        for (Path top = Folders.parent(library); top.getParent() != null && !top.equals(limit); ) {
            for (String name : List.of(
                    kit + "license.terms",
                    "share/doc/lib" + kit + version + "/copyright",
                    "share/licenses/" + kit + "/license.terms",
                    "share/licenses/" + kit + "/LICENSE",
                    "share/doc/" + kit + "/license.terms",
                    "license.terms")) {
                candidates.add(root.resolve(top.resolve(name)));
            }
            top = Folders.parent(top);
        }
        Optional<Path> found = candidates.stream().filter(Files::isRegularFile).findFirst();
        return found.isPresent()
                ? found
                : PackageRecords.termsOf(List.of(library)).values().stream()
                        .map(terms -> terms.own().get(0))
                        .findFirst();
    }

    private Optional<Path> search(List<Path> folders, Predicate<String> hasName) throws IOException {
        for (Path folder : folders) {
            for (Path entry : Files.isReadable(folder) ? Folders.list(folder) : List.<Path>of()) {
                if (hasName.test(Folders.name(entry))) {
                    Path file = root.resolve(entry);
                    if (SharedLibrary.isOneFor(platform, file)) {
                        return Optional.of(file);
                    }
                }
            }
        }
        return Optional.empty();
    }
}
