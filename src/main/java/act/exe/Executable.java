package act.exe;

import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.host.AtomicFile;
import act.host.Folders;
import act.host.Scratch;
import act.manifest.Value;
import act.module.Bundle;
import act.module.Digest;
import act.module.ExeTrailer;
import act.module.ModuleFile;
import act.module.ModuleReader;
import act.project.Project;
import act.project.Workspace;
import act.tcl.Versions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * {@code act exe}: makes an executable of a project's built module.
 *
 * @param installation the Tcl to carry, if it is not that of the tclsh
 */
public record Executable(Project project, Optional<Path> installation, Diagnostics diagnostics) {
    /** Where it goes unless another place is named: beside the module, under the program's name. */
    public Path usualPlace() {
        String name = Bundle.Program.nameOf(Folders.name(project.output()));
        return project.output()
                .resolveSibling(name + (project.workspace().platform().isWindows() ? ".exe" : ""));
    }

    public void write(Path output) throws IOException {
        Workspace workspace = project.workspace();
        if (installation.isEmpty() && workspace.isCrossBuild()) {
            throw new Failure(
                    "there is no Tcl for " + workspace.platform() + " to carry",
                    "name a directory where one is installed, with --runtime DIR");
        }
        try (Scratch scratch = new Scratch();
                ModuleFile file = ModuleFile.open(project.output(), project.display(project.output()))) {
            Bundle bundle = new ModuleReader(file).bundle();
            TclInstallation tcl = installation.isPresent()
                    ? TclInstallation.in(installation.get())
                    : TclInstallation.of(workspace.tclsh());
            TclRuntime runtime = new TclRuntime(tcl, scratch, diagnostics);
            ProgramNeeds needs = new ProgramNeeds(project, bundle);
            needs.check(runtime.platform, tcl.version(), diagnostics);
            List<String> carried = runtime.addSystemLibraries(needs.systemLibraries());
            if (!carried.isEmpty()) {
                workspace
                        .console()
                        .say("Carrying this machine's " + String.join(", ", carried) + ", whose licences apply.");
            }
            boolean graphical = needs.tk();
            if (graphical) {
                runtime.addTk();
            }
            byte[] bare = new Launchers(workspace.runner()).find(runtime.platform, runtime.libraries.libc());
            NavigableMap<String, byte[]> files = new TreeMap<>(runtime.files);
            runtime.libraries.files.forEach((name, bytes) -> files.put("bin/" + name, bytes));
            files.put(runtime.platform.isWindows() ? "bin/tclsh.exe" : "bin/tclsh", bare);
            byte[] launcher = runtime.platform.isWindows()
                    ? WindowsLauncher.fit(bare, resources(bundle, output), graphical)
                    : bare;
            boolean wish = (bundle.sources().isEmpty() && !runtime.platform.isWindows())
                    ? bundle.program().shell().kind().equals("wish")
                    : graphical;
            int flags = (bundle.sources().isEmpty() ? 0 : ExeTrailer.IS_PROGRAM) | (wish ? ExeTrailer.IS_WISH : 0);
            RuntimeArchive archive = RuntimeArchive.of(files);
            AtomicFile.write(
                    output,
                    true,
                    out -> join(launcher, archive, flags, bundle.program().name(), runtime.description(), out));
            workspace.console().report(diagnostics.drain());
            workspace
                    .console()
                    .say(String.format(
                            Locale.ROOT,
                            "Wrote %s: %.1f MB, with %s.",
                            project.display(output),
                            Files.size(output) / 1e6,
                            runtime.description()));
            workspace
                    .console()
                    .say("It needs " + String.join(", ", needs.ofTheTarget(runtime, Launchers.libcOf(bare), graphical))
                            + ".");
        }
    }

    private WindowsResources resources(Bundle bundle, Path output) throws IOException {
        String version = Versions.ofModule(Folders.name(project.output()))
                .map(Versions.Named::version)
                .orElse("0");
        WindowsResources resources = new WindowsResources(bundle.program().name(), version, Folders.name(output));
        Optional<Value> icon = project.manifest().icon();
        if (icon.isPresent()) {
            diagnostics.attempt(
                    icon.get().at(),
                    () -> resources.addIcon(Files.readAllBytes(
                            project.workspace().host().resolve(icon.get().asPath()))));
            diagnostics.stopIfFailed();
        }
        return resources;
    }

    private void join(
            byte[] launcher,
            RuntimeArchive runtime,
            int flags,
            String name,
            String description,
            OutputStream destination)
            throws IOException {
        CheckedOutputStream out = new CheckedOutputStream(destination, new CRC32());
        out.write(launcher);
        out.write(runtime.bytes);
        long moduleSize = Files.copy(project.output(), out);
        // A signing tool would pad the file itself, between the trailer and the signature.
        out.write(new byte[(int) (-(launcher.length + runtime.bytes.length + moduleSize) & 7)]);
        destination.write(new ExeTrailer(
                        launcher.length,
                        runtime.bytes.length,
                        runtime.index.length,
                        RuntimeArchive.crc(runtime.index),
                        RuntimeArchive.crc(runtime.bytes),
                        flags,
                        moduleSize,
                        Digest.of(runtime.bytes),
                        name,
                        description,
                        (int) out.getChecksum().getValue())
                .encode());
    }
}
