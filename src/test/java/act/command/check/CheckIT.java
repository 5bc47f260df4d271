package act.command.check;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What needs the real launcher: the program's own streams, its shell and its display. */
class CheckIT extends Sandbox {
    private static final String MANIFEST = ".out app-1.0.tm\n.source main.tcl";

    @Test
    void theProgramWritesStraightToStandardOutputWhateverItsArguments() {
        write("manifest.txt", MANIFEST, "main.tcl", "seek stdout 0; puts $argv");
        assertThat(act("check", "-q", "--", "run").clean()).isEqualTo("run\n");
    }

    @Test
    void aFileOnStandardInputIsTheUsers() {
        write("manifest.txt", MANIFEST, "main.tcl", "puts [gets stdin]", "in.txt", "hi");
        Result result = call(Map.of(), "sh", "-c", "\"$0\" check -q <in.txt", CHECKOUT + "/act");
        assertThat(result.clean()).isEqualTo("hi\n");
    }

    @Test
    void aServerIsReportedOnAfterCtrlC() {
        // It sends what the terminal would: SIGINT to act, which is its parent, and to itself.
        write("manifest.txt", MANIFEST, "page.html", "", "main.tcl", """
            open [file dirname $argv0]/page.html
            exec kill -INT [lindex [gets [open /proc/self/stat]] 3] [pid]
            vwait forever
            """);
        Needs.that(Files.exists(Path.of("/proc/self/stat")), "Linux");
        Result result = call(Map.of(), Needs.program("env"), "--default-signal=INT", CHECKOUT + "/act", "check");
        assertThat(result.failure()).endsWith("""
            manifest.txt: error: the program looks for "page.html", which is not in the module
            note: add ".dir page.html"
            The target machine must have:
              the program "kill"
            """);
    }

    @Test
    void aProgramForWishRunsUnderWishAndWhatTkReadsIsSeen() {
        Needs.program("wish");
        Needs.program("xauth");
        write("manifest.txt", MANIFEST + "\n.shell wish", "dot.ppm", "P6 1 1 255 abc", "main.tcl", """
            image create photo -file [file dirname $argv0]/dot.ppm
            ttk::combobox .c; tk_focusNext .
            puts [string range [file tail [info nameofexecutable]] 0 3]; exit
            """);
        Result result = call(Map.of(), Needs.program("xvfb-run"), "-a", CHECKOUT + "/act", "check");
        assertThat(result.out()).isEqualTo("wish\n");
        assertThat(result.failure()).endsWith("""
            Wrote app-1.0.tm.
            manifest.txt: error: the program looks for "dot.ppm", which is not in the module
            note: add ".dir dot.ppm"
            """);
    }

    @Test
    void aProgramForAnotherVersionOfTclIsWatchedToo() {
        String path = Path.of(Needs.tclsh("9")).getParent() + ":" + System.getenv("PATH");
        write("manifest.txt", MANIFEST + "\n.shell tclsh9.0", "é.tcl", "puts [info tclversion]");
        write("main.tcl", "source [file dirname $argv0]/é.tcl");
        Result result = act(Map.of("PATH", path), "check");
        assertThat(result.out()).startsWith("9.");
        assertThat(result.failure()).endsWith("note: add \".dir é.tcl\"\n");
    }
}
