package act.install;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class InstallIT extends Sandbox {
    @BeforeEach
    void buildModule() {
        write("main.tcl", "puts loaded");
        build(".source main.tcl\n.install org/").clean();
    }

    /** Replaces Tcl's module path, so that no test writes to the system's. */
    private void modulePath(String directories) {
        put(
                home.resolve(".tcl/init.tcl"),
                "tcl::tm::path remove {*}[tcl::tm::path list]; tcl::tm::path add " + directories);
    }

    @Test
    void usesTheFirstExistingDirectory() throws IOException {
        Path modules = Files.createDirectory(base.resolve("modules"));
        modulePath(modules + " " + base + "/absent");
        assertThat(act("system", "dir").clean()).isEqualTo(modules + "\n");
        assertThat(act("install", "--dry-run").clean())
                .isEqualTo("Would copy app-1.0.tm to " + modules + "/org/app-1.0.tm.\n");
        assertThat(modules).isEmptyDirectory();
        assertThat(act("install").clean()).isEqualTo("Installed " + modules + "/org/app-1.0.tm.\n");
        assertThat(script("tcl::tm::path add " + modules + "; package require org::app")
                        .clean())
                .isEqualTo("loaded\n");
        act("uninstall").clean();
        assertThat(modules).isEmptyDirectory();
    }

    @Test
    void makesADirectoryOnThePathIfItMay() {
        modulePath(base + "/new/place /dev/null/never");
        assertThat(act("system", "dir").firstError())
                .isEqualTo("act: error: none of the directories on Tcl's module path exists and is writable");
        assertThat(act("install").clean()).isEqualTo("Installed " + base + "/new/place/org/app-1.0.tm.\n");
    }

    @Test
    void elseUsesOneOfTheUsersAndPrintsALineThatWorks() {
        modulePath("/dev/null/never");
        List<String> lines = act("install").clean().lines().toList();
        assertThat(call(
                                Map.of("INPUT", "package require org::app"),
                                "sh",
                                "-c",
                                lines.get(lines.size() - 1) + "; tclsh")
                        .clean())
                .isEqualTo("loaded\n");
        assertThat(act("uninstall").clean()).startsWith("Removed " + home + "/.local/share/tcl");
    }

    @Test
    void honoursDestdir() throws IOException {
        Map<String, String> staging = Map.of("DESTDIR", "stage");
        act(staging, "install", "--dir", "/opt/tm").clean();
        assertThat(filesIn(root.resolve("stage"))).containsExactly("opt/tm/org/app-1.0.tm");
        write("stage/opt/tm/org/app-1.0.tm", "# someone else's");
        assertThat(act(staging, "uninstall", "--dir", "/opt/tm").firstError()).endsWith("act did not build it");
    }

    @Test
    void passesOverHomebrewsCellar() throws IOException {
        Path cellar = Files.createDirectories(base.resolve("Cellar/tcl-tk@8/8.6.16/lib/tcl8/site-tcl"));
        modulePath(cellar.toString());
        assertThat(act("install").clean()).startsWith("Installed " + home + "/.local/share/tcl");
        assertThat(cellar).isEmptyDirectory();
    }
}
