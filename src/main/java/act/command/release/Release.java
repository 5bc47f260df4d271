package act.command.release;

import act.base.binary.Platform;
import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.command.inspect.Merger;
import act.format.module.Bundle;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.module.ReleaseFiles;
import act.format.writer.ModuleWriter;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * {@code act release}: builds each platform in {@code scratch}, joins their modules, and only then changes the folder.
 *
 * @param signer the command that signs a Windows executable, or empty
 */
public record Release(Runner runner, Scratch scratch, List<String> signer, boolean force, Diagnostics diagnostics) {
    /** Opens the project for one platform, since {@code .on} lines and the Tcl depend on that. */
    public interface Opener {
        Project open(Platform platform, Path module, Diagnostics diagnostics) throws IOException;
    }

    /** {@code project} has no mistakes in its manifest. */
    public void run(Project project, List<Platform> platforms, Opener opener, Path destination) throws IOException {
        Product product = Product.of(project);
        String moduleName = Folders.name(project.usualOutput()).replaceFirst("(?<!\\.tm)$", ".tm");
        ReleaseFolder folder = new ReleaseFolder(destination, runner.host());
        Diagnostics ofPlatforms = Diagnostics.withoutRepeatedWarnings();

        // Whatever can be known beforehand is reported before the builds, which may be long.
        List<PlatformRelease> parts = new ArrayList<>();
        for (Platform platform : platforms) {
            attempt(platform, ofPlatforms, () -> {
                Project opened = opener.open(platform, scratch.newFile().resolve(moduleName), ofPlatforms);
                parts.add(new PlatformRelease(opened, product, runner.console(), ofPlatforms));
            });
        }
        diagnostics.stopIfFailed();
        List<String> names = new ArrayList<>(List.of(moduleName));
        parts.forEach(part -> names.addAll(part.downloadNames()));
        names.add(ReleaseFiles.SUMS);
        folder.requireReplaceable(names, force);
        if (runner.dryRun()) {
            for (PlatformRelease part : parts) {
                part.rehearse();
            }
            names.forEach(
                    name -> runner.console().result("Would write " + project.display(destination.resolve(name)) + "."));
            return;
        }

        List<PackedFile> files = new ArrayList<>();
        for (PlatformRelease part : parts) {
            attempt(part.platform(), ofPlatforms, () -> files.addAll(part.build(runner, signer)));
            diagnostics.stopIfFailed();
        }
        files.add(0, PackedFile.program(moduleName, joinModules(parts, moduleName)));
        folder.publish(files, product.name());
        names.forEach(name -> runner.console().say("Wrote " + project.display(destination.resolve(name)) + "."));
    }

    /** Reports the step's warnings, and collects its errors with the platform's name. */
    private void attempt(Platform platform, Diagnostics ofPlatforms, Diagnostics.Step step) {
        try {
            ofPlatforms.attempt(Diagnostic.NOWHERE, step);
        } catch (Diagnostics.Stopped e) {
            // The errors are in the list.
        }
        List<Diagnostic> warnings = new ArrayList<>();
        for (Diagnostic found : ofPlatforms.drain()) {
            if (found.severity() == Diagnostic.Severity.WARNING) {
                warnings.add(found);
            } else {
                List<String> notes = new ArrayList<>(found.notes());
                notes.add("this stopped the release at " + platform + ", and nothing was written");
                diagnostics.add(new Diagnostic(found.severity(), found.location(), found.message(), notes));
            }
        }
        runner.console().report(warnings);
    }

    private Path joinModules(List<PlatformRelease> parts, String moduleName) throws IOException {
        if (parts.size() == 1) {
            return parts.get(0).module();
        }
        List<ModuleFile> files = new ArrayList<>();
        try {
            Map<Platform, ModuleReader> builds = new LinkedHashMap<>();
            for (PlatformRelease part : parts) {
                files.add(ModuleFile.open(part.module(), "the build for " + part.platform()));
                builds.put(part.platform(), new ModuleReader(files.get(files.size() - 1)));
            }
            Bundle merged = new Merger(diagnostics).merge(builds, moduleName);
            Path module = scratch.newFile().resolve(moduleName);
            AtomicFile.write(module, out -> ModuleWriter.write(merged, out, runner.console()));
            return module;
        } finally {
            for (ModuleFile file : files) {
                file.close();
            }
        }
    }
}
