package act.cli;

import act.diagnostic.Diagnostics;
import act.project.Cleaner;
import act.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

final class CleanCommand extends ProjectCommand {

    CleanCommand() {
        super("clean", "Remove what builds made.", "Anything else in the build directory is spared, and named.");
    }

    @Override
    int run(Invocation call) throws IOException {
        if (!manifest().equals(Project.USUAL_MANIFEST)) {
            Project project = call.soundProject(manifest());
            Cleaner.clean(project.workspace(), project.manifest().libs());
        } else if (Files.isRegularFile(call.host().resolve(manifest()))) {
            // A mistake in it is no reason not to clean.
            Project project = Project.open(manifest(), call.runner(), call.overrides(), new Diagnostics());
            Cleaner.clean(project.workspace(), project.manifest().libs());
        } else {
            Cleaner.clean(call.workspace(), List.of());
        }
        return 0;
    }
}
