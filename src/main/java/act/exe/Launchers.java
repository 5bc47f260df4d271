package act.exe;

import act.binary.Libc;
import act.binary.Platform;
import act.binary.SharedLibrary;
import act.diagnostic.Failure;
import act.host.Host;
import act.host.Os;
import act.host.Resources;
import act.host.Runner;
import act.host.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The small C program that starts an executable: ready made in act's jar, or compiled from the sources there. */
public record Launchers(Runner runner) {
    private static final List<String> UNITS =
            List.of("checksum", "filesystem", "inflate", "payload", "tcl_api", "unpack");

    /** One that runs wherever a Tcl that needs {@code libc} does, if there is a compiler to make it with. */
    byte[] find(Platform platform, Libc libc) throws IOException {
        Optional<byte[]> ready = Resources.bytes("launchers/" + platform).filter(unused -> !libc.equals(Libc.MUSL));
        if (ready.isPresent()
                && (libc.and(libcOf(ready.get())).equals(libc)
                        || compiler(platform).isEmpty())) {
            return ready.get();
        }
        return compile(platform)
                .orElseThrow(() -> new Failure(
                        "this act has no launcher for " + platform + ", and no C compiler to make one with",
                        platform.isWindows()
                                ? "install MinGW-w64 (Debian: apt install gcc-mingw-w64-x86-64), or use a release archive of act"
                                : "install one, or name one for that platform in CC"));
    }

    static Libc libcOf(byte[] launcher) throws IOException {
        return SharedLibrary.read(new SeekableInMemoryByteChannel(launcher))
                .map(SharedLibrary::libc)
                .orElse(Libc.ANY);
    }

    /** Empty if there is no compiler for the platform. */
    public Optional<byte[]> compile(Platform platform) throws IOException {
        Optional<Path> compiler = compiler(platform);
        if (compiler.isEmpty()) {
            return Optional.empty();
        }
        try (Scratch scratch = new Scratch()) {
            Path folder = Files.createDirectory(scratch.newFile());
            List<String> sources =
                    new ArrayList<>(List.of("main.c", platform.isWindows() ? "host_windows.c" : "host_posix.c"));
            UNITS.forEach(unit -> sources.add(unit + ".c"));
            for (String name : Stream.concat(
                            sources.stream(),
                            Stream.concat(Stream.of("host"), UNITS.stream()).map(unit -> unit + ".h"))
                    .toList()) {
                Files.writeString(folder.resolve(name), Resources.text("c/" + name));
            }
            // Relative names and no time stamp, so that equal sources give equal bytes.
            List<String> command = new ArrayList<>(
                    List.of(compiler.get().toString(), "-std=gnu11", "-O2", "-s", "-o", "launcher.exe"));
            command.addAll(sources);
            command.addAll(
                    platform.isWindows()
                            ? List.of("-municode", "-Wl,--no-insert-timestamp")
                            : platform.os().equals("linux") ? List.of("-ldl") : List.of());
            Runner.Outcome outcome = runner.on(runner.host().in(folder)).capture(command, Duration.ofMinutes(5));
            if (outcome.status() != 0) {
                throw new Failure(
                        "cannot compile the launcher with " + compiler.get(),
                        outcome.output().strip());
            }
            return Optional.of(Files.readAllBytes(folder.resolve("launcher.exe")));
        }
    }

    private Optional<Path> compiler(Platform platform) {
        Host host = runner.host();
        Stream<String> names;
        if (platform.isWindows()) {
            names = !platform.cpu().equals("x86_64")
                    ? Stream.empty()
                    : host.os() == Os.WINDOWS ? Stream.of("gcc") : Stream.of("x86_64-w64-mingw32-gcc");
        } else {
            names = Stream.concat(
                    host.variable("CC").stream(),
                    platform.suits(Platform.current())
                            ? Stream.of("cc", "gcc", "clang")
                            : Stream.of(platform.cpu() + "-" + platform.os() + "-gnu-gcc"));
        }
        return names.flatMap(name -> host.which(name).stream()).findFirst();
    }
}
