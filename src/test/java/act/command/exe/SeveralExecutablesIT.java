package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** An executable for each {@code .command} line. */
class SeveralExecutablesIT extends ExecutableSandbox {
    private static final String COUNT =
            "set f [open [file dirname [info script]]/count.txt a+]; puts -nonewline $f x; seek $f 0\n";

    @Test
    void eachHasItsScriptFixedInsideAndAllShareTheData() throws IOException {
        write("tool.tcl", COUNT + "puts tool,[read $f],[info nameofexecutable]");
        Path main = executable(
                ".dir *.tcl\n.data count.txt\n.command ctl = tool.tcl",
                COUNT + "puts main,[read $f],[info nameofexecutable]");
        String first = call(Map.of(), main.toString()).clean();
        assertThat(first).startsWith("main,x,");
        Path renamed = Files.move(root.resolve("build/ctl"), base.resolve("app"));
        assertThat(call(Map.of(), renamed.toString()).clean()).isEqualTo(first.replace("main,x,", "tool,xx,"));
        assertThat(call(Map.of(), Files.move(main, base.resolve("ctl")).toString())
                        .clean())
                .startsWith("main,xxx,");
    }

    @Test
    void noneIsWrittenIfOneWouldReplaceTheUsersFile() throws IOException {
        write("tool.tcl", "puts tool", "out/ctl", "mine");
        assertThat(buildExecutable(".command ctl = tool.tcl", "puts main", "-o", "out")
                        .failure())
                .contains("will not overwrite \"out/ctl\": act did not make it");
        assertThat(filesIn(root.resolve("out"))).containsExactly("ctl");
        assertThat(act("exe", "-o", "ctl").failure())
                .contains("manifest.txt:2:10: error: this command and the main program would both be \"ctl\"\n");
        assertThat(act("exe", "--dry-run").clean()).endsWith("Would write build/app.\nWould write build/ctl.\n");
    }

    @Test
    void onWindowsEachIsGraphicalByItsOwnCode() throws IOException {
        String windows = Objects.requireNonNullElse(System.getenv("WINTCL"), "");
        Needs.that(!windows.isEmpty(), "a Tcl for Windows, in WINTCL");
        write("tool.tcl", "puts tool", "view.tcl", "package require Tk");
        buildExecutable(
                        ".shell wish\n.command ctl = tool.tcl\n.command view = view.tcl",
                        "pack [label .l]",
                        "--runtime",
                        windows)
                .ok();
        assertThat(isGraphical("app.exe")).isTrue();
        assertThat(isGraphical("ctl.exe")).isFalse();
        assertThat(isGraphical("view.exe")).isTrue();
        buildExecutable(".dir *.tcl\n.command ctl = tool.tcl", "package require Tk", "--runtime", windows)
                .ok();
        assertThat(isGraphical("app.exe")).isTrue();
        assertThat(isGraphical("ctl.exe")).isFalse();
    }

    private boolean isGraphical(String name) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(root.resolve("build/" + name)))
                .order(ByteOrder.LITTLE_ENDIAN);
        int subsystem = file.getInt(0x3c) + 92;
        return file.getShort(subsystem) == 2;
    }
}
