package act.command.exe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The executable as a file: what packagers do to it, and what act reads from it. */
class PackagingIT extends ExecutableSandbox {
    private static final String CURE = "\nnote: get a fresh copy, transferred as binary\n";

    @ParameterizedTest
    @ValueSource(strings = {"strip", "eu-strip", "llvm-strip"})
    void itSurvivesStripping(String tool) throws IOException {
        String strip = Needs.program(tool);
        Path program = executable("", "puts [exec [info nameofexecutable] << {puts hi}]");
        call(Map.of(), strip, "--remove-section=.comment", program.toString()).clean();
        assertThat(call(Map.of(), program.toString()).clean()).isEqualTo("hi\n");
        assertThat(act("verify", "build/app").clean()).isEqualTo("build/app is intact.\n");
    }

    @Test
    void verifyNoticesDamageToTheLauncherAndToTheEnd() throws IOException {
        Path program = executable("", "puts hi");
        byte[] good = Files.readAllBytes(program);
        String damaged = "build/app: error: the executable is damaged: ";
        for (byte[] bytes : new byte[][] {Arrays.copyOf(good, good.length + 1), Arrays.copyOf(good, good.length / 2)}) {
            Files.write(program, bytes);
            assertThat(act("verify", "build/app").failure()).isEqualTo(damaged + "it was cut short or added to" + CURE);
        }
        String text = new String(good, ISO_8859_1);
        Map.of(
                        text.indexOf("//act:/start.tcl"),
                        "its checksum does not match",
                        text.lastIndexOf("actexe2") - 20,
                        "its trailer is not valid")
                .forEach((at, how) -> {
                    byte[] bytes = good.clone();
                    bytes[at] ^= 1;
                    put(program, bytes);
                    assertThat(act("verify", "build/app").failure()).isEqualTo(damaged + how + CURE);
                });
    }

    @Test
    void aNewerFormatAsksForANewerAct() throws IOException {
        Path program = executable("", "puts hi");
        byte[] bytes = Files.readAllBytes(program);
        bytes[new String(bytes, ISO_8859_1).lastIndexOf("actexe2") + 6] = '3';
        put(program, bytes);
        assertThat(act("list", "build/app").failure())
                .isEqualTo(
                        "build/app: error: is an executable of format 3, which is newer than this act\nnote: upgrade act\n");
    }

    @Test
    void itsOutputIsNeverAnInput() throws IOException {
        buildExecutable(".dir .", "puts hi", "-o", "tool").clean();
        byte[] first = Files.readAllBytes(root.resolve("tool"));
        act("exe", "-o", "tool").clean();
        assertThat(Files.readAllBytes(root.resolve("tool"))).isEqualTo(first);
        for (String input : new String[] {"main.tcl", "manifest.txt"}) {
            assertThat(act("exe", "--force", "-o", input).failure())
                    .isEqualTo("act: error: will not overwrite \"" + input + "\": it is an input of the build\n"
                            + "note: name the executable something else with -o\n");
        }
        assertThat(act("exe", "-o", "main.tcl").firstError()).endsWith("it is an input of the build");
        assertThat(root.resolve("main.tcl")).hasContent("puts hi");
    }

    @Test
    void aDirectoryAsOutputGetsTheExecutable() throws IOException {
        assertThat(buildExecutable("", "puts hi", "-o", "dist/").clean()).contains("\nWrote dist/app: ");
        assertThat(act("exe", "-o", "dist").clean()).contains("\nWrote dist/app: ");
    }
}
