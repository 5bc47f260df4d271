package act.project.workspace;

import act.base.binary.Platform;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.format.module.Bundle;
import act.project.manifest.Glob;
import act.project.manifest.Manifest;
import act.project.manifest.ManifestParser;
import act.project.manifest.TextFile;
import act.project.manifest.Value;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.Tclsh;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A manifest in its workspace.
 *
 * @param manifestFile the manifest, or the script that stands in for it
 * @param caller where the user is, which is what paths in messages are relative to
 */
public record Project(Manifest manifest, Origin origin, Path manifestFile, Workspace workspace, Host caller) {
    public static final String USUAL_MANIFEST = "manifest.txt";

    /** Where the manifest's lines came from. */
    public enum Origin {
        MANIFEST,
        /** act worked them out from a script, and they are in no file. */
        SCRIPT
    }

    /** Mistakes in the manifest go to {@code diagnostics}; the project is returned all the same. */
    public static Project open(String typed, Runner runner, Overrides overrides, Diagnostics diagnostics)
            throws IOException {
        Host host = runner.host();
        Path file = host.resolve(typed);
        boolean isRoot = Files.isDirectory(file);
        if (isRoot) {
            file = file.resolve(USUAL_MANIFEST);
        }
        String name = host.display(file);
        if (!Files.exists(file)) {
            List<String> others = Folders.list(Folders.parent(file)).stream()
                    .map(host::display)
                    .toList();
            // Windows hides the ending that Notepad adds.
            String hint =
                    others.contains(name + ".txt") ? Spelling.suggest(name + ".txt") : Spelling.hint(name, others);
            if (typed.endsWith(".tcl")) {
                throw new Failure("cannot find the script \"" + name + "\"", hint);
            }
            throw new Failure(
                    "cannot find the manifest \"" + name + "\"",
                    hint.isEmpty()
                            ? "\"act init\" writes one for the project in this directory; for a single script, name the script instead"
                            : hint);
        }
        Host beside = host.in(Folders.parent(file));
        Predicate<String> exists = path -> isThere(path, beside) || isThere(path, host);
        Platform platform = overrides.platform().orElse(Platform.current());
        Manifest manifest = ManifestParser.parse(TextFile.read(file, name), name, platform, exists, diagnostics);
        if (diagnostics.full()) {
            diagnostics.stopIfFailed();
        }
        Path root = isRoot ? rootForDirectory(manifest, host, beside) : rootForFile(manifest, host, beside);
        Workspace workspace = Workspace.open(root, runner, overrides);
        // A .run line names its folders outright, so they cannot move.
        return new Project(
                manifest,
                Origin.MANIFEST,
                file,
                manifest.runs().isEmpty() ? workspace.apartFromOtherTargets() : workspace,
                host);
    }

    /** False if a script stands in for the manifest, so that there is no file to add lines to. */
    public boolean hasManifestFile() {
        return origin == Origin.MANIFEST;
    }

    /** True if a build runs CMake, a TEA build or a command. */
    public boolean runsTools() {
        return (hasManifestFile() && workspace.hasCMake())
                || !manifest.teas().isEmpty()
                || !manifest.runs().isEmpty();
    }

    public Path root() {
        return workspace.root();
    }

    /** The module to write. */
    public Path output() {
        return workspace.overrides().output().orElse(usualOutput());
    }

    /** The module that {@code .out} names, with the version of {@code --app-version}. */
    public Path usualOutput() {
        Path named = namedOutput();
        Optional<String> version = workspace.overrides().appVersion();
        return version.isEmpty()
                ? named
                : named.resolveSibling(
                        Folders.name(named).replaceFirst("(-\\d.*)?\\.tm$|-\\d.*$", "") + "-" + version.get() + ".tm");
    }

    /** The same project, with its module written elsewhere. */
    public Project writingTo(Path module) {
        return new Project(
                manifest,
                origin,
                manifestFile,
                workspace.with(workspace.overrides().withOutput(module)),
                caller);
    }

    /** The name of the data directory and the executable. Users' data is found by it, so no option changes it. */
    public String programName() {
        return Bundle.Program.nameOf(Folders.name(namedOutput()));
    }

    /** That of {@code --app-version}, or else the one in {@code .out}, if Tcl can read it. */
    public Optional<String> version() {
        String version = Folders.name(usualOutput())
                .replaceFirst("^.*?(?:-(?=\\d)|$)", "")
                .replaceFirst("\\.tm$", "");
        return Versions.isValid(version) ? Optional.of(version) : Optional.empty();
    }

    /** A name that nothing has, if the manifest failed to give one. */
    private Path namedOutput() {
        return workspace.host().resolve(manifest.out().map(Value::asPath).orElse(".no-output"));
    }

    /** Runs the module as its users will, leaving the choice of a shell to it, unless one was named. */
    public List<String> programCommand() {
        boolean chooses =
                caller.os() != Os.WINDOWS && workspace.overrides().tclsh().isEmpty();
        return List.of(chooses ? "/bin/sh" : workspace.tclsh().program().toString(), output().toString());
    }

    /** Runs the module with no sh in between, for a debugger. A tclsh serves a program for wish or expect too. */
    public List<String> tclshCommand() {
        Tclsh tclsh = workspace.tclsh();
        String major = manifest.shell().map(Shell::major).orElse("");
        Optional<Path> suited = workspace.overrides().tclsh().isPresent() || major.isEmpty()
                ? Optional.empty()
                : Shell.TCLSH.withMajor(major).programs(caller.os()).stream()
                        .filter(name -> name.startsWith("tclsh" + major))
                        .flatMap(name -> workspace.host().which(name).stream())
                        .findFirst();
        return List.of(suited.orElseGet(tclsh::program).toString(), output().toString());
    }

    public String display(Path path) {
        return caller.display(path);
    }

    private static Path rootForFile(Manifest manifest, Host current, Host beside) {
        boolean isBeside = beside.directory().equals(current.directory())
                || inputsFound(manifest, beside) > inputsFound(manifest, current);
        return (isBeside ? beside : current).directory();
    }

    /** In act 1.0 the paths could start from the current directory, and such manifests must still build. */
    private static Path rootForDirectory(Manifest manifest, Host current, Host named) {
        boolean isCurrent = inputsFound(manifest, named) == 0 && inputsFound(manifest, current) > 0;
        return (isCurrent ? current : named).directory();
    }

    /** True if a file has this name, or matches it as a pattern. As in .exclude, a leading slash may mean the root. */
    public static boolean isThere(String path, Host host) {
        try {
            return hasFile(path, host)
                    || (Glob.isPattern(path) && new Glob(path.replaceAll("/+$", "")).matchesAnyFile(host))
                    || (path.startsWith("/") && isThere(path.substring(1), host));
        } catch (IOException | InvalidPathException | Failure e) {
            // Reported, with its line, when the file is looked for in earnest.
            return false;
        }
    }

    private static boolean hasFile(String path, Host host) {
        try {
            return host.resolve(path).toFile().exists();
        } catch (InvalidPathException e) {
            // On Windows that goes for every glob.
            return false;
        }
    }

    /** A path that is the same from everywhere, or that every folder has, tells nothing. */
    private static int inputsFound(Manifest manifest, Host host) {
        int found = !manifest.loads().isEmpty() && Workspace.hasCMake(host.directory()) ? 1 : 0;
        for (Value input : manifest.inputs()) {
            try {
                found += !input.asPath().matches("[./]*|([/~]|\\w:).*") && exists(input.asPath(), host) ? 1 : 0;
            } catch (IOException | InvalidPathException | Failure e) {
                // Reported, with its line, when the file is looked for in earnest.
            }
        }
        return found;
    }

    private static boolean exists(String path, Host host) throws IOException {
        if (!Glob.isPattern(path)) {
            return Files.exists(host.resolve(path));
        }
        String fixed = Glob.fixedPart(path);
        Glob first = new Glob(path.substring(fixed.length()).split("/", 2)[0]);
        return Folders.list(host.resolve(fixed)).stream().anyMatch(entry -> first.matches(Folders.name(entry)));
    }
}
