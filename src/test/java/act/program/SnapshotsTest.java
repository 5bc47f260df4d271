package act.program;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.InProcessProject;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What act makes of the small projects in src/test/resources/projects. Each file there has a reason, then the project's
 * files under "--- PATH" lines, then commands under "$ " lines, each with what it printed. "$ run" starts the module away
 * from its sources. With ACT_RENEW_SNAPSHOTS set, the test writes down what it sees.
 */
class SnapshotsTest extends InProcessProject {
    private static final Path PROJECTS = CHECKOUT.resolve("src/test/resources/projects");

    static Stream<String> projects() throws IOException {
        return Folders.list(PROJECTS).stream().map(Folders::name);
    }

    @ParameterizedTest
    @MethodSource("projects")
    void actSaysWhatItsSnapshotSays(String name) throws IOException {
        String snapshot = Files.readString(PROJECTS.resolve(name));
        String project = snapshot.substring(0, snapshot.indexOf("\n$ ") + 1);
        create(project);
        StringBuilder seen = new StringBuilder(project);
        for (String line : snapshot.substring(project.length()).lines().toList()) {
            if (line.startsWith("$ ")) {
                seen.append(line)
                        .append('\n')
                        .append(plain(run(List.of(line.substring(2).split(" ")))));
            }
        }
        if (System.getenv("ACT_RENEW_SNAPSHOTS") != null) {
            Files.writeString(PROJECTS.resolve(name), seen);
        } else {
            assertThat(seen).hasToString(snapshot);
        }
    }

    /** The packages "helper" and "other" are installed, and a project with a .gitignore is a checkout. */
    private void create(String project) {
        library("../site/helper", "helper", "helped");
        library("../site/other", "other", "other");
        String[] files = project.split("(?m)^--- ");
        for (int i = 1; i < files.length; i++) {
            write(files[i].split("\n", 2));
        }
        if (Files.exists(root.resolve(".gitignore"))) {
            Needs.program("git");
            call(Map.of(), "git", "init", "-q").ok();
        }
    }

    private String run(List<String> words) throws IOException {
        if (words.get(0).equals("run")) {
            Result result = tcl(ship(module()));
            return result.out() + result.err().lines().findFirst().orElse("");
        }
        Result result = act(
                Map.of("TCLLIBPATH", root.resolveSibling("site").toString()),
                words.stream().skip(1).toArray(String[]::new));
        String said = result.err()
                .lines()
                .filter(line -> line.matches(".*(warning|error|note): .*"))
                .collect(Collectors.joining("\n", "", "\n"));
        if (result.status() != 0) {
            return said;
        }
        if (words.get(1).equals("init")) {
            // The manifest repeats the warnings. Its headings start with a capital, and are left out.
            return Files.readString(root.resolve("manifest.txt")).replaceAll("(?m)^# (?!Check)[A-Z].*", "");
        }
        Path out = Files.createTempDirectory(base, "out");
        act("extract", module(), out.toString()).ok();
        return said + "holds " + String.join(" ", filesIn(out)).replaceAll("_required/(\\S+)/pkgIndex.tcl ", "");
    }

    private String module() throws IOException {
        return filesIn(root.resolve("build")).stream()
                .filter(name -> name.endsWith(".tm"))
                .map(name -> "build/" + name)
                .findFirst()
                .orElseThrow();
    }

    private String plain(String output) {
        return output.replace(root.toString(), "ROOT")
                .replace(base.toString(), "BASE")
                .replaceAll("/\\S*/tclsh", "tclsh")
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }
}
