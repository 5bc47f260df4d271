package act.tcl.installation;

import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The Tcls that {@code act runtime add} keeps in {@code folder}, one for each platform. */
public record KeptRuntimes(Path folder) {
    /** In each runtime's folder. It says where the Tcl came from, and shows that act made the folder. */
    public static final String ORIGIN = "act-runtime.txt";
    /** The installation, in each runtime's folder. */
    public static final String FILES = "files";

    /** The folder is outside the cache, because it may hold the user's only copy of a Tcl. */
    public static KeptRuntimes of(Host host) {
        Path data = host.variable(host.os() == Os.WINDOWS ? "LOCALAPPDATA" : "XDG_DATA_HOME")
                .map(Path::of)
                .filter(Path::isAbsolute)
                .orElse(host.home().resolve(".local/share"));
        return new KeptRuntimes(host.variable("ACT_RUNTIMES").map(host::resolve).orElse(data.resolve("act-runtimes")));
    }

    /** The command that gets the runtime of a platform. */
    public static String addCommand(Platform platform) {
        return "act runtime add " + (platform.equals(Platform.parse("windows")) ? "windows" : platform);
    }

    public Path placeOf(Platform platform) {
        return folder.resolve(platform.toString());
    }

    public boolean has(Platform platform) {
        return Files.isRegularFile(placeOf(platform).resolve(ORIGIN));
    }

    public List<Platform> platforms() throws IOException {
        return Folders.list(folder).stream()
                .filter(place -> Files.isRegularFile(place.resolve(ORIGIN)))
                .map(place -> Folders.name(place).split("-", 2))
                .filter(parts -> parts.length == 2)
                .map(parts -> new Platform(parts[0], parts[1]))
                .toList();
    }

    /** None for this machine's own platform, which uses its tclsh. */
    public Optional<TclInstallation> toBuildFor(Platform platform) throws IOException {
        return platform.suits(Platform.current()) ? Optional.empty() : find(platform);
    }

    public Optional<TclInstallation> find(Platform platform) throws IOException {
        if (!has(platform)) {
            return Optional.empty();
        }
        Path files = placeOf(platform).resolve(FILES);
        try {
            return Optional.of(TclLayout.find(files, files.toString(), Optional.of(platform)));
        } catch (Failure | NoSuchFileException damaged) {
            throw new Failure(
                    "the runtime in \"" + placeOf(platform) + "\" is damaged",
                    "get it again with \"" + addCommand(platform) + "\"");
        }
    }
}
