package act.command.install;

import static java.util.Objects.requireNonNull;

import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.base.host.Os;
import act.base.host.Runner;
import act.format.module.OwnOutputs;
import act.format.writer.ModuleWriter;
import act.project.manifest.Value;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Copies a project's built module to where Tcl finds it, and takes it away again. */
public final class Installer {
    private final Project project;
    private final Runner runner;
    private final ModulePath modulePath;
    private final Optional<Path> chosen;
    private final Optional<Path> stagingRoot;

    /** {@code chosen} overrides the module directory. */
    public Installer(Project project, Optional<Path> chosen) {
        this.project = project;
        this.chosen = chosen;
        runner = project.workspace().runner();
        modulePath = new ModulePath(project.workspace().tclsh(), runner.host());
        stagingRoot = project.caller().variable("DESTDIR").map(project.caller()::resolve);
    }

    public void install(boolean force) throws IOException {
        Path module = project.output();
        if (!Files.isRegularFile(module)) {
            throw new Failure("\"" + project.display(module) + "\" has not been built", "run \"act build\" first");
        }
        Path directory = directory();
        Path destination = destination(directory);
        OwnOutputs.requireReplaceable(destination, destination.toString(), force);
        if (runner.dryRun()) {
            runner.console().result("Would copy " + project.display(module) + " to " + destination + ".");
            return;
        }
        AtomicFile.writeExecutable(destination, out -> Files.copy(module, out));
        if (runner.host().os() == Os.WINDOWS
                && Files.exists(ModuleWriter.batchFile(module))
                && OwnOutputs.mayReplace(ModuleWriter.batchFile(destination))) {
            AtomicFile.write(
                    ModuleWriter.batchFile(destination), out -> Files.copy(ModuleWriter.batchFile(module), out));
        }
        runner.console().say("Installed " + destination + ".");
        ForwardingModules.update(staged(directory), destination, runner.console());
        if (chosen.isEmpty() && stagingRoot.isEmpty() && !modulePath.entries().contains(directory)) {
            runner.console().say("Tcl does not look there yet. Run this line, and add it to your shell's profile:");
            runner.console().result(modulePath.commandToAdd(directory, runner));
        }
    }

    public void uninstall() throws IOException {
        List<Path> directories = new ArrayList<>(List.of(directory()));
        if (chosen.isEmpty()) {
            // The choice may have changed since, as when install made the directory that it used.
            directories.addAll(modulePath.entries());
            directories.add(modulePath.personal());
        }
        for (Path directory : directories) {
            Path installed = destination(directory);
            if (Files.isRegularFile(installed)) {
                remove(installed, staged(directory));
                return;
            }
        }
        runner.console().say("Nothing to remove: there is no " + destination(directories.get(0)) + ".");
    }

    private void remove(Path installed, Path top) throws IOException {
        if (!OwnOutputs.includes(installed)) {
            throw new Failure(
                    "will not remove \"" + installed + "\": act did not build it",
                    "remove it yourself, if you are sure");
        }
        if (runner.dryRun()) {
            runner.console().result("Would remove " + installed + ".");
            return;
        }
        if (runner.host().os() == Os.WINDOWS && OwnOutputs.includes(ModuleWriter.batchFile(installed))) {
            Files.deleteIfExists(ModuleWriter.batchFile(installed));
        }
        deleteWithEmptyFolders(installed, top);
        runner.console().say("Removed " + installed + ".");
        ForwardingModules.update(top, installed, runner.console());
    }

    /** Deletes a file, and the folders below {@code top} that this leaves empty. */
    static void deleteWithEmptyFolders(Path file, Path top) throws IOException {
        Files.delete(file);
        for (Path folder = Folders.parent(file);
                !folder.equals(top)
                        && !Files.isSymbolicLink(folder)
                        && Folders.list(folder).isEmpty();
                folder = Folders.parent(folder)) {
            Files.delete(folder);
        }
    }

    private Path directory() throws IOException {
        if (chosen.isPresent()) {
            return chosen.get();
        }
        return stagingRoot.isPresent() ? modulePath.chooseForStaging() : modulePath.choose();
    }

    private Path destination(Path directory) {
        String parents =
                project.manifest().install().map(Value::asPath).orElse("").replace("::", "/");
        return staged(directory)
                .resolve(parents)
                .resolve(Folders.name(project.output()))
                .normalize();
    }

    private Path staged(Path directory) {
        return stagingRoot
                .map(root -> root.resolve(requireNonNull(directory.getRoot()).relativize(directory)))
                .orElse(directory);
    }
}
