package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * After any edits, a rebuild gives the bytes of a clean build. The makefile tracks only C files, as TEA's do, and a short
 * script stands in for a generated configure. Set ACT_TEST_SEED to try other edits.
 */
class RandomEditsIT extends Sandbox {
    private static final String CONFIGURE = """
            #!/bin/sh
            echo configuring
            { echo "FLAGS = $CFLAGS -DVERSION=$(cat VERSION) -DLEVEL=$(sed 's/.* //' level.h)"; cat Makefile.in; } >Makefile
            """;
    private static final String MAKEFILE = """
            binaries: libext.so
            libext.so: a.o b.o c.o
            \tcc -shared a.o b.o c.o -o $@
            VPATH = ../generic
            %.o: %.c
            \tcc -c -fPIC -I../generic/first -I../generic $(FLAGS) $<
            install-binaries:
            \tmkdir -p $(libdir)/ext; cp -r libext.so pkgIndex.tcl data $(libdir)/ext
            """;
    private static final String CMAKE = """
            cmake_minimum_required(VERSION 3.16)
            project(ext C)
            file(STRINGS unix/VERSION version)
            file(GLOB data unix/data/*)
            add_library(ext SHARED unix/a.c unix/b.c generic/c.c)
            target_include_directories(ext PRIVATE generic/first generic)
            target_compile_definitions(ext PRIVATE VERSION=${version} LEVEL=%d)
            install(TARGETS ext DESTINATION lib/ext)
            install(FILES unix/pkgIndex.tcl ${data} DESTINATION lib/ext)
            """;
    /** Each file's text, with a place for a number. b.c is compiled, and also included. */
    private static final Map<String, String> FILES = Map.of(
            "unix/a.c",
                    "#include \"shared.h\"\n#include \"table.txt\"\nint a[] = {%d, SHARED, TABLE, VERSION, LEVEL, FLAG};",
            "unix/b.c", "#ifndef B\n#define B b\n#endif\nint B = %d;",
            "generic/c.c", "#define B other\n#include \"../unix/b.c\"\nint c = %d;",
            "generic/shared.h", "#define SHARED %d",
            "unix/table.txt", "#define TABLE %d",
            "unix/level.h", "#define LEVEL %d",
            "unix/VERSION", "%d",
            "unix/pkgIndex.tcl", "package ifneeded ext 1.%d {}",
            "unix/data/kept.txt", "%d");
    /** These come and go. The header hides another. */
    private static final Map<String, String> OPTIONAL =
            Map.of("generic/first/shared.h", "#define SHARED %d", "unix/data/more.txt", "%d");

    private final Map<String, String> variables = new HashMap<>(Map.of("CFLAGS", "-DFLAG=1"));

    private void writeProject(String tool) {
        Needs.compiler();
        FILES.forEach((name, text) -> write(name, text.formatted(1)));
        write("manifest.txt", ".out " + MODULE + (tool.equals("TEA") ? "\n.tea unix" : ""));
        if (tool.equals("TEA")) {
            write("unix/configure", CONFIGURE, "unix/Makefile.in", MAKEFILE);
        } else {
            write("CMakeLists.txt", CMAKE.formatted(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TEA", "CMake"})
    void aRebuildEqualsACleanBuild(String tool) throws IOException {
        writeProject(tool);
        long seed = Long.parseLong(System.getenv().getOrDefault("ACT_TEST_SEED", "1"));
        Random random = new Random(seed);
        List<String> edits = new ArrayList<>(FILES.keySet());
        edits.addAll(OPTIONAL.keySet());
        edits.addAll(OPTIONAL.keySet());
        edits.addAll(List.of("flags", "rules"));
        Collections.sort(edits);
        Collections.shuffle(edits, random);
        act(variables, "build", "-q").clean();
        for (int step = 0; step < edits.size(); step++) {
            edit(edits.get(step), step + 2, random);
            if (random.nextInt(4) == 0 && step + 1 < edits.size()) {
                continue;
            }
            act(variables, "build", "-q").clean();
            byte[] rebuilt = Files.readAllBytes(root.resolve(MODULE));
            Path kept = Files.move(root.resolve("build"), base.resolve("kept"));
            act(variables, "build", "-q").clean();
            assertThat(root.resolve(MODULE))
                    .as("seed %d, after %s", seed, edits.subList(0, step + 1))
                    .hasBinaryContent(rebuilt);
            Folders.delete(root.resolve("build"));
            Files.move(kept, root.resolve("build"));
        }
    }

    private void edit(String what, int number, Random random) throws IOException {
        Path file = root.resolve(what);
        if (what.equals("flags")) {
            variables.put("CFLAGS", "-DFLAG=" + number);
        } else if (what.equals("rules") && Files.exists(root.resolve("CMakeLists.txt"))) {
            write("CMakeLists.txt", CMAKE.formatted(number));
        } else if (what.equals("rules")) {
            write("unix/Makefile.in", MAKEFILE.replace("-fPIC", "-fPIC -Da=a" + number));
        } else if (OPTIONAL.containsKey(what) && Files.exists(file)) {
            Files.delete(file);
        } else {
            write(what, FILES.getOrDefault(what, OPTIONAL.get(what)).formatted(number));
            // As when a backup is put back.
            if (random.nextInt(3) == 0) {
                assertThat(file.toFile().setLastModified(900_000_000_000L + number * 1000L))
                        .isTrue();
            }
        }
    }

    private String after(String name, String text) {
        write(name, text);
        return act(variables, "build").ok();
    }

    @Test
    void teaDoesTheLeastWork() throws IOException {
        writeProject("TEA");
        act(variables, "build").ok();
        assertThat(after("generic/c.c", "int c;")).contains("c.c\n").doesNotContain("configuring", "a.c\n");
        assertThat(after("generic/shared.h", "#define SHARED 2"))
                .contains("a.c\n", "b.c\n")
                .doesNotContain("configuring");
        Path note = Folders.list(root.resolve("build/tea")).get(0).resolve("act-settings.txt");
        Assumptions.assumeTrue(TeaNote.read(note).observed, "needs a file system that keeps access times");
        assertThat(after("notes.txt", "new")).doesNotContain("configuring");
        assertThat(after("notes.txt", "edited")).doesNotContain("configuring", "cc -");
        assertThat(after(".idea/workspace.xml", "")).doesNotContain("configuring", "cc -");
        assertThat(after("unix/tests/new.test", "")).doesNotContain("configuring", "cc -");
        assertThat(after("unix/pkgIndex.tcl", "package ifneeded ext 2 {}")).doesNotContain("configuring", "cc -");
    }
}
