package act.project;

import act.binary.Platform;
import act.host.Console;
import act.host.Host;
import act.host.Runner;
import act.tcl.Tclsh;
import act.tcl.TclshReply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A project's root with its settings, from {@code project.tcl} and the command line.
 *
 * @param runner starts programs in the root, with any variables that {@code project.tcl} set
 * @param usualBuildDirectory the one that the manifest was written for, before any {@code --build-dir}
 */
public record Workspace(Runner runner, Tclsh tclsh, Overrides overrides, Path usualBuildDirectory, String buildType) {
    public static Workspace open(Path root, Runner outer, Overrides overrides) throws IOException {
        Runner runner = outer.on(outer.host().in(root));
        Tclsh tclsh = new Tclsh(runner, overrides.tclsh());
        if (overrides.tclsh().isPresent()) {
            tclsh.program();
        }
        Path buildDirectory = root.resolve("build");
        String buildType = "Release";
        boolean configured = Files.isRegularFile(root.resolve("project.tcl"));
        // In a project without CMake, init.tcl could change nothing that is read here.
        if (configured
                || (hasCMake(root) && Files.isRegularFile(runner.host().home().resolve(".tcl/init.tcl")))) {
            TclshReply settings = tclsh.ask("settings", List.of()).orFail();
            if (!settings.printed().isEmpty()) {
                runner.console().say(settings.printed());
            }
            buildDirectory = settings.paths("build_dir").get(0);
            buildType = settings.value("build_type");
            Map<String, String> variables = new HashMap<>();
            settings.rows("env").forEach(row -> variables.put(row.get(0), row.get(1)));
            runner = runner.on(runner.host().with(variables));
        }
        return new Workspace(
                runner,
                tclsh.on(runner),
                overrides,
                buildDirectory,
                overrides.buildType().orElse(buildType));
    }

    /** The same, with its tools' output shown only if they fail. */
    public Workspace quiet() {
        return console().verbose()
                ? this
                : new Workspace(
                        new Runner(host(), console().quieted(), runner.dryRun()),
                        tclsh,
                        overrides,
                        usualBuildDirectory,
                        buildType);
    }

    public Host host() {
        return runner.host();
    }

    public Console console() {
        return runner.console();
    }

    public Path root() {
        return host().directory();
    }

    public Path buildDirectory() {
        return overrides.buildDirectory().orElse(usualBuildDirectory);
    }

    public Platform platform() {
        return overrides.platform().orElseGet(Platform::current);
    }

    /** True when building for a platform that this machine cannot run. */
    public boolean isCrossBuild() {
        return !platform().suits(Platform.current());
    }

    public boolean hasCMake() {
        return hasCMake(root());
    }

    static boolean hasCMake(Path root) {
        return Files.isRegularFile(root.resolve("CMakeLists.txt"));
    }
}
