package act.command.runtime;

import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.host.Console;
import act.base.host.Host;
import act.base.host.Runner;
import act.tcl.installation.CondaPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Gets conda-forge's Tcl and Tk for any platform, through micromamba, mamba or conda. */
final class CondaForge {
    /** conda-forge's "tk" holds Tcl too. Its Tcl 9 has neither headers nor packages. */
    static final String PACKAGE = "tk=8.6.13";

    private static final Map<String, String> SUBDIRS = Map.of(
            "win32-x86_64", "win-64",
            "linux-x86_64", "linux-64",
            "linux-aarch64", "linux-aarch64",
            "macosx-x86_64", "osx-64",
            "macosx-arm", "osx-arm64");
    private static final String OR_FROM = "or name a Tcl that you have, with --from DIR or --from ARCHIVE";

    private final Runner runner;
    private final String subdir;
    private final Path client;

    /** Fails if conda-forge cannot serve this platform from this machine. */
    CondaForge(Runner runner, Platform platform) {
        this.runner = runner;
        subdir = Optional.ofNullable(SUBDIRS.get(platform.toString()))
                .orElseThrow(() -> new Failure(
                        "act cannot get a Tcl for " + platform + " from conda-forge",
                        "choose one of " + String.join(", ", new TreeSet<>(SUBDIRS.keySet())),
                        OR_FROM));
        // The two variables are set where the program is a shell function.
        Host host = runner.host();
        client = Stream.of(
                        Stream.of("micromamba", "mamba", "conda"),
                        host.variable("MAMBA_EXE").stream(),
                        host.variable("CONDA_EXE").stream())
                .flatMap(names -> names)
                .flatMap(name -> host.which(name).stream())
                .findFirst()
                .orElseThrow(() -> new Failure(
                        "cannot find micromamba, mamba or conda, which download the Tcl",
                        "install micromamba, a single program: https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html",
                        OR_FROM));
    }

    /** Makes an environment in {@code work}, and returns it. The client keeps its downloads there too. */
    Path download(Path work) throws IOException {
        Path environment = work.resolve("environment");
        // The client must not take this machine's system for the target's.
        Host host = runner.host()
                .with(Map.of(
                        "CONDA_PKGS_DIRS",
                        work.resolve("packages").toString(),
                        "MAMBA_ROOT_PREFIX",
                        work.resolve("root").toString(),
                        "CONDA_OVERRIDE_GLIBC",
                        subdir.startsWith("linux") ? "2.17" : "",
                        "CONDA_OVERRIDE_OSX",
                        subdir.startsWith("osx") ? "11.0" : ""));
        Console console =
                runner.console().verbose() ? runner.console() : runner.console().quieted();
        try {
            new Runner(host, console, runner.dryRun())
                    .run(List.of(
                            client.toString(),
                            "create",
                            "-y",
                            "-p",
                            environment.toString(),
                            "--platform",
                            subdir,
                            "--override-channels",
                            "-c",
                            "conda-forge",
                            PACKAGE));
        } catch (Failure failure) {
            throw failure.withNote("check the network and try again, " + OR_FROM);
        }
        return environment;
    }

    /**
     * Takes the files from the packages, and not from the environment. There the client has written the environment's
     * path into libtcl, which would go into every executable, and which spoils a signature on macOS.
     */
    static void copyPackages(Path environment, Path destination) throws IOException {
        for (CondaPackage each : CondaPackage.installedIn(environment)) {
            FolderCopy copy = new FolderCopy(each.extracted(), destination);
            for (String file : each.files()) {
                copy.add(file);
            }
            new FolderCopy(each.terms(), each.recordIn(destination).terms()).add("");
        }
        mendItclIndex(destination);
    }

    /** The package for Windows has itcl423t.dll, but its index leaves out the "t". */
    private static void mendItclIndex(Path installation) throws IOException {
        Path index = installation.resolve("Library/lib/itcl4.2.3/pkgIndex.tcl");
        if (Files.exists(index.resolveSibling("itcl423t.dll"))) {
            Files.writeString(index, Files.readString(index).replace(" itcl423.dll", " itcl423t.dll"));
        }
    }
}
