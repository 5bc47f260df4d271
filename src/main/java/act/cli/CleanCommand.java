package act.cli;

import act.project.workspace.Cleaner;
import act.project.workspace.Project;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

final class CleanCommand extends ProjectCommand {
    CleanCommand() {
        super(
                "clean",
                "Remove what builds made.",
                "act keeps any other file in the build directory, and prints its name.",
                CommandGuide.CHANGES + "--build-dir");
        example("act clean --dry-run", "Say what would be removed.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Optional<Project> project = manifest().equals(Project.USUAL_MANIFEST)
                ? call.usualProject()
                : Optional.of(call.soundProject(manifest()));
        Cleaner.clean(
                project.isPresent() ? project.get().workspace() : call.workspace(),
                project.map(found -> found.manifest().libs()).orElse(List.of()));
        return 0;
    }
}
