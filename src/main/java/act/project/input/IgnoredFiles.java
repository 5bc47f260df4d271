package act.project.input;

import act.base.host.Runner;
import act.format.module.Names;
import act.project.workspace.Git;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** What git ignores in a project. Each repository, a submodule too, is asked when a path first leads into it. */
final class IgnoredFiles {
    private final Runner runner;
    private final Set<String> visitedFolders = new HashSet<>();
    private final Set<String> ignored = new HashSet<>();
    private final Set<String> refusals = new LinkedHashSet<>();

    /** The runner's directory is the project's root. */
    IgnoredFiles(Runner runner) {
        this.runner = runner;
    }

    /** The path itself or the outermost folder round it, whichever git ignores. */
    Optional<String> partOf(String path) throws IOException {
        if (path.isEmpty() || path.startsWith("../")) {
            return Optional.empty();
        }
        String folder = Names.folder(path);
        Optional<String> outer = partOf(folder);
        if (outer.isPresent()) {
            return outer;
        }
        if (visitedFolders.add(folder)) {
            ask(folder);
        }
        return ignored.contains(path) ? Optional.of(path) : Optional.empty();
    }

    Set<String> refusals() {
        return refusals;
    }

    private void ask(String folder) throws IOException {
        Path place = runner.host().directory().resolve(folder);
        if (folder.isEmpty() || Git.isCheckout(place)) {
            Git.Answer answer = new Git(runner, place).ignored();
            for (String name : answer.names()) {
                ignored.add(Names.join(folder, name));
            }
            if (answer.refusal().isPresent()) {
                refusals.add(answer.refusal().get());
            }
        }
    }
}
