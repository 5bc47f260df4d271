package act.cli;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Os;
import act.testing.Result;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code build -o} and {@code --app-version}. */
class OutputOptionsTest extends InProcess {
    private Result run(String line) {
        return run(Os.UNIX, false, Map.of(), line);
    }

    @Test
    void anotherPlaceChangesNoByte() {
        write("manifest.txt", ".out app-1.0.tm\n.source a.tcl\n.dir .\n.data .", "a.tcl", "");
        run("build").ok();
        assertThat(run("build -o out/other").ok()).isEqualTo("Wrote out/other.\n");
        assertThat(root.resolve("out/other")).hasSameBinaryContentAs(root.resolve("app-1.0.tm"));
        assertThat(run("build -o out").ok()).isEqualTo("Wrote out/app-1.0.tm.\n");
    }

    @Test
    void anInputIsNeverTheOutput() {
        write("manifest.txt", ".out app-1.0.tm\n.source a.tcl", "a.tcl", "puts hi");
        assertThat(run("build -f -o a.tcl").failure()).contains("\"a.tcl\" is an input");
        assertThat(run("build -f -o manifest.txt").failure()).contains("\"manifest.txt\" is an input");
        assertThat(root.resolve("a.tcl")).hasContent("puts hi");
    }

    @ParameterizedTest
    @CsvSource({"app-1.0.tm, v2.1, app-2.1.tm", "app.tm, 2b1, app-2b1.tm", "my-app-1.0-rc.tm, 3, my-app-3.tm"})
    void theVersionIsReplaced(String out, String version, String written) {
        write("manifest.txt", ".out " + out + "\n.source a.tcl", "a.tcl", "");
        assertThat(run("build --app-version " + version).ok()).isEqualTo("Wrote " + written + ".\n");
    }

    @ParameterizedTest
    @CsvSource({"v2.0-rc.3, 2.0b3", "1.2.0-alpha, 1.2.0a1", "1.2-5-gabc, 1.2", "1.2-build, 1.2", "../x, 1.0"})
    void anUnreadableVersionIsRefusedWithAReadableOne(String typed, String readable) {
        Result result = run("build --app-version " + typed);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err())
                .startsWith("act: error: Tcl cannot read the version \"" + typed + "\"\nnote: try --app-version "
                        + readable + ";");
    }

    @Test
    void theModuleAndItsPackageShouldHaveOneVersion() {
        write("manifest.txt", ".out kit-1.0.tm\n.lib lib", "lib/pkgIndex.tcl", "package ifneeded kit 1.1 {}");
        assertThat(run("build").err())
                .contains("warning: the module is named kit-1.0.tm, but its package \"kit\" has version 1.1\n");
        assertThat(run("build --app-version 1.1.0").clean()).isEqualTo("Wrote kit-1.1.0.tm.\n");
        assertThat(run("build --app-version 2").failure())
                .contains("error: --app-version is 2, but the package \"kit\" has version 1.1\n");
        assertThat(root.resolve("kit-2.tm")).doesNotExist();
    }
}
