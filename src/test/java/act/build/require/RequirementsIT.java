package act.build.require;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequirementsIT extends Sandbox {
    private Result require(String lines) {
        return require("8", lines);
    }

    private Result require(String major, String lines) {
        write("manifest.txt", ".out " + MODULE + "\n" + lines + "\n.source main.tcl");
        return act(
                Map.of(
                        "TCLLIBPATH",
                        root + "/site",
                        "TCL8_6_TM_PATH",
                        root + "/mods",
                        "TCL9_0_TM_PATH",
                        root + "/mods"),
                "build",
                "-v",
                "--tclsh",
                Needs.tclsh(major));
    }

    @Test
    void optionalPackagesThatCannotShareAnInterpreterAreBothBundled() throws IOException {
        for (String name : List.of("one", "two", "extra", "top")) {
            library("site/" + name, name, name);
        }
        write(
                "site/one/one.tcl", "oo::class create Same; package provide one 1.0",
                "site/two/two.tcl",
                        "oo::class create Same; package require [string trim extra]; package provide two 1.0",
                "site/top/top.tcl",
                        "package provide top 1.0; proc a {} {package require one}; proc b {} {package require two}",
                "main.tcl", "package require top; b; puts [extra]");
        require(".require top").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("extra\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void followsEveryKindOfRequirementAndSaysWhy(String major) throws IOException {
        for (String name : List.of("later", "computed", "unrelated", "theirs")) {
            library("site/" + name, name, name);
        }
        library("site/top", "top", "");
        write(
                "site/top/top.tcl",
                """
                package provide top 1.0
                package require msgcat
                set n computed; package require $n
                catch {package require absent}
                set here [file dirname [info script]]
                proc top {} {source $::here/part.tcl; return [computed][later][m]}
                proc never {} {package require theirs}
                """,
                "site/top/part.tcl",
                "package require later; package require ns::m",
                "mods/ns/m-1.tm",
                "proc m {} {return m}",
                "main.tcl",
                "package require top; puts \"[top] [catch {package require unrelated}] [catch {package require theirs}]\"");
        assertThat(require(major, ".require top 1\n.external theirs").clean())
                .contains(
                        "Bundling later 1.0 from " + root + "/site/later: top requires it.\n",
                        "Leaving out \"absent\", which top requires: it is optional");
        assertThat(tcl(major, Map.of(), ship()).clean()).isEqualTo("computedlaterm 1 1\n");
    }

    @Test
    void filesOutsideThePackagesFolderComeToo() throws IOException {
        write(
                "site/rel/pkgIndex.tcl",
                        "package ifneeded rel 1 [list source [file join $dir .. .. share rel rel.tcl]]",
                "share/rel/rel.tcl",
                        "package provide rel 1; set d [file dirname [info script]]; proc rel {} {source $::d/more.tcl}",
                "share/rel/more.tcl", "return rel",
                "site/abs/pkgIndex.tcl", "package ifneeded abs 1 {source " + root + "/elsewhere/abs.tcl}",
                "elsewhere/abs.tcl", "package provide abs 1",
                "main.tcl", "package require rel; puts [rel][package require abs]");
        require(".require rel\n.require abs").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("rel1\n");
    }

    @Test
    void whatCannotBeBundledIsRefusedWithTheReason() {
        library("site/fixed", "fixed", "");
        library("site/needy", "needy", "");
        library("site/old", "old", "");
        write(
                "site/fixed/fixed.tcl",
                "package provide fixed 1.0; source " + root + "/etc/conf.tcl",
                "etc/conf.tcl",
                "",
                "site/needy/needy.tcl",
                "package require absent",
                "main.tcl",
                "");
        assertThat(require(".require fixed\n.require needy\n.require old 2")
                        .failure()
                        .lines()
                        .filter(line -> line.contains("error"))
                        .map(line -> line.replaceFirst("/\\S*tclsh\\S*", "tclsh")))
                .containsExactly(
                        "manifest.txt:2:10: error: cannot bundle \"fixed\": it reaches \"" + root
                                + "/etc/conf.tcl\" by an absolute path",
                        "manifest.txt:3:10: error: tclsh cannot find package \"absent\", which needy requires",
                        "manifest.txt:4:10: error: tclsh cannot find a fitting version of \"old\"");
    }

    @Test
    void tcllibAndANativePackageRunOnABareTclsh() throws IOException {
        Needs.tclPackage(this, "struct::graph");
        Needs.tclPackage(this, "sqlite3");
        write(
                "main.tcl",
                "package require struct::graph; package require sqlite3; struct::graph g; sqlite3 db :memory:\n"
                        + "puts [g node insert a][db eval {select 6*7}]");
        require(".require struct::graph\n.require sqlite3\n.shlib sqlite3").clean();
        String module = ship();
        assertThat(tcl(module).clean()).isEqualTo("a42\n");
        assertThat(cached()).containsKey("sqlite3/libsqlite3.so.0");
        assertThat(tcl(
                                "9",
                                Map.of(),
                                put(base.resolve("nine.tcl"), "catch {source " + module + "}; package require sqlite3")
                                        .toString())
                        .firstError())
                .matches("cannot load package sqlite3 on \\S+ with Tcl 9: module .* holds it only for \\S+ with Tcl 8");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Itcl 3|itcl::class A {method m {} {return ok}}; puts [[A #auto] m]",
                "Tclx|puts [intersect {a ok} {ok b}]"
            })
    void anExtensionThatFindsItsOwnScriptsTravels(String request, String use) throws IOException {
        Needs.tclPackage(this, request);
        write(
                "main.tcl",
                "package require " + request + "\n" + use
                        + "\nputs [lsearch -all -inline [array names env] {[IT]*[LX]_LIBRARY}][string match $env(HOME)* [lindex [info loaded] 0 0]]");
        require(".require " + request).clean();
        assertThat(tcl(ship()).clean()).isEqualTo("ok\nTCL_LIBRARY1\n");
    }

    @Test
    void plugInsBringWhatTheyRequireAndTheirHostsNamesAreNoError() throws IOException {
        library("site/upper", "upper", "UP");
        write(
                "site/host/pkgIndex.tcl",
                "foreach n {host host::loud} {package ifneeded $n 1 \"source $dir/[namespace tail $n].tcl; package provide $n 1\"}",
                "site/host/host.tcl",
                "proc host {name} {package provide host::api 1; package require host::$name; $name}",
                "site/host/loud.tcl",
                "package require host::api; package require upper; proc loud {} {upper}",
                "main.tcl",
                "package require host; puts [host loud]");
        require(".require host\n.require host::loud").ok();
        require(".require host").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("UP\n");
    }

    @Test
    void aPackageThatNeedsTkIsProvedWithItOrSaidNotToBe() throws IOException {
        Needs.program("Xvfb");
        library("site/gui", "gui", "");
        write(
                "elsewhere.tcl",
                "",
                "site/gui/gui.tcl",
                "package require Tk; package provide gui 1.0; source " + root + "/elsewhere.tcl",
                "main.tcl",
                "");
        assertThat(require(".require gui\n.external Tk").firstError()).endsWith("elsewhere.tcl\" by an absolute path");
        Path bin = Files.createDirectory(base.resolve("bin"));
        for (String program : List.of("tclsh", "java", "find")) {
            Files.createSymbolicLink(bin.resolve(program), Path.of(Needs.program(program)));
        }
        assertThat(act(Map.of("PATH", bin.toString(), "TCLLIBPATH", root + "/site"), "build")
                        .err())
                .contains(
                        "warning: package \"gui\" was not proved to work from the module: Tk has no display here\n",
                        "note: build where there is a display, or install Xvfb\n");
    }

    @Test
    void anOptionalAcceleratorDoesNotHoldTheModuleToAPlatform() {
        Needs.tclPackage(this, "sqlite3");
        write(
                "site/pure/pkgIndex.tcl",
                "package ifneeded pure 1 [list source $dir/pure.tcl]",
                "site/pure/pure.tcl",
                "package provide pure 1; catch {package require sqlite3}",
                "main.tcl",
                "");
        require(".require pure").clean();
        assertThat(act("list", MODULE).clean()).contains("Runs on: any platform, with native libraries for ");
    }

    @Test
    void aLibraryThatIsOpenedByNameIsNamedAndCanBeShipped() throws IOException {
        Needs.tclPackage(this, "tdbc::postgres");
        write(
                "main.tcl",
                "package require tdbc::postgres; puts [regexp -line \"$env(HOME).*libpq\" [read [open /proc/self/maps]]]");
        assertThat(require(".require tdbc::postgres").clean())
                .containsPattern("Left to the target system: .*libpq.so.5");
        require(".require tdbc::postgres\n.shlib pq").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("1\n");
    }

    /** The second entry of TCLLIBPATH is what a Tcl 9 has whose library is a zip, as on Windows. */
    @Test
    void aPackageMayMountItsOwnZip() {
        library("inside/inner", "inner", "zipped");
        library("site/outer", "outer", "");
        write(
                "site/outer/outer.tcl",
                """
package provide outer 1.0
zipfs mount [file dirname [info script]]/inner.zip //zipfs:/outer
lappend ::auto_path //zipfs:/outer
package require inner
""",
                "main.tcl",
                "package require outer; puts [inner]",
                "manifest.txt",
                ".out " + MODULE + "\n.require outer\n.source main.tcl");
        script("9", "zipfs mkzip site/outer/inner.zip inside inside").clean();
        assertThat(act(Map.of("TCLLIBPATH", root + "/site //zipfs:/lib"), "check", "-q", "--tclsh", Needs.tclsh("9"))
                        .clean())
                .isEqualTo("zipped\n");
        assertThat(tcl("9", Map.of(), MODULE).clean()).isEqualTo("zipped\n");
    }
}
