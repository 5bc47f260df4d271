package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Changes that CMake and make overlook by themselves. */
class CMakeInputsIT extends NativeSandbox {
    private static final String CACHED = "set(N %d CACHE STRING \"\")\nadd_compile_definitions(N=${N})\n";

    private String result() {
        build(LINES, "-q").clean();
        return tcl(MODULE).clean().strip();
    }

    @Test
    void anOldTimeAHidingHeaderAndANewDefaultAllRebuild() {
        String lists = CMAKE + "include_directories(inc)\n";
        write(
                "CMakeLists.txt", lists + CACHED.formatted(1),
                "twice.c", "#include \"h.h\"\n#define FACTOR H * N\n" + SOURCE,
                "inc/h.h", "#define H 1");
        assertThat(result()).isEqualTo("21");
        write("inc/h.h", "#define H 2");
        assertThat(root.resolve("inc/h.h").toFile().setLastModified(1_000_000_000_000L))
                .isTrue();
        assertThat(result()).isEqualTo("42");
        write("h.h", "#define H 3");
        assertThat(result()).isEqualTo("63");
        write("CMakeLists.txt", lists + CACHED.formatted(10));
        assertThat(result()).isEqualTo("630");
        write("main.tcl", "puts edited", "new.tcl", "");
        assertThat(act("build").ok()).doesNotContain("Building C object");
    }

    @Test
    void theValuesInTheUsersOwnCacheOutliveAnEdit() {
        write("CMakeLists.txt", CMAKE + CACHED.formatted(1), "twice.c", "#define FACTOR N\n" + SOURCE);
        call(Map.of(), "cmake", "-B", "build", "-DCMAKE_BUILD_TYPE=Release", "-DN=5")
                .ok();
        assertThat(result()).isEqualTo("105");
        write("CMakeLists.txt", CMAKE + CACHED.formatted(2));
        assertThat(result()).isEqualTo("105");
    }

    @Test
    void aCopyOfADeletedFileIsNotShipped() throws IOException {
        write(
                "CMakeLists.txt",
                "cmake_minimum_required(VERSION 3.16)\nproject(data NONE)\nfile(COPY data DESTINATION .)\n"
                        + "install(DIRECTORY ${CMAKE_BINARY_DIR}/data DESTINATION lib)",
                "data/old.txt",
                "old");
        library("data", "kept", "");
        build("", "-q").clean();
        Files.delete(root.resolve("data/old.txt"));
        build("", "-q").clean();
        assertThat(act("list", MODULE).clean()).contains("kept.tcl").doesNotContain("old.txt");
    }

    @Test
    void anEditDoesNotConfigureAndEachTclKeepsItsOwnBuild() {
        build(LINES).ok();
        act("run", "--tclsh", Needs.tclsh("9")).ok();
        assertThat(act("build").ok()).doesNotContain("Configuring", "Building");
        assertThat(act("build", "--tclsh", Needs.tclsh("9")).ok()).doesNotContain("Configuring", "Building C");
        write("twice.c", "#define FACTOR 3\n" + SOURCE);
        assertThat(act("build").ok()).contains("Building C").doesNotContain("Configuring");
        assertThat(tcl(MODULE).clean()).isEqualTo("63\n");
        assertThat(act("clean", "--tclsh", Needs.tclsh("9")).clean()).isEqualTo("Removed build.\n");
    }

    @Test
    void relWithDebInfoKeepsItsSymbols() throws IOException {
        build(LINES, "--build-type", "RelWithDebInfo").ok();
        act("extract", MODULE, "out").ok();
        assertThat(root.resolve("out/build/libtwice.so")).hasSameBinaryContentAs(root.resolve("build/libtwice.so"));
    }
}
