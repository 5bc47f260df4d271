package act.format.module;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each released format has a module or an executable here, built when it was current. They are never rebuilt. */
class ReleasedFormatsIT extends Sandbox {
    private static final Path RELEASED = CHECKOUT.resolve("src/test/resources/released");

    @ParameterizedTest
    @ValueSource(strings = {"format-1.tm", "format-2.tm", "format-3.tm", "format-4.tm"})
    void isStillReadAndRunsBesideANewModule(String name) throws IOException {
        Files.copy(RELEASED.resolve(name), base.resolve(name));
        String old = base.resolve(name).toString();
        act("verify", old).clean();
        assertThat(act("list", old).clean())
                .containsPattern("listed +1.0 +listed")
                .containsPattern("indexed +2.0 +library");
        act("extract", old, home.toString()).clean();
        assertThat(filesIn(home))
                .containsExactly("data/old.txt", "lib/indexed.tcl", "lib/pkgIndex.tcl", "listed.tcl", "main.tcl");
        assertThat(home.resolve("data/old.txt")).hasContent("old");

        write("new.txt", "new");
        build(".asset new.txt").clean();
        for (String order : List.of(old + " " + MODULE, MODULE + " " + old)) {
            assertThat(script(
                                    "foreach m {" + order + "} {source $m}; puts [lsort [dict keys $::act::assets]]\n"
                                            + "puts [[interp create] eval \"[::act::setup]; package require indexed; ::act::asset new.txt\"]")
                            .clean())
                    .isEqualTo("1.0 2.0\ndata/old.txt new.txt\nnew\n");
        }
        assertThat(Folders.list(tmp)).isEmpty();
    }

    /** Their launchers and their Tcl are stand-ins that hold no code, so they do not run. */
    @ParameterizedTest
    @CsvSource({"executable-format-1, 1.1", "executable-format-2, 1.2"})
    void anExecutableIsStillRead(String name, String release) throws IOException {
        byte[] bytes = Files.readAllBytes(RELEASED.resolve(name));
        put(root.resolve("old"), bytes);
        assertThat(act("verify", "old").clean()).isEqualTo("old is intact.\n");
        assertThat(act("list", "old").clean()).contains("Carries: Tcl 8.6", "main.tcl", "old.txt");
        act("extract", "old", "out").clean();
        assertThat(root.resolve("out/main.tcl")).hasContent("puts \"from release " + release + "\"");
        bytes[bytes.length / 2] ^= 1;
        put(root.resolve("old"), bytes);
        assertThat(act("verify", "old").failure()).startsWith("old: error: the executable is damaged: ");
    }

    @Test
    void aModuleOfRelease12StartsAfterANewOneAndRespectsAKeptFile() {
        String old = RELEASED.resolve("format-3.tm").toString();
        Path data = home.resolve(".local/share/old");
        tcl(old).clean();
        write("main.tcl", "", "listed.tcl", "", "scores.txt", "author");
        write("manifest.txt", ".out old-2.0.tm\n.dir .\n.data .\n.source main.tcl");
        put(data.resolve("scores.txt"), "mine");
        act("run", "-q").clean();
        put(data.resolve("scores.txt"), "author");
        assertThat(tcl(old).clean()).isEqualTo("1.0 2.0\n");
        assertThat(data.resolve("scores.txt")).hasContent("author");
        assertThat(act("run", "-q").clean()).isEmpty();
        assertThat(data.resolve(".act/replaced")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-2.tm", "format-3.tm", "format-4.tm"})
    void whatAReleasedModuleStoredIsFoundByANewOne(String name) throws IOException {
        String old = RELEASED.resolve(name).toString();
        script("source " + old
                        + "; set f [open [file dirname [lindex [package ifneeded indexed 2.0] end]]/../data/old.txt a];"
                        + " puts $f -kept; close $f")
                .clean();
        write("data/old.txt", "new", "main.tcl", "puts [gets [open [file dirname $argv0]/data/old.txt]]");
        write("manifest.txt", ".out old-2.0.tm\n.dir .\n.data data\n.source main.tcl");
        assertThat(act("run", "-q").clean()).isEqualTo("old-kept\n");
    }
}
