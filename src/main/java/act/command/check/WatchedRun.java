package act.command.check;

import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.command.check.WatchLog.Event;
import act.format.module.Bundle;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.writer.ModuleWriter;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.TclList;
import act.tcl.tclsh.Tclsh;
import act.tcl.tclsh.TclshReply;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The private surroundings of a run that the scripts in tcl/watch see: an empty cache and data directory, and a log. */
final class WatchedRun {
    private static final List<String> WATCHER =
            List.of("log", "packages", "files", "process", "tcltest", "hide-machine", "module-code", "start");
    private static final Duration UNPACKING_LIMIT = Duration.ofMinutes(10);
    private static final Duration BACKGROUND_LIMIT = Duration.ofSeconds(5);

    /** A test must fail where the module lacks something, while a check lets the run go on with the project's copy. */
    enum Purpose {
        CHECK,
        TEST
    }

    final Bundle bundle;
    final CheckedProject project;
    final RunFolders folders;
    final AllowedPackages allowed;
    final Path tclsh;
    final Map<String, String> variables = new HashMap<>(); // these make every Tcl of the run start the watcher
    private final Path top;

    WatchedRun(Project built, ModuleFile module, Scratch scratch, Purpose purpose) throws IOException {
        bundle = new ModuleReader(module).bundle();
        boolean testing = purpose == Purpose.TEST;
        Runner runner = built.workspace().runner();
        project = new CheckedProject(built);
        allowed = AllowedPackages.of(project.manifest, bundle, purpose);
        tclsh = tclshFor(built.workspace());
        top = scratch.newFile();
        variables.put("ACT_CACHE", top.resolve("cache").toString());
        String dataHome = runner.host().os() == Os.WINDOWS ? "APPDATA" : "XDG_DATA_HOME";
        variables.put(dataHome, top.resolve("data").toString());
        Path packagesOnly = writeWithoutProgram(built);
        if (!bundle.trees().isEmpty()) {
            // It exits by itself, in case a library has started Tk. A failure here shows again in the run itself.
            Path script = Files.writeString(top.resolve("unpack.tcl"), "source [lindex $argv 0]; exit\n");
            List<String> command = List.of(tclsh.toString(), script.toString(), packagesOnly.toString());
            runner.with(variables).capture(command, UNPACKING_LIMIT);
        }
        folders = RunFolders.of(top, testing ? packagesOnly : built.output(), bundle, project, purpose);
        writeWatcher(testing, new Tclsh(runner, Optional.of(tclsh.toString())).ask("about", List.of()));
    }

    /** Gives the programs that the run left in the background a moment to end. Returns false if one still runs. */
    boolean awaitBackground() throws IOException {
        long deadline = System.nanoTime() + BACKGROUND_LIMIT.toNanos();
        while (new WatchLog(readLog()).all(Event.BACKGROUND).stream().anyMatch(WatchedRun::isRunning)) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(BACKGROUND_LIMIT.toNanos() / 25);
        }
        return true;
    }

    /** All the whole rows so far. A killed process may leave half of one. */
    String readLog() throws IOException {
        String text = Folders.text(top.resolve("watcher/log"));
        return text.substring(0, text.lastIndexOf('\n') + 1);
    }

    /** A process that has ended is still listed until it is reaped, but with no command. */
    private static boolean isRunning(String process) {
        return ProcessHandle.of(Long.parseLong(process))
                .flatMap(handle -> handle.info().command())
                .isPresent();
    }

    /** The tclsh that --tclsh names, else one of the version that the program is written for. */
    private Path tclshFor(Workspace workspace) {
        Shell shell = Shell.TCLSH.withMajor(bundle.program().shell().major());
        Host host = workspace.host();
        Stream<Path> suited = shell.programs(host.os()).stream().flatMap(name -> host.which(name).stream());
        boolean isNamed = workspace.overrides().tclsh().isPresent();
        return suited.findFirst().filter(any -> !isNamed).orElseGet(workspace.tclsh()::program);
    }

    /** A copy of the module that runs no {@code .source} script. */
    private Path writeWithoutProgram(Project built) throws IOException {
        Path copy = top.resolve("packages").resolve(Folders.name(built.output()));
        Folders.create(Folders.parent(copy));
        if (bundle.sources().isEmpty()) {
            return Files.copy(built.output(), copy);
        }
        Bundle rest = new Bundle(
                bundle.program(), List.of(), bundle.packages(), bundle.assets(), bundle.trees(), bundle.externals());
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy))) {
            ModuleWriter.write(rest, out, built.workspace().console());
        }
        return copy;
    }

    private void writeWatcher(boolean testing, TclshReply aboutTcl) throws IOException {
        TclList copies = new TclList();
        TclList excludedCopies = new TclList();
        for (ProjectCopy copy : folders.projectCopies()) {
            copies.add(Folders.slashed(copy.path()));
            for (String name : copy.copied()) {
                Path file = copy.path().resolve(name);
                if (project.isLeftOutOnPurpose(name)) {
                    excludedCopies.add(Folders.slashed(file));
                    excludedCopies.add(Files.getLastModifiedTime(file).to(TimeUnit.SECONDS));
                }
            }
        }
        Optional<Path> scriptFolder = folders.inMemory().filter(any -> !testing).map(ProjectCopy::path);
        TclList settings = new TclList().add("testing").add(testing);
        settings.add("module").add(Folders.slashed(folders.module()));
        settings.add("name").add(bundle.program().name());
        settings.add("private").add(Folders.slashed(top));
        settings.add("root").add(Folders.slashed(project.root));
        settings.add("scriptFolder").add(scriptFolder.map(Folders::slashed).orElse(""));
        settings.add("copies").add(copies).add("excludedCopies").add(excludedCopies);
        settings.add("library").add(TclList.of(aboutTcl.values("library")));
        settings.add("startTime").add(folders.start().to(TimeUnit.SECONDS));
        settings.add("allowed").add(TclList.of(allowed.patterns()));
        settings.add("bundled").add(TclList.of(bundle.packageNames()));
        Path watcher = Files.createDirectory(top.resolve("watcher"));
        Files.writeString(watcher.resolve("settings"), settings.toString());
        StringBuilder script = new StringBuilder();
        WATCHER.forEach(part -> script.append(Resources.text("tcl/watch/" + part + ".tcl")));
        Files.writeString(watcher.resolve("init.tcl"), script);
        Files.createFile(watcher.resolve("log"));
        variables.put("TCL_LIBRARY", watcher.toString());
    }
}
