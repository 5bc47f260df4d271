package act.cli;

import act.base.diagnostic.Diagnostics;
import act.base.host.Console;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Runner;
import act.base.host.Scratch;
import act.cli.Syntax.Argument;
import act.command.init.ManifestOrScript;
import act.format.module.ModuleFile;
import act.project.workspace.Overrides;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a command runs with.
 *
 * @param programArguments what follows {@code --}, for a command that runs the program
 * @param handsOver see {@link Act}
 * @param scratch lasts until the command ends
 */
record Invocation(
        Runner runner,
        GlobalOptions options,
        List<String> programArguments,
        boolean handsOver,
        Diagnostics diagnostics,
        Scratch scratch) {
    Host host() {
        return runner.host();
    }

    Console console() {
        return runner.console();
    }

    Overrides overrides() throws IOException {
        return options.overrides(host(), scratch);
    }

    Optional<Path> path(Argument typed) {
        return typed.given().map(host()::resolve);
    }

    /** The file that {@code -o} names. If it names a folder, the file there has the name of the {@code usual} one. */
    Path outputFile(Argument typed, Path usual) {
        if (typed.given().isEmpty()) {
            return usual;
        }
        Path chosen = host().resolve(typed.text());
        boolean isFolder = Files.isDirectory(chosen)
                || typed.text().endsWith("/")
                || typed.text().endsWith("\\");
        return isFolder ? chosen.resolve(Folders.name(usual)) : chosen;
    }

    Workspace workspace() throws IOException {
        return Workspace.open(host().directory(), runner, overrides());
    }

    /** Its manifest's mistakes are collected, for the build to add to. */
    Project project(String manifest) throws IOException {
        return ManifestOrScript.open(manifest, runner, overrides(), diagnostics);
    }

    /** The same, but standard output is left to the program that is about to run. */
    Project projectToRun(String manifest) throws IOException {
        return ManifestOrScript.open(manifest, runner.printingTo(console().onErrorStream()), overrides(), diagnostics);
    }

    /** The project of the manifest.txt here, if there is one, for a command that its mistakes need not stop. */
    Optional<Project> usualProject() throws IOException {
        return Files.isRegularFile(host().resolve(Project.USUAL_MANIFEST))
                ? Optional.of(Project.open(Project.USUAL_MANIFEST, runner, overrides(), new Diagnostics()))
                : Optional.empty();
    }

    Project soundProject(String manifest) throws IOException {
        Project project = project(manifest);
        diagnostics.stopIfFailed();
        return project;
    }

    ModuleFile open(String module) throws IOException {
        return ModuleFile.open(host().resolve(module), module);
    }

    void wrote(String what) {
        if (runner.dryRun()) {
            console().result("Would write " + what + ".");
        } else {
            console().say("Wrote " + what + ".");
        }
    }
}
