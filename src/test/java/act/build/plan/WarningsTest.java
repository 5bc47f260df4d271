package act.build.plan;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.InProcessProject;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each warning of a build, whole, and the nearest project that must draw none. */
class WarningsTest extends InProcessProject {
    private static final String HERE = "set here [file dirname [info script]]\n";

    /** The warnings and their notes, without the quoted lines. */
    private List<String> warnings(String lines) {
        write("manifest.txt", (lines.startsWith(".out") ? "" : ".out diary-1.0.tm\n") + lines);
        Result result = act("build");
        result.ok();
        return result.err()
                .lines()
                .filter(line -> line.contains(" warning: ") || line.startsWith("note: "))
                .toList();
    }

    @Test
    void aWriteBesideTheScriptsNeedsSomeDataLine() {
        write(
                "main.tcl",
                HERE + "source $here/lib/save.tcl",
                "lib/save.tcl",
                "proc save {} {open $::here/db/notes.txt w}",
                "other.txt",
                "");
        assertThat(warnings(".dir .\n.source main.tcl"))
                .containsExactly(
                        "lib/save.tcl:1:15: warning: this writes beside the script, where files last only until the next version",
                        "note: add \".data db/notes.txt\" to the manifest, to keep what the program writes there");
        assertThat(warnings(".dir .\n.source main.tcl\n.data other.txt")).isEmpty();
    }

    @Test
    void anInstalledProgramSharesItsDataDirectoryWithItsScripts() {
        write("main.tcl", "puts [::act::data]", "notes.txt", "");
        assertThat(warnings(".dir .\n.source main.tcl\n.data notes.txt"))
                .containsExactly(
                        "main.tcl:1:7: warning: the manifest has a .data line, so the program's own scripts are installed in this directory",
                        "note: code that lists or empties the directory will meet them; keep such files in a folder below it");
        assertThat(warnings(".dir .\n.source main.tcl")).isEmpty();
    }

    @Test
    void aDataDirectoryNeedsANameOfItsOwn() {
        write("main.tcl", "", "stores.tcl", "act::data", "notes.txt", "");
        for (String lines : List.of(".dir notes.txt\n.data notes.txt\n.source main.tcl", ".source stores.tcl")) {
            assertThat(warnings(".out fonts-1.0.tm\n" + lines))
                    .containsExactly(
                            "manifest.txt:1:6: warning: the program will keep its data in a directory named \"fonts\", which other programs use too",
                            "note: the directory is named after the module, so give .out a name that is the program's own",
                            "note: but if the program has been released, keep its name, or it will not find its users' data");
        }
        assertThat(warnings(".out fonts-1.0.tm\n.source main.tcl")).isEmpty();
    }

    @Test
    void aTestLineThatTakesCodeOutOfTheModuleSaysSo() {
        write(
                "main.tcl",
                HERE + "source $here/$argv",
                "lib/util.tcl",
                "",
                "lib/util.test",
                "",
                "tests/helper.tcl",
                "",
                "tests/a.test",
                "");
        assertThat(warnings(".dir .\n.source main.tcl\n.test tests\n.test lib"))
                .containsExactly(
                        "manifest.txt:5:7: warning: this leaves the whole folder out of the module, and with it lib/util.tcl",
                        "note: to leave out only the tests, write \".test lib/*.test\"");
        assertThat(warnings(".dir .\n.source main.tcl\n.test lib/*.test")).isEmpty();
        assertThat(warnings(".dir .\n.source main.tcl\n.test lib\n.exclude lib"))
                .isEmpty();
    }

    @Test
    void aSourceFromTheCurrentDirectoryNeedsAWorkingFolder() {
        write("main.tcl", "source lib/a.tcl", "lib/a.tcl", "");
        assertThat(warnings(".dir lib\n.source main.tcl"))
                .containsExactly(
                        "main.tcl:1:1: warning: this path starts at the current directory, which will be the user's",
                        "note: start it with [file dirname [info script]], or add \".workdir .\" to the manifest");
        assertThat(warnings(".dir .\n.workdir .\n.source main.tcl")).isEmpty();
    }

    @Test
    void aStaleExcludeWithBlanksLeavesOutNoMoreThanBefore() {
        write("lib/a.txt", "", "old/a.txt", "");
        assertThat(warnings(".dir .\n.exclude **/* (1).*\n.exclude lib - Copy\n.exclude old copy"))
                .containsExactly(
                        "manifest.txt:3:10: warning: the pattern matches nothing",
                        "note: write one pattern on each line",
                        "manifest.txt:4:10: warning: the pattern matches nothing",
                        "note: write one pattern on each line",
                        "manifest.txt:5:14: warning: the pattern matches nothing",
                        "note: the line is read as several patterns, and the others still apply; if it is one name, put it in quotes");
        assertThat(act("list", "diary-1.0.tm").ok()).contains("lib/a.txt");
    }

    @Test
    void whatALibrarysOwnPackageRequiresMustBeThere() {
        library("lib", "diary", "1");
        write("lib/diary.tcl", "package require Tk");
        assertThat(warnings(".lib lib"))
                .containsExactly(
                        "lib/diary.tcl:1:17: warning: package \"Tk\" is required here, but is not in the module",
                        "note: add \".external Tk\" to the manifest; a module uses its user's Tk, and an executable carries its own");
    }

    @Test
    void namesThatOtherSystemsCannotKeepApartOrAllow() {
        write("d/aux.txt", "", "d/Note", "", "d/note", "");
        assertThat(warnings(".out my-diary-2.tm\n.dir d"))
                .containsExactly(
                        "manifest.txt:1:6: warning: \"package require\" will not find a module named \"my-diary-2.tm\"",
                        "note: Tcl looks for NAME-VERSION.tm, where NAME has only letters, digits and _, such as my_diary-2.tm",
                        "manifest.txt:2:6: warning: Windows allows no file named \"d/aux.txt\"",
                        "note: there the program will not find it by that name; rename it, or .exclude it",
                        "manifest.txt:2:6: warning: \"d/Note\" and \"d/note\" differ only in case",
                        "note: on Windows and macOS they are one file; rename one");
    }

    @Test
    void filesThatAreNotThere() throws IOException {
        write(
                "lib/pkgIndex.tcl",
                "package ifneeded a 1 [list source $dir/a.tcl]\npackage ifneeded b 1 [list load $dir/b.so]");
        Files.createSymbolicLink(root.resolve("lib/gone"), Path.of("nowhere"));
        assertThat(warnings(".lib lib"))
                .containsExactly(
                        "manifest.txt:2:6: warning: \"lib/gone\" is left out: it is a broken link, or not a regular file",
                        "note: an .exclude line for it ends this warning",
                        "manifest.txt:2:6: warning: lib/pkgIndex.tcl loads package \"a\" from \"a.tcl\", which is not in the module",
                        "note: see that it is there, and that no .exclude matches it",
                        "manifest.txt:2:6: warning: lib/pkgIndex.tcl loads package \"b\" from \"b.so\", which is not in the module",
                        "note: add a .run line with the command that builds it, such as \".run make\"");
    }

    @Test
    void scriptsThatTheProgramCannotReachDrawNoWarning() {
        String stray = "package require absent; package require $x\n" + HERE + "open $here/log w";
        write("main.tcl", HERE + "source $here/$argv", "build.tcl", stray, "vendor/x/tests/a.tcl", stray);
        assertThat(warnings(".dir .\n.source main.tcl")).isEmpty();
        write("plugins/a.tcl", "package require absent; package require $x");
        assertThat(warnings(".dir .\n.source main.tcl"))
                .containsExactlyInAnyOrder(
                        "plugins/a.tcl:1:41: warning: the name of this package is computed, so the module may lack it",
                        "note: add a .require line for each package that the name can stand for",
                        "plugins/a.tcl:1:17: warning: package \"absent\" is required here, but is not in the module",
                        "note: add \".require absent\" to bundle it, or \".external absent\" if the target machine has it");
    }

    @Test
    void aDirPatternShipsFilesUnlessItAlsoMatchesFolders() {
        write("s/main.tcl", "", "s/other.tcl", "", "s/prod.env", "", "s/sub/deep.tcl", "");
        assertThat(warnings(".source s/main.tcl\n.dir s/*.tcl")).isEmpty();
        assertThat(act("list", "diary-1.0.tm").clean()).contains("in 2 files", "s/main.tcl", "s/other.tcl");
        assertThat(warnings(".source s/main.tcl\n.dir s/*.env"))
                .first()
                .asString()
                .contains("s/prod.env", "secret");
        assertThat(warnings(".source s/main.tcl\n.dir s/*"))
                .containsExactly(
                        "manifest.txt:3:6: warning: this pattern matches folders, so it leaves out s/other.tcl, s/prod.env",
                        "note: give those files a .dir line of their own, or leave them out with .exclude");
        assertThat(warnings(".source s/main.tcl\n.dir s/*\n.dir s/other.tcl\n.exclude s/prod.env"))
                .isEmpty();
    }
}
