package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** The life of the files that the launcher unpacks. */
class UnpackedRuntimeIT extends ExecutableSandbox {
    private static final String NAMES_ITS_SHELL =
            "puts [exec [info nameofexecutable] << {puts [info nameofexecutable]}]";

    private static Path entryOf(String shell) {
        return Folders.parent(Folders.parent(Path.of(shell.strip())));
    }

    @Test
    void racingStartsShareOneEntryThatActCacheKnows() throws IOException {
        String program = executable("", NAMES_ITS_SHELL).toString();
        String shell = shell("for n in 1 2 3 4 5 6 7 8; do \"$1\" & done | uniq", program);
        assertThat(shell).startsWith(home + "/.cache/act/").hasLineCount(1);
        assertThat(act("cache", "list").clean()).contains("\napp ").doesNotContain("written");
        assertThat(Folders.list(entryOf(shell)).stream().map(Folders::name))
                .containsExactlyInAnyOrder("files", "inventory", "running", "used-app");
        assertThat(entryOf(shell).resolve("running")).isEmptyDirectory();
        act("cache", "clean").clean();
        assertThat(entryOf(shell)).doesNotExist();
    }

    /** Each container's first process has the same pid. */
    @Test
    void startsInSeveralContainersMayRace() throws IOException {
        String program = executable("", NAMES_ITS_SHELL).toString();
        Needs.that(
                call(Map.of(), Needs.program("unshare"), "-rpf", "true").status() == 0,
                "permission to make containers");
        assertThat(shell("for n in 1 2 3 4 5 6 7 8; do unshare -rpf \"$1\" 2>&1 & done | uniq -c", program))
                .matches(" *8 .*/.cache/act/.*\n");
    }

    @Test
    void aFileThatIsCutZeroedOrChangedIsWrittenAgain() throws IOException {
        String program = executable("", NAMES_ITS_SHELL).toString();
        String shell = call(Map.of(), program).clean();
        for (Path file : cached().values()) {
            byte[] good = Files.readAllBytes(file);
            byte[] crashed = Arrays.copyOf(Arrays.copyOf(good, good.length / 2), good.length);
            for (byte[] bytes : List.of(new byte[1], new byte[good.length], crashed)) {
                FileTime time = Files.getLastModifiedTime(file);
                Files.setLastModifiedTime(Files.write(file, bytes), time);
                assertThat(call(Map.of(), program).clean()).isEqualTo(shell);
                assertThat(Files.readAllBytes(file)).isEqualTo(good);
            }
            byte[] changed = good.clone();
            changed[good.length / 2] ^= 1;
            Files.write(file, changed);
            assertThat(call(Map.of(), program).clean()).isEqualTo(shell);
            assertThat(Files.readAllBytes(file)).isEqualTo(good);
        }
    }

    @Test
    void twoProgramsDoNotShareTheFolderOfTheirShell() throws IOException {
        String first =
                call(Map.of(), executable("", NAMES_ITS_SHELL).toString()).clean();
        write("manifest.txt", ".out build/other-1.0.tm\n.source main.tcl");
        act("exe").ok();
        assertThat(call(Map.of(), "build/other").clean()).isNotEqualTo(first);
    }

    @Test
    void anOldRuntimeExpiresUnlessItIsRecentRunningOrWrittenTo() throws IOException {
        String program = executable("", NAMES_ITS_SHELL).toString();
        Path entry = entryOf(call(Map.of(), program).clean());
        for (String letter : List.of("a", "b", "c", "d", "e")) {
            Path copy = entry.resolveSibling(letter.repeat(32));
            shell("cp -R \"$1\" \"$2\"", entry.toString(), copy.toString());
            Files.setLastModifiedTime(
                    copy.resolve("used-app"),
                    FileTime.from(Instant.now().minus(Duration.ofDays(letter.equals("b") ? 6 : 8))));
        }
        put(entry.resolveSibling("c".repeat(32) + "/files/settings.ini"), "mine");
        CRC32 machine = new CRC32();
        machine.update(shell("{ uname -n; cat /etc/machine-id; readlink /proc/self/ns/pid; } 2>/dev/null | tr -d '\\n'")
                .getBytes(StandardCharsets.UTF_8));
        long namespace = machine.getValue();
        put(
                entry.resolveSibling(
                        "d".repeat(32) + "/running/" + ProcessHandle.current().pid() + "-" + namespace),
                "");
        put(entry.resolveSibling("a".repeat(32) + "/running/999999999-" + namespace), "");
        Folders.delete(entry);
        // The lock stands for a daemon that forked from the program.
        shell(
                "\"$3\" -s \"$2\" \"$1\"",
                program,
                entry.resolveSibling("e".repeat(32)).toString(),
                Needs.program("flock"));
        assertThat(Folders.list(Folders.parent(entry)).stream().map(Folders::name))
                .containsExactlyInAnyOrder(
                        Folders.name(entry),
                        "CACHEDIR.TAG",
                        "b".repeat(32),
                        "c".repeat(32),
                        "d".repeat(32),
                        "e".repeat(32));
    }

    @Test
    void withNoCacheTheRuntimeOutlivesTheProgramForItsBackgroundChild() throws IOException {
        String program = executable("", """
                if {$argc} exit
                exec sh -c {while kill -0 $1 2>/dev/null; do sleep 0.05; done; echo 'puts started' | "$0"} [info nameofexecutable] [pid] &
                """).toString();
        assertThat(shell("(ACT_CACHE=off \"$1\"; true) 2>&1 | cat", program)).isEqualTo("started\n");
        assertThat(Folders.list(tmp)).hasSize(1);
        // The child's shell may still be ending.
        shell(
                "\"$1\" \"$2\" true",
                Needs.program("flock"),
                Folders.list(tmp).get(0).toString());
        call(Map.of("ACT_CACHE", "off"), program, "again").clean();
        assertThat(Folders.list(tmp)).isEmpty();
    }

    @Test
    void withNoCacheAForkKeepsTheRuntimeAndRemovesIt() throws IOException {
        Needs.tclPackage(this, "Tclx");
        String program = executable(".require Tclx", """
                package require Tclx
                set parent [pid]
                if {[fork]} exit
                while {[id process parent] == $parent} {after 20}
                puts [exec [info nameofexecutable] << {puts started}]
                """).toString();
        assertThat(shell("ACT_CACHE=off \"$1\" 2>&1 | cat", program)).isEqualTo("started\n");
        assertThat(Folders.list(tmp).stream().map(Folders::name)).noneMatch(name -> name.startsWith("act-runtime-"));
    }

    @Test
    void withExtraPrivilegesItTakesNothingFromItsCaller() throws IOException {
        needsRootOnX86Linux();
        library("site", "callers", "x");
        Path program = executable("", """
                regexp -line {[^ ]+(?: \\(deleted\\))?$} [lsearch -inline -regexp [split [read [open /proc/self/maps]] \\n] {libtcl|memfd}] file
                puts "$file [catch {package require callers}]"
                """);
        String asNobody = """
                chmod a+x "$1"; chown nobody "$HOME"
                TCLLIBPATH=$PWD/site "$3" --reuid nobody --regid nogroup --clear-groups "$2"
                """;
        String[] arguments = {base.toString(), program.toString(), Needs.program("setpriv")};
        assertThat(shell(asNobody, arguments)).startsWith(home + "/.cache/act/").endsWith(" 0\n");
        Needs.that(
                call(Map.of(), Needs.program("setcap"), "cap_net_bind_service+ep", program.toString())
                                .status()
                        == 0,
                "a file system that takes capabilities");
        assertThat(shell(asNobody, arguments)).isEqualTo("/memfd:act (deleted) 1\n");
    }

    @Test
    void itRunsThroughTheDynamicLinker() throws IOException {
        needsRootOnX86Linux();
        executable("", "puts \"$::act::module $argv [exec [info nameofexecutable] << {puts shell}]\"");
        assertThat(call(Map.of(), "/lib64/ld-linux-x86-64.so.2", "build/app", "one")
                        .clean())
                .isEqualTo(root + "/build/app one shell\n");
    }

    @Test
    void oneThatItsUserCannotReadSaysSo() throws IOException {
        needsRootOnX86Linux();
        Path program = executable("", "puts hi");
        shell("chmod a+x \"$1\"; chmod 711 build/app", base.toString());
        assertThat(call(
                                Map.of(),
                                Needs.program("setpriv"),
                                "--reuid",
                                "nobody",
                                "--regid",
                                "nogroup",
                                "--clear-groups",
                                "sh",
                                "-c",
                                "build/app")
                        .failure())
                .isEqualTo(
                        "\"" + program
                                + "\" cannot read its own file, which holds its Tcl; whoever runs it needs permission to read it\n");
    }

    @Test
    void withNowhereToUnpackItSaysSo() throws IOException {
        Path program = executable("", "puts hi");
        jailed("8", program, Map.of()).clean();
        Files.delete(base.resolve("jail/tmp"));
        assertThat(call(Map.of("ACT_CACHE", "off", "TMPDIR", ""), "chroot", base + "/jail", "/my app")
                        .failure())
                .isEqualTo("\"/my app\" cannot load its Tcl: there is nowhere to unpack it;"
                        + " set ACT_CACHE or TMPDIR to a writable directory\n");
    }
}
