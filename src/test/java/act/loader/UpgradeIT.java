package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program with {@code .data} in its data directory, when things go wrong. */
class UpgradeIT extends InstalledProgram {
    private static final String NOTES = ".data notes.txt";
    private static final String DATABASE = "package require sqlite3; sqlite3 db jobs.db; ";

    private String version(String text) throws IOException {
        return release(NOTES, Map.of("notes.txt", "seed", "lib/v.tcl", text));
    }

    private Result withOwnMounts(String script) {
        Needs.that(call(Map.of(), "unshare", "-m", "true").status() == 0, "root, to mount a file system");
        return call(Map.of(), "unshare", "-m", "sh", "-c", script);
    }

    @Test
    void racingStartsOfTwoVersionsLoseNoWrite() throws IOException {
        List<String> modules = List.of(version("1"), version("2"));
        String starts = String.join(
                "",
                IntStream.range(0, 16)
                        .mapToObj(n -> "tclsh " + modules.get(n % 2) + " 'put notes.txt + a' & ")
                        .toList());
        call(Map.of(), "sh", "-c", starts + "wait").clean();
        assertThat(run(modules.get(0), "list [get notes.txt] [get lib/v.tcl]"))
                .isEqualTo("seed" + "+".repeat(16) + " 1");
        assertThat(Folders.list(data().resolve(".act"))).hasSize(2);
    }

    @Test
    void aFullDiskLeavesTheOldVersionWorking() throws IOException {
        String old = version("1");
        String large = version("2".repeat(400_000));
        Result result = withOwnMounts("""
                mount -t tmpfs -o size=200k,mode=700 none ~
                tclsh %1$s 'put notes.txt mine'; tclsh %2$s list
                tclsh %1$s 'list [get notes.txt] [get lib/v.tcl] {}'
                mount -o remount,size=2m ~; tclsh %2$s 'list [get notes.txt] [file size lib/v.tcl]'
                """.formatted(old, large));
        assertThat(result.ok()).isEqualTo("mine 1 {}mine 400000");
        assertThat(result.err())
                .startsWith("cannot install module \"" + large + "\" in \"" + data() + "\": ")
                .contains(
                        "no space left on device; make sure that the directory is writable and has room, and start the program again\n");
    }

    @Test
    void aDirectoryThatIsUpToDateServesWhenReadOnly() throws IOException {
        String module = version("1");
        run(module, "put notes.txt mine");
        assertThat(withOwnMounts("mount --bind -o ro ~ ~; tclsh " + module + " 'get notes.txt'")
                        .clean())
                .isEqualTo("mine");
    }

    @Test
    void aDeletedFileStaysDeletedUnlessTheProgramCannotStartWithoutIt() throws IOException {
        String module = version("1");
        run(module, "file delete notes.txt lib/v.tcl");
        assertThat(run(module, "set seen [list [get notes.txt] [get lib/v.tcl]]; file delete main.tcl; set seen"))
                .isEqualTo("none none");
        assertThat(run(module, "list [get notes.txt] [get lib/v.tcl]")).isEqualTo("none 1");
    }

    @Test
    void aPathStaysTheUsersWhenALaterVersionNoLongerNamesIt() throws IOException {
        run(version("1"), "list");
        assertThat(run(release(".data .", Map.of("notes.txt", "other")), "get notes.txt"))
                .isEqualTo("seed");
    }

    @Test
    void aBackupThatIsCopiedOverANewerVersionIsUpgradedAgain() throws IOException {
        run(version("1"), "put notes.txt mine; exec cp -a . $env(HOME)/backup");
        String newer = version("2");
        run(newer, "put notes.txt spoilt; exec cp -a $env(HOME)/backup/. .");
        assertThat(run(newer, "list [get notes.txt] [get lib/v.tcl]")).isEqualTo("mine 2");
    }

    @Test
    void codeIsWhatTheProgramSourcesAndDoesNotWrite() throws IOException {
        String uses = "set here [file dirname [info script]]; source $here/part.inc\n"
                + "proc save {} {close [open [file dirname [info script]]/saved.tcl w]}";
        String lines = ".data .\n.source uses.tcl";
        run(
                release(lines, Map.of("uses.tcl", uses, "part.inc", "#1", "saved.tcl", "#1")),
                "put part.inc #mine; put saved.tcl #mine");
        assertThat(run(
                        release(lines, Map.of("uses.tcl", uses, "part.inc", "#2", "saved.tcl", "#2")),
                        "concat [get part.inc] [get saved.tcl]"))
                .isEqualTo("#2 #mine");
    }

    @Test
    void aTerminalIsToldWhatWasKept() throws IOException {
        run(version("1"), "put scores.txt mine");
        String module = release(NOTES, Map.of("scores.txt", "author"));
        assertThat(call(Map.of(), Needs.program("script"), "-qec", "tclsh " + module + " list", "/dev/null")
                        .clean()
                        .strip())
                .isEqualTo(data() + "/UPGRADE-NOTES.txt: app 2 kept your \"scores.txt\". The shipped one is"
                        + " \".act/shipped/scores.txt\". To use that one, copy it over yours.");
    }

    @Test
    void withTheRecordLostTheScriptsAreStillUpgraded() throws IOException {
        run(version("1"), "put notes.txt mine");
        Folders.delete(data().resolve(".act"));
        assertThat(run(version("2"), "list [get notes.txt] [get lib/v.tcl] [get .act/replaced/1/lib/v.tcl]"))
                .isEqualTo("mine 2 1");
    }

    /** Release 1.1 kept a path above the project's root in _parent. */
    @Test
    void aTreeThatReachesAboveTheProjectFindsTheDataWhereverItsStartIsKilled() throws IOException {
        write("notes.txt", "seed", "../common/log.txt", "seed", "../common/v.tcl", "v");
        String module = release(NOTES + "\n.dir ../common\n.data ../common/log.txt");
        boolean killed = true;
        for (int step = 1; killed; step++) {
            restore(data(), Map.of("notes.txt", "mine", "own/file", "own", "_parent/common/log.txt", "log"));
            killed = startAndKill(module, step);
            assertThat(
                            run(
                                    module,
                                    "list [get notes.txt] [get [::act::data]/own/file] [get ../common/log.txt] [get ../common/v.tcl]"))
                    .as("killed at step %d", step)
                    .isEqualTo("mine own log v");
        }
        assertThat(Folders.list(data().getParent())).containsExactly(data());
        assertThat(run(version("flat"), "list [get notes.txt] [get lib/v.tcl] [get ../common/v.tcl]"))
                .isEqualTo("mine flat none");
    }

    @ParameterizedTest
    @ValueSource(strings = {".data jobs.db", ".data jobs.db\n.data jobs.db-wal", ".data ."})
    void aShippedJournalIsNeverReplayedOverTheUsersRows(String lines) throws IOException {
        Needs.tclPackage(this, "sqlite3");
        write("main.tcl", MAIN);
        String create = "db eval {pragma journal_mode=wal; create table t(x); insert into t values('sample')}; exit";
        call(Map.of(), "tclsh", "main.tcl", DATABASE + create).clean();
        assertThat(root.resolve("jobs.db-wal")).exists();
        run(release(".require sqlite3\n" + lines), DATABASE + "db eval {insert into t values('mine')}; db close");
        write("new.tcl", "");
        assertThat(run(release(".require sqlite3\n" + lines), DATABASE + "db eval {select x from t}"))
                .isEqualTo("sample mine");
    }

    @Test
    void aReplacedDatabaseIsKeptTogetherWithItsJournal() throws IOException {
        Needs.tclPackage(this, "sqlite3");
        write("main.tcl", MAIN);
        call(Map.of(), "tclsh", "main.tcl", DATABASE + "db eval {pragma journal_mode=wal; create table t(x)}; db close")
                .clean();
        run(release(".require sqlite3\n" + NOTES), DATABASE + "db eval {insert into t values('mine')}; exit");
        call(Map.of(), "tclsh", "main.tcl", DATABASE + "db eval {insert into t values('new')}; db close")
                .clean();
        String rows = DATABASE + "db eval {select x from t}";
        String module = release(".require sqlite3\n" + NOTES);
        assertThat(run(module, rows)).isEqualTo("new");
        assertThat(run(module, "cd .act/replaced/1; " + rows)).isEqualTo("mine");
    }

    @Test
    void aPackageThatTheUserAddsIsFound() throws IOException {
        library("plugins/one", "one", "1");
        String module = release(".lib plugins\n.data .");
        assertThat(
                        run(
                                module,
                                "file mkdir plugins/two; put plugins/two/pkgIndex.tcl {package ifneeded two 2 {package provide two 2}}; package require two"))
                .isEqualTo("2");
    }

    @Test
    void theDirectoryIsBesideTheModuleOrInTheHomeOrWhereSystemdSays() throws IOException {
        String module = version("1");
        Map<String, String> service = Map.of("HOME", base + "/none", "STATE_DIRECTORY", tmp + ":/other");
        assertThat(tcl("8", service, module, "::act::data").clean()).isEqualTo(tmp + "/app");
        assertThat(tcl("8", Map.of("HOME", base + "/none"), module, "list").firstError())
                .isEqualTo("module \"" + module + "\" has nowhere to keep its data: there is no home directory;"
                        + " set XDG_DATA_HOME to a writable directory of your own");
        Path portable = Files.createDirectory(base.resolve("app.data"));
        assertThat(run(module, "list [pwd] [::act::data]")).isEqualTo(portable + " " + portable);
        Files.setPosixFilePermissions(portable, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(tcl(module, "list").firstError())
                .isEqualTo("module \"" + module + "\" will not use its data in \"" + portable
                        + "\", because another user owns or can write to \"" + portable
                        + "\"; run the program as the owner, or use \"chmod go-w\" on that directory");
    }

    @Test
    void aFolderThatTheUserCannotReadDoesNotStopTheInstallation() throws IOException {
        String module = version("1");
        String setpriv = Needs.program("setpriv");
        String prepare =
                "mkdir -p -m 700 $0/app.data/lost+found && chmod 755 $0 $0/app.data && chown 12345 $0/app.data";
        Needs.that(
                call(Map.of(), "sh", "-c", prepare, base.toString()).status() == 0, "root, to give a directory away");
        assertThat(call(
                                Map.of(),
                                setpriv,
                                "--reuid=12345",
                                "--regid=12345",
                                "--clear-groups",
                                "tclsh",
                                module,
                                "get notes.txt")
                        .clean())
                .isEqualTo("seed");
    }

    @Test
    void rootMakesNothingInAnotherUsersHome() throws IOException {
        String module = version("1");
        Needs.that(call(Map.of(), "chown", "12345", home.toString()).status() == 0, "root, to give a directory away");
        Folders.delete(home.resolve(".cache"));
        assertThat(tcl(module, "list").firstError()).contains("\"" + home + "\" belongs to another user");
        assertThat(Folders.list(home)).isEmpty();
    }
}
