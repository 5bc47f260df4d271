package act.command.create;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewProjectIT extends Sandbox {
    @ParameterizedTest
    @CsvSource({
        "program, 8, my-app",
        "window, 8, Caf\u00e9 1",
        "library, 9, 3d",
        "extension, 8, My Lib2",
        "extension, 9, all"
    })
    void eachKindPassesItsTestWithNoWarning(String kind, String major, String folder) {
        if (kind.equals("extension")) {
            Needs.compiler();
        }
        act("new", folder, "--kind", kind).clean();
        assertThat(act("test", "-q", folder, "--tclsh", Needs.tclsh(major)).clean())
                .startsWith("1 of 1 script passed; cases: 1 passed");
    }

    @Test
    void aProgramRunsAtOnceAndMayTakeAnyVersion() {
        assertThat(act("new", ".").clean()).endsWith("Wrote tests/greeting.test.\nTry \"act run\".\n");
        assertThat(act("run", "-q", "--app-version", "2", "--", "you").clean()).isEqualTo("Hello, you!\n");
    }

    @Test
    void nothingIsWrittenForAMistakeOrADryRun() throws IOException {
        write("taken/notes.txt", "");
        assertThat(act("new", "taken").firstError())
                .isEqualTo("act: error: \"taken\" exists, and is not an empty folder");
        assertThat(act("new", "msgcat", "--kind", "library").firstError())
                .isEqualTo("act: error: Tcl has a package \"msgcat\" of its own");
        assertThat(act("new", "a", "--kind", "gui").err())
                .isEqualTo(
                        "act: error: unknown kind \"gui\"\nnote: --kind takes program, window, library or extension\n");
        assertThat(act("new", "a", "--dry-run").clean()).contains("Would write a/manifest.txt.\n");
        assertThat(filesIn(root)).containsExactly("taken/notes.txt");
    }
}
