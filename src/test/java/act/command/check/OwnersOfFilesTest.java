package act.command.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files of the project's folder are the program's, and which are its user's. */
class OwnersOfFilesTest extends WatchedProject {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "open [string tolower $argv].csv",
                "open $env(INPUT)",
                "open [gets [open $env(LIST)]]",
                "if {[file exists sales.csv]} {open sales.csv}"
            })
    void fixDoesNotShipAFileThatTheRunWasOnlyToldToRead(String command) {
        write("main.tcl", command, "sales.csv", "private", "../list", "sales.csv");
        manifest(".source main.tcl");

        var result = act(Map.of("INPUT", "sales.csv", "LIST", "../list"), "check", "--fix", "--", "SALES");

        assertThat(warnings(result))
                .contains("manifest.txt: warning: the run may have used \"sales.csv\" in the project's own folder\n")
                .doesNotContain("added");
    }

    @Test
    void aNameThatTheUserSuppliedOutweighsWordsInTheCode() {
        write("data/a.csv", "a", "mine.tcl", "", "sales.csv", "a", "taxes.csv", "a", "list", "data/a.csv mine.tcl");
        write("main.tcl", FIND_HOME + """
            set usage "sales.csv $home/data/ *.tcl"
            lassign [gets [open [lindex $argv 0]]] table script
            open $table; source $script; open $env(INPUT); open $home/[lindex $argv 1].csv
            """);
        manifest(".source main.tcl");

        assertThat(warnings(act(Map.of("INPUT", "sales.csv"), "check", "--fix", "--", "list", "taxes")))
                .contains("came across \"taxes.csv\"", "may have used \"data/a.csv\", \"mine.tcl\", \"sales.csv\"")
                .doesNotContain("added");
    }

    @Test
    void anArgumentThatIsSpelledLikeAFolderDoesNotHideIt() {
        write("main.tcl", "source report/run.tcl", "report/run.tcl", "");
        manifest(".source main.tcl");

        assertThat(check("--", "report").failure())
                .startsWith("manifest.txt: error: the program reaches \"report/run.tcl\" through the current");
    }

    @Test
    void aSearchOfBothTheCurrentDirectoryAndItsOwnGetsNoWorkdir() {
        write(
                "main.tcl",
                FIND_HOME + "source [lindex [glob -nocomplain [pwd]/rules*.tcl $home/rules*.tcl] 0]",
                "rules.tcl",
                "");
        manifest(".source main.tcl\n.dir .");

        assertAllClear();
    }

    @Test
    void aToolThatIsTriedOnItsOwnProjectGetsNoWorkdir() {
        write("main.tcl", FIND_HOME + "source $home/lib/a.tcl; foreach page [glob pages/*] {open $page}");
        write("lib/a.tcl", "", "pages/a.tcl", "");
        manifest(".source main.tcl\n.dir .");

        assertThat(warnings(check("--fix"))).isEqualTo("""
    manifest.txt: warning: the run may have used "pages/a.tcl" in the project's own folder
    note: that is fine for a user's files; files of the program need .dir and .workdir lines
    """);
    }

    @Test
    void anArgumentThatWorkdirHidesIsNotShipped() {
        write("main.tcl", "open [lindex $argv 0]", "../in.txt", "mine");
        manifest(".source main.tcl\n.dir .\n.workdir .");

        assertThat(check("--fix", "--", "../in.txt").failure()).contains("""
    manifest.txt: warning: because of .workdir, the program looks for your "../in.txt" in the module
    note: name the file by its full path; or remove .workdir, and change the code to start from [file dirname [info script]]
    """).doesNotContain("added");
    }

    @Test
    void aFullPathGetsNoWorkdir() {
        write("main.tcl", "cd $env(APP_HOME); open share/a.txt", "share/a.txt", "a");
        manifest(".source main.tcl");

        assertThat(act(Map.of("APP_HOME", root.toString()), "check").failure()).endsWith("""
            manifest.txt: error: the program reaches "share/a.txt" in the project's own folder
            note: add ".dir share/a.txt"
            note: change the code to start from [file dirname [info script]]
            """);
    }

    @Test
    void whatTheRunMadeIsNamedEachTimeUntilFixExcludesIt() {
        write("main.tcl", "if {[catch {open .apprc}]} {close [open .apprc w]}; file mkdir logs/old");
        manifest(".source main.tcl\n.dir .");
        String report = """
            manifest.txt: warning: the run made ".apprc", "logs/" in the project's folder
            note: add ".exclude .apprc"
            note: add ".exclude logs/"
            """ + ALL_CLEAR;

        assertThat(warnings(check())).isEqualTo(report);
        assertThat(warnings(check())).isEqualTo(report);
        assertThat(warnings(check("--fix"))).contains("note: added \".exclude .apprc\"\n");
        assertAllClear();
        assertThat(act("list", MODULE).clean()).doesNotContain(".apprc", "act-check");
    }

    @Test
    void aWriteToAShippedFileThatNoDataLineNamesIsWarnedOf() {
        write("main.tcl", FIND_HOME + "close [open $home/prefs.ini w]", "prefs.ini", "size=1");
        manifest(".source main.tcl\n.dir .\n.data .");
        assertThat(warnings(check("--fix"))).isEqualTo("""
            manifest.txt: warning: the program writes "prefs.ini", which is shipped, and which no .data line names
            note: every user starts with the project's copy, and an upgrade may replace it; if it is the user's, add ".data prefs.ini"
            """);

        manifest(".source main.tcl\n.dir .\n.data prefs.ini");
        assertAllClear();
    }

    @Test
    void anIndexThatOffersTheMissingCommandIsNamed() {
        write("auto/hi.tcl", "proc hi {} {}\n", "main.tcl", "if {[catch hi]} {exit 1}");
        script("auto_mkindex auto *.tcl").clean();
        manifest(".source main.tcl");

        assertFixAdds(".lib auto");
    }

    @Test
    void packagesWhoseNamesAnIndexComputesAreLoadedToo() {
        write("kit/pkgIndex.tcl", "foreach p {app} {package ifneeded $p 1.0 [list source $dir/$p.tcl]}");
        write("kit/app.tcl", "package provide app 1.0");
        manifest(".lib kit");
        assertAllClear();

        write("kit/app.tcl", "error broken");
        assertThat(check().failure()).isEqualTo("manifest.txt: error: package \"app\" does not load: broken\n");
    }

    @Test
    void aPartOfALibraryMayCountOnTheMainPackage() {
        write("app.tcl", "namespace eval app {}", "part.tcl", "proc app::part {} {}");
        manifest(".vsn app=1.0\n.vsn part=1\napp app.tcl\npart part.tcl");

        assertAllClear();
    }
}
