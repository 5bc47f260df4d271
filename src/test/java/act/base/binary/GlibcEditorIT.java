package act.base.binary;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Edits real libraries, and has binutils and the dynamic linker read the results. */
class GlibcEditorIT extends NativeSandbox {
    @BeforeEach
    void needsARecentGlibc() throws IOException {
        Needs.program("readelf");
        Needs.that(
                GlibcEditor.serves(Platform.current())
                        && SharedLibrary.read(Path.of("/bin/sh"))
                                .filter(shell -> shell.libc().isNewerThan(new Libc("glibc", "2.33")))
                                .isPresent(),
                "Linux with glibc 2.34 or newer");
    }

    private GlibcEditor.Outcome lowered(String source, String... options) throws IOException {
        write("own.c", "#define _GNU_SOURCE\n#include <math.h>\n#include <sys/stat.h>\n#include <unistd.h>\n" + source);
        compile("own.so", "own.c", options);
        GlibcEditor.Outcome outcome = GlibcEditor.lower(Files.readAllBytes(root.resolve("own.so")));
        put(root.resolve("edited.so"), outcome.bytes());
        return outcome;
    }

    @Test
    void newVersionsAreDroppedAndTheLibraryStillWorks() throws IOException {
        GlibcEditor.Outcome outcome = lowered(
                "int Own_Init(void *i) { struct stat s; return stat(\"/\", &s) || pow(getpid(), 2) < 1; }", "-lm");
        assertThat(outcome.wasEdited()).isTrue();
        assertThat(outcome.before()).hasToString("glibc 2.33");
        assertThat(outcome.bytes()).hasSize((int) Files.size(root.resolve("own.so")));
        assertThat(call(Map.of(), "readelf", "-W", "-V", "--dyn-syms", "edited.so")
                        .clean())
                .contains("getpid@GLIBC_", "UND stat\n", "UND pow\n")
                .doesNotContain("GLIBC_2.29", "GLIBC_2.33");
        assertThat(script("load ./edited.so Own; puts loaded").clean()).isEqualTo("loaded\n");
    }

    @Test
    void aLibraryMayLoseAllItsVersions() throws IOException {
        GlibcEditor.Outcome outcome = lowered(
                "int Own_Init(void *i) { struct stat s; return stat(\"/\", &s); }",
                "-nostartfiles",
                "-fno-stack-protector");
        assertThat(outcome.wasEdited()).isTrue();
        assertThat(call(Map.of(), "readelf", "-d", "edited.so").clean()).doesNotContain("VERNEED");
        assertThat(script("load ./edited.so Own; puts loaded").clean()).isEqualTo("loaded\n");
    }

    @Test
    void aLibraryThatNeedsAnUnlistedFunctionIsLeftAlone() throws IOException {
        GlibcEditor.Outcome outcome = lowered("int Own_Init(void *i) { closefrom(99); return stat(\"/\", i); }");
        assertThat(outcome.obstacles()).containsExactly("closefrom");
        assertThat(outcome.before()).hasToString("glibc 2.34");
        assertThat(root.resolve("edited.so")).hasSameBinaryContentAs(root.resolve("own.so"));
    }

    @Test
    void onlyLibstdcxxMayUseTheFunctionsThatLoseDigits() throws IOException {
        String source = "#include <stdlib.h>\nint half(char *text) { return strtof128(text, 0) / 2; }";
        assertThat(lowered(source).obstacles()).containsExactly("strtof128");
        assertThat(lowered(source, "-Wl,-soname,libstdc++.so.6").wasEdited()).isTrue();
    }

    @Test
    void aLibraryWithNoSectionHeadersIsLeftAlone() throws IOException {
        lowered("int Own_Init(void *i) { return stat(\"/\", i); }");
        byte[] bytes = Files.readAllBytes(root.resolve("own.so"));
        int sectionCount = 60;
        bytes[sectionCount] = 0;
        assertThat(GlibcEditor.lower(bytes).obstacles()).containsExactly("symbols that act cannot read");
    }

    /** This machine's glibc keeps every old version of its functions, so it shows which glibc 2.17 had. */
    @Test
    void everyRelabelledFunctionIsAsOldAsGlibc217() {
        Map<String, List<Libc>> versions = new TreeMap<>();
        for (String library : List.of("libc.so.6", "libm.so.6")) {
            String file =
                    call(Map.of(), "cc", "-print-file-name=" + library).clean().strip();
            for (String word :
                    call(Map.of(), "readelf", "-W", "--dyn-syms", file).clean().split("\\s+", -1)) {
                String[] parts = word.split("@+", -1);
                if (parts.length == 2) {
                    versions.computeIfAbsent(parts[0], name -> new ArrayList<>())
                            .add(Libc.ofVersion(parts[1]));
                }
            }
        }
        for (String name : GlibcSymbols.RELABELLED) {
            assertThat(versions.get(name))
                    .as(name)
                    .anyMatch(libc -> libc.isGlibc() && !libc.isNewerThan(GlibcEditor.OLDEST));
        }
    }
}
