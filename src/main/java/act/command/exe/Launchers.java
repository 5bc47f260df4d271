package act.command.exe;

import act.base.binary.GlibcEditor;
import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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

    /** One for a Tcl that needs {@code libc}. */
    Launcher find(Platform platform, Libc libc) throws IOException {
        Optional<byte[]> ready = Resources.bytes("launchers/" + platform);
        if (ready.isPresent() && isMusl(ready.get()) == libc.equals(Libc.MUSL)) {
            return new Launcher(ready.get(), Resources.bytes("launchers/" + platform + SHIM_ENDING));
        }
        if (platform.isWindows() && !platform.cpu().equals("x86_64")) {
            throw new Failure(
                    "act cannot make an executable for " + platform,
                    "name a Tcl for win32-x86_64 with --runtime or --tclsh");
        }
        return compile(platform, libc)
                .orElseThrow(() -> new Failure(
                        "this act has no launcher for " + platform + (libc.equals(Libc.MUSL) ? " with musl" : "")
                                + ", and no C compiler to make one with",
                        platform.isWindows()
                                ? "install MinGW-w64 (Debian: apt install gcc-mingw-w64-x86-64), or use a release archive of act"
                                : "install a C compiler for that platform, or name one in CC"));
    }

    /** Empty if there is no compiler for the platform. */
    public Optional<Launcher> compile(Platform platform, Libc libc) throws IOException {
        Optional<Path> compiler = compiler(platform, libc);
        if (compiler.isEmpty()) {
            return Optional.empty();
        }
        try (Scratch scratch = new Scratch()) {
            Path folder = scratch.newFile();
            String system = platform.isWindows() ? "windows" : "posix";
            List<String> sources = new ArrayList<>(List.of("main.c", system + "/host.c", system + "/places.c"));
            UNITS.forEach(unit -> sources.add(unit + ".c"));
            for (List<String> names : List.of(
                    sources,
                    OTHER_HEADERS,
                    UNITS.stream().map(unit -> unit + ".h").toList(),
                    SHIM)) {
                for (String name : names) {
                    Folders.create(Folders.parent(folder.resolve(name)));
                    Files.writeString(folder.resolve(name), Resources.text("c/" + name));
                }
            }
            if (GlibcEditor.serves(platform) && !libc.equals(Libc.MUSL) && !isOnlyForMusl(platform)) {
                return Optional.of(compileForOldGlibc(compiler.get(), folder, sources));
            }
            // With no time stamp, equal sources give equal bytes.
            List<String> options = platform.isWindows()
                    ? List.of("-municode", "-Wl,--no-insert-timestamp")
                    : platform.os().equals("linux") ? List.of("-ldl") : List.of();
            return Optional.of(new Launcher(run(compiler.get(), folder, List.of(sources, options)), Optional.empty()));
        }
    }

    /** The launcher cannot load the shim before it has started, so it has a hidden copy of the parts that it calls. */
    private Launcher compileForOldGlibc(Path compiler, Path folder, List<String> sources) throws IOException {
        List<String> hidden = List.of("glibc/status.c", "-fvisibility=hidden");
        List<String> shared = List.of("-shared", "-fPIC", "-Wl,-Bsymbolic-functions");
        return new Launcher(
                OldGlibc.lowerOwn(run(compiler, folder, List.of(sources, hidden, FOR_THE_LAUNCHER))),
                Optional.of(OldGlibc.lowerOwn(
                        run(compiler, folder, List.of(SHIM, shared, FOR_THE_LAUNCHER, FOR_THE_SHIM)))));
    }

    /** The names are relative, so that the folder leaves no trace in the result. */
    private byte[] run(Path compiler, Path folder, List<List<String>> arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(compiler.toString(), "-std=gnu11", "-O2", "-s", "-o", "out.exe"));
        arguments.forEach(command::addAll);
        Runner.Outcome outcome = runner.on(runner.host().in(folder)).capture(command, Duration.ofMinutes(5));
        if (outcome.status() != 0) {
            throw new Failure(
                    "cannot compile the launcher with " + compiler,
                    outcome.output().strip());
        }
        return Files.readAllBytes(folder.resolve("out.exe"));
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

    private Optional<Path> compiler(Platform platform, Libc libc) throws IOException {
        Host host = runner.host();
        boolean isOwn = platform.suits(Platform.current());
        List<String> names;
        if (platform.isWindows()) {
            names = List.of(host.os() == Os.WINDOWS ? "gcc" : "x86_64-w64-mingw32-gcc");
        } else if (libc.equals(Libc.MUSL) && !isOnlyForMusl(platform)) {
            names = List.of(platform.cpu() + "-linux-musl-gcc", isOwn ? "musl-gcc" : platform.cpu() + "-musl-gcc");
        } else {
            names = isOwn ? List.of("cc", "gcc", "clang") : List.of(platform.cpu() + "-" + platform.os() + "-gnu-gcc");
        }
        return Stream.concat(platform.isWindows() ? Stream.empty() : host.variable("CC").stream(), names.stream())
                .flatMap(name -> host.which(name).stream())
                .findFirst();
    }
}
