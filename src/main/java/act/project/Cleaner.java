package act.project;

import act.diagnostic.Failure;
import act.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Removes the build directory, unless the setting that names it looks like a mistake. */
public final class Cleaner {
    private Cleaner() {}

    public static void clean(Workspace workspace) throws IOException {
        Path directory = workspace.buildDirectory();
        String name = workspace.host().display(directory);
        if (!Files.exists(directory, LinkOption.NOFOLLOW_LINKS)) {
            workspace.console().say("Nothing to clean.");
            return;
        }
        String cure = "set build_dir in project.tcl, or --build-dir, to a directory of its own";
        if (holds(directory, workspace.root())) {
            throw new Failure("will not remove \"" + name + "\": it is or holds the project", cure);
        }
        if (holds(directory, workspace.host().home())) {
            throw new Failure("will not remove \"" + name + "\": it is or holds your home directory", cure);
        }
        if (Files.isRegularFile(directory)) {
            throw new Failure("will not remove \"" + name + "\": it is a file, not a build directory", cure);
        }
        if (workspace.runner().dryRun()) {
            workspace.console().result("Would remove " + name + ".");
            return;
        }
        Folders.delete(directory);
        workspace.console().say("Removed " + name + ".");
    }

    private static boolean holds(Path directory, Path precious) throws IOException {
        return precious.startsWith(directory)
                || (Files.exists(precious)
                        && Files.exists(directory)
                        && precious.toRealPath().startsWith(directory.toRealPath()));
    }
}
