package act.project.workspace;

import act.base.host.Folders;
import act.base.host.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What git says of the files below one folder. It does not look into submodules. */
public record Git(Runner runner, Path folder) {
    /**
     * The files that git lists.
     *
     * @param names relative to the folder; none outside a repository
     * @param refusal why git could not say, as in a checkout that another user owns
     */
    public record Answer(List<String> names, Optional<String> refusal) {}

    public static boolean isCheckout(Path folder) {
        // In a submodule or a worktree it is a file that leads to the repository.
        Path git = folder.resolve(".git");
        return Files.isRegularFile(git) || Files.exists(git.resolve("HEAD"));
    }

    /** A folder stands for all that is in it. */
    public Answer ignored() throws IOException {
        Answer ignored = list("--others", "--ignored", "--exclude-standard", "--directory");
        // The project as a whole may lie in an ignored folder of some other repository.
        return ignored.names().contains(".") ? new Answer(List.of(), Optional.empty()) : ignored;
    }

    Answer tracked(Path directory) throws IOException {
        return list("--", directory.toString());
    }

    private Answer list(String... arguments) throws IOException {
        Path top = folder;
        while (!isCheckout(top)) {
            if (top.equals(Folders.parent(top))) {
                return new Answer(List.of(), Optional.empty());
            }
            top = Folders.parent(top);
        }
        if (runner.host().which("git").isEmpty()) {
            return new Answer(List.of(), Optional.of("there is no git on PATH"));
        }
        // A repository's own settings could otherwise name a program to run.
        List<String> command = new ArrayList<>(List.of("git", "-c", "core.fsmonitor=false", "ls-files", "-z"));
        command.addAll(List.of(arguments));
        Runner there = runner.in(folder);
        Runner.Outcome outcome = there.ask(command, Duration.ofSeconds(30));
        if (outcome.status() != 0) {
            return new Answer(List.of(), Optional.of(outcome.output().strip().replaceAll("\\s+", " ")));
        }
        return new Answer(
                Pattern.compile("/?\0")
                        .splitAsStream(outcome.output())
                        .filter(name -> !name.isEmpty())
                        .toList(),
                Optional.empty());
    }
}
