package act.command.install;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
        assertThat(act("system", "dir").failure()).isEqualTo("""
            act: error: none of the directories on Tcl's module path exists and is writable
            note: "act install" makes one, or uses one of your own
            """);
        assertThat(act("install").clean()).isEqualTo("Installed " + base + "/new/place/org/app-1.0.tm.\n");
    }

    @Test
    void elseUsesOneOfTheUsersAndPrintsALineThatWorks() {
        modulePath("/dev/null/never");
        List<String> lines = act("install").clean().lines().toList();
        assertThat(lines).contains("Tcl does not look there yet. Run this line, and add it to your shell's profile:");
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
        assertThat(act(staging, "uninstall", "--dir", "/opt/tm").failure())
                .isEqualTo("act: error: will not remove \"" + root
                        + "/stage/opt/tm/org/app-1.0.tm\": act did not build it\n"
                        + "note: remove it yourself, if you are sure\n");
    }

    @Test
    void saysWhenThereIsNothingToInstallOrRemove() throws IOException {
        assertThat(act("uninstall", "--dir", "tm").clean())
                .isEqualTo("Nothing to remove: there is no " + root + "/tm/org/app-1.0.tm.\n");
        act("install", "--dir", "tm").clean();
        assertThat(act("uninstall", "--dir", "tm", "--dry-run").clean())
                .isEqualTo("Would remove " + root + "/tm/org/app-1.0.tm.\n");
        Files.delete(root.resolve(MODULE));
        assertThat(act("install").failure())
                .isEqualTo("act: error: \"app-1.0.tm\" has not been built\nnote: run \"act build\" first\n");
    }

    private String installKit(String version) {
        write(
                "lib/pkgIndex.tcl",
                "package ifneeded kit " + version + " {puts whole; package require kit::text; package provide kit "
                        + version + "}\n" + "package ifneeded kit::text 2.0 {puts " + version
                        + "; package provide kit::text 2.0}",
                "deep.tcl",
                "",
                "manifest.txt",
                ".out kit-" + version + ".tm\n.lib lib\n.vsn kit::a::b = 3\nkit::a::b deep.tcl");
        act("build").clean();
        return act("install", "--dir", "tm").clean();
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void eachPackageOfALibraryCanBeRequiredFirst(String major) {
        assertThat(installKit("1.0"))
                .isEqualTo("Installed %1$s/kit-1.0.tm.\nInstalled %1$s/kit/a/b-3.tm.\nInstalled %1$s/kit/text-2.0.tm.\n"
                        .formatted(root.resolve("tm")));
        String start = "tcl::tm::path add [pwd]/tm; ";
        assertThat(script(major, start + "puts [package require kit::text]; package require kit")
                        .clean())
                .isEqualTo("1.0\n2.0\nwhole\n");
        assertThat(script(major, start + "package require kit; puts [package require kit::a::b]")
                        .clean())
                .isEqualTo("whole\n1.0\n3\n");
    }

    @Test
    void removingOneVersionOfALibraryLeavesTheOtherWhole() throws IOException {
        String use = "tcl::tm::path add [pwd]/tm; package require kit::text";
        write("tm/kit/a/b-3.tm", "# someone else's");
        assertThat(installKit("1.9"))
                .contains("Kept " + root + "/tm/kit/a/b-3.tm, which Tcl will load in place of the package in kit.\n");
        installKit("1.10");
        assertThat(script(use).clean()).isEqualTo("1.10\n");
        act("uninstall", "--dir", "tm").clean();
        assertThat(script(use).clean()).isEqualTo("1.9\n");
        write("manifest.txt", ".out kit-1.9.tm");
        act("uninstall", "--dir", "tm").clean();
        assertThat(filesIn(root.resolve("tm"))).containsExactly("kit/a/b-3.tm");
    }

    @Test
    void passesOverHomebrewsCellar() throws IOException {
        Path cellar = Files.createDirectories(base.resolve("Cellar/tcl-tk@8/8.6.16/lib/tcl8/site-tcl"));
        modulePath(cellar.toString());
        assertThat(act("install").clean()).startsWith("Installed " + home + "/.local/share/tcl");
        assertThat(cellar).isEmptyDirectory();
    }
}
