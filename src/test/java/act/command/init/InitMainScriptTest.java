package act.command.init;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Which script {@code init} takes for the program. */
class InitMainScriptTest extends InitProject {
    @Test
    void saysWhatItCannotDecide() throws IOException {
        write("a.tcl", "source lib.tcl", "b.tcl", "source ./lib.tcl", "lib.tcl", "");
        assertThat(init())
                .contains(
                        "# Check: the main script could also be b.tcl; if so, delete manifest.txt and run \"act init b.tcl\"");
    }

    @Test
    void aProgramInBinIsFoundBesideItsLibrary() throws IOException {
        root = Files.move(root, root.resolveSibling("tclserve"));
        library("lib", "serve", "serving");
        write("bin/serve.tcl", "package require serve; puts [serve]");
        assertThat(init()).containsExactly(".out build/tclserve-1.0.tm", ".source bin/serve.tcl", ".lib lib");
    }

    @Test
    void aSpecIsNotTheProgram() throws IOException {
        write(
                "lib/kit.tcl",
                "package provide kit 1",
                "spec/kit_spec.tcl",
                "describe kit {}",
                "ex1.tcl",
                "#!/bin/tclsh\nputs 1");
        assertThat(init()).containsExactly(".out build/kit-1.tm", ".vsn kit = 1", "kit lib/kit.tcl");
    }

    @Test
    void aStarkitsMainScriptIsTheProgram() throws IOException {
        write(
                "kit.vfs/project.tcl",
                "#!/usr/bin/tclsh\nputs $argv",
                "kit.vfs/main.tcl",
                "source [file dirname [info script]]/project.tcl");
        assertThat(init()).containsExactly(".out build/project-1.0.tm", ".source kit.vfs/main.tcl", ".dir kit.vfs");
    }

    @Test
    void aProgramThatIsNamedLikeItsLibraryIsPointedOut() throws IOException {
        library("lib", "project", "hi");
        write("apps/project", "#!/usr/bin/tclsh\npackage require project; puts [project]");
        assertThat(init())
                .contains(
                        ".source apps/project",
                        "# Check: the module is the program apps/project, so \"package require project\" on it runs that too;"
                                + " for the library alone, remove the .source line");
    }

    @Test
    void aScriptIsPreferredToTheCopyThatMakeMadeOfIt() throws IOException {
        Needs.program("git");
        write("project.sh", "#!/usr/bin/tclsh\nputs @LIB@", "project", "#!/usr/bin/tclsh\nputs /usr/lib");
        write(".gitignore", "project");
        call(Map.of(), "git", "init", "-q").ok();
        assertThat(init()).contains(".source project.sh");
    }

    @Test
    void aProgramInLibIsFoundAmongTheLibrariesThatItBundles() throws IOException {
        for (String name : List.of("a", "b", "c", "d", "e")) {
            library("lib/" + name, name, name);
        }
        write("lib/project.tcl", "#!/usr/bin/tclsh\npackage require a; puts [a]");
        assertThat(init()).containsExactly(".out build/project-1.0.tm", ".source lib/project.tcl", ".lib lib/a");
    }
}
