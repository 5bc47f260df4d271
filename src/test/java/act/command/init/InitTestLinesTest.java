package act.command.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lines that {@code init} writes for {@code act test}. */
class InitTestLinesTest extends InitProject {
    private static final String CASE = "tcltest::test one {} -body {} -result {}\n";
    private static final String SUITE = "package require tcltest\n" + CASE;

    private List<String> testLines() throws IOException {
        library(".", "project", "1");
        return init().stream()
                .filter(line -> line.startsWith(".test") || line.startsWith("#"))
                .toList();
    }

    @Test
    void oneScriptOfTestsIsFoundWithWhatOnlyItRequires() throws IOException {
        library("../site/mock", "mock", "1");
        write("tests.tcl", "package require project; package require mock; package require absent\n" + SUITE);
        assertThat(testLines()).containsExactly(".test tests.tcl", ".test-require mock");
    }

    @Test
    void aRunnerStandsForTheFilesThatItRuns() throws IOException {
        write("tests/all.tcl", "package require tcltest\nforeach f [glob *.test] {source $f}", "tests/a.test", CASE);
        assertThat(testLines()).containsExactly(".test tests/all.tcl", ".test-dir tests");
    }

    @Test
    void aRunnerOfAnotherFrameworkStandsForFilesThatOnlyDeclareCases() throws IOException {
        write("tests/all.tcl", "package require project\nset failed [project::runTestFiles]\nif {$failed} {exit 1}");
        write("tests/main/a.test", "package require project\nproject::case one {}");
        assertThat(testLines()).containsExactly(".test tests/all.tcl");
    }

    @Test
    void noCaseRunsTwice() throws IOException {
        write("test/unit/all_tests.test", "package require tcltest; tcltest::runAllTests", "test/unit/a.test", SUITE);
        assertThat(testLines()).containsExactly(".test test/unit/all_tests.test");
    }

    @Test
    void aFileThatCannotRunAloneIsNamedAndNotListed() throws IOException {
        write(
                "tests/a.test",
                SUITE,
                "tests/b.test",
                CASE,
                "tests/c.tcl",
                SUITE,
                "tests/helper.tcl",
                "package require tcltest");
        assertThat(testLines())
                .containsExactly(
                        ".test tests/a.test",
                        ".test tests/c.tcl",
                        "# Check: tests/b.test cannot run alone, for lack of \"package require tcltest\"; name the script that runs the tests on a .test line");
    }

    @ParameterizedTest
    @CsvSource({"in.txt, true", "tests/in.txt, false"})
    void testsRunInTheirFolderIfTheirPathsStartThere(String path, boolean inFolder) throws IOException {
        write("tests/in.txt", "", "tests/a.test", SUITE + "tcltest::test two {} -body {read [open " + path + "]}");
        assertThat(testLines().contains(".test-dir tests")).isEqualTo(inFolder);
    }
}
