package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.format.module.Bundle;
import act.testing.Modules;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a module knows of itself: its version, and the command that it was started as. */
class CommandsIT extends Sandbox {
    private static final String LINES = ".source first.tcl\n.source main.tcl\n.command ctl = tool.tcl\n";

    private String link(String name) throws IOException {
        return Files.createSymbolicLink(base.resolve(name), root.resolve(MODULE))
                .toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".dir ."})
    void aLinkWithACommandsNameRunsItInPlaceOfTheLastSource(String dir) throws IOException {
        write(
                "first.tcl",
                "puts -nonewline first,",
                "main.tcl",
                "puts main",
                "tool.tcl",
                "puts tool,$argv,[expr {$argv0 eq [info script]}]");
        build(LINES + dir).clean();
        String ctl = link("ctl");
        assertThat(call(Map.of(), ctl, "x").clean()).isEqualTo("first,tool,x,1\n");
        assertThat(call(Map.of(), link("other")).clean()).isEqualTo("first,main\n");
        assertThat(script("source " + ctl).clean()).isEqualTo("first,main\n");
        assertThat(act("list", MODULE).clean()).contains("Commands: ctl\n").containsPattern("command +tool.tcl");
    }

    @Test
    void aCommandOfAWishProgramNeedsNoDisplayAndSharesItsData() throws IOException {
        write("first.tcl", "", "main.tcl", "#!/usr/bin/wish\nwm title . x", "tool.tcl", "puts [file dirname $argv0]");
        write("manifest.txt", ".out " + MODULE + "\n.dir .\n.data .\n" + LINES);
        act("build").ok();
        assertThat(call(Map.of(), link("ctl")).clean()).isEqualTo(home + "/.local/share/app\n");
        assertThat(call(Map.of(), link("app")).firstError()).contains("needs Tk");
    }

    @Test
    void theBundleOfACommandHoldsTheSameFilesAndSharesTheCache() throws IOException {
        write("first.tcl", "", "main.tcl", "puts $argv0", "tool.tcl", "puts $argv0");
        build(LINES + ".dir .").clean();
        Bundle bundle = Modules.read(Files.readAllBytes(root.resolve(MODULE))).bundle();
        Bundle tool = bundle.startingWith(bundle.program().commands().get(0));
        assertThat(tool.items()).containsExactlyInAnyOrderElementsOf(bundle.items());
        assertThat(tcl(put(base.resolve("tool.tm"), Modules.write(tool)).toString())
                        .clean())
                .isEqualTo(tcl(MODULE).clean().replace("main.tcl", "tool.tcl"));
    }

    @ParameterizedTest
    @CsvSource({"app-2.1b3.tm, 2.1b3", "my-app-1.0.tm, 1.0", "app.tm, ''"})
    void theVersionIsThatOfTheOutLineWhateverTheFileIsCalled(String out, String version) {
        write("main.tcl", "puts <$::act::version>", "manifest.txt", ".out " + out + "\n.source main.tcl");
        act("build").ok();
        call(Map.of(), "mv", out, "other-9.tm").clean();
        assertThat(tcl("other-9.tm").clean()).isEqualTo("<" + version + ">\n");
    }
}
