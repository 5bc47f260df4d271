package act.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a module runs its scripts and behaves in someone else's interpreter. */
class ScriptsIT extends Sandbox {
    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void scriptsBehaveAsUnderSource(String major) throws IOException {
        write(
                "lib/a.tcl",
                "\ufeffset text \"hé\\\r\n  llo\"\r\nreturn\r\nerror unreachable",
                "lib/c.tcl",
                "\n\nthrow {MY CODE} boom",
                "main.tcl",
                """
                namespace eval deep {proc go {} {package require MyPkg}}
                puts "[deep::go] [string length $text] [string length $old] [info level]"
                catch {package require bad} - options
                puts [dict get $options -errorcode]
                package require bad
                """);
        put(root.resolve("lib/b.tcl"), "set old éé\n\u001a{".getBytes(ISO_8859_1));
        build(".vsn MyPkg = 2.0\nMyPkg lib/a.tcl\nMyPkg lib/b.tcl\n.vsn bad=1\nbad lib/c.tcl\n.source main.tcl")
                .ok();
        Result result = tcl(major, Map.of("LC_ALL", "C"), ship());
        assertThat(result.out()).isEqualTo("2.0 6 2 0\nMY CODE\n");
        assertThat(result.failure())
                .startsWith("boom\n")
                .contains("(file \"lib/c.tcl\" line 3)", "(file \"main.tcl\" line 5)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".dir ."})
    void aReturnedErrorStopsTheLaterScripts(String more) {
        write("a.tcl", "return -code error -errorcode {A B} stop", "b.tcl", "puts wrong");
        build(".source a.tcl\n.source b.tcl\n" + more).clean();
        assertThat(script("puts [list [catch {source app-1.0.tm} m o] $m [dict get $o -errorcode]]")
                        .clean())
                .isEqualTo("1 stop {A B}\n");
    }

    @Test
    void theProgramStartsInItsWorkdirAndAHostGetsItsOwnBack() throws IOException {
        write("game/main.tcl", "source room.tcl", "game/room.tcl", "puts [file tail [pwd]]");
        build(".dir game\n.workdir game/\n.source game/main.tcl").clean();
        String module = ship();
        assertThat(tcl(module).clean()).isEqualTo("game\n");
        assertThat(script("source " + module + "; puts [pwd]").clean()).isEqualTo("game\n" + root + "\n");
    }

    @Test
    void aWorkdirMustBeShipped() {
        write("main.tcl", "", "game/room.tcl", "", "other/x", "");
        assertThat(build(".workdir .\n.source main.tcl").failure())
                .contains("error: .workdir names a folder that .dir ships, and there is no .dir line\n")
                .contains("note: add \".dir .\"\n");
        assertThat(build(".dir game\n.workdir other\n.source main.tcl").failure())
                .contains("error: the module has no folder \"other\" to start in\n")
                .contains("note: ship it with \".dir other\"\n");
    }

    @Test
    void onlyTheProgramsLastScriptIsMain() {
        write("g.tcl", "puts [expr {$argv0 eq [info script]}]");
        build(".source g.tcl\n.source g.tcl").clean();
        assertThat(call(Map.of(), "./" + MODULE).clean()).isEqualTo("0\n1\n");
        assertThat(script("tcl::tm::path add .; package require app; puts $::act::module")
                        .clean())
                .isEqualTo("0\n0\n" + root.resolve(MODULE) + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void theLoaderIsAGuest(String major) throws IOException {
        library("lib", "dep", "1");
        write("a.tcl", "");
        build(".lib lib\n.vsn a=1\na a.tcl\n.asset a.tcl").clean();
        assertThat(script(major, """
                        namespace eval ::act::http {proc get {} {return kept}}; proc dep {} {}
                        proc state {} {list [lsort [info globals]] [lsort [info commands ::*]] [chan names]}
                        catch {package require none}; set errorInfo mine; set before $errorCode; set before [state]
                        source %1$s; source %1$s; package require a; package require dep; dict size $::act::assets
                        puts "[expr {[state] eq $before}] $errorInfo [::act::http::get]"
                        """.formatted(ship())).clean()).isEqualTo("1 mine kept\n");
    }

    @Test
    void everyListedPackageIsKnownToTclFromTheStart() throws IOException {
        write("p.tcl", "");
        build(IntStream.range(0, 200)
                        .mapToObj(n -> ".vsn p%1$d = %1$d\np%1$d p.tcl\n".formatted(n))
                        .collect(Collectors.joining()))
                .clean();
        assertThat(script(
                                "source app-1.0.tm; puts [list [package require p150] [package versions p7] [llength [lsearch -all [package names] p*]]]")
                        .clean())
                .isEqualTo("150 7 200\n");
        assertThat(filesIn(home)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 600_000})
    void aProgramOutlivesItsModule(int padding) {
        byte[] noise = new byte[padding];
        new Random(1).nextBytes(noise);
        put(root.resolve("noise"), noise);
        write(
                "a.tcl",
                "proc a {} {return a}",
                "main.tcl",
                "cd /; file delete $::act::module; package require a; puts [a][[interp create] eval \"[::act::setup]\\npackage require a; a\"]");
        build(".vsn a=1\na a.tcl\n.asset noise\n.source main.tcl").clean();
        assertThat(tcl(MODULE).clean()).isEqualTo("aa\n");
    }

    @ParameterizedTest
    @CsvSource({"8,0", "9,0", "8,3000000", "9,3000000"})
    void damageIsNamedAndNeverRun(String major, int padding) throws IOException {
        byte[] noise = new byte[padding];
        new Random(1).nextBytes(noise);
        put(root.resolve("noise"), HexFormat.of().formatHex(noise, 0, padding / 2));
        write("main.tcl", "if {$argc} {dict size $::act::assets} else {::act::asset noise}; puts ran");
        build(".asset noise\n.source main.tcl").clean();
        String good = Files.readString(root.resolve(MODULE), ISO_8859_1);
        List<String> damaged =
                new ArrayList<>(List.of(good.substring(0, good.length() - 9), good + "\n", good.replace("\n", "\r\n")));
        for (int at : List.of(
                30, good.indexOf('\u001a') + 50, good.length() * 3 / 4, good.length() - 45, good.length() - 14)) {
            damaged.add(good.substring(0, at) + (char) (good.charAt(at) ^ 4) + good.substring(at + 1));
        }
        for (String bad : damaged) {
            put(root.resolve(MODULE), bad.getBytes(ISO_8859_1));
            assertThat(script(major, "catch {source app-1.0.tm} m o; puts \"[dict get $o -errorcode]: $m\"")
                            .clean())
                    .isEqualTo("ACT DAMAGED: module \"" + root.resolve(MODULE)
                            + "\" is damaged; get a fresh copy, transferred as binary\n");
        }
        put(root.resolve(MODULE), damaged.get(5).getBytes(ISO_8859_1));
        assertThat(tcl(major, Map.of(), MODULE, "copy").firstError()).contains("app-1.0.tm\" is damaged");
        assertThat(Folders.list(tmp)).isEmpty();
    }

    @Test
    void runDirectlyItFindsATclshOrSaysWhatToInstall() throws IOException {
        write("main.tcl", "puts [info tclversion]");
        build(".source main.tcl").clean();
        Path bin = Files.createDirectory(base.resolve("bin"));
        Result without = call(Map.of("PATH", bin.toString()), "./" + MODULE);
        assertThat(without.status()).isEqualTo(127);
        assertThat(without.err())
                .startsWith("./app-1.0.tm: needs tclsh 8.6 or 9; install Tcl")
                .hasLineCount(1);
        Files.createSymbolicLink(bin.resolve("tclsh8.6"), Path.of(Needs.tclsh("8")));
        assertThat(call(Map.of("PATH", bin.toString()), "./" + MODULE).clean()).isEqualTo("8.6\n");
    }

    /** No Tcl 8.5 is at hand, so a Tcl 8.6 claims to be one. */
    @Test
    void anOldTclIsToldSo() {
        build("").clean();
        assertThat(script("set tcl_version 8.5; set tcl_patchLevel 8.5.19; source app-1.0.tm")
                        .firstError())
                .isEqualTo("module \"app-1.0.tm\" needs Tcl 8.6 or newer, but this is Tcl 8.5.19");
    }
}
