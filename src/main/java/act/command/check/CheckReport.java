package act.command.check;

import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostic.Severity;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Renderer;
import act.base.host.Console;
import act.format.module.Bundle;
import act.format.module.Names;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import act.project.manifest.TextFile;
import act.project.workspace.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells the author what {@code act check} found, and with {@code --fix} adds the lines that cure it.
 *
 * @param made the files, and folders with a final slash, that this check or an earlier one made in the project
 * @param targetNeeds what the target machine must have, as phrases
 */
record CheckReport(
        Observation seen, List<Finding> findings, Set<String> made, List<String> targetNeeds, Ending ending) {
    /** Returns whether the module passed. */
    boolean print(Project project, boolean fix, Diagnostics diagnostics) throws IOException {
        Console console = project.workspace().console();
        String manifest = project.display(project.manifestFile());
        Set<Finding> all = new LinkedHashSet<>(findings);
        madeInProject().ifPresent(all::add);
        Stream<ManifestLine> cures = all.stream().flatMap(finding -> finding.lines().stream());
        List<String> added = fix ? cures.map(ManifestLine::toString).distinct().toList() : List.of();
        if (!added.isEmpty()) {
            TextFile.append(project.manifestFile(), added);
        }
        for (Finding finding : all) {
            if (added.isEmpty() || finding.lines().isEmpty()) {
                diagnostics.add(finding.at(Location.of(manifest)));
            } else {
                List<String> text = new ArrayList<>(List.of(manifest + ": " + finding.message()));
                finding.lines().forEach(line -> text.add("note: added " + line.quoted()));
                finding.notes().forEach(note -> text.add("note: " + note));
                console.result(Renderer.printable(String.join("\n", text)));
            }
        }
        if (ending.status() != 0 && (added.isEmpty() || !ending.isExit())) {
            String message = seen.subject + " " + ending.verb() + ", so it may need more than was seen";
            diagnostics.error(Diagnostic.NOWHERE, message, failureHint());
        }
        console.report(diagnostics.drain());
        if (!added.isEmpty()) {
            String count = added.size() + (added.size() == 1 ? " line" : " lines");
            console.say("Added " + count + " to " + manifest + ". The next run may show more.");
        }
        if (ending.status() == 0 && findings.isEmpty() && targetNeeds.isEmpty()) {
            printAllClear(console);
        }
        printTargetNeeds(targetNeeds, console);
        return ending.status() == 0 && findings.stream().noneMatch(Finding::isError);
    }

    static void printTargetNeeds(List<String> needs, Console console) {
        if (!needs.isEmpty()) {
            console.result(Renderer.printable("The target machine must have:\n  " + String.join("\n  ", needs)));
        }
    }

    private void printAllClear(Console console) {
        console.say("This run needed nothing that the module lacks.");
        if (seen.isLibrary()) {
            console.say("It only loaded the packages. To try their commands, use \"act test\".");
        }
        for (Bundle.Command command : seen.bundle.program().commands()) {
            console.say("It did not run the command " + quoted(command.name()) + ".");
        }
    }

    private String failureHint() {
        if (ending.isCrash()) {
            return "the fault is in native code; \"act run --under gdb\" shows where";
        }
        boolean hadNone = !seen.isLibrary() && seen.usersFiles.arguments().isEmpty();
        boolean isUnexplained = ending.isExit() && findings.stream().noneMatch(Finding::isError);
        return hadNone && isUnexplained ? "if it needs arguments, put them last, after \"--\"" : "";
    }

    /** The module lacks nothing for these. But they hold what the author typed, and the next build could ship them. */
    private Optional<Finding> madeInProject() {
        List<String> names = new ArrayList<>();
        for (String name : made) {
            if (!made.contains(Names.folder(name.replaceFirst("/$", "")) + "/")
                    && !seen.project.folder.isExcluded(name)) {
                names.add(name);
            }
        }
        List<ManifestLine> lines = names.stream().map(Key.EXCLUDE::line).toList();
        String message = "the run made " + some(names) + " in the project's folder";
        return Optional.of(new Finding(Severity.WARNING, message, lines, List.of()))
                .filter(any -> !names.isEmpty());
    }
}
