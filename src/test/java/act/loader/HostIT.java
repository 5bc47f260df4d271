package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loader in an interpreter that the program has changed, or a process that has forked. */
class HostIT extends NativeSandbox {
    private static final String POSIX = """
            #include <tcl.h>
            #include <unistd.h>
            static int Fork(void *d, Tcl_Interp *i, int n, Tcl_Obj *const v[]) {
                Tcl_SetObjResult(i, Tcl_NewIntObj(fork()));
                return TCL_OK;
            }
            int Posix_Init(Tcl_Interp *i) { return !Tcl_CreateObjCommand(i, "divide", Fork, 0, 0); }
            """;

    private String shipLarge(String lines, String main) throws IOException {
        Files.delete(root.resolve("CMakeLists.txt"));
        byte[] noise = new byte[700_000];
        new Random(1).nextBytes(noise);
        library("vendor/tally", "tally", "ok");
        put(root.resolve("vendor/tally/noise"), noise);
        write("main.tcl", main, "a.txt", "asset");
        build(".lib vendor\n.asset a.txt\n.source main.tcl\n" + lines).ok();
        return ship();
    }

    private String loadFork() {
        write("posix.c", POSIX);
        compile(base + "/posix.so", "posix.c");
        return "load " + base + "/posix.so Posix\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void redefinedCommandsDoNotMatter(String major) throws IOException {
        String module = shipLarge("", """
                rename puts say
                foreach name {puts seek read close open} {proc $name args {}}
                package require tally; say [tally][file size [dict get $::act::assets a.txt]]
                """);
        assertThat(tcl(major, Map.of(), module).clean()).isEqualTo("ok5\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".dir .\n.data ."})
    void anOldProgramMayDefineCommandsThatTclHasSinceGained(String more) throws IOException {
        write("own.tcl", "");
        String module = shipLarge(".vsn own=1\nown own.tcl\n" + more, """
                package require tally; package require own; catch {package require absent}
                puts [tally][::act::asset a.txt][dict size $::act::assets][file isdirectory [::act::data]]
                [interp create] eval [::act::setup]; ::act::cleanup
                """);
        assertThat(script("foreach name {lassign lmap lreverse lrepeat throw} {proc $name {} {}}; source " + module)
                        .clean())
                .isEqualTo("okasset11\n");
        assertThat(Folders.list(tmp)).isEmpty();
    }

    @Test
    void noCommandButExitIsTraced() throws IOException {
        String module = shipLarge(".dir .\n.data a.txt", """
                package require tally; catch {package require absent}
                foreach command [concat [info commands ::*] [info commands ::tcl::file::*]] {
                    if {[llength [trace info execution $command]]} {puts $command}
                }
                """);
        assertThat(tcl(module).clean()).isEqualTo("::exit\n");
    }

    @Test
    void aHostsSourceMayTakeOneArgument() throws IOException {
        String module = shipLarge(".dir .", "package require tally; puts [tally][string length é]");
        Path host = put(
                base.resolve("host.tcl"),
                "rename source real; proc source {file} {uplevel 1 [list real $file]}; source " + module);
        assertThat(tcl("8", Map.of("LC_ALL", "C"), host.toString()).clean()).startsWith("ok");
    }

    @Test
    void aChannelThatTookOurNameIsLeftAlone() throws IOException {
        String module = shipLarge("", """
                foreach c [chan names] {if {![string match std* $c]} {close $c}}
                set journal [open $env(HOME)/journal w+]; puts $journal one
                package require tally; puts $journal two; close $journal
                puts "[tally] [file size $env(HOME)/journal]"
                """);
        assertThat(tcl(module).clean()).isEqualTo("ok 8\n");
    }

    @Test
    void forkedWorkersReadTheModuleEachForItself() throws IOException {
        String module = shipLarge("", loadFork() + """
                divide; divide; divide
                for {set i 0} {$i < 200} {incr i} {::act::asset a.txt}
                package require tally; puts [tally]
                """);
        assertThat(call(Map.of(), "sh", "-c", "tclsh " + module + " | cat").clean())
                .isEqualTo("ok\n".repeat(8));
    }

    @Test
    void temporaryFilesOutliveAForkingParent() throws IOException {
        Needs.that(Files.exists(Path.of("/proc/self/stat")), "/proc");
        String module = shipLarge("", loadFork() + """
                set file [dict get $::act::assets a.txt]; set parent [pid]
                if {[divide]} exit
                while {[file exists /proc/$parent/fd/1]} {after 10}
                puts [file exists $file]
                """);
        assertThat(call(Map.of(), "sh", "-c", "tclsh " + module + " | cat").clean())
                .isEqualTo("1\n");
        assertThat(Folders.list(tmp)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s; source %s", "source %2$s; %1$s"})
    void temporaryFilesOutliveAWrapperRoundExit(String order) throws IOException {
        String wrapper = "rename exit realExit; proc exit args {puts [file exists $::file]; realExit}";
        assertThat(script(order.formatted(wrapper, shipLarge("", "")) + "; set file [dict get $::act::assets a.txt]")
                        .clean())
                .isEqualTo("1\n");
        assertThat(Folders.list(tmp)).isEmpty();
    }

    @Test
    void aFullTemporaryDirectoryIsNamed() throws IOException {
        String module = shipLarge("", "");
        Path host = put(
                base.resolve("host.tcl"), "catch {source " + module + "} m o; puts \"[dict get $o -errorcode]: $m\"");
        Needs.that(call(Map.of(), "unshare", "-m", "true").status() == 0, "root, to mount a file system");
        assertThat(call(
                                Map.of("ACT_CACHE", "off"),
                                "unshare",
                                "-m",
                                "sh",
                                "-c",
                                "mount -t tmpfs -o size=64k none $TMPDIR && tclsh " + host)
                        .clean())
                .startsWith("ACT UNPACK: cannot unpack module")
                .endsWith("set TMPDIR to a directory with room\n");
    }
}
