package act.command.exe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Executables, most of them run in a root that holds only the C library. */
class ExeIT extends ExecutableSandbox {
    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void itRunsWhereThereIsNoTcl(String major) throws IOException {
        library("lib", "dep", "dep");
        write("helper.tcl", "package require dep; puts [dep]");
        Path program = executable(".load twice\n.dir .\n.lib lib", """
                puts [list $argv [expr {$argv0 eq [info script]}] $::act::module [twice 21]]
                puts [clock format 43200 -timezone :America/New_York -locale de -format {%H %Z %B}]
                puts [clock scan 1970-01-02 -format %Y-%m-%d]
                puts [binary encode hex [encoding convertto shiftjis \\u3042]]
                puts [[interp create] eval {package require dep; dep}][package vsatisfies [[safe::interpCreate] eval {package require msgcat}] 1.6]
                puts [exec [info nameofexecutable] [file dirname $argv0]/helper.tcl][exec [info nameofexecutable] << {puts shell}]
                puts [array names env -regexp {^(TCL_LIBRARY|LD_)}][string match *Regents* [read [open //act:/licenses/tcl.txt]]]
                exit 3
                """, "--tclsh", Needs.tclsh(major));
        for (String cache : List.of("", "", "off")) {
            assertThat(jailed(major, program, Map.of("ACT_CACHE", cache), "a b", "-encoding"))
                    .isEqualTo(new Result(
                            3,
                            "{{a b} -encoding} 1 {/my app} 42\n07 EST Januar\n86400\n82a0\ndep1\ndepshell\n1\n",
                            ""));
        }
        assertThat(Folders.list(base.resolve("jail/tmp"))).isEmpty();
    }

    @Test
    void itSeesThisMachinesPackagesOnlyThroughTcllibpath() throws IOException {
        Needs.tclPackage(this, "json");
        library("site", "near", "near");
        Path program = executable(
                "",
                "if {$argc} {puts again; exit}; puts [catch {package require json}][package require near][exec [info nameofexecutable] $argv0 x]");
        assertThat(call(Map.of("TCL_LIBRARY", "/nowhere", "TCLLIBPATH", root + "/site"), program.toString())
                        .clean())
                .isEqualTo("11.0again\n");
    }

    @Test
    void withNoProgramItIsATclshThatHasThePackages() throws IOException {
        write("own.tcl", "proc own {} {return own}", "use.tcl", "package require own; puts [own]$argv");
        String program = executable(".vsn own=1\nown own.tcl", "").toString();
        assertThat(call(Map.of(), program, "use.tcl", "x").clean()).isEqualTo("ownx\n");
        assertThat(call(Map.of("INPUT", "source use.tcl"), program).clean()).isEqualTo("own\n");
    }

    @Test
    void argv0KeepsTheNameOfALinkAndATraceHasNoVirtualPath() throws IOException {
        Path program = executable("", "puts [list $argv0 $::act::module]; if {$argc} {error oops}");
        Path link = Files.createSymbolicLink(root.resolve("unpack"), program);
        assertThat(call(Map.of(), "./unpack").clean()).isEqualTo(link + " " + program + "\n");
        assertThat(call(Map.of(), "./unpack", "fail").failure())
                .isEqualTo("oops\n    while executing\n\"error oops\"\n    (file \"main.tcl\" line 1)\n");
    }

    @Test
    void codeThatTakesTheShellForTheProgramOrExpectsOneOnPathDrawsAWarning() throws IOException {
        String script = """
                file copy [info nameofexecutable] ~/bin/app
                """;
        assertThat(buildExecutable("", script).err()).endsWith("note: the executable itself is $::act::module\n");
        assertThat(buildExecutable("", "exec ls tclsh; exec -- /usr/bin/tclsh8.6 a.tcl; open {| wish b.tcl}")
                        .err()
                        .lines())
                .filteredOn(line -> line.contains("warning"))
                .containsExactly(
                        "main.tcl:1:16: warning: this runs tclsh8.6, which a machine without Tcl does not have",
                        "main.tcl:1:49: warning: this runs wish, which a machine without Tcl does not have");
    }

    @Test
    void codeThatLooksBesideTheShellDrawsAWarning() throws IOException {
        String warning = """
                warning: in an executable, [info nameofexecutable] is a Tcl shell in the cache, and not the program
                """;
        assertThat(buildExecutable("", "# file dirname [info nameofexecutable]\nexec [info nameofexecutable] x.tcl")
                        .err())
                .isEmpty();
        assertThat(buildExecutable("", "set exe [info nameofexe]\nputs [file dirname $exe]")
                        .err())
                .startsWith("main.tcl:2:7: " + warning)
                .endsWith("""
                        note: to find files beside the executable, use [file dirname $::act::module]
                        note: to keep settings, use the directory that [::act::data] returns
                        """);
        assertThat(buildExecutable("", "cd [file dirname [file normalize [info nameofexecutable]]]")
                        .err())
                .startsWith("main.tcl:1:5: " + warning);
    }

    @Test
    void whatTheTargetWillLackDrawsAWarning() throws IOException {
        assertThat(buildExecutable(".external json", "package require json", "-o", "app.exe")
                        .err())
                .isEqualTo("""
                manifest.txt: warning: the executable will find json only through TCLLIBPATH
                note: an executable does not search the machine for packages
                note: to carry a package, change its .external line to .require
                app.exe: warning: this executable is for %s, and will not run on Windows
                note: to build for Windows, name a Tcl for Windows with --runtime
                """.formatted(Platform.current()));
        assertThat(buildExecutable(".shell expect", "puts hi").failure()).isEqualTo("""
                act: error: the program is written for expect, which the executable would lack
                note: add ".require Expect" to the manifest
                """);
    }

    @Test
    void itIsReproducibleAndReadableAndSaysWhenItIsDamaged() throws IOException {
        byte[] good = Files.readAllBytes(executable("", "puts hi"));
        act("clean").clean();
        assertThat(executable("", "puts hi")).hasBinaryContent(good);
        assertThat(good.length).isLessThan(2_000_000);
        assertThat(act("list", "build/app").clean()).contains("Carries: Tcl 8.6.", "main.tcl");
        act("extract", "build/app", "out").clean();
        assertThat(root.resolve("out/main.tcl")).hasContent("puts hi");
        List<byte[]> damaged = new ArrayList<>(List.of(Arrays.copyOf(good, good.length - 200_000)));
        int end = new String(good, ISO_8859_1).lastIndexOf("actexe2");
        for (int at : List.of(end / 8, end / 2, end - 20_000, end - 400, end - 100)) {
            damaged.add(good.clone());
            damaged.get(damaged.size() - 1)[at] ^= 4;
        }
        for (byte[] bytes : damaged) {
            Files.write(root.resolve("build/app"), bytes);
            assertThat(act("verify", "build/app").failure()).contains("damaged");
            assertThat(call(Map.of("ACT_CACHE", "off"), "build/app").firstError())
                    .contains("build/app\" is damaged");
        }
    }

    /** Debian's Tcl 9 with its scripts zipped onto its library stands in for a default build of Tcl 9. */
    @Test
    void aScriptLibraryMayBeAZipOnTheSharedOne() throws IOException {
        List<String> facts = script(
                        "9",
                        "puts [info library]; puts [join [lsort -unique [regexp -all -inline -line {/.*/lib(?:tcl9|z|tommath)[^/]*$} [read [open /proc/self/maps]]]] \\n]")
                .clean()
                .lines()
                .toList();
        for (String file : facts.subList(1, facts.size())) {
            put(
                    base.resolve("prefix/lib")
                            .resolve(SharedLibrary.read(Path.of(file))
                                    .orElseThrow()
                                    .ownName()),
                    Files.readAllBytes(Path.of(file)));
        }
        try (ZipOutputStream zip = new ZipOutputStream(
                Files.newOutputStream(base.resolve("prefix/lib/libtcl9.0.so"), StandardOpenOption.APPEND))) {
            for (String name : filesIn(Path.of(facts.get(0)))) {
                zip.putNextEntry(new ZipEntry("tcl_library/" + name));
                Files.copy(Path.of(facts.get(0), name), zip);
            }
        }
        Path program = executable("", "puts [info tclversion]", "--runtime", base + "/prefix");
        assertThat(jailed("9", program, Map.of()).clean()).isEqualTo("9.0\n");
    }

    @Test
    void whatCannotBeDoneIsRefusedWithTheCure() throws IOException {
        executable("", "puts hi");
        write("mine", "text");
        assertThat(act("exe", "-o", "mine").firstError()).endsWith("act did not make it");
        assertThat(act("exe", "--platform", "win32-x86_64").failure()).contains("--runtime PATH");
        assertThat(act("exe", "--runtime", ".").firstError()).endsWith("there is no Tcl in \".\"");
    }

    @Test
    void aStrayBreakIsReportedAsTclshReportsIt() throws IOException {
        assertThat(call(Map.of(), executable("", "break").toString()).firstError())
                .isEqualTo("invoked \"break\" outside of a loop");
    }
}
