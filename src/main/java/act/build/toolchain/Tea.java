package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.base.host.Os;
import act.base.host.Resources;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.project.input.DiskFile;
import act.project.manifest.Manifest;
import act.project.workspace.BuildProducts;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.regex.Pattern;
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

    private Tea(Workspace workspace, Runner runner, Manifest.Tea line, Path work) {
        this.workspace = workspace;
        this.work = work;
        source = workspace.host().resolve(line.directory().asPath());
        arguments = line.arguments();
        copy = new SourceCopy(workspace, source, work.resolve("source"));
        writtenConfig = workspace.runtime().map(tcl -> new TclConfigScript(tcl, work.resolve("tcl"), this::forMake));
        // The shell believes PWD, and so keeps the link in the paths that configure writes.
        this.runner = runner.on(
                runner.host().in(copy.top()).with(Map.of("PWD", copy.top().toString())));
    }

    /** Returns the staging folder. */
    static Path build(Workspace workspace, Runner runner, Manifest.Tea line) throws IOException {
        Path source = workspace.host().resolve(line.directory().asPath());
        String name = source.equals(workspace.root()) ? "project" : Folders.relative(workspace.root(), source);
        Path all = workspace.buildDirectory().resolve("tea");
        Path work = all.resolve(name.replaceAll("[^A-Za-z0-9_-]", "_"));
        try (Scratch scratch = new Scratch()) {
            Path reached = work;
            // TEA's makefiles break on a path with a space, so such a folder is reached through a link.
            if (!isPlain(work) && !runner.dryRun() && workspace.host().os() != Os.WINDOWS) {
                Folders.create(all);
                reached = Files.createSymbolicLink(scratch.newFile(), all).resolve(Folders.name(work));
            }
            new Tea(workspace, runner, line, reached).buildAndInstall();
        }
        return work.resolve("stage");
    }

    private static boolean isPlain(Path path) {
        return path.toString().matches("[\\p{L}\\w./+-]*");
    }

    private void buildAndInstall() throws IOException {
        String make = runner.host().which("gmake").isPresent()
                        && runner.host().which("make").isEmpty()
                ? "gmake"
                : "make";
        Tools.require(runner, make, "use MSYS2");
        Optional<TclFiles> tcl = tclToBuildAgainst();
        Path stage = work.resolve("stage");
        try {
            configure(configureScript(), tcl);
            // TEA's "all" and "install" take in the manuals, which are not shipped and need tools of their own.
            runner.run(command(
                    List.of(make, "-j" + Runtime.getRuntime().availableProcessors()),
                    targets(make, "binaries", "libraries")));
            if (!runner.dryRun()) {
                Folders.delete(stage);
                Folders.create(stage);
            }
            List<String> installing = targets(make, "install-binaries", "install-libraries");
            runner.run(command(
                    command(List.of(make), installing.isEmpty() ? List.of("install") : installing), places(stage)));
            if (!runner.dryRun()) {
                liftDoubledPath(stage);
            }
        } catch (Failure failure) {
            throw Tools.explain(failure, workspace, tcl);
        }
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
    private String configureScript() throws IOException {
        String name = workspace.host().display(source);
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
                && lacksTclconfig()
                && !Files.exists(source.resolve("tcl.m4"))) {
            throw new Failure(
                    "\"" + name + "\" lacks its tclconfig folder",
                    "copy TEA's tclconfig, a repository of its own, into it");
        }
        return text;
    }

    private boolean lacksTclconfig() throws IOException {
        return Folders.list(source.resolve("tclconfig")).isEmpty();
    }

    private void configure(String script, Optional<TclFiles> tcl) throws IOException {
        // The configure in a checkout that has a script to make it is often stale, or broken.
        boolean generated = !Files.exists(source.resolve("configure"))
                || (Files.exists(source.resolve("autogen.sh"))
                        && Files.exists(source.resolve("Makefile.am"))
                        && runner.host().which("autoreconf").isPresent());
        boolean direct = workspace.host().os() != Os.WINDOWS && Files.isExecutable(source.resolve("configure"));
        List<String> command =
                command(direct ? List.of("./configure") : List.of("sh", "./configure"), options(script, tcl));
        Path stamp = work.resolve("act-settings.txt");
        NavigableMap<String, DiskFile> files = copy.files();
        String fingerprint = fingerprint(command, files, tcl);
        if (!runner.dryRun()) {
            boolean configured = Files.exists(copy.top().resolve("Makefile"))
                    && Files.exists(stamp)
                    && Files.readString(stamp, ISO_8859_1).equals(fingerprint);
            if (!configured) {
                for (String part : BuildProducts.TEA_PARTS) {
                    Folders.delete(work.resolve(part));
                }
            }
            copy.update(files);
            if (configured) {
                return;
            }
            supplyInstaller(script);
            if (writtenConfig.isPresent() && tcl.isPresent()) {
                writtenConfig.get().write("tcl", tcl.get());
                TclFiles tk = TclFiles.findTk(workspace);
                if (tk.isComplete()) {
                    writtenConfig.get().write("tk", tk);
                }
            }
        }
        for (String tool : generated ? generators(script) : List.<String>of()) {
            Tools.require(runner, tool.split(" ", 2)[0], "use MSYS2");
            // They are scripts, which Windows cannot start by itself.
            runner.run(workspace.host().os() == Os.WINDOWS ? List.of("sh", "-c", tool) : List.of(tool.split(" ", -1)));
        }
        runner.run(command);
        if (!runner.dryRun()) {
            Files.writeString(stamp, fingerprint);
        }
    }

    /** A ready-made configure needs nothing of tclconfig but a script that does what {@code install} does. */
    private void supplyInstaller(String script) throws IOException {
        if (script.contains("tclconfig") && lacksTclconfig()) {
            AtomicFile.writeExecutable(
                    copy.top().resolve("tclconfig/install-sh"),
                    out -> out.write(Resources.text("install-sh").getBytes(US_ASCII)));
        }
    }

    private List<String> generators(String script) {
        if (Files.exists(source.resolve("Makefile.am"))) {
            return List.of("autoreconf --install --force");
        }
        return Pattern.compile("(?m)^\\s*A[CM]_CONFIG_HEADER").matcher(script).find()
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
                        "if you have one, add --with-tcl=DIR to this line");
            }
            options.addAll(optionsFor("tcl", tcl.get()));
        }
        boolean wantsTk = Pattern.compile("(?m)^\\s*(TEA_PATH_TKCONFIG|--with-tk[= ]|AC_ARG_WITH\\(\\[?tk\\b)")
                .matcher(script)
                .find();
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

    private String fingerprint(List<String> command, Map<String, DiskFile> files, Optional<TclFiles> tcl)
            throws IOException {
        TeaInputs inputs = new TeaInputs(workspace, runner.host());
        inputs.addCommand(command(command, List.of(work.toString())));
        inputs.addSources(files);
        arguments.forEach(inputs::addPlacesIn);
        // The extension may reach the rest of the project through "..".
        for (Path folder = source; folder.startsWith(workspace.root()) && !folder.equals(workspace.root()); ) {
            for (Path neighbour : Folders.list(Folders.parent(folder))) {
                if (!neighbour.equals(folder)) {
                    inputs.addTree(neighbour);
                }
            }
            folder = Folders.parent(folder);
        }
        tcl.flatMap(TclFiles::stubs).ifPresent(inputs::addTree);
        return inputs.fingerprint();
    }

    /** Those of TEA's usual targets that the makefile has; none if it lacks the first. */
    private List<String> targets(String make, String... usual) throws IOException {
        String makefile = makefile();
        List<String> present = Stream.of(usual)
                .filter(target -> Pattern.compile("(?m)^(?:[\\w-]+ )*" + target + "(?: [\\w-]+)* *:")
                        .matcher(makefile)
                        .find())
                .toList();
        List<String> known = new ArrayList<>();
        for (String target : present) {
            if (runner.dryRun() || !isUnknown(make, target)) {
                known.add(target);
            }
        }
        return known.contains(usual[0]) ? known : List.of();
    }

    /** A rule in the text may be on a branch of {@code ifeq} that make does not take. */
    private boolean isUnknown(String make, String target) throws IOException {
        Runner inEnglish = runner.on(runner.host().with(Map.of("LC_ALL", "C")));
        return inEnglish
                .capture(List.of(make, "-q", target), Duration.ofMinutes(10))
                .output()
                .matches("(?s).*No rule to make target ." + target + "'\\..*");
    }

    private String makefile() throws IOException {
        Path file = runner.dryRun() ? source.resolve("Makefile.in") : copy.top().resolve("Makefile");
        return Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    }

    /**
     * Some install rules put DESTDIR before a directory, and some do not, so both lead into the stage. TEA reads DESTDIR
     * only as an argument, and its libdir follows Tcl's prefix unless it is told otherwise.
     */
    private List<String> places(Path stage) {
        String prefix = forMake(stage);
        return List.of(
                "DESTDIR=" + (isPlain(stage) ? prefix : "./"),
                "prefix=" + prefix,
                "exec_prefix=" + prefix,
                "libdir=" + prefix + "/lib",
                "bindir=" + prefix + "/bin",
                "includedir=" + prefix + "/include",
                "mandir=" + prefix + "/man",
                "datadir=" + prefix + "/share");
    }

    /** A rule that uses both DESTDIR and a directory has installed below the stage's own path, inside the stage. */
    private static void liftDoubledPath(Path stage) throws IOException {
        Path doubled = stage.resolve(stage.subpath(0, stage.getNameCount()));
        if (!Files.isDirectory(doubled)) {
            return;
        }
        try (Stream<Path> installed = Files.walk(doubled)) {
            for (Path path : installed.toList()) {
                Path lifted = stage.resolve(doubled.relativize(path));
                if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                    Folders.create(lifted);
                } else {
                    Files.move(path, lifted, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    /** Makefiles cannot quote a path. Below the work folder, a relative one has only act's own plain names. */
    private String forMake(Path path) {
        return isPlain(path) ? path.toString() : Folders.relative(copy.top(), path);
    }

    private static List<String> command(List<String> start, List<String> rest) {
        return Stream.concat(start.stream(), rest.stream()).toList();
    }
}
