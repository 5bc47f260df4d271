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

class FilesBesideScriptsTest extends WatchedProject {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "source $home/part.txt",
                "close [open $home/part.txt]",
                "exec cat $home/part.txt",
                "file copy $home/part.txt $::env(HOME)/copy; file delete $::env(HOME)/copy",
                "file exists $home/part.txt",
                "glob -nocomplain -tails -directory $home p*.txt",
                "cd $home; source part.txt",
                "exec [info nameofexecutable] $home/part.txt"
            })
    void anyCommandThatLooksIsSeenAndOnlyThatFileIsAdded(String command) {
        write("main.tcl", FIND_HOME + command, "part.txt", "set a 1", "customers.csv", "Ann");
        for (String lines : new String[] {".source main.tcl", ".source main.tcl\n.dir main.tcl"}) {
            manifest(lines);
            assertFixAdds(".dir part.txt");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void theReportNamesTheFileAndTheLine(String major) {
        write("bin/main.tcl", FIND_HOME + "source $home/../lib/a\\ b.tcl", "lib/a b.tcl", "");
        manifest(".source bin/main.tcl");
        assertThat(check("--tclsh", Needs.tclsh(major)).failure()).isEqualTo("""
            manifest.txt: error: the program looks for "lib/a b.tcl", which is not in the module
            note: add ".dir lib/a b.tcl"
            """);
    }

    @Test
    void fixSaysAddedAndNotError() {
        write("main.tcl", FIND_HOME + "source $home/a.tcl; source $home/b.tcl; exit 3", "a.tcl", "", "b.tcl", "");
        manifest(".source main.tcl");
        assertThat(check("--fix").failure()).isEqualTo("""
            manifest.txt: the program looks for "a.tcl", which is not in the module
            note: added ".dir a.tcl"
            manifest.txt: the program looks for "b.tcl", which is not in the module
            note: added ".dir b.tcl"
            Added 2 lines to manifest.txt. The next run may show more.
            """);
        assertThat(check("--fix").failure()).isEqualTo("""
            act: error: the program ended with exit status 3, so it may need more than was seen
            note: if it needs arguments, put them last, after "--"
            """);
    }

    @Test
    void aFolderIsAddedOnlyWhenAllOfItIsNeeded() {
        write("plugins/a.tcl", "", "plugins/b.tcl", "", "more/c.tcl", "", "more/d.tcl", "", "more/notes.txt", "");
        write("main.tcl", FIND_HOME + "foreach f [glob $home/*/*.tcl $home/*/*/*.tcl] {source $f}");
        write("plugins/0/e.tcl", "", "plugins/0/f.tcl", "");
        manifest(".source main.tcl");
        assertThat(check().failure()).endsWith("""
            manifest.txt: error: the program looks for "plugins/0/e.tcl", "plugins/0/f.tcl", "plugins/a.tcl", "plugins/b.tcl", which are not in the module
            note: add ".dir plugins"
            """);
        assertFixAdds(".dir more/c.tcl", ".dir more/d.tcl", ".dir plugins");
    }

    @Test
    void whatAPatternExcludesIsAddedByName() {
        write("main.tcl", FIND_HOME + "glob $home/art/*", "art/a.png", "", "art/b.png", "");
        manifest(".source main.tcl\n.dir .\n.exclude **/*.png");
        assertFixAdds(".dir art/a.png", ".dir art/b.png");
    }

    @Test
    void aListedPackageThatLooksBesideItselfIsSeen() {
        write("lib/kit.tcl", FIND_HOME + "exec cat $home/words.txt", "lib/words.txt", "a");
        manifest(".vsn kit = 1\nkit lib/kit.tcl");
        assertFixAdds(".dir lib/words.txt");
    }

    @Test
    void aFileAboveTheProjectIsSeen() {
        write("main.tcl", FIND_HOME + "catch {source $home/../common.tcl}", "../common.tcl", "");
        manifest(".source main.tcl");
        assertFixAdds(".dir ../common.tcl");
    }

    @Test
    void theProgramsOwnPackagesAndAutoloadedCommandsAreAdded() {
        library("lib/kit", "kit", "kit");
        library("lib/unused", "unused", "unused");
        write("auto/hi.tcl", "proc hi {} {}\n", "auto/other.tcl", "proc other {} {}\n");
        script("auto_mkindex auto *.tcl").clean();
        write("main.tcl", FIND_HOME + "lappend auto_path $home/lib $home/auto; package require kit; hi");
        manifest(".source main.tcl");
        assertThat(check().failure()).startsWith("""
            manifest.txt: error: the run loads the project's package "kit", which is not in the module
            note: add ".lib lib/kit"
            """);
        assertFixAdds(".lib lib/kit", ".dir auto/hi.tcl", ".dir auto/tclIndex");
    }

    @Test
    void aFileThatIsExcludedByNameIsNeededOnlyIfTheRunFailsWithoutIt() {
        write("main.tcl", FIND_HOME + "if {[file exists $home/local.tcl]} {exit 1}", "local.tcl", "");
        manifest(".source main.tcl\n.dir .\n.exclude local.tcl");
        assertThat(warnings(check("--fix"))).isEqualTo("""
            manifest.txt: warning: the program looks for "local.tcl", which is not in the module
            note: this run did without it; to ship it, add ".dir local.tcl"
            """);
        write("main.tcl", FIND_HOME + "if {![file exists $home/local.tcl]} {exit 1}");
        assertFixAdds(".dir local.tcl");
    }

    @Test
    void fixNeverAddsASecret() {
        write("main.tcl", FIND_HOME + "exec cat $home/prod.env", "prod.env", "TOKEN=1");
        manifest(".source main.tcl");
        assertThat(check("--fix").failure()).isEqualTo("""
            manifest.txt: error: the program looks for "prod.env", which is not in the module
            note: it looks like a secret; if every user may have it, add ".dir prod.env"
            """);
    }

    @Test
    void listingEverythingBesideTheScriptAddsNothing() {
        write("main.tcl", FIND_HOME + "foreach f [glob $home/*] {file isfile $f}", "customers.csv", "");
        manifest(".source main.tcl\n.dir main.tcl");
        assertThat(warnings(check("--fix"))).isEqualTo("""
            manifest.txt: warning: the program came across "customers.csv", "manifest.txt", which the module lacks
            note: if the program needs any of that, add a .dir line for it
            """);
    }

    @Test
    void theAuthorsSavedDataIsNeitherShippedNorChanged() throws IOException {
        write("scores.txt", "mine\n", "main.tcl", FIND_HOME + """
            set f [open $home/scores.txt a+]; seek $f 0; read $f; puts $f more; close $f
            """);
        manifest(".source main.tcl");
        assertFixAdds(".dir main.tcl", ".data scores.txt");
        assertThat(Files.readString(root.resolve("scores.txt"))).isEqualTo("mine\n");
        assertThat(home.resolve(".local")).doesNotExist();
    }

    @Test
    void writesAreNamedByTheirOutermostNewFolder() {
        write("main.tcl", FIND_HOME + "file mkdir $home/logs/old; exec touch $home/logs/old/1 $home/history");
        manifest(".source main.tcl\n.dir .");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program writes "history" beside its scripts, where that will not last
            note: add ".data ."
            manifest.txt: error: the program writes "logs/" beside its scripts, where that will not last
            note: add ".data logs/"
            """);
        assertFixAdds(".data .", ".data logs/");
    }

    @Test
    void aWriteAmongTheFilesOfARequiredPackageNeedsAnEdit() {
        install("kit");
        put(
                site().resolve("kit/kit.tcl"),
                FIND_HOME + "package provide kit 1.0; proc save {} {exec touch $::home/state}");
        write("main.tcl", "package require kit; save");
        manifest(".source main.tcl\n.require kit");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program writes "kit/state" among the files of a bundled package, where that will not last
            note: change the code to write below [::act::data]
            """);
    }

    @Test
    void aWriteBesideTheInterpreterNeedsAnEdit() throws IOException {
        Files.createDirectory(base.resolve("bin"));
        Files.copy(Path.of(Needs.tclsh("8")), base.resolve("bin/tclsh"));
        write("main.tcl", "open [file dirname [info nameofexecutable]]/app.ini w");
        manifest(".source main.tcl");
        assertThat(check("--tclsh", base + "/bin/tclsh").failure()).isEqualTo("""
            manifest.txt: error: the program writes "app.ini" beside [info nameofexecutable], which is a tclsh and not the program
            note: change the code to write below [::act::data]
            """);
    }

    @Test
    void aProgramMayRedefineCommands() {
        write("part.tcl", "", "main.tcl", FIND_HOME + """
            foreach name {lmap lassign lreverse puts close} {proc $name {} {}}
            rename open realOpen; proc open {} {}
            file exists $home/part.tcl
            """);
        manifest(".source main.tcl");
        assertFixAdds(".dir part.tcl");
    }

    @Test
    void foldersThatAreOnlyListedOrAskedAboutAreNeededToo() throws IOException {
        write(
                "main.tcl",
                FIND_HOME
                        + "file isdirectory $home/spool; glob $home/themes/*; file rename $home/a.txt $env(HOME)/[pid]");
        write("themes/dark/t.txt", "", "a.txt", "", "notes/private.txt", "");
        Files.createDirectory(root.resolve("spool"));
        manifest(".source main.tcl");
        assertFixAdds(".dir a.txt", ".dir spool", ".dir themes/dark");
        write("main.tcl", FIND_HOME + "file isdirectory $home/notes");
        assertThat(check("--fix").failure()).isEqualTo("""
            manifest.txt: error: the program looks for the folder "notes", which is not in the module
            note: to ship it with its files, add ".dir notes"; if the program can do without, add ".exclude notes"
            """);
    }

    @Test
    void fixNeverAddsDataThatGitIgnores() {
        call(Map.of(), Needs.program("git"), "init", "-q").ok();
        write(".gitignore", "local.cfg", "local.cfg", "password");
        write("main.tcl", FIND_HOME + "exit [catch {open $home/local.cfg}]");
        manifest(".source main.tcl");
        assertThat(check("--fix").failure()).startsWith("""
            manifest.txt: error: the program looks for "local.cfg", which is not in the module
            note: it is ignored by git; if every user may have it, add ".dir local.cfg"
            """);
    }

    @Test
    void aFolderWithFilesOfTheProgramIsNotMadeDataAndUnshippedDataIsNamed() {
        write("main.tcl", FIND_HOME + "exec cat $home/d/form.txt $home/d/rows.db; exec echo 2 >> $home/d/rows.db");
        write("d/form.txt", "form", "d/rows.db", "1");
        manifest(".source main.tcl\n.dir main.tcl");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program looks for "d/form.txt", which is not in the module
            note: add ".dir d/form.txt"
            manifest.txt: error: the program writes "d/rows.db" beside its scripts, where that will not last
            note: add ".data d/rows.db"
            note: the run began with the project's "d/rows.db", which users will not get; to give it to them, add ".dir d/rows.db"
            """);
    }

    @Test
    void theFoldersThatTclListsForASafeInterpreterAreNotNeeded() {
        write("main.tcl", FIND_HOME + "lappend auto_path $home; safe::interpCreate", "docs/a.txt", "");
        manifest(".source main.tcl\n.dir main.tcl");

        assertAllClear();
    }

    @ParameterizedTest
    @ValueSource(strings = {".plugins", "../plugins"})
    void aGlobInAHiddenFolderOrAboveTheProjectIsSeen(String folder) {
        write("main.tcl", FIND_HOME + "glob -nocomplain -tails -directory $home/" + folder + " *.tcl");
        write(folder + "/a.tcl", "");
        manifest(".source main.tcl");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the program came across "FILE", which the module lacks
            note: if the program needs any of that, add a .dir line for it
            """.replace("FILE", folder + "/a.tcl"));
        manifest(".source main.tcl\n.dir " + folder + "/a.tcl");
        assertAllClear();
    }

    @Test
    void aFailedRunDoesNotShipTheSavedDataThatItsGlobWouldHaveFound() {
        write("main.tcl", FIND_HOME + "glob -nocomplain $home/saves/*.sav; exit 1", "saves/mine.sav", "");
        manifest(".source main.tcl\n.dir main.tcl\n.data saves/");

        assertThat(check("--fix").failure()).doesNotContain("mine.sav");
    }
}
