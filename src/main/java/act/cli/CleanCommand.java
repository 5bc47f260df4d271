package act.cli;

import act.project.Cleaner;
import act.project.Project;
import java.io.IOException;

final class CleanCommand extends ProjectCommand {

    CleanCommand() {
        super(
                "clean",
                "Remove the build directory.",
                "Refuses one that is, or holds, the project or your home directory.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Cleaner.clean(
                manifest().equals(Project.USUAL_MANIFEST)
                        ? call.workspace()
                        : call.soundProject(manifest()).workspace());
        return 0;
    }
}
