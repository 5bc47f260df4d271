package act.build.require;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DryRunIT extends Sandbox {
    private Result dryRun(String major, String lines) {
        write("manifest.txt", ".out " + MODULE + "\n" + lines);
        return act(Map.of("TCLLIBPATH", root + "/site"), "build", "--dry-run", "--tclsh", Needs.tclsh(major));
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void packagesAreFoundButNeverRun(String major) throws IOException {
        String trace = "catch {close [open %1$s/a w]}; catch {file mkdir %1$s/b}; catch {exec touch %1$s/c}\n"
                .formatted(base.resolve("traces"));
        put(base.resolve("traces/none"), "");
        write(
                "site/noisy/pkgIndex.tcl",
                trace + "package ifneeded noisy 1 \"[list eval {" + trace + "}]; source $dir/noisy.tcl\"",
                "site/noisy/noisy.tcl",
                trace + "package provide noisy 1",
                "main.tcl",
                "package require noisy");
        assertThat(dryRun(major, ".require noisy\n.source main.tcl").clean()).isEqualTo("Would write app-1.0.tm.\n");
        assertThat(dryRun(major, ".require absent").firstError())
                .isEqualTo("manifest.txt:2:10: error: " + Needs.tclsh(major) + " cannot find package \"absent\"");
        assertThat(filesIn(base.resolve("traces"))).containsExactly("none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void projectTclOnlySetsVariables(String major) {
        write(
                "CMakeLists.txt",
                "",
                "place.txt",
                "out",
                "project.tcl",
                "set build_dir [file join [pwd] [read [open place.txt]]]; file mkdir made; set build_type Debug");
        assertThat(dryRun(major, "").clean())
                .startsWith("A dry run does not let project.tcl call \"file mkdir\", so a real run may use other"
                        + " settings.\ncmake -S . -B out -DCMAKE_BUILD_TYPE=Release ");
        assertThat(root.resolve("made")).doesNotExist();
    }
}
