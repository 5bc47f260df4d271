package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssetsIT extends Sandbox {
    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void copiesAreMadeAtFirstReadAndGoAtExit(String major) throws IOException {
        write(
                "d/a.txt",
                "text",
                "big",
                "0123456789".repeat(500_000),
                "tool.sh",
                "#!/bin/sh\necho tool",
                "main.tcl",
                """
                puts "[::act::asset d/a.txt] [llength [glob -nocomplain $env(TMPDIR)/*]]"
                set path [dict get $::act::assets d/a.txt]
                puts "[file tail $path] [file size [dict get $::act::assets big]] [exec [dict get $::act::assets tool.sh]]"
                puts "[expr {$path eq [dict get $::act::assets {d\\a.txt}]}] [file attributes [glob $env(TMPDIR)/*] -permissions]"
                close [open $path w]
                if {$argc} {error boom}
                """);
        build(".asset d\\a.txt\n.asset big\n.asset tool.sh\n.source main.tcl").clean();
        String module = ship();
        for (String[] arguments : List.of(new String[] {module}, new String[] {module, "fail"})) {
            assertThat(tcl(major, Map.of(), arguments).out()).matches("text 0\na.txt 5000000 tool\n1 0o?40700\n");
            assertThat(Folders.list(tmp)).isEmpty();
        }
    }

    @Test
    void cleanupRemovesThemAndPackagesStillLoad() throws IOException {
        library("lib", "dep", "dep");
        write("a.txt", "", "main.tcl", """
                set path [dict get $::act::assets a.txt]
                ::act::cleanup; ::act::cleanup
                puts "[file exists $path] [llength [glob -nocomplain $env(TMPDIR)/*]] [package require dep]"
                catch {::act::asset nope} m o; puts "$m [dict get $o -errorcode]"
                """);
        build(".asset a.txt\n.lib lib\n.source main.tcl").clean();
        String module = ship();
        assertThat(tcl(module).clean()).isEqualTo("0 0 1.0\nno asset named \"nope\" ACT ASSET nope\n");
        // With no cache the packages are in a temporary directory, which has to stay until the end.
        assertThat(tcl("8", Map.of("ACT_CACHE", "off"), module).clean()).startsWith("0 1 1.0\n");
        assertThat(Folders.list(tmp)).isEmpty();
    }

    /** The stand-in does to ::act what act 0.1's loader does. */
    @ParameterizedTest
    @ValueSource(strings = {"a-1.tm old.tcl b-1.tm", "old.tcl a-1.tm b-1.tm a-1.tm"})
    void assetsOfSeveralModulesAddUp(String order) throws IOException {
        write(
                "a.txt",
                "",
                "b.txt",
                "",
                "a",
                ".out a-1.tm\n.asset a.txt",
                "b",
                ".out b-1.tm\n.asset b.txt",
                "old.tcl",
                """
                namespace eval ::act {variable assets {} tmpfiles {}}
                proc ::act::cleanup {} {file delete {*}[dict values $::act::assets]}
                close [file tempfile name]; dict set ::act::assets old.txt $name
                """);
        act("build", "a").clean();
        act("build", "b").clean();
        assertThat(script(
                                "foreach m {" + order
                                        + "} {source $m; dict size $::act::assets}; puts [lsort [dict keys $::act::assets]]; ::act::cleanup")
                        .clean())
                .isEqualTo("a.txt b.txt old.txt\n");
        assertThat(Folders.list(tmp)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", ""})
    void threadsAndChildrenShareWithoutHarm(String cache) throws IOException {
        Needs.tclPackage(this, "Thread");
        library("lib", "dep", "dep");
        write(
                "a.txt",
                "",
                "own.tcl",
                "package require dep; proc own {} {list [dep] [file exists [dict get $::act::assets a.txt]]}",
                "main.tcl",
                """
                package require Thread; package require own
                puts [own]
                set job "[::act::setup]\\npackage require own; set got \\[own]; ::act::cleanup; set got"
                for {set i 0} {$i < 16} {incr i} {thread::send -async [thread::create] $job got($i)}
                while {[array size got] < 16} {vwait got}
                set child [interp create]
                $child eval "[::act::setup]\\npackage require own; own"
                interp delete $child
                puts "[lsort -unique [dict values [array get got]]] [own]"
                """);
        build(".require Thread\n.lib lib\n.vsn own=1\nown own.tcl\n.asset a.txt\n.source main.tcl")
                .clean();
        assertThat(tcl("8", Map.of("ACT_CACHE", cache), ship()).clean()).isEqualTo("dep 1\n{dep 1} dep 1\n");
        assertThat(Folders.list(tmp)).isEmpty();
    }
}
