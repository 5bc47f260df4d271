package act.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.diagnostic.Failure;
import act.host.Folders;
import act.host.Os;
import act.host.Runner;
import act.manifest.Manifest;
import act.project.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds a TEA extension out of its tree, and installs it into a staging folder, all inside the build directory. */
final class Tea {
    private final Workspace workspace;
    private final Runner runner;
    private final Path source;
    private final List<String> arguments;
    private final Path work;

    Tea(Workspace workspace, Runner runner, Manifest.Tea line) {
        this.workspace = workspace;
        this.runner = runner;
        source = workspace.host().resolve(line.directory().asPath());
        arguments = line.arguments();
        String name = source.equals(workspace.root()) ? "project" : Folders.relative(workspace.root(), source);
        work = workspace.buildDirectory().resolve("tea").resolve(name.replaceAll("[^A-Za-z0-9_-]", "_"));
    }

    /** Returns the staging folder. */
    Path build() throws IOException {
        checkSource();
        String make = runner.host().which("gmake").isPresent()
                        && runner.host().which("make").isEmpty()
                ? "gmake"
                : "make";
        Tools.require(runner, make, "use MSYS2");
        Optional<TclFiles> tcl =
                workspace.isCrossBuild() ? Optional.empty() : Optional.of(TclFiles.find(workspace.tclsh()));
        Path objects = work.resolve("objects");
        Path stage = work.resolve("stage");
        Runner inObjects = runner.on(runner.host().in(objects));
        try {
            configure(inObjects, tcl);
            inObjects.run(List.of(make, "-j" + Runtime.getRuntime().availableProcessors()));
            if (!runner.dryRun()) {
                Folders.delete(stage);
                Folders.create(stage);
            }
            inObjects.run(install(make, objects, stage));
        } catch (Failure failure) {
            throw Tools.explain(failure, workspace, tcl);
        }
        return stage;
    }

    private void checkSource() throws IOException {
        String name = workspace.host().display(source);
        Optional<Path> script = Stream.of("configure", "configure.ac", "configure.in")
                .map(source::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
        if (script.isEmpty()) {
            throw new Failure(
                    Files.isDirectory(source)
                            ? "\"" + name + "\" has no configure or configure.ac"
                            : "cannot find the directory \"" + name + "\"",
                    ".tea names the top directory of a TEA extension");
        }
        // Without it configure and make succeed, and only the install fails.
        if (Files.readString(script.get(), ISO_8859_1)
                        .matches("(?s).*(AUX_DIR\\(\\[?tclconfig|\\$\\{?srcdir}?\"?/tclconfig).*")
                && Folders.list(source.resolve("tclconfig")).isEmpty()) {
            throw new Failure(
                    "\"" + name + "\" lacks its tclconfig folder",
                    "copy TEA's tclconfig, a repository of its own, into it");
        }
    }

    private void configure(Runner inObjects, Optional<TclFiles> tcl) throws IOException {
        Path objects = inObjects.host().directory();
        boolean generated = !Files.exists(source.resolve("configure"));
        // autoconf writes beside its input, and make cannot follow a path with a space.
        boolean copied = generated || !Folders.relative(objects, source).matches("[\\w./+-]*");
        Path top = copied ? work.resolve("source") : source;
        List<String> command = new ArrayList<>();
        if (workspace.host().os() == Os.WINDOWS || !(generated || Files.isExecutable(source.resolve("configure")))) {
            command.add("sh");
        }
        command.add(Folders.relative(objects, top) + "/configure");
        command.addAll(options(tcl));
        if (!runner.dryRun()) {
            if (copied) {
                mirror(source, top);
            }
            if (isConfigured(objects, command)) {
                return;
            }
            Folders.delete(objects);
            Folders.create(objects);
        }
        if (generated) {
            runner.on(runner.host().in(top)).run(List.of(Tools.require(runner, "autoconf", "use MSYS2")));
        }
        inObjects.run(command);
        if (!runner.dryRun()) {
            Files.writeString(objects.resolve("act-settings.txt"), settings(command));
        }
    }

    private List<String> options(Optional<TclFiles> tcl) throws IOException {
        List<String> options = new ArrayList<>();
        if (tcl.isPresent() && arguments.stream().noneMatch(word -> word.startsWith("--with-tcl="))) {
            String version = workspace.tclsh().version();
            Path configuration = tcl.get()
                    .configuration()
                    .orElseThrow(() -> new Failure("cannot find the tclConfig.sh of Tcl " + version));
            options.add("--with-tcl=" + Folders.slashed(configuration));
            tcl.get().headers().ifPresent(headers -> options.add("--with-tclinclude=" + Folders.slashed(headers)));
        }
        if (workspace.buildType().equalsIgnoreCase("Debug")) {
            options.add("--enable-symbols");
        }
        options.addAll(arguments);
        return options;
    }

    private boolean isConfigured(Path objects, List<String> command) throws IOException {
        Path stamp = objects.resolve("act-settings.txt");
        return Files.exists(stamp) && Files.readString(stamp).equals(settings(command));
    }

    /** Everything whose change calls for configuring afresh. */
    private String settings(List<String> command) throws IOException {
        List<String> lines = new ArrayList<>(command);
        for (String variable : List.of("CC", "CXX", "CFLAGS", "CPPFLAGS", "LDFLAGS", "LIBS")) {
            lines.add(runner.host().variable(variable).orElse(""));
        }
        for (Path file : Folders.list(source)) {
            if (Folders.name(file).matches("configure|.*\\.(ac|in|m4)")) {
                lines.add(file + " " + Files.getLastModifiedTime(file));
            }
        }
        return String.join("\n", lines);
    }

    /** TEA reads DESTDIR only as an argument, and its libdir follows Tcl's prefix unless it is told otherwise. */
    private List<String> install(String make, Path objects, Path stage) throws IOException {
        String place = stage.toString().matches("[\\w./+-]*") ? stage.toString() : Folders.relative(objects, stage);
        Path makefile = objects.resolve("Makefile");
        boolean staged = !Files.exists(makefile)
                || Files.readString(makefile, ISO_8859_1).contains("DESTDIR");
        String prefix = staged ? "" : place;
        return List.of(
                make,
                "install",
                "DESTDIR=" + (staged ? place : ""),
                "prefix=" + prefix,
                "exec_prefix=" + prefix,
                "libdir=" + prefix + "/lib",
                "bindir=" + prefix + "/bin",
                "includedir=" + prefix + "/include",
                "mandir=" + prefix + "/man",
                "datadir=" + prefix + "/share");
    }

    /** Copies what has changed, so that make rebuilds no more than it would in place. */
    private void mirror(Path from, Path to) throws IOException {
        Folders.create(to);
        for (Path stale : Folders.list(to)) {
            if (!Files.exists(from.resolve(Folders.name(stale)))
                    && !Folders.name(stale).matches("configure|autom4te.cache")) {
                Folders.delete(stale);
            }
        }
        for (Path entry : Folders.list(from)) {
            Path copy = to.resolve(Folders.name(entry));
            if (Files.isDirectory(entry)) {
                Path real = entry.toRealPath();
                if (!Folders.name(entry).startsWith(".")
                        && !to.toRealPath().startsWith(real)
                        && !from.toRealPath().startsWith(real)) {
                    mirror(entry, copy);
                }
            } else if (Files.isRegularFile(entry) && (!Files.exists(copy) || Files.mismatch(entry, copy) >= 0)) {
                Files.copy(entry, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }
}
