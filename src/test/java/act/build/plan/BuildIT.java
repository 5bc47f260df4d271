package act.build.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BuildIT extends Sandbox {
    @Test
    void mistakesAreReportedTogetherAndLoseNothing() throws IOException {
        write("icons/save.png", "", "a.tcl", "\npackage provide a 1.1");
        build(".asset icons/save.png").clean();
        byte[] before = Files.readAllBytes(root.resolve(MODULE));
        assertThat(build(
                                ".asset icon/save.pgn\n.vsn a = 1.0\na a.tcl\n.source *.tk\n.asset app-1.0.tm\n.asset icons\n.bogus x")
                        .failure()
                        .lines()
                        .filter(line -> line.contains(": ")))
                .containsExactly(
                        "manifest.txt:2:8: error: cannot find asset \"icon/save.pgn\"",
                        "note: did you mean \"icons/save.png\"?",
                        "manifest.txt:3:10: error: .vsn gives \"a\" version 1.0, but its code provides 1.1",
                        "note: see a.tcl:2, and make the two agree",
                        "manifest.txt:5:9: error: no script matches \"*.tk\"",
                        "manifest.txt:6:8: error: \"app-1.0.tm\" is an input, and also the module to write",
                        "note: give .out another name",
                        "manifest.txt:7:8: error: \"icons\" is a directory",
                        "note: name its files with \"icons/**\", or ship it with .dir",
                        "manifest.txt:8:1: error: unknown key \".bogus\"",
                        "note: the keys are .asset .cmake .command .copyright .data .dir .exclude .external .icon .install .lib .license .load .on .out .platforms .publisher .require .run .shell .shlib .source .tea .test .test-dir .test-require .title .vsn .workdir");
        assertThat(root.resolve(MODULE)).hasBinaryContent(before);
    }

    @Test
    void warnsOfWhatWouldFailLater() {
        write(
                "manifest.txt",
                ".out my-app-1.0.tm\n.source main.tcl\n.source old.tcl\n.asset d/*",
                "d/A",
                "",
                "d/a",
                "",
                "main.tcl",
                "proc f {} {\n  package require csv\n}\nsource [file dirname [info script]]/x.tcl");
        put(root.resolve("old.tcl"), "# é".getBytes(ISO_8859_1));
        Result result = act("build");
        assertThat(result.ok()).isEqualTo("Wrote my-app-1.0.tm.\n");
        assertThat(result.err().lines().filter(line -> line.contains("warning")))
                .containsExactly(
                        "manifest.txt:1:6: warning: \"package require\" will not find a module named \"my-app-1.0.tm\"",
                        "manifest.txt:3:9: warning: \"old.tcl\" is not UTF-8, so it will be read as Latin-1",
                        "manifest.txt:4:8: warning: \"d/A\" and \"d/a\" differ only in case",
                        "main.tcl:2:19: warning: package \"csv\" is required here, but is not in the module",
                        "main.tcl:4:9: warning: this looks for files near [info script], but the script will run from memory");
    }

    @Test
    void oneDirLineIsAskedForOnce() {
        String looks = "set here [file dirname [info script]]";
        write("lib/a.tcl", looks, "lib/b.tcl", looks, "main.tcl", looks);
        assertThat(build(".source lib/*.tcl\n.source main.tcl").err().lines().filter(line -> line.startsWith("note")))
                .containsExactly(
                        "note: add \".dir lib\" to ship its whole directory, or a .dir line for each file that it needs",
                        "note: add \".dir .\" to ship its whole directory, or a .dir line for each file that it needs");
    }

    @Test
    void aCorrectProjectBuildsSilently() {
        library("vendor/dep", "dep", "1");
        library("vendor/unused", "unused", "[package require absent]");
        library("own/near", "near", "1");
        write(
                "a.tcl",
                "package provide a 1.0.0\npackage provide extra 1",
                "main.tcl",
                "lappend auto_path [file dirname [info script]]/own\npackage require Tcl 8.6-\npackage require http\npackage require a\npackage require extra\n"
                        + "package require dep\npackage require near\npackage require Tk\ncatch {package require tls}");
        assertThat(build(".vsn a=1\na a.tcl\n.lib vendor\n.dir .\n.external Tk\n.source main.tcl")
                        .clean())
                .isEqualTo("Wrote app-1.0.tm.\n");
    }

    @Test
    void aRequiredLibrarysOwnForgottenPackageIsNamed() {
        library("vendor/dep", "dep", "1");
        write("vendor/dep/dep.tcl", "package require absent", "main.tcl", "package require dep");
        assertThat(build(".lib vendor\n.source main.tcl").err())
                .startsWith("vendor/dep/dep.tcl:1:17: warning: package \"absent\" is required here");
    }

    @Test
    void globsAreSortedAndSkipWhatIsNamedExcludedOrHidden() {
        for (String name : List.of("b", "a", "z", ".hidden", "skip", "deep/c", "[ab]")) {
            write("s/" + name + ".tcl", "puts {" + name + "}");
        }
        build(".source s/z.tcl\n.source s/**/*.tcl\n.source s/[ab].tcl\n.exclude **/skip.*")
                .clean();
        assertThat(tcl(MODULE).clean().lines()).containsExactly("z", "a", "b", "deep/c", "[ab]");
    }

    @Test
    void equalInputsGiveEqualBytesAnywhere() throws IOException {
        library("vendor", "dep", "1");
        write(
                "big.txt",
                IntStream.range(0, 200_000).mapToObj(Integer::toString).collect(Collectors.joining()),
                "main.tcl",
                "",
                "../shared.txt",
                "");
        build(".dir .\n.lib vendor\n.asset *.txt\n.asset ../shared.txt\n.source main.tcl")
                .clean();
        byte[] first = Files.readAllBytes(root.resolve(MODULE));
        Path moved = Files.move(root, root.resolveSibling("else where"));
        Files.createDirectory(root);
        act(
                        Map.of("TZ", "Asia/Tokyo", "LC_ALL", "C", "ACT_JAVA_OPTS", "-XX:ActiveProcessorCount=7"),
                        "build",
                        moved + "/manifest.txt")
                .clean();
        assertThat(moved.resolve(MODULE)).hasBinaryContent(first);
    }

    @Test
    void aManifestInAFolderKeepsPathsRelativeToTheCurrentDirectory() {
        write("manifests/m.txt", ".out a-1.tm\n.source main.tcl", "main.tcl", "");
        assertThat(act("build", "manifests/m.txt").clean()).isEqualTo("Wrote a-1.tm.\n");
    }

    @Test
    void runPassesOnArgumentsStreamsAndStatus() {
        write("manifest.txt", ".out a-1.tm\n.source main.tcl", "main.tcl", "puts [list [gets stdin] $argv]; exit 7");
        assertThat(act(Map.of("INPUT", "typed"), "run", "--", "-v", "a b", "--"))
                .isEqualTo(new Result(7, "typed {-v {a b} --}\n", "Wrote a-1.tm.\n"));
    }

    @Test
    void cleanFollowsProjectTclAndSparesWhatMatters() throws IOException {
        write(
                "project.tcl",
                "set build_dir [file join out $::suffix]",
                "manifest.txt",
                ".out out/x/a-1.tm",
                "keep/file",
                "");
        put(home.resolve(".tcl/init.tcl"), "set suffix x");
        act("build").clean();
        assertThat(act("--dry-run", "clean").clean()).isEqualTo("Would remove out/x.\n");
        assertThat(act("clean").clean()).isEqualTo("Removed out/x.\n");
        assertThat(act("clean", "--build-dir", "..").firstError()).endsWith("it is or holds the project");
        assertThat(act("clean", "--build-dir", home.toString()).firstError())
                .endsWith("it is or holds your home directory");
        assertThat(filesIn(root)).containsExactly("keep/file", "manifest.txt", "project.tcl");
    }

    @Test
    void anErrorInProjectTclHasItsLine() {
        write("project.tcl", "\ufeffset a 1\r\nsett b 2\r\n");
        assertThat(act("clean").failure())
                .isEqualTo("project.tcl:2:1: error: invalid command name \"sett\"\nsett b 2\n^~~~~~~~\n");
    }

    /** The C locale stands in for a Windows code page. */
    @Test
    void aMarkedProjectTclIsUtf8InAnyLocale() {
        write("project.tcl", "\ufeffset build_dir out[string length é日]", "manifest.txt", ".out out2/a-1.tm");
        act("build").clean();
        assertThat(act(Map.of("LC_ALL", "C"), "clean").clean()).isEqualTo("Removed out2.\n");
    }
}
