package act.program;

import static org.assertj.core.api.Assertions.assertThat;

import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.program.BundledProgram.TkNeed;
import act.testing.InProcessProject;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only a program that needs Tk becomes a GUI executable on Windows, where it has no console and never ends by itself. */
class TkNeedTest extends InProcessProject {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            puts done                                      | ''            | NONE
            source $here/view.inc                          | ''            | NEEDED
            source $here/parts/[lindex $argv 0].tcl        | ''            | NEEDED
            proc use {f} {source $f}; use parts/window.tcl | ''            | NEEDED
            proc use {f} {source $f}; use [ask]            | ''            | OPTIONAL
            exec tclsh $here/parts/window.tcl              | ''            | OPTIONAL
            catch {package require Tk}                     | ''            | OPTIONAL
            puts done                                      | .external Tk  | OPTIONAL
            package require gadget                         | .lib ../gadget | NEEDED
            catch {package require gadget}                 | .lib ../gadget | OPTIONAL
            puts done                                      | .lib ../late  | NONE
            """)
    void followsFromEvidenceAlone(String main, String line, TkNeed expected) throws IOException {
        library("../gadget", "gadget", "");
        library("../late", "late", "");
        write("main.tcl", "set here [file dirname [info script]]\n" + main);
        write("../gadget/gadget.tcl", "package require Tk", "../late/widget.tcl", "package require Tk");
        write("view.inc", "package require Tk", "parts/window.tcl", "package require Tk");
        build(".dir .\n.source main.tcl\n" + line).ok();
        try (ModuleFile file = ModuleFile.open(root.resolve(MODULE), MODULE)) {
            assertThat(BundledProgram.tkNeed(new ModuleReader(file).bundle())).isEqualTo(expected);
        }
    }
}
