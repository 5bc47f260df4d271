package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which shell runs a module, and what it says where none can. */
class ShellIT extends Sandbox {
    @Test
    void aWishProgramGetsTkUnderEitherShell() {
        String xvfb = Needs.program("xvfb-run");
        Needs.program("wish");
        write("viewer", "#!/bin/sh\n# \\\nexec wish \"$0\" -- \"$@\"\nafter 1 {puts \"[winfo class .] $argv\"; exit}");
        build(".source viewer").clean();
        assertThat(call(Map.of(), xvfb, "-a", "sh", "-c", "./app-1.0.tm -name x; tclsh app-1.0.tm -name x")
                        .clean())
                .isEqualTo("Viewer -name x\nViewer -name x\n");
        assertThat(tcl(MODULE).failure())
                .startsWith("module \"" + root.resolve(MODULE) + "\" needs Tk: ")
                .doesNotContain("while executing");
    }

    /** The program wraps "open", as Git's GUI does. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "after 1 {use; exit}",
                "after 1 {use; destroy .}",
                "after 1 {destroy .}; tkwait window .; use",
                "use; error failed"
            })
    void aWishProgramKeepsItsFilesToTheEndAndLeavesNone(String ending) throws IOException {
        String xvfb = Needs.program("xvfb-run");
        Needs.program("wish");
        write("note.txt", "note", "main.tcl", """
                rename open realOpen
                proc open {args} {realOpen {*}$args}
                set note [dict get $::act::assets note.txt]
                proc use {} {puts [gets [open $::note]]}
                """ + ending);
        build(".dir .\n.asset note.txt\n.source main.tcl\n.shell wish").clean();
        for (String shell : List.of("wish", "tclsh")) {
            Result result = call(Map.of(), xvfb, "-a", shell, MODULE);
            assertThat(result.out()).as(shell).startsWith("note\n");
            assertThat(result.status()).as(shell).isEqualTo(ending.contains("error") ? 1 : 0);
            assertThat(Folders.list(tmp)).as(shell).isEmpty();
            assertThat(filesIn(home.resolve(".cache/act"))).as(shell).noneMatch(name -> name.contains("/running/"));
        }
    }

    @Test
    void aWishProgramThatRequiresTkItselfMayRunWithoutADisplay() {
        write("tool", "#!/usr/bin/env wish\nif {$argv eq {-batch}} {puts done; exit}\npackage require Tk");
        build(".source tool").clean();
        assertThat(tcl(MODULE, "-batch").clean()).isEqualTo("done\n");
        assertThat(tcl(MODULE).failure()).contains("\"package require Tk\"");
    }

    @Test
    void anExpectProgramGetsExpect() throws IOException {
        Needs.program("expect");
        write("ask", "dict size $::act::assets; log_user 0; spawn echo ping; expect ping {puts ok}");
        build(".source ask\n.asset ask\n.shell expect").clean();
        assertThat(call(Map.of(), "sh", "-c", "./app-1.0.tm; tclsh app-1.0.tm").clean())
                .isEqualTo("ok\nok\n");
        assertThat(filesIn(tmp)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"tclsh,9.0", "tclsh8.6,8.6", "tclsh9.0,9.0"})
    void theFirstShellThatSuitsIsTaken(String shell, String version) {
        write(
                "main.tcl",
                "puts [info tclversion]",
                "old/tclsh",
                "#!/bin/sh\nexit 16",
                "bin/tclsh",
                "#!/bin/sh\nexec " + Needs.tclsh("9") + " \"$@\"");
        build(".source main.tcl\n.shell " + shell).clean();
        assertThat(call(Map.of("PATH", root + "/old:" + root + "/bin:/usr/bin"), "./" + MODULE)
                        .clean())
                .isEqualTo(version + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sh", "tclsh", "tclsh /dev/stdin"})
    void aPipedModuleFailsWithOneLine(String shell) {
        write("main.tcl", "puts hi", "sh", "puts stranger");
        build(".source main.tcl").clean();
        Result result = call(Map.of(), "sh", "-c", "cat app-1.0.tm | " + shell);
        assertThat(result.failure()).contains("pipe").hasLineCount(1);
        assertThat(result.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "interp invokehidden [interp create -safe] source app-1.0.tm|cannot load in a safe interpreter; load it in the parent",
                "rename zlib {}; source app-1.0.tm|needs the zlib command, which this Tcl lacks"
            })
    void anUnfitInterpreterIsToldWhy(String script, String why) {
        build("").clean();
        assertThat(script(script).firstError()).isEqualTo("module \"app-1.0.tm\" " + why);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".dir ."})
    void theCLocalePrintsAndOpensAsFromSource(String more) throws IOException {
        write(
                "é/café.txt",
                "",
                "main.tcl",
                "puts \"日本 [file exists café.txt] $argv [file exists [lindex $argv 0]] [file exists $::act::module]\"");
        build(".source main.tcl\n" + more).clean();
        Files.move(root.resolve(MODULE), root.resolve("é/" + MODULE));
        assertThat(call(Map.of("LC_ALL", "C"), "sh", "-c", "cd é; tclsh app-1.0.tm café.txt")
                        .clean())
                .isEqualTo("日本 1 café.txt 1 1\n");
    }

    @ParameterizedTest
    @CsvSource({"8,''", "9,''", "8,.dir .", "9,.dir ."})
    void aTraceHasOnlyTheUsersFrames(String major, String more) {
        write("a.tcl", "error boom", "main.tcl", "package require a");
        build(".vsn a=1\na a.tcl\n.source main.tcl\n" + more).clean();
        // From disk, a package is loaded as an installed one is, by a "source" command of its own.
        String trace =
                tcl(major, Map.of(), MODULE).failure().replaceFirst("    invoked from within\n\"source .*\n", "");
        assertThat(trace.replaceAll("file \"[^\"]*/", "file \"")).isEqualTo("""
                boom
                    while executing
                "error boom"
                    (file "a.tcl" line 1)
                    ("package ifneeded a 1" script)
                    invoked from within
                "package require a"
                    (file "main.tcl" line 1)
                    (file "app-1.0.tm" line 1)
                """);
    }

    @ParameterizedTest
    @CsvSource({
        "wish, bind . <Destroy> use; after 1 exit",
        "wish, bind . <Destroy> use; after 1 {destroy .}",
        "wish, bind . <Destroy> {use; exit}; after 1 exit",
        "expect, exit -onexit use",
        "expect, exit -onexit {use; exit}; exit",
        "expect, exit -onexit use; exec kill [pid]; sleep 20"
    })
    void theLastHandlersStillHaveTheirFiles(String shell, String ending) throws IOException {
        String xvfb = Needs.program("xvfb-run");
        Needs.program(shell);
        write("note.txt", "note", "main.tcl", """
                set note [dict get $::act::assets note.txt]
                proc use {} {puts [gets [open $::note]]}
                """ + ending);
        build(".asset note.txt\n.source main.tcl\n.shell " + shell).clean();
        for (String each : List.of(shell, "tclsh")) {
            assertThat(call(Map.of(), xvfb, "-a", each, MODULE))
                    .as(each)
                    .isEqualTo(new Result(ending.contains("kill") ? 143 : 0, "note\n", ""));
            assertThat(Folders.list(tmp)).as(each).isEmpty();
        }
    }
}
