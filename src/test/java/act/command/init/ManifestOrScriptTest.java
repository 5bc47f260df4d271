package act.command.init;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Result;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A script in the place of a manifest, and {@code act init SCRIPT}. */
class ManifestOrScriptTest extends InitProject {
    private static final String HERE = "set here [file dirname [file normalize [info script]]]\n";
    private static final String MODULE_OF_SCRIPT = "build/report-1.0.tm";

    @BeforeEach
    void writePrivateFiles() {
        write("taxes.txt", "private", "other.tcl", "puts other", "letters/bank.txt", "private");
    }

    /** The files of the module that the script gives. */
    private Set<String> shipped(String script) throws IOException {
        actWithSite("build", script).ok();
        act("extract", MODULE_OF_SCRIPT, base.resolve("out").toString()).ok();
        assertThat(root.resolve("manifest.txt")).doesNotExist();
        return filesIn(base.resolve("out"));
    }

    @Test
    void takesWhatTheScriptNamesAndWhatThatNames() throws IOException {
        library("../site/dep", "dep", "dep");
        write("report.tcl", HERE + "source $here/parts/a.tcl; puts \"[a] [dep]\"");
        write(
                "parts/a.tcl",
                "package require dep; proc a {} {gets [open [file join $::here words.txt]]}",
                "parts/b.tcl",
                "",
                "words.txt",
                "word");
        assertThat(shipped("report.tcl"))
                .filteredOn(path -> !path.startsWith("_"))
                .containsExactly("parts/a.tcl", "report.tcl", "words.txt");
        assertThat(tcl(ship(MODULE_OF_SCRIPT)).clean()).isEqualTo("word dep\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "puts \"usage: $argv0 $options\"; puts $here|''",
                "open taxes.txt; open $::env(HOME)/taxes.txt; open $argv|''",
                "open $here/taxes.txt w; file exists $here/taxes.txt|''",
                "open $here/letters/$name.txt w|''",
                "while {![catch {set here [file join $here [file readlink $here]]}]} {}|''",
                "image create photo -file $here/icons/$name.gif|icons/a.gif icons/b.gif",
                "set icons $here/icons; open $icons/a.gif|icons/a.gif",
                "msgcat::mcload [file join $here icons]|icons/a.gif icons/b.gif",
                "proc use {dir} {source $dir/other.tcl}; use $here|other.tcl",
                "lappend auto_path $here; package require one|one/one.tcl one/pkgIndex.tcl",
                "tcl::tm::path add $here; package require three|three-1.0.tm",
                "cd $here; show icons/a.gif; puts a$n.txt|icons/a.gif",
                "show icons/a.gif taxes.txt|''",
                "open $here/.env|''"
            })
    void takesNoMoreThanItNeeds(String code, String expected) throws IOException {
        library("one", "one", "1");
        library("two", "two", "2");
        write(
                "report.tcl",
                HERE + code,
                "icons/a.gif",
                "",
                "icons/b.gif",
                "",
                ".env",
                "",
                "three-1.0.tm",
                "",
                "four-1.0.tm",
                "");
        assertThat(shipped("report.tcl").stream()
                        .filter(path -> !path.equals("report.tcl"))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source [file dirname [exec readlink -f [info script]]]/other.tcl",
                "set env(APP) [file dirname [info script]]; source $env(APP)/other.tcl",
                "source [format %s/other.tcl [file dirname [info script]]]",
                "set dir [file dirname $argv0]; append dir /; source ${dir}other.tcl",
                "regsub {[^/]*$} [info script] other.tcl path; source $path",
                "foreach name {other.tcl} {source $name}"
            })
    void findsASourcedNeighbourHoweverItsPathIsMade(String code) throws IOException {
        write("report.tcl", code);
        assertThat(shipped("report.tcl")).containsExactly("other.tcl", "report.tcl");
        assertThat(tcl(ship(MODULE_OF_SCRIPT)).clean()).isEqualTo("other\n");
    }

    @Test
    void aSourceThatCannotBeFollowedIsNotPassedOverInSilence() {
        write("report.tcl", "source [pick [info script]]");
        assertThat(act("build", "report.tcl").err())
                .isEqualTo(
                        "report.tcl: warning: report.tcl sources a file that act cannot work out, so the module may lack it; \"act check\" will tell\n");
    }

    @Test
    void aScriptInBinReachesItsLibraryAbove() throws IOException {
        library("lib/dep", "dep", "dep");
        write(
                "bin/report",
                "#!/usr/bin/env tclsh\n" + HERE + "lappend auto_path $here/../lib; package require dep; puts [dep]");
        assertThat(actWithSite("build", "bin/report").clean())
                .isEqualTo("Taking lib with the script.\nWrote build/report-1.0.tm.\n");
        assertThat(tcl(ship(MODULE_OF_SCRIPT)).clean()).isEqualTo("dep\n");
    }

    @Test
    void computedNamesTakeTheFolderAndSaySo() throws IOException {
        write("report.tcl", HERE + "foreach name $argv {source $here/$name.tcl}", ".env", "");
        Result result = act("build", "report.tcl");
        assertThat(result.err())
                .isEqualTo(
                        "report.tcl: warning: the script computes the names of files near itself, so the module holds the whole folder "
                                + root + "\nnote: \"act list\" shows which files that is\n");
        assertThat(result.ok()).contains("To get a manifest that you can add lines to, run \"act init report.tcl\".\n");
        assertThat(shipped("report.tcl")).contains("other.tcl").doesNotContain(".env");
        assertThat(act(Map.of("HOME", root.toString()), "build", "report.tcl").failure())
                .isEqualTo("""
                        report.tcl: error: the script computes the names of files near itself, and act will not take your whole home directory
                        note: move the script and its files to a folder of their own
                        """);
    }

    @Test
    void theFoldersCMakeProjectIsNotBuilt() {
        write("my-report.tcl", "puts hi", "CMakeLists.txt", "message(FATAL_ERROR no)");
        assertThat(act("build", "my-report.tcl").clean()).isEqualTo("Wrote build/my-report-1.0.tm.\n");
    }

    @Test
    void aFileWithAnOutLineIsAManifest() {
        write("make.tcl", ".out a-1.tm\n.source other.tcl", "gui.tcl", "proc show {} {\n  .out insert end hi\n}");
        assertThat(act("build", "make.tcl").clean()).isEqualTo("Wrote a-1.tm.\n");
        assertThat(act("build", "gui.tcl").clean()).isEqualTo("Wrote build/gui-1.0.tm.\n");
        assertThat(act("build", "others.tcl").failure())
                .isEqualTo("act: error: cannot find the script \"others.tcl\"\nnote: did you mean \"other.tcl\"?\n");
    }

    @Test
    void initWritesDownTheSameChoice() throws IOException {
        write(
                "tools/report.tcl",
                HERE + "source $here/words.tcl; open $here/.env; open taxes.txt",
                "tools/words.tcl",
                "",
                "tools/.env",
                "",
                "tools/taxes.txt",
                "");
        assertThat(init("tools/report.tcl"))
                .containsExactly(
                        ".out build/report-1.0.tm",
                        ".source tools/report.tcl",
                        ".dir tools/words.tcl",
                        "# Check: tools/.env looks like a secret, so it is left out; to ship it, add \".dir tools/.env\"",
                        "# Check: the program seems to read taxes.txt from its user's current directory; to use the project's own copy, ship it with .dir and add \".workdir tools\"");
    }

    @Test
    void initFindsTheProjectsOwnPackagesForTheScript() throws IOException {
        library("lib", "dep", "dep");
        write("examples/report.tcl", "package require dep; puts [dep]");
        assertThat(init("examples/report.tcl")).contains(".source examples/report.tcl", ".lib lib");
    }

    @Test
    void initRefusesWhatIsNoScriptOfTheProject() {
        write("../away.tcl", "");
        assertThat(act("init", "letters").failure())
                .isEqualTo(
                        "act: error: \"letters\" is a directory, not a script\nnote: to read the project there, run \"act -C letters init\"\n");
        assertThat(act("init", "a.tcl").failure())
                .isEqualTo(
                        "act: error: cannot find the script \"a.tcl\"\nnote: without a script, \"act init\" looks for the program itself\n");
        assertThat(act("init", "../away.tcl").failure())
                .isEqualTo(
                        "act: error: \"../away.tcl\" is not in this directory\nnote: run \"act init\" in the project's top directory\n");
    }
}
