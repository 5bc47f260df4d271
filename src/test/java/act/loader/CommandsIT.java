package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Sandbox;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a module knows of itself: its version, and the command that it was started as. */
class CommandsIT extends Sandbox {
    @ParameterizedTest
    @CsvSource({"app-2.1b3.tm, 2.1b3", "my-app-1.0.tm, 1.0", "app.tm, ''"})
    void theVersionIsThatOfTheOutLineWhateverTheFileIsCalled(String out, String version) {
        write("main.tcl", "puts <$::act::version>", "manifest.txt", ".out " + out + "\n.source main.tcl");
        act("build").ok();
        call(Map.of(), "mv", out, "other-9.tm").clean();
        assertThat(tcl("other-9.tm").clean()).isEqualTo("<" + version + ">\n");
    }
}
