package act.command.check;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** When act cannot see all of a run, it says so. */
class BlindSpotsTest extends WatchedProject {
    @Test
    void aChildThatOutlastsTheWait() {
        write("main.tcl", "exec sh -c {while test -e main.tcl; do sleep 0.2; done} >& /dev/null &");
        manifest(".source main.tcl");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: a program that was started in the background is still running
            note: what it needs from now on is not seen
            """);
    }

    @Test
    void noAccessTimes() {
        // act tries them on the manifest. Deleting that stands in for a file system that keeps none.
        write("main.tcl", "file delete manifest.txt");
        manifest(".source main.tcl");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: act could not see the files that Tk, C code or other programs read
            note: it needs access times, which are turned off for the project's folder or the temporary one
            """);
    }

    @Test
    void aModuleThatUnpacksElsewhere() {
        write("main.tcl", "", "shell", "#!/bin/sh\nACT_CACHE=off exec " + Needs.tclsh("8") + " \"$@\"");
        manifest(".source main.tcl\n.dir main.tcl");

        assertThat(warnings(check("--tclsh", root + "/shell", "--", "shell"))).isEqualTo("""
            manifest.txt: warning: act could not see which files the run looked for beside its scripts
            note: the module did not unpack in the temporary folder; set TMPDIR to one where programs may run
            """);
    }

    @Test
    void aProjectAmongTooManyFiles() throws IOException {
        write("main.tcl", "", "saves/first", "");
        for (int i = 0; i < CheckedProject.MOST_WATCHED; i++) {
            Files.createLink(root.resolve("saves/" + i), root.resolve("saves/first"));
        }
        manifest(".source main.tcl\n.dir main.tcl\n.data saves/");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: act watched only the first 20000 files of the project's folder
            note: move the project to a folder of its own
            """);
    }
}
