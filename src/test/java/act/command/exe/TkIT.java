package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Executables that carry Tk. */
class TkIT extends ExecutableSandbox {
    @BeforeEach
    void needsTk() {
        Needs.program("xvfb-run");
        Needs.program("wish");
    }

    private String onAScreen(Path program) {
        return call(Map.of(), "xvfb-run", "-a", program.toString()).clean();
    }

    @Test
    void theSketchExampleOpensItsWindow() throws IOException {
        Files.delete(root.resolve("CMakeLists.txt"));
        copyExample("sketch");
        assertThat(act("exe").clean())
                .containsPattern("\nWrote build/sketch: \\d\\.\\d MB, with Tcl 8[.\\d]+, Tk 8[.\\d]+\\.\n")
                .containsPattern("\nIts Tk needs X11 and a font, with libX11.so.6(, lib[\\w.]+)*\\.\n");
        assertThat(call(Map.of(), "xvfb-run", "-a", "build/sketch", "--once").clean())
                .startsWith("Tcl 8.6.");
        assertThat(cached()).containsKey("libtk8.6.so");
    }

    /** The accent makes the loader switch to UTF-8 in the C locale, after Tcl has decoded the cache's path. */
    @Test
    void aWishProgramsChildrenHaveTkEvenInTheCLocale() throws IOException {
        write("second.tcl", "puts \"[tk appname] [winfo class [button .b]]\"; exit");
        Path program = executable(".dir .", """
                #!/usr/bin/env wish
                # caf\u00e9
                load {} Tk [set child [interp create]]
                puts [$child eval {set tk_library}]
                puts [exec [info nameofexecutable] [file dirname [info script]]/second.tcl]
                exit
                """);
        assertThat(shell(
                        "HOME=$HOME/$(printf 'Ren\\303\\251'); mkdir \"$HOME\"; TK_LIBRARY=/absent LANG=C xvfb-run -a \"$1\"",
                        program.toString()))
                .isEqualTo("//act:/lib/tk\nsecond.tcl Button\n");
    }

    @Test
    void tkComesAlongIfTheProgramMayRequireIt() throws IOException {
        Path program = executable("", "puts [catch {package require Tk}]; exit");
        assertThat(onAScreen(program)).isEqualTo("0\n");
        assertThat(call(Map.of(), program.toString()).clean()).isEqualTo("1\n");
    }

    @Test
    void tkComesAlongForAPackageThatCannotDoWithoutIt() throws IOException {
        library("lib", "gadget", "x");
        write("lib/gadget.tcl", "package provide gadget 1.0; proc gadget {} {package require Tk}");
        assertThat(buildExecutable(".lib lib", "package require gadget").ok()).doesNotContain(", Tk 8.6");
        write("lib/gadget.tcl", "package provide gadget 1.0; package require Tk");
        assertThat(buildExecutable(
                                ".lib lib", "set unseen package; $unseen require gadget; puts [winfo exists .]; exit")
                        .ok())
                .contains("\nCarrying Tk, because a package in the module requires it.\n");
        assertThat(onAScreen(root.resolve("build/app"))).isEqualTo("1\n");
    }

    @Test
    void withNoProgramItIsAWish() throws IOException {
        write(
                "own.tcl",
                "proc own {} {return own}",
                "use.tcl",
                "package require own; puts [own][winfo exists .]; exit");
        executable(".shell wish\n.vsn own=1\nown own.tcl", "");
        assertThat(call(Map.of(), "xvfb-run", "-a", "build/app", "use.tcl").clean())
                .isEqualTo("own1\n");
    }

    /** Such a wrapper saves what the windows hold, so running it without them would empty the user's file. */
    @Test
    void aWishProgramsExitWrapperRunsOnlyWhenTheProgramCallsIt() throws IOException {
        Path program = executable(".asset main.tcl", """
                #!/usr/bin/env wish
                dict size $::act::assets
                rename exit realExit
                proc exit {args} {puts wrapper; realExit {*}$args}
                eval [lindex $argv 0]
                """);
        for (String ending : List.of("after 1 {destroy .}", "after 1 {destroy .; exit 3}", "error early")) {
            Result control = call(Map.of(), "xvfb-run", "-a", "wish", "build/app-1.0.tm", ending);
            assertThat(control.out().contains("wrapper")).isEqualTo(ending.contains("exit"));
            for (Result result : List.of(
                    call(Map.of(), "xvfb-run", "-a", program.toString(), ending),
                    call(Map.of(), "xvfb-run", "-a", "tclsh", "build/app-1.0.tm", ending))) {
                assertThat(result.status()).as(ending).isEqualTo(control.status());
                assertThat(result.out().contains("wrapper")).as(ending).isEqualTo(ending.contains("exit"));
            }
            assertThat(Folders.list(tmp)).as(ending).isEmpty();
        }
    }
}
