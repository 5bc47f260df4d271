package act.check;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckIT extends Sandbox {
    private Result check(String... arguments) {
        return act(
                Map.of("TCLLIBPATH", base + "/site"),
                Stream.concat(Stream.of("check", "-q"), Stream.of(arguments)).toArray(String[]::new));
    }

    private static List<String> cures(Result result) {
        return result.failure()
                .lines()
                .filter(line -> line.startsWith("note: add"))
                .toList();
    }

    @Test
    void everyInterpreterIsWatchedAndFixAppendsInTheFilesOwnForm() throws IOException {
        Needs.tclPackage(this, "Thread");
        for (String name : List.of("first", "child", "safe", "thread", "process", "inner", "theirs")) {
            library("../../../site/" + name, name, name);
        }
        write("../../../site/first/first.tcl", "package provide first 1.0; package require inner", "main.tcl", """
                lassign [lmap name $argv {list package require $name}] a b c d e f
                package require Thread; package require msgcat
                eval $a; [interp create] eval $b; [safe::interpCreate] eval $c
                thread::send [thread::create] $d; exec [info nameofexecutable] << $e; eval $f
                """);
        String before = "\ufeff.out app-1.0.tm\r\n.external Thread theirs\r\n.source main.tcl";
        put(root.resolve("manifest.txt"), before.getBytes(StandardCharsets.UTF_16LE));
        assertThat(cures(check("--fix", "--", "first", "child", "safe", "thread", "process", "theirs")))
                .hasSize(5);
        assertThat(Files.readString(root.resolve("manifest.txt"), StandardCharsets.UTF_16LE))
                .isEqualTo(
                        before
                                + "\r\n.require first\r\n.require child\r\n.require safe\r\n.require thread\r\n.require process\r\n");
        check("--", "first", "child", "safe", "thread", "process", "theirs").ok();
    }

    @Test
    void filesThatAreLeftBehindOrWrittenAreNamed() {
        write("lib/part.tcl", "", "bin/main.tcl", """
                set top [join [lrange [split [info script] /] 0 end-1] /]
                source $top/../lib/part.tcl
                file mkdir $top/logs; close [open $top/logs/today w]
                """);
        write("manifest.txt", ".out build/out/app-1.0.tm\n.source bin/main.tcl");
        assertThat(cures(check("--fix"))).containsExactly("note: added \".dir lib\"");
        write("manifest.txt", ".out build/app-1.0.tm\n.source bin/main.tcl\n.dir .");
        assertThat(cures(check("--fix"))).containsExactly("note: added \".data bin/logs/\"");
        check().ok();
        assertThat(home.resolve(".local")).doesNotExist();
    }

    @Test
    void aPathFromTheCurrentDirectoryNeedsAnEdit() {
        write(
                "main.tcl",
                "source part.tcl",
                "part.tcl",
                "",
                "manifest.txt",
                ".out app-1.0.tm\n.dir .\n.source main.tcl");
        assertThat(check().failure()).isEqualTo("""
                manifest.txt: error: the program reads "part.tcl" from the project's own tree
                note: the code must also reach it from [file dirname [info script]], and not from the current directory
                """);
    }

    @Test
    void aLibraryHasEachPackageRequired() {
        library("../../../site/dep", "dep", "dep");
        write(
                "a.tcl",
                "package require [string trim dep]",
                "b.tcl",
                "error broken",
                "manifest.txt",
                ".out a-1.tm\n.vsn a=1\n.vsn b=1\na a.tcl\nb b.tcl");
        assertThat(check().failure())
                .contains(
                        "a.tcl:1:17: warning: the name of this package is computed",
                        "package require b: broken",
                        "note: add \".require dep\"",
                        "not every package loaded");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void testsSeeTheModuleAndTheExternalPackagesOnly(String major) {
        String suite =
                "package require tcltest; package require %s\ntcltest::test t1 {} -body tally -result %s\ntcltest::cleanupTests";
        library("../../../site/theirs", "theirs", "");
        library("../../../site/stray", "stray", "");
        write(
                "tally.tcl",
                "proc tally {} {return ok}",
                "main.tcl",
                "exit 7",
                "tests/a.test",
                "package require theirs\n" + suite.formatted("tally", "ok"),
                "tests/b.test",
                suite.formatted("tally", "other"),
                "tests/c.test",
                "package require theirs; package require stray");
        build(".vsn tally=1\ntally tally.tcl\n.dir .\n.external theirs\n.test tests/*.test\n.source main.tcl")
                .clean();
        assertThat(act("list", MODULE).clean()).doesNotContain(".test");
        Result result = act(Map.of("TCLLIBPATH", base + "/site"), "test", "-q", "--tclsh", Needs.tclsh(major));
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out())
                .contains(
                        "FAILED tests/b.test\n",
                        "==== t1 FAILED",
                        "FAILED tests/c.test (exit status 1)",
                        "can't find package stray")
                .endsWith("1 of 3 scripts passed; cases: 1 passed, 1 failed, 0 skipped.\n");
    }

    @Test
    void testsCanUseTk() {
        Needs.program("Xvfb");
        Needs.program("wish");
        write("tally.tcl", "", "tests/a.test", "package require Tk; package require tally; ttk::button .b; exit");
        build(".vsn tally=1\ntally tally.tcl\n.external Tk\n.test tests/*.test").clean();
        assertThat(act("test", "-q").clean()).isEqualTo("1 of 1 script passed.\n");
    }

    @Test
    void aLibraryMayTakeTkForGranted() {
        Needs.program("Xvfb");
        Needs.program("wish");
        write("../../../site/tip/pkgIndex.tcl", "package ifneeded tip 2 {package provide tip 2}");
        write("tip.tcl", "font create tip", "manifest.txt", ".out tip-1.tm\n.vsn tip=1\ntip tip.tcl");
        assertThat(cures(check("--fix"))).containsExactly("note: added \".external Tk\"");
        check().ok();
    }

    @Test
    void aPackageThatWouldCompileAnAcceleratorDoesWithout() {
        library("../../../site/critcl", "critcl", "");
        write("fast.tcl", "puts [catch {package require critcl}]");
        write("manifest.txt", ".out fast-1.tm\n.vsn fast=1\nfast fast.tcl");
        assertThat(check().clean()).isEqualTo("1\n");
    }
}
