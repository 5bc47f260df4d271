package act.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.host.Folders;
import act.host.Os;
import act.tcl.Tclsh;
import act.tcl.TclshReply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files for building against one particular Tcl, each present if it was found.
 *
 * @param configuration the directory that holds tclConfig.sh
 */
record TclFiles(Optional<Path> headers, Optional<Path> stubs, Optional<Path> library, Optional<Path> configuration) {
    static TclFiles find(Tclsh tclsh) throws IOException {
        TclshReply about = tclsh.about();
        String version = tclsh.version();
        String digits = version.replace(".", "");
        // The tclsh's own prefix comes first: a Tcl that was moved still reports where it was built for.
        Path prefix = Folders.parent(Folders.parent(about.paths("executable").get(0)));
        List<Path> includes = places(version, about.paths("includedir"), prefix, List.of(prefix.resolve("include")));
        List<Path> libraries =
                places(version, about.paths("libdir"), prefix, List.of(prefix.resolve("lib"), prefix.resolve("lib64")));

        List<String> stubNames = new ArrayList<>(
                List.of("libtclstub" + version + ".a", "libtclstub" + digits + ".a", "tclstub" + digits + ".lib"));
        if (!tclsh.major().equals("8")) {
            stubNames.addAll(List.of("libtclstub.a", "tclstub.lib"));
        }
        List<String> libraryNames = List.of(
                "libtcl" + version + ".so",
                "libtcl" + version + ".dylib",
                "libtcl" + digits + ".dll.a",
                "tcl" + digits + ".lib",
                "tcl" + digits + "t.lib",
                "libtcl" + version + ".a");
        String quoted = Pattern.quote(version);
        return new TclFiles(
                holding(includes, "tcl.h", "define\\s+TCL_VERSION\\s+\"" + quoted + "\""),
                first(libraries, stubNames),
                first(libraries, libraryNames),
                holding(libraries, "tclConfig.sh", "TCL_VERSION='?" + quoted + "|/tcl" + quoted + "/tclConfig"));
    }

    boolean isComplete() {
        return headers.isPresent() && stubs.isPresent();
    }

    static String installHint(Os os, String version) {
        return os.installHint(
                "tcl" + version + "-dev",
                "tcl-devel",
                "brew install tcl-tk",
                "use a Tcl that comes with its include and lib folders");
    }

    private static List<Path> places(String version, List<Path> reported, Path prefix, List<Path> own) {
        List<Path> parents = new ArrayList<>(own);
        reported.forEach(path -> parents.add(path.startsWith(prefix) ? 0 : parents.size(), path));
        return parents.stream()
                .flatMap(parent -> Stream.of(parent.resolve("tcl" + version), parent.resolve("tcl-tk"), parent))
                .toList();
    }

    private static Optional<Path> first(List<Path> directories, List<String> names) {
        return names.stream()
                .flatMap(name -> directories.stream().map(directory -> directory.resolve(name)))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Optional<Path> holding(List<Path> directories, String name, String mark) throws IOException {
        for (Path directory : directories) {
            Path file = directory.resolve(name);
            if (Files.isRegularFile(file)
                    && Pattern.compile(mark)
                            .matcher(Files.readString(file, ISO_8859_1))
                            .find()) {
                return Optional.of(directory);
            }
        }
        return Optional.empty();
    }
}
