package act.init;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InitIT extends Sandbox {
    private List<String> init() throws IOException {
        act(Map.of("TCLLIBPATH", root.resolveSibling("site").toString()), "init")
                .ok();
        return Files.readAllLines(root.resolve("manifest.txt")).stream()
                .filter(line -> !line.isEmpty() && (!line.startsWith("#") || line.startsWith("# Check")))
                .map(line -> line.replaceAll(" +", " ").replaceFirst("/\\S*tclsh", "tclsh"))
                .toList();
    }

    @Test
    void listsPackagesAndSortsRequirements() throws IOException {
        library("../site/have", "have", "have");
        library("vendor/dep", "dep", "dep");
        write(
                "lib/a.tcl",
                "package provide a 2.1\nproc a {} {return a}",
                "tests/all.tcl",
                "package require mock",
                "main.tcl",
                """
                package require a; package require dep; package require have 1; catch {package require maybe}
                proc gui {} {package require Tk; package require absent}
                puts [a][dep][have]
                """);
        assertThat(init())
                .containsExactly(
                        ".out build/project-1.0.tm",
                        ".source main.tcl",
                        ".vsn a = 2.1",
                        "a lib/a.tcl",
                        ".lib vendor/dep",
                        ".require have 1",
                        "# Check: tclsh cannot find package \"absent\"; so absent is expected on the target",
                        ".external absent",
                        ".external Tk");
        assertThat(act(Map.of("TCLLIBPATH", root.resolveSibling("site").toString()), "run", "-q")
                        .clean())
                .isEqualTo("adephave\n");
        assertThat(act("init").firstError()).isEqualTo("act: error: manifest.txt exists already");
    }

    @Test
    void aProgramThatFindsItsOwnFilesIsShippedAsItIs() throws IOException {
        library("lib/dep", "dep", "dep");
        write(
                "tools/convert.tcl",
                "#!/usr/bin/tclsh\nputs $argv",
                "tests/t.tcl",
                "",
                "tests.tcl",
                "source bin/go",
                "bin/go",
                "#!/bin/sh\n# \\\nexec tclsh \"$0\"\nlappend auto_path [file dirname $argv0]/../lib; package require dep; puts [dep]");
        assertThat(init()).containsExactly(".out build/project-1.0.tm", ".source bin/go", ".dir .", ".exclude tests");
        assertThat(act("run", "-q").clean()).isEqualTo("dep\n");
    }

    @Test
    void saysWhatItCannotDecide() throws IOException {
        write("a.tcl", "source lib.tcl", "b.tcl", "source lib.tcl", "lib.tcl", "");
        assertThat(init())
                .contains("# Check: the main script could also be b.tcl")
                .anyMatch(line -> line.startsWith("# Check: a.tcl sources lib.tcl from the current directory"));
    }

    @Test
    void findsNativeCode() throws IOException {
        write(
                "CMakeLists.txt",
                NativeSandbox.CMAKE,
                "twice.c",
                NativeSandbox.SOURCE,
                "ext/configure.ac",
                "AC_INIT([sample],[0.6])\nTEA_INIT()",
                "main.tcl",
                "package require arith::twice; package require sample");
        assertThat(init()).containsExactly(".out build/project-1.0.tm", ".source main.tcl", ".tea ext", ".load twice");
    }
}
