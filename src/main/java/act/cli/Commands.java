package act.cli;

import act.binary.Platform;
import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.diagnostic.Location;
import act.host.Console;
import act.host.Folders;
import act.host.Host;
import act.host.Runner;
import act.init.Init;
import act.inspect.Extractor;
import act.inspect.Listing;
import act.inspect.Merger;
import act.install.Cache;
import act.install.Installer;
import act.install.ModulePath;
import act.module.Bundle;
import act.module.ModuleFile;
import act.module.ModuleReader;
import act.module.ModuleWriter;
import act.plan.Build;
import act.project.Cleaner;
import act.project.Overrides;
import act.project.Project;
import act.project.Workspace;
import act.tcl.Tclsh;
import act.toolchain.VcpkgCommands;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Carries out one command: turns its options into arguments for the core, and reports. */
final class Commands {
    private final Line line;
    private final List<String> arguments;
    private final Runner runner;
    private final Host host;
    private final Console console;
    private final Diagnostics diagnostics;

    Commands(Line line, Runner runner, Diagnostics diagnostics) {
        this.line = line;
        this.runner = runner;
        this.diagnostics = diagnostics;
        arguments = line.arguments();
        host = runner.host();
        console = runner.console();
    }

    /** Returns the exit status. */
    int execute() throws IOException {
        switch (line.verb()) {
            case INIT -> Init.run(workspace(), diagnostics);
            case BUILD -> Build.run(project(runner), diagnostics);
            case RUN -> {
                return run();
            }
            case INSTALL -> installer().install();
            case UNINSTALL -> installer().uninstall();
            case CLEAN ->
                Cleaner.clean(arguments.isEmpty() ? workspace() : soundProject().workspace());
            case LIST -> list();
            case EXTRACT -> extract();
            case VERIFY -> verify();
            case MERGE -> merge();
            case SYSTEM_DIR -> systemDirectory();
            case CACHE_DIR -> console.result(cache().toString());
            case CACHE_LIST -> console.result(Cache.table(cache(), ZoneId.systemDefault()));
            case CACHE_CLEAN -> Cache.clean(cache(), runner);
            case VCPKG_SETUP ->
                new VcpkgCommands(workspace())
                        .setup(line.get(Option.VCPKG_REPO).orElse(VcpkgCommands.USUAL_REPOSITORY));
            case VCPKG_UPDATE -> new VcpkgCommands(workspace()).update();
            case VCPKG_INSTALL -> new VcpkgCommands(workspace()).install(path(Option.PACKAGES), diagnostics);
        }
        return 0;
    }

    private int run() throws IOException {
        Project project = project(new Runner(host, console.onErrorStream(), runner.dryRun()));
        Set<String> entries = Build.run(project, diagnostics);
        List<String> command = new ArrayList<>(List.of(
                project.workspace().tclsh().program().toString(),
                project.output().toString()));
        command.addAll(line.rest());
        if (runner.dryRun()) {
            runner.run(command);
            return 0;
        }
        Cache.dropEarlierBuilds(host, project.output(), entries);
        return runner.attach(command);
    }

    private void list() throws IOException {
        try (ModuleFile file = open(arguments.get(0))) {
            ModuleReader module = new ModuleReader(file);
            Listing listing = new Listing(module, file.size());
            console.result(line.has(Option.JSON) ? listing.json() : listing.table());
        }
    }

    private void extract() throws IOException {
        try (ModuleFile file = open(arguments.get(0))) {
            int count = new Extractor(host.resolve(arguments.get(1)), host, diagnostics)
                    .extract(new ModuleReader(file), line.has(Option.FORCE), runner.dryRun());
            finish("write", "Wrote", count + (count == 1 ? " file" : " files") + " to " + arguments.get(1));
        }
    }

    private void verify() {
        for (String name : arguments) {
            diagnostics.attempt(Location.of(name), () -> {
                try (ModuleFile file = open(name)) {
                    ModuleReader module = new ModuleReader(file);
                    module.verify();
                    boolean legacy = module.format() == ModuleReader.LEGACY;
                    console.say(name + " is intact" + (legacy ? ", as far as act 0.1's format can show." : "."));
                }
            });
        }
        diagnostics.stopIfFailed();
    }

    private void merge() throws IOException {
        List<ModuleFile> files = new ArrayList<>();
        try {
            List<ModuleReader> modules = new ArrayList<>();
            for (String name : arguments) {
                files.add(open(name));
                modules.add(new ModuleReader(files.get(files.size() - 1)));
            }
            Path output = path(Option.OUTPUT).orElseThrow();
            Bundle merged = new Merger(diagnostics).merge(modules, Folders.name(output));
            if (!runner.dryRun()) {
                ModuleWriter.save(merged, output, host.os(), console);
            }
            merged.targets().forEach(target -> console.say("Holds a build for " + target + "."));
            finish("write", "Wrote", host.display(output));
        } finally {
            for (ModuleFile file : files) {
                file.close();
            }
        }
    }

    private void systemDirectory() throws IOException {
        ModulePath modulePath = new ModulePath(new Tclsh(runner, overrides().tclsh()), host);
        console.result(modulePath
                .firstWritable()
                .orElseThrow(() -> new Failure(
                        "none of the directories on Tcl's module path exists and is writable",
                        "\"act install\" makes one, or uses one of your own"))
                .toString());
    }

    private Path cache() {
        return Cache.directory(host)
                .orElseThrow(() -> new Failure("the cache is turned off", "unset ACT_CACHE, or set it to a directory"));
    }

    private void finish(String would, String did, String what) {
        if (runner.dryRun()) {
            console.result("Would " + would + " " + what + ".");
        } else {
            console.say(did + " " + what + ".");
        }
    }

    private ModuleFile open(String name) throws IOException {
        return ModuleFile.open(host.resolve(name), name);
    }

    private Installer installer() throws IOException {
        return new Installer(soundProject(), path(Option.INSTALL_DIR));
    }

    private Project soundProject() throws IOException {
        Project project = project(runner);
        diagnostics.stopIfFailed();
        return project;
    }

    private Project project(Runner on) throws IOException {
        return Project.open(arguments.isEmpty() ? "manifest.txt" : arguments.get(0), on, overrides(), diagnostics);
    }

    private Workspace workspace() throws IOException {
        return Workspace.open(host.directory(), runner, overrides());
    }

    private Overrides overrides() {
        Optional<Platform> platform;
        try {
            platform = line.get(Option.PLATFORM).map(Platform::parse);
        } catch (Failure unknown) {
            throw new UsageError(
                    unknown.diagnostic().message(), unknown.diagnostic().notes().get(0));
        }
        return new Overrides(
                line.get(Option.TCLSH)
                        .map(typed -> typed.contains("/") || typed.contains("\\")
                                ? host.resolve(typed).toString()
                                : typed),
                path(Option.BUILD_DIR),
                line.get(Option.BUILD_TYPE),
                platform,
                path(Option.VCPKG),
                line.get(Option.TRIPLET));
    }

    private Optional<Path> path(Option option) {
        return line.get(option).map(host::resolve);
    }
}
