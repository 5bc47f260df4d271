package act.project.input;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.InProcessProject;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What ".dir ." ships of an author's folder, and what act says about it. */
class ProjectFolderTest extends InProcessProject {
    private static final String IGNORED = "manifest.txt:3:6: warning: this ships what git ignores: ";

    @BeforeEach
    void writeProject() {
        write("main.tcl", "puts hi", "manifest.txt", ".out build/diary-1.0.tm\n.source main.tcl\n.dir .");
    }

    private void git(String... folders) {
        Needs.program("git");
        for (String folder : folders) {
            call(Map.of(), "git", "init", "-q", folder).ok();
            write(folder + "/.gitignore", "*.db", folder + "/customers.db", "names");
        }
    }

    private Path extracted() {
        act("extract", "build/diary-1.0.tm", base.resolve("out").toString()).ok();
        return base.resolve("out");
    }

    @Test
    void aRepositoryInsideTheProjectIsAskedToo() {
        git(".", "vendor/kit");
        assertThat(act("build").err()).startsWith(IGNORED + "customers.db, vendor/kit/customers.db\n");
    }

    @Test
    void aWarningOfGitIsNoPartOfItsAnswer() throws IOException {
        git(".");
        Files.createSymbolicLink(Files.createDirectories(home.resolve("git")).resolve("ignore"), Path.of("ignore"));
        assertThat(act(Map.of("XDG_CONFIG_HOME", home.toString()), "build").err())
                .startsWith(IGNORED + "customers.db\n");
    }

    @Test
    void aRefusalOfGitIsNotTakenForAnAnswer() throws IOException {
        git(".");
        write(".git/config", "[broken", "main.tcl", "puts [glob [file dirname [info script]]/*]");
        String refusal = "git cannot say which files it ignores, so private ones may be shipped: fatal: bad config";
        assertThat(act("build").err()).startsWith("manifest.txt:3:6: warning: " + refusal);
        Files.delete(root.resolve("manifest.txt"));
        assertThat(act("init").err()).startsWith("manifest.txt: warning: " + refusal);
    }

    @Test
    void theAuthorsOwnDataIsNeitherShippedNorCleaned() throws IOException {
        write("build/diary.data/diary.txt", "private", "old/diary.data/.act/record", "", "maps.data/a.txt", "");
        Files.createDirectories(root.resolve("build/diary.data/saves"));
        act("build").clean();
        assertThat(extracted().toFile().list()).containsExactlyInAnyOrder("main.tcl", "manifest.txt", "maps.data");
        assertThat(act("clean").clean()).endsWith("Spared what no build made: build/diary.data.\n");
        assertThat(root.resolve("build/diary.data/saves")).isDirectory();
    }

    @Test
    void aFolderOfEarlierOutputsIsNotShipped() {
        act("build", "-o", "dist/linux/diary-1.0.tm").clean();
        act("build").clean();
        assertThat(root.resolve("build/diary-1.0.tm")).hasSameBinaryContentAs(root.resolve("dist/linux/diary-1.0.tm"));
    }
}
