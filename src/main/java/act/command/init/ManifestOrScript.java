package act.command.init;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Runner;
import act.program.ProgramFiles;
import act.project.input.ProjectFolder;
import act.project.input.Scripts;
import act.project.manifest.Key;
import act.project.manifest.ManifestParser;
import act.project.workspace.Overrides;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Lets a script stand in for a manifest. The manifest is the one that {@code act init SCRIPT} would write, kept in memory. */
public final class ManifestOrScript {
    /** A Tk script may have a widget named .out. */
    private static final String OUT_LINE =
            "(?im)^\\h*\\.out[\\h=]+(?!(conf\\w*|insert|delete|see|tag|mark|[xy]view|create|get|set|add|heading|state)\\h)\\S";

    private ManifestOrScript() {}

    /** Opens what the user typed in the place of MANIFEST: a manifest, its directory, or a script. */
    public static Project open(String typed, Runner runner, Overrides overrides, Diagnostics diagnostics)
            throws IOException {
        Path file = runner.host().resolve(typed);
        return !typed.endsWith(".txt") && isScript(file)
                ? fromScript(located(file), runner, overrides, diagnostics)
                : Project.open(typed, runner, overrides, diagnostics);
    }

    private static boolean isScript(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        String text = Scripts.text(file);
        boolean named = Scripts.hasScriptName(Folders.name(file).toLowerCase(Locale.ROOT));
        // Dropping the NULs is enough to see the line in a manifest that was saved as UTF-16.
        return (named || Scripts.startsLikeOne(file))
                && !Pattern.compile(OUT_LINE)
                        .matcher(text.replace("\0", "").replaceFirst("^(\u00ff\u00fe|\u00fe\u00ff)", ""))
                        .find();
    }

    /** A script that is reached through a link has its neighbours where it really is. */
    private static Path located(Path file) throws IOException {
        return Files.isSymbolicLink(file) ? file.toRealPath() : file;
    }

    private static Project fromScript(Path file, Runner runner, Overrides overrides, Diagnostics diagnostics)
            throws IOException {
        Host caller = runner.host();
        String name =
                Folders.name(file).replaceFirst("(?<=.)\\.\\w+$", "").replaceAll("[^\\p{L}\\d_.+-]", "_") + "-1.0.tm";
        Path output = caller.resolve("build").resolve(name);
        // The user's directory may be where the script takes its files from.
        Path start = file.startsWith(caller.directory()) ? caller.directory() : Folders.parent(file);
        ScriptManifest first = read(file, start, output, false, runner);
        boolean wholeFolder = first.computesItsNeighbours();
        Location origin = Location.of(caller.display(file));
        if (wholeFolder) {
            announceWholeFolder(Folders.parent(file), caller, origin, diagnostics);
            first = read(file, start, output, true, runner);
        }
        Path root = start.resolve(first.top()).normalize();
        ScriptManifest manifest = root.equals(start) ? first : read(file, root, output, wholeFolder, runner);
        if (!wholeFolder && !manifest.places.isEmpty()) {
            List<String> taken = manifest.places.keySet().stream()
                    .map(place -> caller.display(root.resolve(place)))
                    .toList();
            runner.console().say("Taking " + Spelling.some(taken) + " with the script.");
        }

        Workspace workspace = Workspace.open(root, runner, overrides);
        Path module = root.equals(caller.directory())
                ? workspace.usualBuildDirectory().resolve(name)
                : output;
        ManifestDraft draft = new ManifestDraft();
        draft.line(Key.OUT.line(Folders.slashed(module.startsWith(root) ? root.relativize(module) : module)));
        manifest.write(draft, wholeFolder, workspace);
        draft.doubts().forEach(doubt -> diagnostics.warning(origin, doubt));
        return new Project(
                ManifestParser.of(draft.lines(), origin, diagnostics), Project.Origin.SCRIPT, file, workspace, caller);
    }

    private static ScriptManifest read(Path file, Path root, Path output, boolean wholeFolder, Runner runner)
            throws IOException {
        ProjectFolder folder = ProjectFolder.ofScript(runner.in(root), output);
        return ScriptManifest.of(
                folder, new ProgramFiles(folder, runner.host()), Folders.relative(root, file), wholeFolder);
    }

    private static void announceWholeFolder(Path folder, Host caller, Location origin, Diagnostics diagnostics) {
        if (caller.home().startsWith(folder)) {
            throw new Failure(
                    origin,
                    "the script computes the names of files near itself, and act will not take your whole home directory",
                    "move the script and its files to a folder of their own");
        }
        diagnostics.warning(
                origin,
                "the script computes the names of files near itself, so the module holds the whole folder " + folder,
                "\"act list\" shows which files that is");
    }
}
