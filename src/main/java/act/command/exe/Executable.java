package act.command.exe;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.host.AtomicFile;
import act.base.host.Console;
import act.base.host.Folders;
import act.base.host.Scratch;
import act.build.toolchain.CrossCompiler;
import act.format.module.Bundle;
import act.format.module.Digest;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.payload.ExecutableWriter;
import act.format.payload.ExecutableWriter.Flag;
import act.format.writer.ModuleWriter;
import act.project.workspace.Project;
import act.tcl.installation.TclInstallation;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** {@code act exe}: makes an executable of a project's built module. */
public record Executable(Project project, TclInstallation tcl, Diagnostics diagnostics) {
    /** Where it goes unless another place is named: beside the module, under the program's name. */
    public Path usualPlace() {
        String name = project.programName();
        return project.output().resolveSibling(name + (tcl.platform().isWindows() ? ".exe" : ""));
    }

    /** Refuses a file that the built module was made from. */
    public void refuseAnInputAsOutput(Path output) throws IOException {
        try (ModuleFile file = openModule()) {
            new ExecutableChecks(project, new ModuleReader(file).bundle(), diagnostics).refuseAnInputAsOutput(output);
        }
    }

    /**
     * Writes the executable, and reports warnings. It prints nothing else.
     *
     * @param ofModule where the package folders and libraries in the module came from, by name
     */
    public WrittenExecutables write(Path output, Map<String, Path> ofModule, LicenceSource licences)
            throws IOException {
        try (Scratch scratch = new Scratch();
                ModuleFile file = openModule()) {
            Bundle bundle = new ModuleReader(file).bundle();
            new ExecutableChecks(project, bundle, diagnostics).check(tcl, output);
            return write(bundle, output, ofModule, licences, scratch);
        }
    }

    private ModuleFile openModule() throws IOException {
        return ModuleFile.open(project.output(), project.display(project.output()));
    }

    private WrittenExecutables write(
            Bundle built, Path output, Map<String, Path> ofModule, LicenceSource licences, Scratch scratch)
            throws IOException {
        boolean windows = tcl.platform().isWindows();
        OldGlibc oldGlibc = new OldGlibc();
        CarriedLibraries libraries = new CarriedLibraries(tcl, this::findLibrary, built.externals(), oldGlibc);
        TclRuntime runtime = new TclRuntime(tcl, libraries, scratch, diagnostics);
        TkUse tk = addTk(runtime, TkUse.of(built));
        Set<String> ofTcl = Set.copyOf(libraries.taken().keySet());

        // On Windows, a DLL that Tcl has loaded serves every extension too.
        NativeMembers natives = new NativeMembers(scratch);
        ExecutablesModule copy = new ExecutablesModule(
                tcl.platform(), libraries, name -> !(windows && runtime.hasLibrary(name)), natives, scratch);
        Bundle bundle = copy.adapt(built);
        Path module = copy.hasChangedAFile() ? save(bundle, scratch) : project.output();
        if (!windows) {
            Certificates.startScript(bundle).ifPresent(runtime::runAtStart);
        }

        Set<Flag> flags = flags(bundle, tk);
        Launchers.Launcher bare = new Launchers(project.workspace().runner()).find(tcl.platform(), libraries.libc());
        runtime.addGlibcSupport(bare, oldGlibc);
        Map<String, Path> borrowed = new TreeMap<>(ofModule);
        borrowed.putAll(libraries.taken());
        runtime.addLicences(licences.filesFor(borrowed));
        Optional<WindowsProgram> resources = windows
                ? Optional.of(WindowsProgram.of(project, bundle.program().name(), runtime.tclVersion(), diagnostics))
                : Optional.empty();
        if (tk != TkUse.NONE) {
            resources.flatMap(WindowsProgram::icon).ifPresent(runtime::showOnWindows);
        }
        byte[] launcher =
                resources.isPresent() ? resources.get().launcher(bare.program(), flags, output) : bare.program();
        byte[] shell = resources.isPresent() ? resources.get().shell(bare.program(), flags) : bare.program();
        ExecutableWriter.PackedRuntime packed =
                pack(runtime, shell, bundle.program().name(), flags);
        AtomicFile.writeExecutable(
                output,
                out -> ExecutableWriter.write(
                        launcher, packed, module, bundle.program().name(), flags, out));

        HelperPrograms helpers = new HelperPrograms(tcl.platform(), libraries.libc());
        helpers.warnOfForeignOnes(natives.of(bundle), diagnostics);
        List<NativeFile> code =
                natives.of(bundle).stream().filter(helpers::suits).toList();
        List<String> leftOut = bundle.systemLibraries().stream()
                .filter(name -> !runtime.hasLibrary(name))
                .toList();
        TargetNeeds needs = TargetNeeds.of(tcl.platform(), runtime.nativeFiles(bare), code, leftOut);
        warnOfVisualCpp(needs);
        console().report(diagnostics.drain());
        List<String> report = new ArrayList<>(carried(libraries.taken().keySet(), ofTcl, tk));
        report.addAll(oldGlibc.report());
        report.addAll(HelperPrograms.report(code));
        report.add(String.format(
                Locale.ROOT,
                "Wrote %s: %.1f MB, with %s.",
                project.display(output),
                Files.size(output) / 1e6,
                runtime.description()));
        if (windows && tk != TkUse.NONE && project.manifest().shell().isEmpty()) {
            report.add(whichKind(flags));
        }
        report.addAll(needs.report());
        report.addAll(PlugIns.report(bundle, tcl));
        WrittenExecutables.File file =
                new WrittenExecutables.File(bundle.program().name(), output, tk == TkUse.NEEDED);
        return new WrittenExecutables(List.of(file), borrowed, runtime.licences(), needs, report);
    }

    private Optional<Path> findLibrary(String name, List<Path> runpath) throws IOException {
        List<Path> first = new ArrayList<>();
        if (project.workspace().runtime().isEmpty()) {
            first.addAll(project.workspace().host().searchPath("LD_LIBRARY_PATH"));
        }
        first.addAll(runpath);
        Optional<Path> found = tcl.findLibrary(name, first);
        // A Tcl that MinGW built may need that compiler's own DLLs, which its installation need not hold.
        Optional<CrossCompiler> compiler = found.isEmpty() && tcl.platform().isWindows()
                ? CrossCompiler.find(project.workspace())
                : Optional.empty();
        return compiler.isPresent() ? compiler.get().ownLibrary(name) : found;
    }

    /** Returns NONE if the program can do without Tk, and there is none. */
    private TkUse addTk(TclRuntime runtime, TkUse use) throws IOException {
        if (use == TkUse.NONE || (use != TkUse.NEEDED && tcl.tkLibrary().isEmpty())) {
            if (use == TkUse.OPTIONAL) {
                diagnostics.warning(
                        Diagnostic.NOWHERE,
                        "the program may require Tk, but " + runtime.lackOfTk(),
                        runtime.howToGetTk());
            }
            return TkUse.NONE;
        }
        runtime.addTk();
        return use;
    }

    private Set<Flag> flags(Bundle bundle, TkUse tk) {
        boolean forWish = bundle.program().shell().builtIn().equals("Tk");
        boolean asksForConsole = project.manifest().shell().isPresent() && !forWish;
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (!bundle.sources().isEmpty()) {
            flags.add(Flag.IS_PROGRAM);
        }
        if (forWish || (tcl.platform().isWindows() && tk == TkUse.NEEDED && !asksForConsole)) {
            flags.add(Flag.IS_WISH);
        }
        if (forWish) {
            flags.add(Flag.SHELL_IS_WISH);
        }
        return flags;
    }

    private Path save(Bundle bundle, Scratch scratch) throws IOException {
        Path file = scratch.newFile();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            ModuleWriter.write(bundle, out, console());
        }
        return file;
    }

    /** Each program has an entry of its own in the cache, so that none sees what another writes beside its shell. */
    private static ExecutableWriter.PackedRuntime pack(
            TclRuntime runtime, byte[] shell, String program, Set<Flag> flags) throws IOException {
        RuntimeArchive archive = RuntimeArchive.of(runtime.filesWith(shell));
        String identity = Digest.of(archive.bytes) + flags.contains(Flag.SHELL_IS_WISH) + program;
        return new ExecutableWriter.PackedRuntime(
                archive.bytes, archive.index, shell, Digest.of(identity.getBytes(UTF_8)), runtime.description());
    }

    private void warnOfVisualCpp(TargetNeeds needs) {
        for (String name : needs.libraries()) {
            if (LibraryNames.isOfVisualCpp(name)
                    && !project.manifest().externals().contains(name)) {
                diagnostics.warning(
                        Diagnostic.NOWHERE,
                        "the executable needs " + name + ", which a fresh Windows does not have",
                        "to carry it, copy it into \"" + Folders.parent(tcl.library())
                                + "\" from the Microsoft Visual C++ Redistributable or from a Python for Windows",
                        "or have your users install that Redistributable, and add \".external " + name + "\"");
            }
        }
    }

    private static List<String> carried(Set<String> libraries, Set<String> ofTcl, TkUse tk) {
        List<String> names = libraries.stream()
                .filter(name -> !ofTcl.contains(name) && !name.equals(LibraryNames.UNWINDER))
                .toList();
        List<String> lines = new ArrayList<>();
        if (!names.isEmpty()) {
            lines.add("Carrying " + String.join(", ", names) + ", whose licences apply.");
        }
        if (tk == TkUse.BY_A_PACKAGE) {
            lines.add("Carrying Tk, because a package in the module requires it.");
        }
        return lines;
    }

    private static String whichKind(Set<Flag> flags) {
        return flags.contains(Flag.IS_WISH)
                ? "It is a GUI program. For a console program, add \".shell tclsh\" to the manifest."
                : "It is a console program. For a GUI program, add \".shell wish\" to the manifest.";
    }

    private Console console() {
        return project.workspace().console();
    }
}
