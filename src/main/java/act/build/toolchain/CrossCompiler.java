package act.build.toolchain;

import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Runner;
import act.project.workspace.Workspace;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The compiler on PATH that builds for another platform.
 *
 * @param triple what its programs' names start with, such as {@code x86_64-w64-mingw32}
 * @param c its C compiler
 */
public record CrossCompiler(String triple, String c, Workspace workspace) {
    /** Debian's name comes first. */
    private static final Map<String, List<String>> TRIPLES = Map.of(
            "win32-x86_64", List.of("x86_64-w64-mingw32", "x86_64-w64-mingw32ucrt"),
            "win32-ix86", List.of("i686-w64-mingw32"),
            "win32-arm", List.of("aarch64-w64-mingw32"),
            "linux-x86_64", List.of("x86_64-linux-gnu", "x86_64-unknown-linux-gnu", "x86_64-linux-musl"),
            "linux-ix86", List.of("i686-linux-gnu", "i686-unknown-linux-gnu"),
            "linux-aarch64", List.of("aarch64-linux-gnu", "aarch64-unknown-linux-gnu", "aarch64-linux-musl"),
            "linux-arm", List.of("arm-linux-gnueabihf", "arm-linux-gnueabi"));

    /** Empty if there is none, or if the build is for this machine. CC chooses among several. */
    public static Optional<CrossCompiler> find(Workspace workspace) {
        Host host = workspace.host();
        List<CrossCompiler> found = new ArrayList<>();
        for (String triple : workspace.isCrossBuild() ? triples(workspace.platform()) : List.<String>of()) {
            host.variable("CC")
                    .filter(named -> Folders.name(Path.of(named)).startsWith(triple + "-"))
                    .filter(named -> host.which(named).isPresent())
                    .ifPresent(named -> found.add(0, new CrossCompiler(triple, named, workspace)));
            for (String name : List.of(triple + "-gcc", triple + "-clang")) {
                host.which(name).ifPresent(program -> found.add(new CrossCompiler(triple, name, workspace)));
            }
        }
        return found.stream().findFirst();
    }

    static Failure needsRuntime(String tool, Workspace workspace) {
        return new Failure(
                tool + " needs a Tcl for " + workspace.platform() + " to build against", workspace.howToGetARuntime());
    }

    static Failure missing(Workspace workspace) {
        Platform platform = workspace.platform();
        String message = "there is no C compiler for " + platform + " on PATH";
        if (triples(platform).isEmpty()) {
            return new Failure(
                    message, "build on that system, or give CMake a toolchain file: .cmake --toolchain FILE");
        }
        String triple = triples(platform).get(0);
        String cpu = triple.substring(0, triple.indexOf('-'));
        String debian = (platform.isWindows() ? "gcc-mingw-w64-" + cpu : "gcc-" + triple).replace('_', '-');
        return new Failure(message, "act looks for " + triple + "-gcc; on Debian: apt install " + debian);
    }

    /** A library that belongs to the compiler, such as MinGW's libstdc++-6.dll. */
    public Optional<Path> ownLibrary(String fileName) throws IOException {
        Runner.Outcome answer =
                workspace.runner().capture(List.of(c, "-print-file-name=" + fileName), Duration.ofSeconds(30));
        Path printed = Path.of(answer.status() == 0 ? answer.output().strip() : fileName);
        List<Path> places = new ArrayList<>(printed.isAbsolute() ? List.of(printed.normalize()) : List.of());
        // Fedora, Arch and Homebrew keep the DLLs where the compiler does not look.
        for (Path program : workspace.host().which(c).stream().toList()) {
            Path top = Folders.parent(Folders.parent(program.toRealPath())).resolve(triple);
            places.addAll(List.of(top.resolve("bin/" + fileName), top.resolve("sys-root/mingw/bin/" + fileName)));
        }
        return places.stream().filter(Files::isRegularFile).findFirst();
    }

    String strip() {
        return triple + "-strip";
    }

    /** What a toolchain file would set. Libraries and headers are looked for only where the target's are. */
    List<String> cmakeSettings(TclInstallation tcl) {
        boolean windows = tcl.platform().isWindows();
        List<String> settings = new ArrayList<>(List.of(
                "-DCMAKE_SYSTEM_NAME=" + (windows ? "Windows" : "Linux"),
                "-DCMAKE_SYSTEM_PROCESSOR=" + triple.substring(0, triple.indexOf('-')),
                "-DCMAKE_C_COMPILER=" + c,
                "-DCMAKE_CXX_COMPILER=" + cxx(),
                "-DCMAKE_FIND_ROOT_PATH=" + Folders.slashed(tcl.root().top().orElse(tcl.prefix())) + ";/usr/" + triple,
                "-DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER"));
        for (String kind : List.of("LIBRARY", "INCLUDE", "PACKAGE")) {
            settings.add("-DCMAKE_FIND_ROOT_PATH_MODE_" + kind + "=ONLY");
        }
        if (windows) {
            settings.add("-DCMAKE_RC_COMPILER=" + triple + "-windres");
        }
        systemRoot(tcl).ifPresent(root -> settings.add("-DCMAKE_SYSROOT=" + Folders.slashed(root)));
        return settings;
    }

    /** The variables that keep pkg-config from offering this machine's libraries. */
    static Map<String, String> pkgConfigVariables(TclInstallation tcl) {
        List<Path> folders = new ArrayList<>(tcl.libraryPaths());
        folders.addAll(List.of(tcl.prefix().resolve("lib"), tcl.prefix().resolve("share")));
        Map<String, String> variables = new HashMap<>();
        variables.put(
                "PKG_CONFIG_LIBDIR",
                folders.stream()
                        .map(folder -> folder.resolve("pkgconfig").toString())
                        .distinct()
                        .collect(Collectors.joining(":")));
        tcl.root().top().ifPresent(root -> variables.put("PKG_CONFIG_SYSROOT_DIR", root.toString()));
        return variables;
    }

    /** The arguments that have a configure script use this compiler, whatever CC and CXX say. */
    List<String> configureArguments(TclInstallation tcl) {
        String options = systemRoot(tcl)
                .map(root -> " --sysroot=" + Folders.slashed(root))
                .orElse("");
        return List.of("--host=" + triple, "CC=" + c + options, "CXX=" + cxx() + options);
    }

    String cxx() {
        return c.replaceFirst("clang(?=[^/]*$)", "clang++").replaceFirst("gcc(?=[^/]*$)", "g++");
    }

    /** A root is of use to the compiler only if it has the C library's development files. */
    private static Optional<Path> systemRoot(TclInstallation tcl) {
        return tcl.root().top().filter(root -> Files.exists(root.resolve("usr/include/stdio.h")));
    }

    /** What the names of the compilers for a platform start with. */
    public static List<String> triples(Platform platform) {
        return TRIPLES.getOrDefault(platform.toString(), List.of());
    }
}
