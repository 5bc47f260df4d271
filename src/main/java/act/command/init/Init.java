package act.command.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.format.module.Names;
import act.program.NameGuesses;
import act.program.PackageProviders;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** {@code act init}: reads a project and writes a manifest that builds it. */
public final class Init {
    private Init() {}

    /** {@code script} is the program, as the user typed it, if the user named one. */
    public static void run(Workspace workspace, Optional<String> script, Diagnostics diagnostics) throws IOException {
        Path file = workspace.root().resolve(Project.USUAL_MANIFEST);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !workspace.runner().dryRun()) {
            throw new Failure("manifest.txt exists already", "edit it, or move it away and run \"act init\" again");
        }
        ManifestDraft draft = draft(workspace, script.map(typed -> pathInProject(typed, workspace)));
        draft.doubts().forEach(doubt -> diagnostics.warning(Location.of(Project.USUAL_MANIFEST), doubt));
        workspace.console().report(diagnostics.drain());
        if (workspace.runner().dryRun()) {
            workspace.console().result(draft.text().stripTrailing());
            return;
        }
        AtomicFile.write(file, out -> out.write(draft.text().getBytes(UTF_8)));
        workspace.console().say("Wrote manifest.txt. Look it over, then try \"act check --fix\".");
    }

    private static String pathInProject(String typed, Workspace workspace) {
        Path file = workspace.host().resolve(typed);
        if (Files.isDirectory(file)) {
            throw new Failure(
                    "\"" + typed + "\" is a directory, not a script",
                    "to read the project there, run \"act -C " + typed + " init\"");
        }
        if (!Files.isRegularFile(file)) {
            throw new Failure(
                    "cannot find the script \"" + typed + "\"",
                    "without a script, \"act init\" looks for the program itself");
        }
        if (!file.startsWith(workspace.root())) {
            throw new Failure(
                    "\"" + typed + "\" is not in this directory", "run \"act init\" in the project's top directory");
        }
        return Folders.relative(workspace.root(), file);
    }

    private static ManifestDraft draft(Workspace workspace, Optional<String> script) throws IOException {
        Survey project = new Survey(workspace);
        if (script.isPresent()) {
            ScriptManifest alone = ScriptManifest.of(project.folder, project.files, script.get(), false);
            if (isAllThatItNeeds(alone, project)) {
                return forScript(alone, project, workspace);
            }
        }
        return forProject(project, script, workspace);
    }

    /** Takes the script and what it names, and nothing else of the folder. */
    private static ManifestDraft forScript(ScriptManifest alone, Survey project, Workspace workspace)
            throws IOException {
        ManifestDraft draft = new ManifestDraft();
        String name = NameGuesses.isGeneric(alone.main.stem()) ? project.name() : alone.main.stem();
        writeOutput(draft, workspace, Identity.fileName(name) + "-1.0.tm");
        Set<String> packages = alone.write(draft, false, workspace);
        new TestLines(project).write(draft, alone.program, packages::contains, workspace);
        return draft;
    }

    private static ManifestDraft forProject(Survey project, Optional<String> script, Workspace workspace)
            throws IOException {
        NativeCode nativeCode = NativeCode.find(project, workspace);
        if (script.isEmpty() && project.candidates().isEmpty() && !nativeCode.exists()) {
            throw new Failure(
                    "there is no Tcl script or extension here", "run \"act init\" in the project's top directory");
        }
        ManifestDraft draft = new ManifestDraft();
        ProjectManifest manifest = new ProjectManifest(project, nativeCode, script, workspace, draft);
        manifest.writeOutput();
        Set<String> packages = manifest.writeContents();
        new TestLines(project).write(draft, manifest.program(), packages::contains, workspace);
        return draft;
    }

    /** False if the script computes names, or may use the project's packages or C code by some other way than a path. */
    private static boolean isAllThatItNeeds(ScriptManifest alone, Survey project) throws IOException {
        PackageProviders providers = new PackageProviders(project.files);
        for (SourceFile script : project.scripts.values()) {
            script.packages().supplied().forEach(name -> providers.add(name, script.path()));
            providers.addFile(script.path());
        }
        return !alone.computesNames()
                && RequirementLines.lacking(alone.program).stream()
                        .allMatch(use -> providers.of(use.name()).isEmpty())
                && NativeRecipe.find(project).isEmpty();
    }

    static void writeOutput(ManifestDraft draft, Workspace workspace, String fileName) {
        Path folder = workspace.usualBuildDirectory();
        draft.section("The module to write.");
        draft.line(Key.OUT.line(Names.join(
                folder.startsWith(workspace.root()) ? Folders.relative(workspace.root(), folder) : "build", fileName)));
    }
}
