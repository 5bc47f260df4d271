package act.command.check;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run needs of the target machine, and how the run ended. */
class TargetNeedsTest extends WatchedProject {
    private Path elsewhere(String name, String text) {
        Path file = base.resolve("opt").resolve(name);
        put(file, text);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    @Test
    void programsAndFilesAreListedAndTheRunIsNotAllClear() {
        elsewhere("tool", "#!/bin/sh\n");
        elsewhere("rates.csv", "1");
        elsewhere("in.txt", "1");
        elsewhere("optional.txt", "1");
        elsewhere("mine.txt", "1");
        write("main.tcl", """
            exec OPT/tool | sort < OPT/in.txt; close [open "|true"]; catch {exec no-such-program}
            open OPT/rates.csv; open $argv; open /etc/passwd
            if {[file exists OPT/optional.txt]} {open OPT/optional.txt}
            """.replace("OPT", base + "/opt"));
        manifest(".source main.tcl");

        assertThat(warnings(wholeCheck("--", base + "/opt/mine.txt"))).isEqualTo("""
            The target machine must have:
              the program "OPT/tool"
              the program "sort"
              the file "OPT/in.txt"
              the program "true"
              the file "OPT/rates.csv"
            """.replace("OPT", base + "/opt"));
    }

    @Test
    void anInstalledToolIsListedAndItsPackagesAreItsOwn() throws IOException {
        install("toolkit");
        Path tool = elsewhere("tool", "#!" + Needs.tclsh("8") + "\npackage require toolkit\n");
        Files.setLastModifiedTime(tool, Files.getLastModifiedTime(Path.of(Needs.tclsh("8"))));
        write("main.tcl", "exec " + tool);
        manifest(".source main.tcl");
        assertThat(warnings(wholeCheck("--fix")))
                .isEqualTo("The target machine must have:\n  the program \"" + tool + "\"\n");

        write("main.tcl", "exec [info nameofexecutable] " + tool);
        assertThat(check().failure()).startsWith("manifest.txt: error: the program loads \"" + tool + "\" from");
    }

    @Test
    void whatSqliteAndFileutilOpenIsListedAndSoIsAShippedScriptsInterpreter() {
        Needs.tclPackage(this, "sqlite3");
        Needs.tclPackage(this, "fileutil");
        elsewhere("a.db", "");
        elsewhere("a.txt", "a");
        write("helper", "#!/usr/bin/env true\n", "main.tcl", FIND_HOME + """
            package require sqlite3; package require fileutil; package require platform
            sqlite3 db OPT/a.db; fileutil::cat OPT/a.txt; exec $home/helper; platform::identify
            """.replace("OPT", base + "/opt"));
        manifest(".source main.tcl\n.dir .\n.external sqlite3 fileutil");

        assertThat(warnings(wholeCheck())).isEqualTo("""
            The target machine must have:
              the file "OPT/a.db"
              the file "OPT/a.txt"
              the program "true"
            """.replace("OPT", base + "/opt"));
    }

    @Test
    void aChildTclshThatEscapesTheWatcherIsWarnedOf() {
        write("main.tcl", "unset env(TCL_LIBRARY); exec [info nameofexecutable] << {}");
        manifest(".source main.tcl");

        assertThat(warnings(check()))
                .matches("manifest.txt: warning: act could not watch \".*\", so what it loaded was not seen\n");
    }

    @Test
    void aFileThatOnlyAnotherRunWouldAskForIsNamed() {
        write("main.tcl", "proc export {} {source [file dirname $::argv0]/export.tcl}", "export.tcl", "");
        manifest(".source main.tcl\n.dir main.tcl");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the code also refers to "export.tcl", which the module lacks
            note: this run did not ask for that; ship it with .dir, or say with .exclude that it is not needed
            """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"if {[file exists %1$s]} {source %1$s}", "catch {source %s}"})
    void settingsThatTheCodeCanDoWithoutAreOnlyWarnedOf(String code) {
        Path settings = elsewhere("app.conf", "");
        write("main.tcl", code.formatted(settings));
        manifest(".source main.tcl");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the program loads "%s" from this machine
            note: that is fine for settings, if the program can do without
            """.formatted(settings));
    }

    @Test
    void aProgramThatCopiesTheShellGetsTheCure() {
        write("main.tcl", "file copy -force [info nameofexecutable] $env(HOME)/app");
        manifest(".source main.tcl");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the program reads or copies [info nameofexecutable], which is a tclsh and not the program
            note: the path of the module or executable is $::act::module
            """);
    }

    @Test
    void aCrashIsToldFromAnExitWithTheSameStatus() {
        write("main.tcl", "exec sh -c {kill -SEGV $PPID}");
        manifest(".source main.tcl");
        assertThat(check().failure()).isEqualTo("""
            act: error: the program crashed with signal 11, SIGSEGV, so it may need more than was seen
            note: the fault is in native code; "act run --under gdb" shows where
            """);

        write("main.tcl", "exit 139");
        assertThat(check("--", "x").failure())
                .isEqualTo("act: error: the program ended with exit status 139, so it may need more than was seen\n");
    }

    @Test
    void aVersionThatOnlyLoadingShowsIsComparedWithTheModules() {
        write("kit.tcl", "[string trim package] provide app 1.1");
        manifest(".vsn kit=1\nkit kit.tcl");

        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the module's version is 1.0, but its code provides package "app" 1.1
            note: "package require" fails unless the two agree; change the version in .out to 1.1
            """);
    }

    @Test
    void aModuleInWhichNothingRunsIsNotAllClear() {
        write("a.tcl", "proc a {} {}");
        manifest("");
        assertThat(act("check").failure()).contains("error: the module holds no file, so there is nothing to check\n");

        manifest(".dir a.tcl");
        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the module has no main script and no package of its own, so none of its code ran
            note: name the main script on a .source line, or try the code with "act test"
            """);
    }

    @Test
    void theWatcherNeverFailsAnInitScriptSinceTcl91TriesNoOther() {
        write("main.tcl", """
            set child [interp create]
            $child eval {set tcl_library $env(TCL_LIBRARY); source $tcl_library/init.tcl; package require msgcat}
            """);
        manifest(".source main.tcl");

        assertThat(act(Map.of(), "check").status()).isZero();
    }
}
