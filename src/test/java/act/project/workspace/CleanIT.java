package act.project.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CleanIT extends NativeSandbox {
    @ParameterizedTest
    @CsvSource({"Unix Makefiles,true", "Unix Makefiles,false", "Ninja,false"})
    void itRemovesWhatCMakeMadeAlsoBeforeThereWasALedger(String generator, boolean ledger) throws IOException {
        Needs.program("ninja");
        addHelper();
        write("manifest.txt", ".out build/app-1.0.tm\n.cmake -G " + generator + "\n" + LINES, "build/before.txt", "");
        act("build").ok();
        write("build/helper/after.tcl", "");
        Files.createSymbolicLink(root.resolve("build/link"), root.resolve("helper"));
        if (!ledger) {
            Files.delete(root.resolve("build/act-made.txt"));
        }
        assertThat(act("clean").clean())
                .endsWith("Spared what no build made: build/before.txt, build/helper/after.tcl, build/link.\n");
        assertThat(filesIn(root.resolve("build")))
                .containsExactly("before.txt", "helper/after.tcl", "link/CMakeLists.txt", "link/helper.c");
    }

    @Test
    void itSparesAFileThatWasSavedWhileABuildRan() throws IOException {
        // The script stands in for the user's editor.
        write(
                "editor",
                "#!/bin/sh\nmkdir -p build; echo mine >build/notes.txt",
                "CMakeLists.txt",
                CMAKE + "file(WRITE ${CMAKE_BINARY_DIR}/written.h \"\")");
        build(".run ./editor\n" + LINES).ok();
        assertThat(act("clean").clean()).endsWith("Spared what no build made: build/notes.txt.\n");
        assertThat(filesIn(root.resolve("build"))).containsExactly("notes.txt");
    }

    @Test
    void itSparesInputsAndWhatGitTracks() throws IOException {
        Files.delete(root.resolve("CMakeLists.txt"));
        for (String name : List.of("dep", "tracked", "app")) {
            write("manifest.txt", ".out build/" + name + "-1.tm\n" + (name.equals("app") ? ".lib build/dep-1.tm" : ""));
            act("build").clean();
        }
        call(Map.of(), "sh", "-c", "git init -q && git add build/tracked-1.tm").ok();
        act("clean").clean();
        assertThat(filesIn(root.resolve("build"))).containsExactly("dep-1.tm", "tracked-1.tm");
    }

    @Test
    void aNamedDirectoryIsTheProject() throws IOException {
        write(
                "sub/main.tcl",
                "puts inner",
                "sub/manifest.txt",
                ".out build/a-1.tm\n.source main.tcl",
                "build/notes",
                "");
        assertThat(act("run", "-q", "sub").clean()).isEqualTo("inner\n");
        assertThat(act("clean", "sub").clean()).isEqualTo("Removed build.\n");
        assertThat(root.resolve("sub/build")).doesNotExist();
        assertThat(act("clean").clean())
                .isEqualTo("Removed 0 files from build.\nSpared what no build made: build/notes.\n");
    }
}
