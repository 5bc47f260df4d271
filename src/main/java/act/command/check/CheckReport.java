package act.command.check;

import static act.command.check.Finding.quoted;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Renderer;
import act.base.host.Console;
import act.command.check.Finding.Certainty;
import act.project.manifest.TextFile;
import act.project.workspace.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Tells the author what {@code act check} found, and with {@code --fix} adds the lines that cure it. */
record CheckReport(Observation seen, Check.Mode mode, Diagnostics diagnostics) {
    /** Returns whether the module passed. */
    boolean print(List<Finding> findings) throws IOException {
        Project project = seen.project();
        Console console = project.workspace().console();
        String manifest = project.display(project.manifestFile());
        Set<String> added = new LinkedHashSet<>();
        if (fixes()) {
            findings.forEach(finding -> added.addAll(usableLines(finding)));
        }
        if (!added.isEmpty()) {
            TextFile.append(project.manifestFile(), added);
        }
        for (Finding finding : findings) {
            List<String> lines = usableLines(finding);
            if (fixes() && !lines.isEmpty()) {
                List<String> text = new ArrayList<>(List.of(manifest + ": " + finding.message()));
                lines.forEach(line -> text.add("note: added " + quoted(line)));
                finding.notes().forEach(note -> text.add("note: " + note));
                console.result(Renderer.printable(String.join("\n", text)));
                continue;
            }
            List<String> notes = new ArrayList<>();
            lines.forEach(line -> notes.add("add " + quoted(line)));
            notes.addAll(finding.notes());
            Diagnostic.Severity severity =
                    finding.certainty() == Certainty.SURE ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING;
            diagnostics.add(new Diagnostic(severity, Location.of(manifest), finding.message(), notes));
        }
        if (!added.isEmpty()) {
            console.say("Added " + added.size() + (added.size() == 1 ? " line" : " lines") + " to " + manifest
                    + ". The next run may show more.");
        } else if (seen.exitStatus() != 0) {
            diagnostics.error(
                    Diagnostic.NOWHERE,
                    seen.subject() + " ended with exit status " + seen.exitStatus()
                            + ", so it may need more than was seen",
                    seen.isLibrary() ? "" : "if it needs arguments, put them last, after \"--\"");
        } else if (findings.isEmpty()) {
            console.say("This run needed nothing that the module lacks.");
            if (seen.isLibrary()) {
                console.say("It only loaded the packages. To try their commands, use \"act test\".");
            }
        }
        return seen.exitStatus() == 0 && findings.stream().noneMatch(finding -> finding.certainty() == Certainty.SURE);
    }

    private boolean fixes() {
        return mode == Check.Mode.FIX;
    }

    /** A file's name could otherwise start a line of its own. */
    private static List<String> usableLines(Finding finding) {
        return finding.lines().stream()
                .filter(line -> line.chars().noneMatch(Character::isISOControl))
                .toList();
    }
}
