package act.cli;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Sandbox;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunIT extends Sandbox {
    @ParameterizedTest
    @ValueSource(strings = {"-q run check", "-qC check run", "--build-dir check --quiet run check"})
    void descriptorsAreHandedOverWhateverTheFolderIsCalled(String words) {
        write(
                "check/manifest.txt",
                ".out a-1.tm\n.source a.tcl",
                "check/a.tcl",
                "puts [gets [open /dev/fd/7]]",
                "in",
                "seven");
        assertThat(call(Map.of(), "sh", "-c", "\"$0\" " + words + " 7<in", CHECKOUT + "/act")
                        .clean())
                .isEqualTo("seven\n");
    }

    @Test
    void aToolGoesInFrontOfTclsh() {
        write("manifest.txt", ".out a-1.tm\n.source a.tcl", "a.tcl", "puts $env(MARK)$argv");
        assertThat(act("run", "-q", "--under", "env 'MARK=a $b'", "--", "c").clean())
                .isEqualTo("a $bc\n");
        assertThat(act("run", "--under", "absent").firstError())
                .isEqualTo("act: error: cannot find the program \"absent\"");
    }

    /** The stand-in only claims to be Tcl 8.5. */
    @Test
    void anOldTclshIsPassedOver() {
        Needs.program("tclsh8.6");
        write("old/tclsh", "#!/bin/sh\necho 8.5", "manifest.txt", ".out a-1.tm\n.run printenv ACT_TCLSH");
        assertThat(act(Map.of("PATH", root + "/old:" + System.getenv("PATH")), "build")
                        .clean())
                .contains("/tclsh8.6\n");
    }

    /** The stand-in answers as macOS does when no Java is installed. */
    @Test
    void aJavaThatIsOnlyAStubIsQuoted() {
        write("stub/bin/java", "#!/bin/sh\necho 'Unable to locate a Java Runtime.' >&2; exit 1");
        assertThat(act(Map.of("JAVA_HOME", root + "/stub"), "--version").failure())
                .isEqualTo(
                        "act: error: act needs Java 17 or newer, but " + root
                                + "/stub/bin/java does not work; install a JRE, or set JAVA_HOME to one. It said:\nUnable to locate a Java Runtime.\n");
    }
}
