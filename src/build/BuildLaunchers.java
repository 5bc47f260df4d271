import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.host.Console;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.command.exe.Launchers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compiles the launchers that this machine has compilers for into a directory, so that act's users need none. */
public final class BuildLaunchers {
    private BuildLaunchers() {}

    public static void main(String[] arguments) throws IOException {
        // With an empty cache, so that a release's launchers are always compiled afresh.
        try (Scratch scratch = new Scratch()) {
            build(Files.createDirectories(Path.of(arguments[0])), scratch.newFile());
        }
    }

    private static void build(Path folder, Path cache) throws IOException {
        // A CC that names one platform's compiler must not be used for another's.
        Host host = new Host(
                Os.named(System.getProperty("os.name")),
                Path.of("").toAbsolutePath(),
                System.getenv(),
                Map.of("CC", "", "XDG_CACHE_HOME", cache.toString()));
        Console console = new Console(System.out, System.err, Console.Verbosity.NORMAL, Console.Screen.NONE);
        Launchers launchers = new Launchers(new Runner(host, console, false));
        for (Platform platform : new LinkedHashSet<>(List.of(
                Platform.current(),
                Platform.parse("linux-x86_64"),
                Platform.parse("linux-aarch64"),
                Platform.parse("win32-x86_64")))) {
            Optional<Launchers.Launcher> launcher = launchers.compile(platform, Libc.ANY);
            if (launcher.isPresent()) {
                Files.write(folder.resolve(platform.toString()), launcher.get().program());
                if (launcher.get().shim().isPresent()) {
                    Files.write(
                            folder.resolve(platform + Launchers.SHIM_ENDING),
                            launcher.get().shim().get());
                }
            } else {
                console.say("No compiler for " + platform + ", so no ready-made launcher for it.");
            }
        }
    }
}
