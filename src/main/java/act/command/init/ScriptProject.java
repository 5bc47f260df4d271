package act.command.init;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Runner;
import act.project.input.Scripts;
import act.project.workspace.Overrides;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Lets a script stand in for a manifest. The manifest is the one that {@code act init SCRIPT} would write, kept in memory. */
public final class ScriptProject {
    /** A Tk script may have a widget named .out. */
    private static final String OUT_LINE =
            "(?im)^\\h*\\.out[\\h=]+(?!(conf\\w*|insert|delete|see|tag|mark|[xy]view|create|get|set|add|heading|state)\\h)\\S";

    private ScriptProject() {}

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
        return (named || ProjectScript.startsLikeOne(file))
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
        Path root = Folders.parent(file);
        ScriptNeeds needs = new ScriptNeeds(root, Folders.name(file));
        if (needs.levelsUp() > 0) {
            root = root.resolve("../".repeat(needs.levelsUp())).normalize();
            needs = new ScriptNeeds(root, Folders.relative(root, file));
        }
        Location origin = Location.of(caller.display(file));
        Workspace workspace = Workspace.open(root, runner, overrides);
        ManifestDraft draft = new ManifestDraft();
        Path folder = root.equals(caller.directory()) ? workspace.usualBuildDirectory() : caller.resolve("build");
        String name = needs.main.stem().replaceAll("[^\\p{L}\\d_.+-]", "_") + "-1.0.tm";
        draft.line(
                ".out",
                Folders.slashed(
                        folder.startsWith(root) ? root.relativize(folder).resolve(name) : folder.resolve(name)));
        if (needs.computedIn.isEmpty()) {
            if (!needs.places.isEmpty()) {
                Path top = root;
                runner.console()
                        .say("Taking "
                                + Spelling.some(needs.places.stream()
                                        .map(place -> caller.display(top.resolve(place)))
                                        .toList())
                                + " with the script.");
            }
            needs.write(draft, workspace);
        } else {
            takeWholeFolder(needs.main.path(), workspace, draft, origin, diagnostics);
        }
        draft.doubts().forEach(doubt -> diagnostics.warning(origin, doubt));
        return new Project(
                draft.parse(workspace.host(), origin, diagnostics), Project.Origin.SCRIPT, file, workspace, caller);
    }

    private static void takeWholeFolder(
            String script, Workspace workspace, ManifestDraft draft, Location origin, Diagnostics diagnostics)
            throws IOException {
        if (workspace.host().home().startsWith(workspace.root())) {
            throw new Failure(
                    origin,
                    "the script computes the names of files near itself, and act will not take your whole home directory",
                    "move the script and its files to a folder of their own");
        }
        diagnostics.warning(
                origin,
                "the script computes the names of files near itself, so the module holds the whole folder "
                        + workspace.root(),
                "\"act list\" shows which files that is");
        ProjectFiles project = new ProjectFiles(workspace, Optional.of(script));
        new ProjectManifest(project, NativeCode.none(project), Optional.of(script), workspace, draft).writeContents();
    }
}
