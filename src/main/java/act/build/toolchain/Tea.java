package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.project.manifest.Manifest;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds a TEA extension in a copy of its tree, and installs it into a staging folder, all inside the build directory. */
final class Tea {
    private final Workspace workspace;
    private final Runner runner;
    private final Path source;
    private final List<String> arguments;
    private final Path work;
    private final SourceCopy copy;
    private final Optional<TclConfigScript> writtenConfig;

    private Tea(Workspace workspace, Runner runner, Manifest.Tea line, Path work) throws IOException {
        this.workspace = workspace;
        this.work = work;
        source = workspace.host().resolve(line.directory().asPath());
        arguments = line.arguments();
        copy = SourceCopy.of(workspace, source, work.resolve("source"));
        writtenConfig = workspace.runtime().map(tcl -> new TclConfigScript(tcl, work.resolve("tcl"), this::forMake));
        // The shell believes PWD, and so keeps the link in the paths that configure writes.
        this.runner = runner.on(withDebugInfo(runner.host(), workspace)
                .in(copy.top())
                .with(Map.of("PWD", copy.top().toString())));
    }

    /** TEA's --enable-symbols would also turn optimising off. */
    private static Host withDebugInfo(Host host, Workspace workspace) {
        return workspace.buildType().equalsIgnoreCase("RelWithDebInfo")
                ? host.with(Map.of(
                        "CFLAGS",
                        host.variable("CFLAGS").orElse("-O2") + " -g",
                        "CXXFLAGS",
                        host.variable("CXXFLAGS").orElse("-O2") + " -g"))
                : host;
    }

    /** Each target has a folder of its own, so that going back to one compiles nothing. */
    static NativeBuild.Staged build(Workspace workspace, Runner runner, Manifest.Tea line) throws IOException {
        Path source = workspace.host().resolve(line.directory().asPath());
        String script = configureScript(source, workspace.host().display(source));
        String name = (source.equals(workspace.root()) ? "project" : Folders.relative(workspace.root(), source))
                .replaceAll("[^A-Za-z0-9_-]", "_");
        Path all = workspace.buildDirectory().resolve("tea");
        Path work = all.resolve(name + "-" + workspace.targetName());
        try (Scratch scratch = new Scratch()) {
            Path reached = work;
            // TEA's makefiles break on a path with a space, so such a folder is reached through a link.
            if (!TeaMakefile.isPlain(work)
                    && !runner.dryRun()
                    && workspace.host().os() != Os.WINDOWS) {
                Folders.create(all);
                reached = Files.createSymbolicLink(scratch.newFile(), all).resolve(Folders.name(work));
            }
            new Tea(workspace, runner, line, reached).buildAndInstall(script);
        }
        return new NativeBuild.Staged(line.directory().at(), "_tea/" + name, work.resolve("stage"), true);
    }

    private void buildAndInstall(String script) throws IOException {
        Optional<TclFiles> tcl = tclToBuildAgainst();
        LikelyCauses causes = LikelyCauses.ofCompiling(workspace, tcl);
        TeaMakefile makefile = new TeaMakefile(runner, causes, source);
        boolean direct = workspace.host().os() != Os.WINDOWS && Files.isExecutable(source.resolve("configure"));
        List<String> configure =
                command(direct ? List.of("./configure") : List.of("sh", "./configure"), options(script, tcl));
        if (runner.dryRun()) {
            configure(script, configure, causes);
            makefile.compile();
            makefile.install(work.resolve("stage"));
            return;
        }
        TeaTree tree = new TeaTree(work, copy, workspace.host().os(), script);
        String fingerprint = new TeaInputs(workspace, runner.host())
                .fingerprint(
                        command(configure, List.of(work.toString())), copy, arguments, tcl.flatMap(TclFiles::stubs));
        if (!tree.update(fingerprint)) {
            supplyInstaller(script);
            writeConfig(tcl);
            configure(script, configure, causes);
            tree.noteConfigured(fingerprint);
        }
        try {
            makefile.compile();
            if (tree.makeOverlookedAnEdit()) {
                tree.dropObjects();
                makefile.compile();
            }
        } finally {
            tree.noteMade();
        }
        makefile.install(work.resolve("stage"));
        tree.noteInstalled();
    }

    /** Empty if the line itself names another platform's Tcl. */
    private Optional<TclFiles> tclToBuildAgainst() throws IOException {
        boolean needsNoTools = runner.dryRun()
                || hasArgument("--host")
                || runner.host().variable("CC").isPresent();
        if (workspace.runtime().isEmpty()) {
            if (workspace.isCrossBuild() && !needsNoTools) {
                throw CrossCompiler.needsRuntime("this extension", workspace);
            }
            return workspace.isCrossBuild() ? Optional.empty() : Optional.of(TclFiles.find(workspace));
        }
        if (workspace.isCrossBuild()
                && !needsNoTools
                && CrossCompiler.find(workspace).isEmpty()) {
            throw CrossCompiler.missing(workspace);
        }
        if (hasArgument("--with-tcl=")) {
            return Optional.empty();
        }
        TclFiles files = TclFiles.find(workspace);
        if (!files.isComplete()) {
            throw TclFiles.notInRuntime(workspace.runtime().get(), "Tcl");
        }
        return Optional.of(files);
    }

    /** The text of configure, or of what it is made from. */
    private static String configureScript(Path source, String name) throws IOException {
        Path file = Stream.of("configure", "configure.ac", "configure.in")
                .map(source::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new Failure(
                        Files.isDirectory(source)
                                ? "\"" + name + "\" has no configure or configure.ac"
                                : "cannot find the directory \"" + name + "\"",
                        ".tea names the top directory of a TEA extension"));
        String text = Files.readString(file, ISO_8859_1);
        if (!file.endsWith("configure")
                && text.contains("TEA_INIT")
                && lacksTclconfig(source)
                && !Files.exists(source.resolve("tcl.m4"))) {
            throw new Failure(
                    "\"" + name + "\" lacks its tclconfig folder",
                    "copy TEA's tclconfig, a repository of its own, into it");
        }
        return text;
    }

    private static boolean lacksTclconfig(Path source) throws IOException {
        return Folders.list(source.resolve("tclconfig")).isEmpty();
    }

    private void configure(String script, List<String> command, LikelyCauses causes) throws IOException {
        // The configure in a checkout that has a script to make it is often stale, or broken.
        boolean generated = !Files.exists(source.resolve("configure"))
                || (Files.exists(source.resolve("autogen.sh"))
                        && Files.exists(source.resolve("Makefile.am"))
                        && runner.host().which("autoreconf").isPresent());
        for (String tool : generated ? generators(script) : List.<String>of()) {
            Tools.require(runner, tool.split(" ", 2)[0], "use MSYS2");
            // They are scripts, which Windows cannot start by itself.
            causes.run(
                    runner,
                    workspace.host().os() == Os.WINDOWS ? List.of("sh", "-c", tool) : List.of(tool.split(" ", -1)));
        }
        causes.run(runner, command);
    }

    private void writeConfig(Optional<TclFiles> tcl) throws IOException {
        if (writtenConfig.isPresent() && tcl.isPresent()) {
            writtenConfig.get().write("tcl", tcl.get());
            TclFiles tk = TclFiles.findTk(workspace);
            if (tk.isComplete()) {
                writtenConfig.get().write("tk", tk);
            }
        }
    }

    /** A ready-made configure needs nothing of tclconfig but a script that does what {@code install} does. */
    private void supplyInstaller(String script) throws IOException {
        if (script.contains("tclconfig") && lacksTclconfig(source)) {
            AtomicFile.writeExecutable(
                    copy.top().resolve("tclconfig/install-sh"),
                    out -> out.write(Resources.text("install-sh").getBytes(US_ASCII)));
        }
    }

    private List<String> generators(String script) {
        if (Files.exists(source.resolve("Makefile.am"))) {
            return List.of("autoreconf --install --force");
        }
        return Tools.hasMatch(script, "(?m)^\\s*A[CM]_CONFIG_HEADER")
                ? List.of("autoconf", "autoheader")
                : List.of("autoconf");
    }

    private List<String> options(String script, Optional<TclFiles> tcl) throws IOException {
        List<String> options = new ArrayList<>();
        if (workspace.runtime().isPresent() && !hasArgument("--host")) {
            CrossCompiler.find(workspace)
                    .ifPresent(compiler -> options.addAll(
                            compiler.configureArguments(workspace.runtime().get())));
        }
        if (tcl.isPresent() && !hasArgument("--with-tcl=")) {
            if (writtenConfig.isEmpty() && tcl.get().configuration().isEmpty()) {
                throw new Failure(
                        "cannot find the tclConfig.sh of Tcl "
                                + workspace.tclsh().version(),
                        "if you have one, add --with-tcl=DIR to this line",
                        tcl.get().whatIsMissing(workspace));
            }
            options.addAll(optionsFor("tcl", tcl.get()));
        }
        // The pattern alone takes long over a script of 10,000 lines.
        boolean wantsTk =
                (script.contains("TKCONFIG") || script.contains("--with-tk") || script.contains("AC_ARG_WITH"))
                        && Tools.hasMatch(script, "(?m)^\\s*(TEA_PATH_TKCONFIG|--with-tk[= ]|AC_ARG_WITH\\(\\[?tk\\b)");
        if (tcl.isPresent() && wantsTk && !hasArgument("--with-tk=")) {
            TclFiles tk = TclFiles.findTk(workspace);
            boolean found = writtenConfig.isPresent()
                    ? tk.isComplete()
                    : tk.configuration().isPresent();
            // Left to itself, configure would take another Tcl's Tk.
            if (!found && (script.contains("TEA_PATH_TKCONFIG") || script.contains("tkConfig.sh"))) {
                throw TclFiles.noTk(workspace).withNote("or add --with-tk=DIR to this line");
            }
            options.addAll(found || writtenConfig.isEmpty() ? optionsFor("tk", tk) : List.of());
        }
        if (workspace.buildType().equalsIgnoreCase("Debug")) {
            options.add("--enable-symbols");
        }
        return command(options, arguments);
    }

    private List<String> optionsFor(String kit, TclFiles files) {
        if (writtenConfig.isPresent()) {
            return List.of(
                    "--with-" + kit + "=" + forMake(writtenConfig.get().folder()),
                    "--with-" + kit + "include=" + forMake(writtenConfig.get().headers()));
        }
        List<String> options = new ArrayList<>();
        files.configuration().ifPresent(folder -> options.add("--with-" + kit + "=" + Folders.slashed(folder)));
        files.headers().ifPresent(folder -> options.add("--with-" + kit + "include=" + Folders.slashed(folder)));
        return options;
    }

    private boolean hasArgument(String start) {
        return arguments.stream().anyMatch(word -> word.startsWith(start));
    }

    private String forMake(Path path) {
        return TeaMakefile.spell(path, copy.top());
    }

    private static List<String> command(List<String> start, List<String> rest) {
        return Stream.concat(start.stream(), rest.stream()).toList();
    }
}
