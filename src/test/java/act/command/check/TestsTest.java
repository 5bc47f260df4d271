package act.command.check;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TestsTest extends WatchedProject {
    private static final String MODULE_LINES = ".vsn tally = 1\ntally tally.tcl\n";

    @BeforeEach
    void writeLibrary() {
        write("tally.tcl", "proc tally {} {return ok}");
        manifest(MODULE_LINES + ".test tests/*.test");
    }

    private static String suite(String start, String body) {
        return "package require tcltest; package require tally\n%s\ntcltest::test t1 {} -body {%s} -result ok\ntcltest::cleanupTests"
                .formatted(start, body);
    }

    private String failedTests() {
        Result result = act("test", "-q");
        assertThat(result.status()).as(result.toString()).isEqualTo(1);
        return result.out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void testsSeeTheModuleAndTheExternalPackagesOnly(String major) {
        install("theirs");
        install("stray");
        put(site().resolve("tally/pkgIndex.tcl"), "package ifneeded tally 2 {error {the installed one}}");
        write("main.tcl", "exit 7");
        write("tests/a.test", "package require theirs\n" + suite("", "tally"));
        write("tests/b.test", suite("", "list other"));
        write("tests/c.test", "package require theirs; package require stray");
        manifest(MODULE_LINES + ".dir .\n.external theirs\n.test tests/*.test\n.source main.tcl");
        Result result = act("test", "-q", "--tclsh", Needs.tclsh(major));
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out())
                .contains("FAILED tests/b.test (case t1)\n", "==== t1 FAILED", "FAILED tests/c.test (exit status 1)")
                .endsWith("""
                    note: this machine's package "stray" is hidden from the tests; add ".test-require stray", or ".require stray" if the module needs it

                    1 of 3 scripts passed; cases: 1 passed, 1 failed, 0 skipped.
                    """);
        assertThat(act("list", MODULE).clean()).doesNotContain(".test");
    }

    @Test
    void aTestScriptIsNotTakenForAManifest() {
        write("tests/a.test", suite("", "tally"));
        assertThat(act("test", "tests/a.test").failure()).isEqualTo("""
            act: error: "act test" takes a manifest, and "tests/a.test" is named like a test script
            note: it runs the scripts of the manifest's .test lines; to run only this one, name it alone there
            """);
    }

    @Test
    void aPackageThatTheModuleAsksForNeedsARequireLine() {
        install("dep");
        write("tally.tcl", "package require [string trim dep]", "tests/a.test", "package require tally");
        assertThat(failedTests()).contains("""
            note: this machine's package "dep" is hidden from the tests; the module asked for it, so add ".require dep"
            """);
    }

    @Test
    void testsMayHavePackagesAndAFolderOfTheirOwn() {
        install("helper");
        write("tests/in.txt", "ok", "tests/a.test", suite("package require helper", "gets [open in.txt]"));
        manifest(MODULE_LINES + ".test tests\n.test-require helper");
        assertThat(failedTests()).contains("""
            note: the script did not find "in.txt", which is there from its own folder; to run it there, add ".test-dir tests"
            """);
        manifest(MODULE_LINES + ".test tests\n.test-require helper\n.test-dir tests");
        assertThat(act("test", "-q").clean())
                .isEqualTo("1 of 1 script passed; cases: 1 passed, 0 failed, 0 skipped.\n");
    }

    @Test
    void aFailureCountsWhereverTheReportGoes() {
        write("tests/a.test", suite("tcltest::configure -outfile report.txt", "list wrong"));
        assertThat(failedTests()).isEqualTo("""
            FAILED tests/a.test (case t1)

            0 of 1 script passed; cases: 0 passed, 1 failed, 0 skipped.
            """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1"})
    void runAllTestsCountsEachCaseOnceAndFailsWithAFileThatBreaks(String singleProcess) {
        write("tests/a.test", suite("", "tally"), "tests/b.test", suite("", "tally"), "tests/all.tcl", """
            package require tcltest; namespace import tcltest::*
            configure -outfile report.txt -singleproc %s -testdir [file dirname [info script]]
            runAllTests
            """.formatted(
                        singleProcess));
        manifest(MODULE_LINES + ".test tests/all.tcl");
        assertThat(act("test", "-q").clean())
                .isEqualTo("1 of 1 script passed; cases: 2 passed, 0 failed, 0 skipped.\n");
        write("tests/b.test", "error broken");
        assertThat(failedTests())
                .startsWith("FAILED tests/all.tcl (%s ended in an error)\n"
                        .formatted(singleProcess.equals("1") ? "b.test" : "a test file"));
    }

    @Test
    void aFileWhoseErrorAHandWrittenLoopCatchesFails() {
        install("helper");
        write("tests/a.test", suite("", "catch {source tests/c.test}; tally"), "tests/c.test", "error meant");
        write("tests/b.test", "package require helper", "tests/all.tcl", """
            package require tcltest; tcltest::configure -outfile report.txt
            foreach name {a b} {catch {source tests/$name.test}}
            """);
        manifest(MODULE_LINES + ".test tests/all.tcl");

        assertThat(failedTests()).isEqualTo("""
            FAILED tests/all.tcl (b.test ended in an error)
            note: this machine's package "helper" is hidden from the tests; add ".test-require helper", or ".require helper" if the module needs it

            0 of 1 script passed; cases: 1 passed, 0 failed, 0 skipped.
            """);
    }

    @Test
    void aSuiteThatRunsNoCaseFails() {
        write("tests/a.test", "package require tcltest; catch {package require broken}");
        assertThat(failedTests()).isEqualTo("""
            FAILED tests/a.test (no case ran)
            note: if the script must run in its own folder, add ".test-dir tests"

            0 of 1 script passed.
            """);
    }

    @Test
    void skippingEveryCasePassesOnlyIfAnotherScriptRanOne() {
        write("tests/a.test", suite("tcltest::configure -skip *", "tally"));
        assertThat(failedTests()).isEqualTo("""
            FAILED tests/a.test (every case was skipped)
            a.test:\tTotal\t1\tPassed\t0\tSkipped\t1\tFailed\t0

            0 of 1 script passed; cases: 0 passed, 0 failed, 1 skipped.
            """);
        write("tests/b.test", suite("", "tally"));
        assertThat(warnings(act("test", "-q"))).isEqualTo("""
            tests/a.test: warning: every case was skipped
            note: -v shows what the script printed
            """);
    }

    @Test
    void sourcingTheProjectsCodeIsWarnedOfButAHelperIsNot() {
        write("tests/helper.tcl", "", "tests/a.test", suite("source tests/helper.tcl; source tally.tcl", "tally"));
        write("tests/b.test", suite("source tally.tcl", "tally"));
        assertThat(warnings(act("test", "-q"))).isEqualTo("""
            tests/a.test: warning: this loads "tally.tcl" from the project's folder, so it does not test the module's copy
            note: the same goes for "tests/b.test"
            note: load the code with "package require"; the module's packages are already registered
            """);
    }

    @Test
    void mistakesInTheLinesAreNamed() {
        assertThat(act("test", "-q").failure())
                .startsWith("manifest.txt:4:7: error: no test script matches \"tests/*.test\"\n");
        manifest(MODULE_LINES);
        assertThat(act("test", "-q").failure()).isEqualTo("""
            manifest.txt: error: no .test line names the scripts to run
            note: for example: .test tests/*.test
            """);
        write("a.test", "");
        manifest(MODULE_LINES + ".test a.test\n.test-dir t");
        assertThat(act("test", "-q").failure()).isEqualTo("""
            manifest.txt:5:11: error: cannot find the folder "t"
            .test-dir t
                      ^
            note: .test-dir names the folder that the tests run in
            """);
    }

    @Test
    void testsCanUseTk() {
        Needs.program("Xvfb");
        Needs.program("wish");
        write("tests/a.test", "package require Tk; package require tally; ttk::button .b; exit");
        manifest(MODULE_LINES + ".test tests/*.test\n.test-require Tk");
        assertThat(act("test", "-q").clean()).isEqualTo("1 of 1 script passed, by exit status alone.\n");
    }

    @Test
    void aCaseThatExitsFails() {
        write("tests/a.test", suite("tcltest::test t0 {} tally ok", "exit 0"));
        assertThat(failedTests()).startsWith("FAILED tests/a.test (a case called exit)\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "proc setup {} {exit 0}",
                "oo::class create C {method m {} exit}; interp alias {} setup {} [C new] m"
            })
    void theModulesExitBetweenCasesFailsButNotAfterThem(String code) {
        write("tally.tcl", code, "tests/a.test", suite("tcltest::test t0 {} {} {}; setup", "list ok"));
        assertThat(failedTests())
                .startsWith("FAILED tests/a.test (the module's code called exit before the script's end)");

        write("tests/a.test", suite("", "list ok") + "\nsetup");
        act("test", "-q").clean();
    }

    @Test
    void loadTestedCommandsRequiresThePackageThatTheModuleIsNamedAfter() {
        write("tests/a.test", "package require tcltest; tcltest::test a {} tcltest::loadScript {package require app}");
        manifest(".vsn app = 1.0\napp tally.tcl\n.test tests/a.test");

        assertThat(act("test", "-q").ok()).contains("1 passed, 0 failed");
    }

    @Test
    void aHelperThatLoadsTcltestIsNoFailure() {
        write("t/helper.tcl", "package require tcltest", "t/a.tcl", suite("source t/helper.tcl", "tally"));
        manifest(MODULE_LINES + ".test t/*.tcl");

        assertThat(act("test", "-q").clean()).startsWith("2 of 2 scripts passed;");
    }

    @Test
    void theModulesUseOfThisMachineIsReportedAndThatOfTheTestsIsNot() {
        put(base.resolve("opt/util.tcl"), "");
        write(
                "tally.tcl",
                FIND_HOME + "proc tally {} {source " + base
                        + "/opt/util.tcl; catch {open $::home/a.txt}; exec echo ok}");
        write("a.txt", "", "tests/a.test", suite("exec true", "tally"));

        assertThat(warnings(act("test", "-q"))).endsWith("""
            manifest.txt: warning: the module's code looks for "a.txt", which is not in the module
            note: add ".dir a.txt"
            manifest.txt: warning: the module's code loads "%s/opt/util.tcl" from this machine
            note: copy that into the project; ship it with .dir, and change the code to start from [file dirname [info script]]
            The target machine must have:
              the program "echo"
            """.formatted(base));
    }

    @Test
    void aPackageThatOnlyTheProgramPutsOnThePathGetsALibLine() {
        library("lib", "notes", "");
        write(
                "main.tcl",
                "lappend auto_path [file dirname [info script]]/lib",
                "tests/a.test",
                "package require notes");
        manifest(".source main.tcl\n.dir .\n.test tests/*.test");

        assertThat(act("test", "-q").err()).contains("""
            manifest.txt: warning: the run does not find package "notes", which "lib/pkgIndex.tcl" offers
            note: if it is needed, add ".lib lib"
            """);
    }

    @Test
    void whatTheModulesCodeGetsOnlyInATestIsWarnedOf() {
        install("helper");
        install("optional");
        write(
                "words.txt",
                "ok",
                "tally.tcl",
                "proc tally {} {package require [string trim helper]; gets [open words.txt]}");
        write("tests/a.test", suite("""
            package require helper
            tcltest::testConstraint optional [expr {![catch {package require optional}]}]
            tcltest::test t0 {} optional {} {}""", "tally"));
        manifest(MODULE_LINES + ".test tests\n.test-require helper");
        assertThat(warnings(act("test", "-q"))).endsWith("""
            tests/a.test: warning: this passed without a package that it asked for
            note: this machine's package "optional" is hidden from the tests; add ".test-require optional", or ".require optional" if the module needs it
            manifest.txt: warning: the module's code reaches "words.txt" through the current directory
            note: add ".dir words.txt"
            note: change the code to start from [file dirname [info script]]
            manifest.txt: warning: the module's code requires "helper", which only the tests have
            note: unless that is optional, ship it with .require or .lib
            """);
    }

    @Test
    void codeThatIsNoPackageOfTheModuleGetsACureThatFits() {
        library("lib", "kit", "");
        library("lib/more", "more", "");
        write("main.tcl", "", "tests/a.test", "lappend auto_path lib; package require kit; package require more");
        write("tests/b.test", "source tally.tcl");
        manifest(".source main.tcl\n.dir .\n.test tests");

        assertThat(warnings(act("test", "-q"))).isEqualTo("""
            tests/a.test: warning: this loads "lib/kit.tcl", "lib/more/more.tcl" from the project's folder, so it does not test the module's copy
            note: the module has no package for a test to require; make that code a package, or try the program with "act check"
            tests/b.test: warning: this loads "tally.tcl" from the project's folder, so it does not test the module's copy
            note: the module has no package for a test to require; make that code a package, or try the program with "act check"
            manifest.txt: warning: the run loads the project's package "kit", which is not in the module
            note: add ".lib lib"
            """);
        manifest(".source main.tcl\n.dir .\n.test tests/a.test\n.lib lib");
        act("test", "-q").clean();
    }

    @Test
    void aChildInterpreterOfATestFindsTheModulesPackages() {
        write("tests/a.test", suite("", "[interp create] eval {package require tally; tally}"));

        assertThat(act("test", "-q").clean())
                .isEqualTo("1 of 1 script passed; cases: 1 passed, 0 failed, 0 skipped.\n");
    }

    @Test
    void testsThatNeverLoadTheModuleAreWarnedOf() {
        write("tests/a.test", "set a 1");
        assertThat(warnings(act("test", "-q"))).isEqualTo("""
            manifest.txt: warning: no test loaded any of the module's packages, so the module was not tested
            note: start the tests with "package require tally"
            """);

        write("tests/a.test", "exec [info nameofexecutable] " + MODULE);
        act("test", "-q").clean();
    }

    @Test
    void aScriptThatDidNotGetTheModuleFails() {
        write("tests/a.test", "exit 1", "deaf", "#!/bin/sh\nunset TCL_LIBRARY; exec " + Needs.tclsh("8") + " \"$@\"");

        assertThat(act("test", "-q", "--tclsh", root + "/deaf").out()).isEqualTo("""
            FAILED tests/a.test (its tclsh ignores TCL_LIBRARY, so it did not get the module; name another with --tclsh)

            0 of 1 script passed.
            """);
    }

    @Test
    void verboseShowsTheScriptsThatPassed() {
        write("tests/a.test", "package require tally; puts [tally]");

        assertThat(act("test", "-v").ok())
                .isEqualTo("Passed tests/a.test\nok\n\n1 of 1 script passed, by exit status alone.\n");
    }
}
