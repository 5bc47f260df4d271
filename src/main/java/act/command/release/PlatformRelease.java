package act.command.release;

import act.base.binary.Platform;
import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Console;
import act.base.host.Folders;
import act.base.host.Runner;
import act.build.plan.Build;
import act.build.toolchain.NativeBuild;
import act.command.exe.Executable;
import act.command.exe.Launchers;
import act.command.exe.WrittenExecutables;
import act.command.licence.LicenceFinder;
import act.command.licence.Licences;
import act.format.module.Bundle;
import act.format.module.Content;
import act.format.module.Item;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.module.Tree;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One platform's part of a release: its module, and the downloads that hold its executables. */
final class PlatformRelease {
    private final Project project;
    private final Console console;
    private final Diagnostics diagnostics;
    private final List<Download> downloads = new ArrayList<>();

    /** {@code project} was opened for the platform, and writes its module into an empty folder. This builds nothing yet. */
    PlatformRelease(Project project, Product product, Console console, Diagnostics diagnostics) throws IOException {
        this.project = project;
        this.console = console;
        this.diagnostics = diagnostics;
        if (!project.manifest().sources().isEmpty() && !platform().isMacos()) {
            Launchers.requireServed(platform());
            project.workspace().tclToCarry();
            downloads.add(new PlatformArchive(product, platform()));
            DebianPackage.of(project, product, diagnostics).ifPresent(downloads::add);
        }
    }

    Platform platform() {
        return project.workspace().platform();
    }

    Path module() {
        return project.output();
    }

    List<String> downloadNames() {
        return downloads.stream().map(Download::fileName).toList();
    }

    /** Prints the commands of the native builds. */
    void rehearse() throws IOException {
        NativeBuild.run(project);
    }

    /** Returns the downloads. {@code signer} is a command, or empty. */
    List<PackedFile> build(Runner caller, List<String> signer) throws IOException {
        console.say("Building for " + platform() + ".");
        Build.Built built = Build.run(project, Build.Goal.EXECUTABLE, false, diagnostics);
        try (ModuleFile file = ModuleFile.open(module(), Folders.name(module()))) {
            Bundle bundle = new ModuleReader(file).bundle();
            requireOwnNativeCode(bundle);
            TrialLoad.run(project, bundle, diagnostics);
        }
        if (downloads.isEmpty()) {
            return List.of();
        }
        Executable executable = new Executable(project, project.workspace().tclToCarry(), diagnostics);
        WrittenExecutables written = executable.write(executable.usualPlace(), built.borrowed(), this::licences);
        written.needs().report().forEach(line -> console.say("  " + line));
        if (platform().isWindows() && !signer.isEmpty()) {
            for (WrittenExecutables.File file : written.files()) {
                caller.run(Stream.concat(signer.stream(), Stream.of(file.path().toString()))
                        .toList());
            }
        }
        List<PackedFile> files = new ArrayList<>();
        for (Download download : downloads) {
            Path file = module().resolveSibling(download.fileName());
            AtomicFile.write(file, out -> download.write(written, out));
            files.add(new PackedFile(download.fileName(), Content.OnDisk.of(file), false));
        }
        return files;
    }

    /** A build only warns of this, but a download that cannot start must not be published. */
    private void requireOwnNativeCode(Bundle bundle) {
        for (Tree tree : bundle.trees()) {
            List<Item> libraries = tree.members().values().stream()
                    .filter(item -> !item.platform().isEmpty())
                    .toList();
            if (!tree.optional()
                    && !libraries.isEmpty()
                    && libraries.stream()
                            .noneMatch(item -> Platform.parse(item.platform()).suits(platform()))) {
                throw new Failure(
                        "\"" + libraries.get(0).path() + "\" is for "
                                + libraries.get(0).platform() + ", and there is no build of it for " + platform(),
                        "if a .run line builds it, have that use $ACT_CC and write into $ACT_BUILD_DIR",
                        "if only some platforms need it, ship it with .on");
            }
        }
    }

    private Map<String, byte[]> licences(Map<String, Path> borrowed) throws IOException {
        Licences licences = LicenceFinder.find(project, borrowed);
        if (!licences.lacking().isEmpty()) {
            diagnostics.warning(
                    Diagnostic.NOWHERE,
                    "cannot find the licence terms of " + String.join(", ", licences.lacking()) + ", for " + platform(),
                    "add them to the file that .license names, each below a line that holds only that name");
        }
        return licences.files();
    }
}
