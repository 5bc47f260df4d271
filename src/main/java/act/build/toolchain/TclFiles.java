package act.build.toolchain;

import act.base.diagnostic.Failure;
import act.base.host.Os;
import act.project.workspace.Workspace;
import act.tcl.installation.SystemRoot;
import act.tcl.installation.TclInstallation;
import act.tcl.tclsh.Tclsh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files for building against one particular Tcl, or its Tk. Each is present if it was found.
 *
 * @param configuration the directory that holds tclConfig.sh
 */
record TclFiles(Optional<Path> headers, Optional<Path> stubs, Optional<Path> library, Optional<Path> configuration) {
    /** Those of {@code --runtime}, or else of tclsh. */
    static TclFiles find(Workspace workspace) throws IOException {
        return find(workspace, "tcl");
    }

    /** Empty if act knows of no Tcl for the build's platform. */
    static Optional<TclFiles> ofTarget(Workspace workspace) throws IOException {
        boolean known = workspace.runtime().isPresent()
                || (!workspace.isCrossBuild() && workspace.tclsh().find().isPresent());
        return known ? Optional.of(find(workspace)) : Optional.empty();
    }

    static TclFiles findTk(Workspace workspace) throws IOException {
        return find(workspace, "tk");
    }

    static Failure noTk(Workspace workspace) throws IOException {
        if (workspace.runtime().isPresent()) {
            return notInRuntime(workspace.runtime().get(), "Tk");
        }
        String version = workspace.tclsh().version();
        return new Failure(
                "this needs Tk, and the headers and stub library of Tk " + version + " are not beside "
                        + workspace.tclsh().program(),
                workspace
                        .host()
                        .os()
                        .installHint(
                                "tk" + version + "-dev",
                                "tk-devel",
                                Tclsh.homebrewHint(version),
                                "use a Tcl that comes with Tk's include and lib folders"));
    }

    /** {@code kit} is Tcl or Tk. */
    static Failure notInRuntime(TclInstallation runtime, String kit) {
        return new Failure(
                "the Tcl of --runtime lacks the headers or the stub library of " + kit + " " + runtime.version(),
                runtime.root().top().isPresent()
                        ? "add its development package to that root (Debian: " + kit.toLowerCase(Locale.ROOT)
                                + runtime.version() + "-dev)"
                        : "name one that comes with its include and lib folders");
    }

    private static String installHint(Os os, String version) {
        return os.installHint(
                "tcl" + version + "-dev",
                "tcl-devel",
                Tclsh.homebrewHint(version),
                "use a Tcl that comes with its include and lib folders");
    }

    /** A note on what the Tcl of tclsh lacks, if it is not complete. */
    String whatIsMissing(Workspace workspace) throws IOException {
        String version = workspace.tclsh().version();
        return isComplete()
                ? ""
                : "Tcl " + version + "'s " + (headers.isEmpty() ? "header tcl.h" : "stub library")
                        + " is not installed; " + installHint(workspace.host().os(), version);
    }

    boolean isComplete() {
        return headers.isPresent() && stubs.isPresent();
    }

    private static TclFiles find(Workspace workspace, String kit) throws IOException {
        Tclsh tclsh = workspace.tclsh();
        if (workspace.runtime().isEmpty()) {
            return ofTclsh(tclsh, kit);
        }
        TclInstallation runtime = workspace.runtime().get();
        List<Path> libraries = new ArrayList<>(runtime.libraryPaths());
        libraries.addAll(runtime.packagePaths());
        libraries.add(runtime.prefix().resolve("lib"));
        TclFiles own = new Search(kit, runtime.version(), runtime.root())
                .in(List.of(runtime.prefix().resolve("include")), libraries);
        if (own.isComplete() || tclsh.find().isEmpty() || !tclsh.version().equals(runtime.version())) {
            return own;
        }
        // The headers are the same on every system, except that Tk for Windows needs its own X11 folder.
        TclFiles local = ofTclsh(tclsh, kit);
        boolean sharesHeaders = kit.equals("tcl") || !runtime.platform().isWindows();
        if (kit.equals("tcl") && own.headers.isEmpty() && local.headers.isPresent()) {
            workspace
                    .console()
                    .say("The Tcl of --runtime has no headers, so those in " + local.headers.get() + " are used.");
        }
        return new TclFiles(
                own.headers.or(() -> local.headers.filter(found -> sharesHeaders)),
                own.stubs.or(() -> local.stubs.filter(found -> !workspace.isCrossBuild())),
                own.library,
                own.configuration);
    }

    private static TclFiles ofTclsh(Tclsh tclsh, String kit) throws IOException {
        Tclsh.Description about = tclsh.describe();
        Path prefix = about.prefix();
        return new Search(kit, about.version(), SystemRoot.THIS_MACHINE)
                .in(
                        ownFirst(prefix, List.of("include"), about.includeDirectory()),
                        ownFirst(prefix, List.of("lib", "lib64"), about.libraryDirectory()));
    }

    /** A Tcl that was moved still reports the place that it was built for, so its own prefix comes first. */
    private static List<Path> ownFirst(Path prefix, List<String> folders, Optional<Path> reported) {
        List<Path> places =
                new ArrayList<>(folders.stream().map(prefix::resolve).toList());
        reported.ifPresent(path -> places.add(path.startsWith(prefix) ? 0 : places.size(), path));
        return places;
    }

    private record Search(String kit, String version, SystemRoot root) {
        TclFiles in(List<Path> includes, List<Path> libraries) throws IOException {
            String digits = version.replace(".", "");
            boolean nine = !version.startsWith("8");
            List<String> stubNames = new ArrayList<>(List.of(
                    "lib" + kit + "stub" + version + ".a",
                    "lib" + kit + "stub" + digits + ".a",
                    kit + "stub" + digits + ".lib"));
            if (nine) {
                stubNames.addAll(List.of("lib" + kit + "stub.a", kit + "stub.lib"));
            }
            String stem = nine && kit.equals("tk") ? "tcl9tk" : kit;
            List<String> libraryNames = List.of(
                    "lib" + stem + version + ".so",
                    "lib" + stem + version + ".dylib",
                    "lib" + stem + digits + ".dll.a",
                    stem + digits + ".lib",
                    stem + digits + "t.lib",
                    "lib" + stem + version + ".a");
            String quoted = Pattern.quote(version);
            return new TclFiles(
                    holding(includes, kit + ".h", "define\\s+T(CL|K)_VERSION\\s+\"" + quoted + "\""),
                    first(libraries, stubNames),
                    first(libraries, libraryNames),
                    holding(
                            libraries,
                            kit + "Config.sh",
                            kit.toUpperCase(Locale.ROOT) + "_VERSION='?" + quoted + "|/" + kit + quoted + "/" + kit
                                    + "Config"));
        }

        private List<Path> withSubfolders(List<Path> parents) {
            return parents.stream()
                    .flatMap(parent -> Stream.of(kit + version, "tcl" + version, "tcl-tk", "")
                            .map(parent::resolve))
                    .toList();
        }

        private Optional<Path> first(List<Path> directories, List<String> names) throws IOException {
            for (String name : names) {
                for (Path directory : withSubfolders(directories)) {
                    Path file = root.resolve(directory.resolve(name));
                    if (Files.isRegularFile(file)) {
                        return Optional.of(file);
                    }
                }
            }
            return Optional.empty();
        }

        private Optional<Path> holding(List<Path> directories, String name, String mark) throws IOException {
            for (Path directory : withSubfolders(directories)) {
                if (Tools.hasMatch(Tools.textOf(root.resolve(directory.resolve(name))), mark)) {
                    return Optional.of(root.resolve(directory));
                }
            }
            return Optional.empty();
        }
    }
}
