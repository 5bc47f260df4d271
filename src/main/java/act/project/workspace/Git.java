package act.project.workspace;

import act.base.host.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What git says of a project's files. Without git, or outside a repository, it says nothing. */
public record Git(Runner runner) {
    /** The ignored files and folders, relative to the project; a folder stands for all that is in it. */
    public List<String> ignored() throws IOException {
        List<String> ignored = list("--others", "--ignored", "--exclude-standard", "--directory");
        // The project as a whole may lie in an ignored folder of some other repository.
        return ignored.contains(".") ? List.of() : ignored;
    }

    List<String> tracked(Path directory) throws IOException {
        return list("--", directory.toString());
    }

    private List<String> list(String... arguments) throws IOException {
        Path top = runner.host().directory();
        while (top != null && !Files.exists(top.resolve(".git"))) {
            top = top.getParent();
        }
        if (top == null || runner.host().which("git").isEmpty()) {
            return List.of();
        }
        // A repository's own settings could otherwise name a program to run.
        List<String> command = new ArrayList<>(List.of("git", "-c", "core.fsmonitor=false", "ls-files", "-z"));
        command.addAll(List.of(arguments));
        Runner.Outcome outcome = runner.capture(command, Duration.ofSeconds(30));
        return outcome.status() != 0 || outcome.output().isEmpty()
                ? List.of()
                : Pattern.compile("/?\0").splitAsStream(outcome.output()).toList();
    }
}
