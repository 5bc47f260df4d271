package act.command.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Resources;
import act.base.host.Scratch;
import act.format.module.Bundle;
import act.format.writer.ModuleWriter;
import act.project.workspace.Project;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.TclList;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The private surroundings of a run that the scripts in tcl/watch see: an empty cache and data directory, and a log. */
public final class WatchedRun {
    private static final List<String> WATCHER =
            List.of("log", "packages", "files", "background", "tcltest", "hide-machine", "module-code", "start");

    private static final Duration BACKGROUND_LIMIT = Duration.ofSeconds(5);

    private final Project project;
    private final Bundle bundle;
    private final Path folder;

    WatchedRun(Project project, Bundle bundle, Scratch scratch) throws IOException {
        this.project = project;
        this.bundle = bundle;
        folder = scratch.newFile();
        Folders.create(watcherFolder());
    }

    /** Fails for a module that this machine cannot run. */
    public static void requireRunnable(Project project) {
        if (project.workspace().isCrossBuild()) {
            throw new Failure(
                    "this machine cannot run a module that is built for "
                            + project.workspace().platform(),
                    "leave out --platform and --runtime, or run this command on that system");
        }
    }

    Path folder() {
        return folder;
    }

    Path cache() {
        return folder.resolve("cache");
    }

    Path dataHome() {
        return folder.resolve("data");
    }

    /** The tclsh that --tclsh names, else one of the version that the program is written for. */
    Path tclsh() {
        Host host = project.workspace().host();
        Optional<Path> suited = project.workspace().overrides().tclsh().isPresent()
                ? Optional.empty()
                : Shell.TCLSH.withMajor(bundle.program().shell().major()).programs(host.os()).stream()
                        .flatMap(name -> host.which(name).stream())
                        .findFirst();
        return suited.orElseGet(project.workspace().tclsh()::program);
    }

    /** A copy of the module that runs no {@code .source} script. */
    Path writeModuleWithoutProgram() throws IOException {
        Path copy = folder.resolve("packages").resolve(Folders.name(project.output()));
        Folders.create(Folders.parent(copy));
        if (bundle.sources().isEmpty()) {
            return Files.copy(project.output(), copy);
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy))) {
            ModuleWriter.write(
                    new Bundle(
                            bundle.program(),
                            List.of(),
                            bundle.packages(),
                            bundle.assets(),
                            bundle.trees(),
                            bundle.externals()),
                    out,
                    project.workspace().console());
        }
        return copy;
    }

    /** Keeps what the run unpacks and saves apart from the author's own use of the program. */
    Host isolate(Host host) {
        return host.with(Map.of(
                "ACT_CACHE",
                cache().toString(),
                host.os() == Os.WINDOWS ? "APPDATA" : "XDG_DATA_HOME",
                dataHome().toString()));
    }

    /** For a run in which the machine's packages can be used. */
    Host watchProgram(Host host, AllowedPackages allowed, Stage stage) throws IOException {
        TclList settings = new TclList()
                .add("testing")
                .add(false)
                .add("module")
                .add(Folders.slashed(stage.module()))
                .add("stage")
                .add(stage.besideModule().map(Folders::slashed).orElse(""))
                .add("standIns")
                .add(TclList.of(stage.standIns().stream()
                        .map(standIn -> Folders.slashed(standIn.path()))
                        .toList()))
                .add("withheld")
                .add(withTimes(stage.withheld()));
        return watch(host, allowed, settings);
    }

    /** For a run in which they cannot, and where each tclsh starts by loading {@code module}. */
    Host watchTests(Host host, AllowedPackages allowed, Path module) throws IOException {
        TclList settings = new TclList()
                .add("testing")
                .add(true)
                .add("module")
                .add(Folders.slashed(module))
                .add("stage")
                .add("")
                .add("standIns")
                .add("")
                .add("withheld")
                .add("");
        return watch(host, allowed, settings);
    }

    /** Gives the programs that the run left in the background a moment to end. Returns false if one still runs. */
    boolean awaitBackground() throws IOException {
        long deadline = System.nanoTime() + BACKGROUND_LIMIT.toNanos();
        while (readLog().background().stream().anyMatch(WatchedRun::isRunning)) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(BACKGROUND_LIMIT.toNanos() / 25);
        }
        return true;
    }

    /** A process that has ended is still listed until it is reaped, but with no command. */
    private static boolean isRunning(long process) {
        return ProcessHandle.of(process)
                .flatMap(handle -> handle.info().command())
                .isPresent();
    }

    /** What has been logged since the last call. */
    WatchLog takeLog() throws IOException {
        WatchLog log = readLog();
        Files.deleteIfExists(watcherFolder().resolve("log"));
        return log;
    }

    private WatchLog readLog() throws IOException {
        Path log = watcherFolder().resolve("log");
        return WatchLog.parse(Files.exists(log) ? new String(Files.readAllBytes(log), UTF_8) : "");
    }

    private Path watcherFolder() {
        return folder.resolve("watcher");
    }

    private Host watch(Host host, AllowedPackages allowed, TclList settings) throws IOException {
        settings.add("private")
                .add(Folders.slashed(folder))
                .add("root")
                .add(Folders.slashed(project.root().toRealPath()))
                .add("usersLibrary")
                .add(host.variable("TCL_LIBRARY").orElse(""))
                .add("allowed")
                .add(TclList.of(allowed.patterns()))
                .add("bundled")
                .add(TclList.of(bundle.packageNames()));
        Files.writeString(watcherFolder().resolve("settings"), settings.toString());
        StringBuilder script = new StringBuilder();
        WATCHER.forEach(part -> script.append(Resources.text("tcl/watch/" + part + ".tcl")));
        Files.writeString(watcherFolder().resolve("init.tcl"), script);
        return isolate(host).with(Map.of("TCL_LIBRARY", watcherFolder().toString()));
    }

    private static TclList withTimes(Collection<Path> files) throws IOException {
        TclList times = new TclList();
        for (Path file : files) {
            times.add(Folders.slashed(file)).add(Files.getLastModifiedTime(file).to(TimeUnit.SECONDS));
        }
        return times;
    }
}
