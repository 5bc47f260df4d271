package act.command.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Files that a run takes from the project's own folder, or from anywhere else on this machine. */
class FilesElsewhereTest extends WatchedProject {
    @Test
    void pathsFromTheCurrentDirectoryAreOneErrorThatWorkdirCures() {
        write("main.tcl", "source room1.tcl; source [pwd]/room2.tcl; exec cat map.txt");
        write("room1.tcl", "", "room2.tcl", "", "map.txt", "x", "customers.csv", "");
        manifest(".source main.tcl\n.dir room1.tcl");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program reaches "map.txt", "room1.tcl", "room2.tcl" through the current directory
            note: add ".dir map.txt"
            note: add ".dir room2.tcl"
            note: add ".workdir ."
            note: with .workdir, the program's users must name their own files by full paths
            """);
        assertFixAdds(".dir map.txt", ".dir room2.tcl", ".workdir .");
    }

    @Test
    void aProgramThatMustStartInItsOwnFolderGetsThatOne() {
        write("game/main.tcl", "if {[catch {source room.tcl}]} {exit 1}", "game/room.tcl", "");
        manifest(".source game/main.tcl");
        assertFixAdds(".dir game/room.tcl", ".workdir game");
    }

    @Test
    void aLinkIsNamedOnlyIfTheProgramUsedIt() throws IOException {
        write("main.tcl", "exec cat a.txt; source link-b.tcl", "a.txt", "a", "b.tcl", "# b");
        Files.createSymbolicLink(root.resolve("link-a.txt"), Path.of("a.txt"));
        Files.createSymbolicLink(root.resolve("link-b.tcl"), Path.of("b.tcl"));
        manifest(".source main.tcl");
        assertFixAdds(".dir a.txt", ".dir link-b.tcl", ".workdir .");
    }

    @Test
    void whatTheUserNamesIsNoPartOfTheProgram() {
        write("main.tcl", "exec cat a.txt b.txt {*}[glob pages/*]", "a.txt", "a", "b.txt", "b", "pages/c.txt", "c");
        manifest(".source main.tcl");
        assertAllClear("--", "a.txt", "--with=b.txt", "-dpages");
        assertThat(check("--fix", "--", "a.txt", "pages").failure()).isEqualTo("""
            manifest.txt: the program reaches "b.txt" through the current directory
            note: added ".dir b.txt"
            note: change the code to start from [file dirname [info script]]; with .workdir the program would not find the files in its arguments
            Added 1 line to manifest.txt. The next run may show more.
            """);
    }

    @Test
    void aSecretInTheCurrentDirectoryIsNotAdded() {
        write("main.tcl", "exec cat .env", ".env", "A=1");
        manifest(".source main.tcl");
        assertThat(check("--fix").failure()).isEqualTo("""
            manifest.txt: error: the program reaches ".env" through the current directory
            note: ".env" looks like a secret; if every user may have it, add ".dir .env"
            """);
    }

    @Test
    void theRecordsOfVersionControlAreNoPartOfTheProgram() {
        write("main.tcl", "close [open .git/HEAD]; close [open doc/CVS/Root]");
        write(".git/HEAD", "ref: refs/heads/private", "doc/CVS/Root", "ada@example.org:/cvs");
        manifest(".source main.tcl");
        assertThat(warnings(check("--fix"))).isEqualTo("""
            manifest.txt: warning: the run may have used ".git/HEAD", "doc/CVS/Root" in the project's own folder
            note: that is fine for a user's files; files of the program need .dir and .workdir lines
            """);
    }

    @Test
    void aProgramThatWorksOnTheWholeFolderIsOnlyWarnedOf() {
        write("main.tcl", "exec cat {*}[glob *.txt]", "a.txt", "a");
        manifest(".source main.tcl");
        assertThat(warnings(check("--fix"))).isEqualTo("""
            manifest.txt: warning: the run may have used "a.txt", "manifest.txt" in the project's own folder
            note: that is fine for a user's files; files of the program need .dir and .workdir lines
            """);
    }

    @Test
    void aFileThatIsOnlyLookedForThereIsWarnedOf() {
        write("main.tcl", "glob levels/*; file exists debug.flag", "levels/one", "", "debug.flag", "");
        manifest(".source main.tcl");
        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the run may have used "debug.flag", "levels/one" in the project's own folder
            note: that is fine for a user's files; files of the program need .dir and .workdir lines
            """);
    }

    @Test
    void theProjectsFullPathNeedsAnEdit() {
        write("main.tcl", "source " + root + "/part.tcl", "part.tcl", "");
        manifest(".source main.tcl\n.dir .");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program reaches "part.tcl" in the project's own folder
            note: change the code to start from [file dirname [info script]]
            """);
    }

    @Test
    void installedScriptsAreNamedWithTheProjectsCopy() {
        put(base.resolve("share/util.tcl"), "# old");
        put(base.resolve("share/logo.txt"), "logo");
        put(base.resolve("opt/other.tcl"), "");
        write("lib/util.tcl", "# new", "logo.txt", "logo", "main.tcl", """
            source BASE/share/util.tcl; close [open BASE/share/logo.txt]; source BASE/opt/other.tcl
            """.replace("BASE", base.toString()));
        manifest(".source main.tcl");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program loads "BASE/share/util.tcl", "BASE/share/logo.txt" from this machine
            note: add ".dir logo.txt"
            note: the project has "lib/util.tcl", "logo.txt"; ship it with .dir, and change the code to start from [file dirname [info script]]
            manifest.txt: error: the program loads "BASE/opt/other.tcl" from this machine
            note: copy that into the project; ship it with .dir, and change the code to start from [file dirname [info script]]
            """.replace("BASE", base.toString()));
    }

    @Test
    void aFileThatTheRunCopiedOutIsNotTakenFromThisMachine() {
        write("skel/site.conf", "settings", "main.tcl", """
            catch {close [open $env(HOME)/site.conf]}
            file copy [file dirname [info script]]/skel/site.conf $env(HOME)
            file mtime $env(HOME)/site.conf 1000
            """);
        manifest(".source main.tcl\n.dir skel\n");
        assertAllClear();
    }

    @Test
    void aFileThatIsNamedInsideAnArgumentIsTheUsers() {
        put(base.resolve("in/demo.tcl"), "");
        write("main.tcl", "eval [lindex $argv 0]");
        manifest(".source main.tcl");
        assertThat(check("--", "source {" + base + "/in/demo.tcl}; expr 4 / 2").err())
                .isEqualTo("This run needed nothing that the module lacks.\n");
    }

    @Test
    void aUsersOwnSettingsAreOnlyWarnedOf() {
        put(home.resolve(".apprc"), "");
        write("main.tcl", "source $env(HOME)/.apprc");
        manifest(".source main.tcl");
        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the program loads "%s/.apprc" from this machine
            note: that is fine for settings, if the program can do without
            """.formatted(home));
    }

    @Test
    void tclsOwnScriptsAndThoseThatTheRunWroteAreFine() {
        write("main.tcl", """
            clock format 0 -locale de -timezone :Europe/Paris; tcl_endOfWord a 0; package require http
            close [open $env(HOME)/made.tcl w]; source $env(HOME)/made.tcl
            """);
        manifest(".source main.tcl");
        assertAllClear();
    }

    @Test
    void whatMayBeTheUsersFilesIsWarnedOfAndNotAdded() {
        write("main.tcl", "exec cat {*}[glob $argv/* *.csv]", "help/index.txt", "a", "mine.csv", "b");
        manifest(".source main.tcl\n.dir help");
        assertThat(warnings(check("--fix", "--", "help"))).isEqualTo("""
            manifest.txt: warning: the run may have used "help/index.txt", "mine.csv" in the project's own folder
            note: that is fine for a user's files; files of the program need .dir and .workdir lines
            """);
    }

    @Test
    void theUsersSettingsMayBeNamedLikeTheProjectsDefaults() {
        put(home.resolve(".app/prefs.tcl"), "set size 12");
        write("main.tcl", "source $env(HOME)/.app/prefs.tcl", "prefs.tcl", "set size 10");
        manifest(".source main.tcl\n.dir .");
        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the program loads "%s/.app/prefs.tcl" from this machine
            note: that is fine for settings, if the program can do without
            """.formatted(home));
        put(home.resolve(".app/prefs.tcl"), "set size 10");
        assertThat(check().failure()).contains("note: the project has \"prefs.tcl\"");
    }

    @Test
    void aToolThatReadsTheWholeProjectDoesNotMakeItTheWorkingFolder() {
        write("main.tcl", "exec sh -c {cat *.tcl *.md}", "notes.md", "a");
        manifest(".source main.tcl\n.dir .");
        assertThat(warnings(check("--fix"))).isEqualTo("""
            manifest.txt: warning: the run may have used "main.tcl", "notes.md" in the project's own folder
            note: that is fine for a user's files; files of the program need .dir and .workdir lines
            """);
    }
}
