package act.command.release;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TrialLoadIT extends NativeSandbox {
    @BeforeEach
    void writeManifest() {
        write("twice.c", SOURCE.replace("arith::twice", "twice"), "a.test", "package require twice");
        write("manifest.txt", ".out build/twice-1.0.tm\n.load twice\n.test a.test");
    }

    @Test
    void aVersionThatTheLibraryDoesNotProvideIsNotReleased() {
        String message = "the module's version is 2.1, but its code provides package \"twice\" 1.0\n";
        assertThat(act("release", "-q", "--app-version", "v2.1").failure())
                .startsWith(
                        "act: error: " + message
                                + "note: \"package require\" fails unless the two agree; change the version in the code, or release 1.0\n");
        assertThat(root.resolve("build/release")).doesNotExist();
        assertThat(act("test", "-q", "--app-version", "2.1").err()).startsWith("manifest.txt: warning: " + message);
        act("release", "-q").clean();
        assertThat(root.resolve("build/release/twice-1.0.tm")).exists();
    }

    @Test
    void aLibraryThatDoesNotLoadDrawsAWarning() {
        write("twice.c", "extern int absent;\n#define FACTOR absent\n" + SOURCE);
        assertThat(act("release", "-q").err()).isEqualTo("""
            act: warning: the module does not load on this machine: undefined symbol: absent
            note: "act check" says more
            """);
    }
}
