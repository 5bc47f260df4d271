package act.command.exe;

import act.base.binary.GlibcEditor;
import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.build.toolchain.CrossCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The small C program that starts an executable: ready made in act's jar, or compiled from the sources there. */
public record Launchers(Runner runner) {
    /** Added to a platform's name, it names that platform's ready-made shim. */
    public static final String SHIM_ENDING = "-shim";

    /** Each has a .c file and a .h file. */
    private static final List<String> UNITS =
            List.of("checksum", "entry", "expiry", "files", "filesystem", "inflate", "libraries", "payload", "tcl_api");

    private static final List<String> OTHER_HEADERS = List.of("host.h", "places.h", "windows/wide.h", "glibc/supply.h");
    private static final List<String> SHIM =
            List.of("glibc/status.c", "glibc/library.c", "glibc/cxx.c", "glibc/speeds.c");

    /** Before glibc 2.34 these held functions that are now in libc, so a new library does not ask for them. */
    private static final List<String> FOR_THE_LAUNCHER = List.of("-Wl,--no-as-needed", "-l:libdl.so.2");

    private static final List<String> FOR_THE_SHIM =
            List.of("-l:libpthread.so.0", "-l:librt.so.1", "-l:libutil.so.1", "-l:libresolv.so.2");

    /** {@code shim} is a library that gives an old glibc the functions that it lacks. Other systems have none. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Launcher(byte[] program, Optional<byte[]> shim) {}

    /** Refuses a platform that no launcher can serve. */
    public static void requireServed(Platform platform) {
        if (platform.isMacos()) {
            throw new Failure(
                    "act cannot make an executable for macOS",
                    "the module runs there: write it with \"act build\", and start it with tclsh");
        }
        if (platform.isWindows() && !platform.cpu().equals("x86_64")) {
            throw new Failure(
                    "act cannot make an executable for " + platform,
                    "name a Tcl for win32-x86_64 with --runtime or --tclsh");
        }
    }

    /** One for a Tcl that needs {@code libc}. */
    Launcher find(Platform platform, Libc libc) throws IOException {
        requireServed(platform);
        Optional<byte[]> ready = Resources.bytes("launchers/" + platform);
        if (ready.isPresent() && isFor(ready.get(), platform, libc)) {
            return new Launcher(ready.get(), Resources.bytes("launchers/" + platform + SHIM_ENDING));
        }
        return compile(platform, libc)
                .orElseThrow(() -> new Failure(
                        "this act has no launcher for " + platform + (libc.equals(Libc.MUSL) ? " with musl" : "")
                                + ", and no C compiler to make one with",
                        platform.isWindows()
                                ? "install MinGW-w64 (Debian: apt install gcc-mingw-w64-x86-64), or use a release archive of act"
                                : "install a C compiler for that platform, or name one in CC",
                        runner.host()
                                .variable("CC")
                                .filter(unused -> !platform.isWindows())
                                .map(name -> "CC is " + name + ", which is not such a compiler")
                                .orElse("")));
    }

    /** Empty if there is no compiler for the platform. CC may be meant for another, so each result is checked. */
    public Optional<Launcher> compile(Platform platform, Libc libc) throws IOException {
        for (Path compiler : compilers(platform, libc)) {
            try (Scratch scratch = new Scratch()) {
                LauncherCompiler cc = new LauncherCompiler(runner, compiler, scratch.newFile(), headers());
                Launcher launcher = GlibcEditor.serves(platform) && !libc.equals(Libc.MUSL) && !isOnlyForMusl(platform)
                        ? compileForOldGlibc(cc)
                        : compilePlain(cc, platform);
                if (isFor(launcher.program(), platform, libc)) {
                    return Optional.of(launcher);
                }
            }
        }
        return Optional.empty();
    }

    private static Launcher compilePlain(LauncherCompiler cc, Platform platform) throws IOException {
        // With no time stamp, equal sources give equal bytes.
        List<String> options = platform.isWindows()
                ? List.of("-municode", "-Wl,--no-insert-timestamp")
                : platform.os().equals("linux") ? List.of("-ldl") : List.of();
        return new Launcher(
                cc.compile(List.of(sources(platform.isWindows() ? "windows" : "posix"), options)), Optional.empty());
    }

    /** The launcher cannot load the shim before it has started, so it has a hidden copy of the parts that it calls. */
    private static Launcher compileForOldGlibc(LauncherCompiler cc) throws IOException {
        List<String> hidden = List.of("glibc/status.c", "-fvisibility=hidden");
        List<String> shared = List.of("-shared", "-fPIC", "-Wl,-Bsymbolic-functions");
        return new Launcher(
                OldGlibc.lowerOwn(cc.compile(List.of(sources("posix"), hidden, FOR_THE_LAUNCHER))),
                Optional.of(OldGlibc.lowerOwn(cc.compile(List.of(SHIM, shared, FOR_THE_LAUNCHER, FOR_THE_SHIM)))));
    }

    private static List<String> sources(String system) {
        return Stream.concat(
                        Stream.of("main.c", system + "/host.c", system + "/places.c"),
                        UNITS.stream().map(unit -> unit + ".c"))
                .toList();
    }

    private static List<String> headers() {
        return Stream.concat(OTHER_HEADERS.stream(), UNITS.stream().map(unit -> unit + ".h"))
                .toList();
    }

    /** A Tcl that does not say which C library it needs takes any. */
    private static boolean isFor(byte[] program, Platform platform, Libc libc) throws IOException {
        return SharedLibrary.read(program)
                        .filter(header -> header.platform().equals(platform))
                        .isPresent()
                && (libc.equals(Libc.ANY) || isMusl(program) == libc.equals(Libc.MUSL));
    }

    private static boolean isMusl(byte[] program) throws IOException {
        return SharedLibrary.read(program)
                .filter(found -> found.libc().equals(Libc.MUSL))
                .isPresent();
    }

    /** True if this machine's own compiler makes programs for musl, as its shell shows. */
    private static boolean isOnlyForMusl(Platform platform) throws IOException {
        Path shell = Path.of("/bin/sh");
        return platform.suits(Platform.current()) && Files.exists(shell) && isMusl(Files.readAllBytes(shell));
    }

    private List<Path> compilers(Platform platform, Libc libc) throws IOException {
        Host host = runner.host();
        boolean isOwn = platform.suits(Platform.current());
        List<String> names;
        if (platform.isMacos()) {
            return List.of();
        } else if (platform.isWindows()) {
            names = List.of(host.os() == Os.WINDOWS ? "gcc" : "x86_64-w64-mingw32-gcc");
        } else if (libc.equals(Libc.MUSL) && !isOnlyForMusl(platform)) {
            names = List.of(platform.cpu() + "-linux-musl-gcc", isOwn ? "musl-gcc" : platform.cpu() + "-musl-gcc");
        } else {
            names = isOwn
                    ? List.of("cc", "gcc", "clang")
                    : CrossCompiler.triples(platform).stream()
                            .map(triple -> triple + "-gcc")
                            .toList();
        }
        return Stream.concat(platform.isWindows() ? Stream.empty() : host.variable("CC").stream(), names.stream())
                .flatMap(name -> host.which(name).stream())
                .toList();
    }
}
