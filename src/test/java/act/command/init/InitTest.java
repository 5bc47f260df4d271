package act.command.init;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code init} makes of projects of scripts. */
class InitTest extends InitProject {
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
                        "# Check: tclsh cannot find package \"absent\"; install it and add \".require absent\", or add \".external absent\" if the target machine has it",
                        ".external Tk");
        assertThat(act("init").failure())
                .isEqualTo(
                        "act: error: manifest.txt exists already\nnote: edit it, or move it away and run \"act init\" again\n");
        assertThat(shipAndRun("build/project-1.0.tm")).isEqualTo("adephave\n");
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
        assertThat(init())
                .containsExactly(
                        ".out build/project-1.0.tm", ".source bin/go", ".dir .", ".exclude tests", ".test tests.tcl");
        assertThat(shipAndRun("build/project-1.0.tm")).isEqualTo("dep\n");
    }

    @Test
    void aLibraryTakesItsIndexsNameAndRunsNoDemo() throws IOException {
        write(
                "pkgIndex.tcl",
                "foreach n {shapes} {package ifneeded $n 2.[expr 3] \"source $dir/shape.tcl; package provide $n 2.3\"}",
                "shape.tcl",
                "oo::class create Shape",
                "show.tcl",
                "package require shapes; puts demo",
                "tests/a.test",
                "");
        assertThat(init())
                .containsExactly(".out build/shapes-2.3.tm", ".lib .", ".exclude tests", ".test tests/*.test");
        assertThat(requiring("shapes", "info object class Shape")).isEqualTo("2.3\n::oo::class\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aGuardedPackageIsBothLibraryAndProgram(boolean indexed) throws IOException {
        write(
                "dual.tcl",
                "package provide dual 1.4; oo::class create Dual\nif {$argv0 eq [info script]} {puts program}");
        if (indexed) {
            write("pkgIndex.tcl", "package ifneeded dual 1.4 [list source $dir/dual.tcl]");
        }
        assertThat(init()).startsWith(".out build/dual-1.4.tm", ".source dual.tcl");
        assertThat(requiring("dual", "info object class Dual")).isEqualTo("1.4\n::oo::class\n");
        assertThat(tcl("build/dual-1.4.tm").clean()).isEqualTo("program\n");
    }

    @Test
    void aProgramThatSourcesFromTheCurrentDirectoryStartsInItsTree() throws IOException {
        write("main.tcl", "proc sourceAll {} {source rooms/hall.tcl}\nsourceAll", "rooms/hall.tcl", "puts hall");
        assertThat(init())
                .containsExactly(
                        ".out build/project-1.0.tm",
                        ".source main.tcl",
                        ".dir .",
                        ".workdir .",
                        "# Check: the program takes its own files from the current directory, so it will start in its own folder, and relative paths will not lead to its user's files; to avoid that, start its own paths with [file dirname [info script]], and remove .workdir");
        assertThat(shipAndRun("build/project-1.0.tm")).isEqualTo("hall\n");
    }

    @Test
    void samplesExtrasAndToolsAreNotPartOfALibrary() throws IOException {
        write("kit.tcl", "package provide kit 1", "extras/more.tcl", "package provide more 1; package require absent");
        write("src/samples/s.tcl", "package provide s 1", "build.tcl", "package require maker");
        assertThat(init()).containsExactly(".out build/kit-1.tm", ".vsn kit = 1", "kit kit.tcl");
    }

    @Test
    void aVendoredPackageThatNothingRequiresAddsNoRequirement() throws IOException {
        library("lib/used", "used", "1");
        library("lib/spare", "spare", "[package require absent]");
        write("main.tcl", "lappend auto_path [file dirname [info script]]/lib; package require used");
        assertThat(init()).containsExactly(".out build/project-1.0.tm", ".source main.tcl", ".dir .");
        act("build").clean();
    }

    @Test
    void aProgramTakesOnlyTheLibrariesThatItUses() throws IOException {
        library("lib/used", "used", "[package require deeper]");
        library("lib/deeper", "deeper", "1");
        library("lib/spare", "spare", "1");
        write("main.tcl", "package require used");
        assertThat(init()).endsWith(".source main.tcl", ".lib lib/deeper", ".lib lib/used");
    }

    @Test
    void aLoneScriptThatSourcesItsUsersFilesNeedsNoDirectory() throws IOException {
        write("book.tcl", "source ~/.bookrc; source [lindex $argv 0]");
        assertThat(init()).containsExactly(".out build/book-1.0.tm", ".source book.tcl");
    }

    @Test
    void aProgramIsNotNamedAfterItsLanguage() throws IOException {
        root = Files.move(root, root.resolveSibling("snake-tcl"));
        write("main.tcl", "puts hiss");
        assertThat(init()).startsWith(".out build/snake-1.0.tm");
    }

    @Test
    void packagesThatTclCannotFindByTheModulesNameAreNamed() throws IOException {
        write("pkgIndex.tcl", "foreach n {my-lib my-lib::a helper} {package ifneeded $n 1.0 {}}");
        root = Files.move(root, root.resolveSibling("my-lib"));
        assertThat(init())
                .containsExactly(
                        ".out build/my_lib-1.0.tm",
                        "# Check: Tcl allows no module to be named \"my-lib\", so this one is \"my_lib\"; its users must say \"package require my_lib\" before \"package require my-lib\"",
                        "# Check: Tcl will find helper, my-lib::a only after \"package require my_lib\"",
                        ".lib .");
    }

    @Test
    void aDryRunRunsNoIndex() {
        write("pkgIndex.tcl", "file mkdir ran; package ifneeded project 2.0 {}");
        assertThat(act("init", "--dry-run").clean()).contains(".out      build/project-2.0.tm");
        assertThat(root.toFile().list()).containsExactly("pkgIndex.tcl");
    }

    @Test
    void aFolderWithNoProgramIsSaidToHaveNone() throws IOException {
        assertThat(act("init").failure())
                .isEqualTo(
                        "act: error: there is no Tcl script or extension here\nnote: run \"act init\" in the project's top directory\n");
        write("procs.tcl", "proc a {} {}");
        assertThat(init())
                .endsWith(
                        "# Check: no script looks like the program, and none provides a package; delete manifest.txt and run \"act init SCRIPT\", or make a package of the scripts with the lines that are commented out");
        assertThat(act("build").clean()).isEqualTo("""
                        The module holds nothing. Add a line such as ".source main.tcl" to the manifest.
                        Wrote build/project-1.0.tm.
                        """);
    }

    @Test
    void aScriptNamedExpIsForExpect() throws IOException {
        library("../site/expect", "Expect", "stand-in");
        write("ask.exp", "spawn ls; expect eof");
        assertThat(init())
                .containsExactly(".out build/ask-1.0.tm", ".source ask.exp", ".shell expect", ".require Expect");
    }

    @Test
    void requirementsAreSeenInLoopsAndUplevelAndPastAStrayProvide() throws IOException {
        for (String name : List.of("a", "b::c", "d", "e")) {
            library("../site/" + name.replace(':', '_'), name, "1");
        }
        write("old/a.tcl", "package provide a 0.1", "main.tcl", """
lappend auto_path [file dirname [info script]]/lib
package require a; foreach {p why} {c x} {package require b::$p}
proc f {} {uplevel #0 package require d; eval [list package require e]}
""");
        assertThat(init()).endsWith(".dir .", ".require a", ".require b::c", ".require d", ".require e");
    }

    @Test
    void anOptionalPackageThatCannotBeBundledIsNamed() throws IOException {
        library("../site/fixed", "fixed", "");
        write(
                "../conf.tcl",
                "",
                "../site/fixed/fixed.tcl",
                "package provide fixed 1.0; source " + root.resolveSibling("conf.tcl"),
                "main.tcl",
                "catch {package require fixed}; puts hi");
        assertThat(init())
                .endsWith(".external fixed")
                .anyMatch(line -> line.endsWith("so fixed is used only if the target has it"));
        Files.delete(root.resolve("manifest.txt"));
        write("main.tcl", "package require fixed; puts hi");
        assertThat(init())
                .endsWith(
                        "# Check: cannot bundle \"fixed\": it reaches \"" + root.resolveSibling("conf.tcl")
                                + "\" by an absolute path; so fixed is expected on the target",
                        ".external fixed");
    }

    @Test
    void whatIsNotTheProgramIsLeftOut() throws IOException {
        Needs.program("git");
        write(
                "main.tcl",
                "puts [glob [file dirname [info script]]/icons/*]; open $here/local.cfg\nscratch",
                "tests.tcl",
                "package require tcltest; package require mock",
                "icons/a.png",
                "",
                "media/shot.png",
                "",
                "screenshot.png",
                "",
                ".env",
                "",
                ".gitignore",
                "scratch\n*.cfg",
                "scratch/x",
                "",
                "local.cfg",
                "");
        call(Map.of(), "sh", "-c", "git init -q; touch \"$(printf 'caf\\351')\"")
                .ok();
        assertThat(init())
                .endsWith(
                        ".dir .",
                        ".dir local.cfg",
                        ".exclude .env",
                        ".exclude caf?",
                        ".exclude media",
                        ".exclude scratch",
                        ".exclude screenshot.png",
                        ".exclude tests.tcl",
                        "# Check: git ignores local.cfg, but the code names it, so it is shipped; if it is private, write"
                                + " \".exclude local.cfg\" in the place of \".dir local.cfg\"");
        act("build").clean();
    }

    @Test
    void aFewFilesThatDominateAreNamed() {
        put(root.resolve("film.bin"), new byte[2 << 20]);
        assertThat(build(".dir .").clean()).startsWith("99% of what the module holds is film.bin;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file join $::app::home icons", "file join $Info(home) icons", "list $folder/copy.gif"})
    void picturesWithComputedNamesStay(String use) throws IOException {
        write("icons/copy.gif", "", "icons/cut.gif", "", "docs/index.html", "");
        write("main.tcl", "puts [file dirname [info script]]; " + use + " ;# https://docs.example.org/");
        assertThat(init()).endsWith(".dir .", ".exclude docs");
    }

    @Test
    void aComputedVersionIsEvaluatedWithoutRunningTheProgram() throws IOException {
        write("late.tcl", """
                package require Tcl 8.6-
                namespace eval late {proc number {} {join {3 1} .}}
                close [open ran w]
                package provide late [late::number]
                """);
        assertThat(init()).containsExactly(".out build/late-3.1.tm", ".vsn late = 3.1", "late late.tcl");
        assertThat(root.resolve("ran")).doesNotExist();
        assertThat(requiring("late", "late::number")).isEqualTo("3.1\n3.1\n");
    }

    @Test
    void aModuleThatIsRequiredInALoopIsTheProjectsOwn() throws IOException {
        write("box-1.0.tm", "foreach part {lid} {package require box::$part}", "box/lid-0.1.tm", "");
        assertThat(init()).containsExactly(".out build/box-1.0.tm", ".lib .");
    }

    @Test
    void messageCatalogsStayThoughGitIgnoresThem() throws IOException {
        Needs.program("git");
        write("main.tcl", "puts hi; msgcat::mcload [file dirname [info script]]/po", "po/de.po", "", "po/de.msg", "");
        write(".gitignore", "*.msg");
        call(Map.of(), "git", "init", "-q").ok();
        assertThat(init()).endsWith(".dir .", ".dir po/de.msg");
        act("build").clean();
    }

    @Test
    void aGuessedVersionAndASecondProviderAreNamed() throws IOException {
        write(
                "kit.tcl",
                "set version 2.1; package provide kit [exec cat VERSION]",
                "v1/kit.tcl",
                "package provide kit 1");
        assertThat(init())
                .containsSubsequence(
                        "# Check: kit.tcl computes the version of kit; 2.1 is a guess, so correct the .vsn line if it is wrong",
                        "# Check: v1/kit.tcl provides kit too, and is not listed; if it is the right file, list it in place of kit.tcl");
    }

    @Test
    void saysWhatItIsDoingAndWhatEachLineIsFor() throws IOException {
        library("../site/have", "have", "1");
        write("main.tcl", "package require have; open [file dirname $argv0]/log w", "tests/a.test", "");
        assertThat(actWithSite("init").clean())
                .isEqualTo("Looking for have.\nWrote manifest.txt. Look it over, then try \"act check --fix\".\n");
        assertThat(root.resolve("manifest.txt")).hasContent("""
                # The module to write.
                .out      build/project-1.0.tm

                # The program. It runs after everything else.
                .source   main.tcl

                # The code uses files near itself, so the directory is shipped as it is.
                .dir      .

                # Files to leave out.
                .exclude  tests

                # The program writes beside its scripts. These lines make that last.
                .data     .  # main.tcl:1

                # Packages from this machine (.require), and those that the user's machine must have (.external).
                .require  have

                # For "act test".
                .test     tests/*.test
                """);
    }

    @Test
    void aLibraryInANamespaceIsToldItsFolder() throws IOException {
        write("dark.tcl", "package provide ttk::theme::dark 1.0");
        assertThat(act("init", "--dry-run").clean()).contains("""
                .out      build/dark-1.0.tm
                # Tcl finds this module only in the folder ttk/theme/ of a module path. "act install" puts it there.
                .install  ttk/theme/
                """);
    }

    @Test
    void aToolBesideTheProgramDoesNotDecideWhereThatStarts() throws IOException {
        write(
                "src/main.tcl",
                "foreach f {words.tcl} {source [file dirname [info script]]/$f}; puts hi",
                "src/words.tcl",
                "");
        write("utilities/sort.tcl", "#!/usr/bin/tclsh\nsource ../src/words.tcl");
        assertThat(init()).containsExactly(".out build/project-1.0.tm", ".source src/main.tcl", ".dir .");
    }

    @Test
    void aLinkToOneOfTheProjectsFoldersAddsNoSecondCopy() throws IOException {
        write("lib/kit.tcl", "package provide kit 1.0", "App/readme", "");
        Files.createSymbolicLink(root.resolve("App/lib"), Path.of("../lib"));
        Files.createSymbolicLink(root.resolve("App/top"), Path.of(".."));
        assertThat(init()).containsExactly(".out build/kit-1.0.tm", ".vsn kit = 1.0", "kit lib/kit.tcl");
    }

    @Test
    void aDryRunPrintsOnlyTheManifest() {
        library("../site/kit", "kit", "");
        write("main.tcl", "package require kit; kit");
        write("manifest.txt", actWithSite("init", "--dry-run").ok());
        assertThat(actWithSite("build").clean()).isEqualTo("Wrote build/project-1.0.tm.\n");
    }
}
