package act.command.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.InProcessProject;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class RuntimeTasksIT extends InProcessProject {
    private static final String OR_FROM = "or name a Tcl that you have, with --from DIR or --from ARCHIVE\n";

    private Path place(String platform) {
        return home.resolve(".local/share/act-runtimes").resolve(platform);
    }

    /** A copy of the Tcl for Windows, in the project. */
    private Path windowsTcl() {
        Needs.that(System.getenv("WINTCL") != null, "a Tcl for Windows, in WINTCL");
        call(Map.of(), "cp", "-r", System.getenv("WINTCL"), "tcl").ok();
        return root.resolve("tcl");
    }

    @Test
    void aCopyServesItsPlatformWhenTheOriginalIsGone() throws IOException {
        Path tcl = windowsTcl();
        Files.move(tcl.resolve("lib/tcl8.6"), base.resolve("scripts"));
        Files.createSymbolicLink(tcl.resolve("lib/tcl8.6"), base.resolve("scripts"));
        assertThat(act("runtime", "add", "windows", "--from", "tcl").clean())
                .isEqualTo("Added Tcl 8.6 and Tk for win32-x86_64, in " + place("win32-x86_64") + ".\n");
        assertThat(act("runtime", "list").clean()).isEqualTo("win32-x86_64   Tcl 8.6 and Tk, from " + tcl + "\n");
        Folders.delete(tcl);
        Folders.delete(base.resolve("scripts"));
        write("main.tcl", "puts hi");
        assertThat(act("exe", "main.tcl", "--platform", "windows").ok()).contains("Wrote build/main.exe");
    }

    @Test
    void removeDeletesOnlyActsCopy() throws IOException {
        Path tcl = windowsTcl();
        call(Map.of(), "tar", "cf", "tcl.tar", "tcl").ok();
        act("runtime", "add", "windows", "--from", "tcl.tar").clean();
        act("runtime", "add", "windows", "--from", "tcl").clean();
        act("runtime", "remove", "windows", "--dry-run").clean();
        assertThat(act("runtime", "remove", "windows").clean()).isEqualTo("Removed " + place("win32-x86_64") + ".\n");
        assertThat(place("")).isEmptyDirectory();
        assertThat(tcl.resolve("lib/tcl8.6/init.tcl")).exists();
    }

    @Test
    void aFolderOfTheUsersIsNeitherReplacedNorRemoved() {
        windowsTcl();
        Path notes = put(place("win32-x86_64").resolve("notes.txt"), "mine");
        assertThat(act("runtime", "add", "windows", "--from", "tcl").firstError())
                .isEqualTo("act: error: will not replace \"" + place("win32-x86_64") + "\": act did not make it");
        assertThat(act("runtime", "remove", "windows").firstError())
                .isEqualTo("act: error: there is no runtime for win32-x86_64");
        assertThat(notes).hasContent("mine");
    }

    @Test
    void ofASystemsRootOnlyWhatABuildReadsIsKept() throws IOException {
        Needs.program("aarch64-linux-gnu-gcc");
        write(
                "system/usr/share/x",
                "",
                "system/etc/shadow",
                "",
                "system/home/a/.netrc",
                "",
                "system/usr/lib/empty.c",
                "");
        call(
                        Map.of(),
                        "aarch64-linux-gnu-gcc",
                        "-shared",
                        "system/usr/lib/empty.c",
                        "-o",
                        "system/usr/lib/libtcl8.6.so")
                .ok();
        Files.createSymbolicLink(root.resolve("system/usr/link"), Path.of("/usr/share/x"));
        act("runtime", "add", "linux-aarch64", "--from", "system").clean();
        Path files = place("linux-aarch64").resolve("files");
        assertThat(filesIn(files)).containsExactly("usr/lib/empty.c", "usr/lib/libtcl8.6.so", "usr/share/x");
        assertThat(Files.readSymbolicLink(files.resolve("usr/link"))).hasToString("/usr/share/x");
    }

    @Test
    void aFailedDownloadLeavesTheEarlierRuntime() throws IOException {
        windowsTcl();
        act("runtime", "add", "windows", "--from", "tcl").clean();
        write("stand-in/micromamba", "#!/bin/sh\n/bin/mkdir -p \"$4/half\"; echo no network; exit 1");
        assertThat(act(Map.of("PATH", "stand-in"), "runtime", "add", "windows").failure())
                .startsWith("no network\nact: error: micromamba failed with exit status 1\n")
                .endsWith("note: check the network and try again, " + OR_FROM);
        assertThat(Folders.list(place(""))).containsExactly(place("win32-x86_64"));
        assertThat(act("runtime", "list").clean()).contains("Tcl 8.6 and Tk");
    }

    @Test
    void withoutAClientTheErrorSaysWhereToGetOne() {
        assertThat(act(Map.of("PATH", "nowhere"), "runtime", "add", "windows").failure())
                .isEqualTo("""
                    act: error: cannot find micromamba, mamba or conda, which download the Tcl
                    note: install micromamba, a single program: https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html
                    note:\s""" + OR_FROM);
    }

    @Test
    void aDamagedRuntimeSaysHowToGetItAgain() {
        put(place("win32-x86_64").resolve("act-runtime.txt"), "somewhere");
        write("main.tcl", "");
        assertThat(act("runtime", "list").clean()).isEqualTo("win32-x86_64   damaged, from somewhere\n");
        assertThat(act("exe", "main.tcl", "--platform", "windows").failure())
                .isEqualTo("act: error: the runtime in \"" + place("win32-x86_64")
                        + "\" is damaged\nnote: get it again with \"act runtime add windows\"\n");
    }

    /** A test that downloads runs only where somebody has installed micromamba. */
    private void needsMicromamba() {
        Assumptions.assumeTrue(
                call(Map.of(), "sh", "-c", "command -v micromamba").status() == 0, "needs micromamba");
    }

    @Test
    void condaForgesTclForWindowsLeavesNothingToWarnOf() {
        needsMicromamba();
        Needs.program("x86_64-w64-mingw32-gcc");
        act("runtime", "add", "windows").clean();
        write(
                "main.tcl",
                "",
                "manifest.txt",
                ".out app-1.0.tm\n.source main.tcl\n.require Itcl\n.require sqlite3\n.platforms windows");
        act("release").clean();
    }

    @Test
    void condaForgesTclHoldsNoPathOfThisMachine() throws IOException {
        needsMicromamba();
        assertThat(act("runtime", "add", "linux-aarch64").clean()).contains("Added Tcl 8.6 and Tk for linux-aarch64");
        assertThat(Files.readString(place("linux-aarch64").resolve("files/lib/libtcl8.6.so"), ISO_8859_1)
                        .contains(home.toString()))
                .isFalse();
        assertThat(Folders.list(place(""))).containsExactly(place("linux-aarch64"));
    }
}
