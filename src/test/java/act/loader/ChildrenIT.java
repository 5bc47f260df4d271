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

/** Other interpreters and processes find a module's packages with no help. */
class ChildrenIT extends Sandbox {
    private static final String USE = "set use {package require tally; tally}\n";

    private void assertPrints(String major, String lines, String main, String expected) throws IOException {
        library("vendor/tally", "tally", "ok");
        write("main.tcl", USE + main);
        build(".lib vendor\n.source main.tcl\n" + lines).clean();
        String module = ship();
        for (String cache : List.of("", "", "off")) {
            assertThat(tcl(major, Map.of("ACT_CACHE", cache), module).clean()).isEqualTo(expected + "\n");
        }
        assertThat(Folders.list(tmp)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void childAndSafeInterpreters(String major) throws IOException {
        assertPrints(major, "", "puts [[interp create] eval $use][[safe::interpCreate] eval $use]", "okok");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void registrationsCanBeReplayed(String major) throws IOException {
        write("own.tcl", "proc own {} {return own}");
        assertPrints(major, ".dir .\n.vsn own = 2\nown own.tcl", """
                set scripts "[package ifneeded tally 1.0]\\n[package ifneeded own 2]"
                puts [[interp create] eval "$scripts; list \\[tally] \\[own] \\[package present own]"]
                """, "ok own 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void childProcessesAlsoGetModulesAndListedPackages(String major) throws IOException {
        write(
                "vendor/ns/é-1.0.tm",
                "proc mod {} {return mod}",
                "own.tcl",
                "proc own {} {return own}",
                "helper.tcl",
                "foreach p {tally ns::é own} {package require $p}; puts [tally][mod][own]");
        assertPrints(major, ".dir .\n.vsn own = 2\nown own.tcl", """
                set child [open |[list [info nameofexecutable] [file dirname $argv0]/helper.tcl]]
                puts [gets $child]
                close $child
                """, "okmodown");
    }

    @Test
    void anOlderReleaseThatANewerOneStartsRunsItsOwnPackages() {
        write(
                "main.tcl",
                "catch {package require absent}\n"
                        + "puts [expr {$argv eq {} ? [package require util] : [exec [info nameofexecutable] {*}$argv]}]");
        write("util.tcl", "", "lib/util/pkgIndex.tcl", "package ifneeded util 2 {package provide util 2}");
        build(".vsn util = 1\nutil util.tcl\n.source main.tcl", "-o", "old.tm").ok();
        build(".lib lib\n.source main.tcl").ok();
        assertThat(tcl(MODULE, "old.tm").clean()).isEqualTo("1\n");
    }

    @Test
    void threadsEvenWithACopyOfAutoPathTakenEarlier() throws IOException {
        Needs.tclPackage(this, "Thread");
        assertPrints("8", ".require Thread", """
                package require Thread
                set first "[list set auto_path $auto_path]; thread::wait"
                puts [thread::send [thread::create $first] $use][thread::send [thread::create] $use]
                """, "okok");
    }

    @Test
    void setupSaysThatASafeInterpreterWillNotDo() {
        write("main.tcl", "[interp create -safe] eval [::act::setup]");
        build(".source main.tcl").clean();
        assertThat(tcl(MODULE).firstError()).isEqualTo("::act::setup cannot load a module in a safe interpreter");
    }

    @Test
    void findLibraryFindsItsScripts() throws IOException {
        write(
                "vendor/kit1.0/pkgIndex.tcl",
                "package ifneeded kit 1.0 {tcl_findLibrary kit 1.0 1.0 kit.tcl KIT_LIBRARY kit_library}",
                "vendor/kit1.0/kit.tcl",
                "package provide kit 1.0");
        assertPrints("8", "", "puts [package require kit]", "1.0");
    }

    @Test
    void tcllibsPlugInsRunInTheirSafeChild() throws IOException {
        Needs.tclPackage(this, "doctools");
        write(
                "main.tcl",
                "package require doctools; doctools::new d -format text\n"
                        + "puts [d format {[manpage_begin x n 1][description]Some [emph text].[manpage_end]}]");
        build(".require doctools\n.source main.tcl").ok();
        assertThat(tcl(ship()).clean()).contains("Some _text_.");
    }

    @Test
    void ofTwoBuildsTheOneLoadedLastPrevails() {
        for (String name : List.of("a", "b")) {
            library("lib", "dep", name);
            write("x.txt", name, "manifest.txt", ".out " + name + "-1.tm\n.lib lib\n.asset x.txt");
            act("build").clean();
        }
        assertThat(script("foreach m {a b a} {source $m-1.tm}; package require dep; puts [dep][::act::asset x.txt]")
                        .clean())
                .isEqualTo("aa\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void oneSetupScriptServesSeveralChildren(String major) {
        write(
                "a.tcl",
                "proc a {} {return a}",
                "main.tcl",
                "set setup [::act::setup]; foreach n {1 2} {interp create $n; $n eval $setup; puts [$n eval {package require a; a}]}");
        build(".vsn a=1\na a.tcl\n.source main.tcl").clean();
        assertThat(tcl(major, Map.of(), MODULE).clean()).isEqualTo("a\na\n");
    }
}
