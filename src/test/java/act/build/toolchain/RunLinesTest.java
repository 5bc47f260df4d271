package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.testing.Needs;
import act.testing.Sandbox;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunLinesTest extends Sandbox {
    @Test
    void aCommandIsToldWhatTheBuildIsFor() {
        write("manifest.txt", ".out a-1.tm\n.run sh -c 'env | grep ^ACT_'");
        String tclsh = Needs.tclsh("9");
        assertThat(act(Map.of("CC", "mycc"), "build", "--tclsh", tclsh, "--build-type", "Debug")
                        .ok())
                .contains(
                        "ACT_CC=mycc\n",
                        "ACT_TCLSH=" + tclsh + "\n",
                        "ACT_BUILD_TYPE=Debug\n",
                        "ACT_BUILD_DIR=" + root + "/build\n",
                        "ACT_PLATFORM=" + Platform.current() + "\n")
                .containsPattern("ACT_TCL_STUBS=/.*/libtclstub(9.*)?\\.a\n");
        Needs.program("x86_64-w64-mingw32-gcc");
        assertThat(act(Map.of("ACT_TCL_STUBS", "outer"), "build", "--platform", "windows")
                        .ok())
                .contains("ACT_CC=x86_64-w64-mingw32-gcc\n", "ACT_PLATFORM=win32-x86_64\n")
                .doesNotContain("ACT_TCL_STUBS");
    }
}
