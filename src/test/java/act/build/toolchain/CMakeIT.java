package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CMakeIT extends NativeSandbox {
    @Test
    void aMultiConfigGeneratorGivesTheLibraryThatWasJustBuilt() {
        Needs.program("ninja");
        build(".load twice = build, build/Release\n.source main.tcl", "-q").clean();
        build(
                        ".load twice = build, build/Release\n.source main.tcl\n.cmake -G Ninja Multi-Config -DCMAKE_C_FLAGS=-DFACTOR=5",
                        "-q",
                        "--build-type",
                        "Debug")
                .clean();
        assertThat(tcl(MODULE).clean()).isEqualTo("105\n");
    }

    @Test
    void aRemovedSettingIsForgotten() {
        build(LINES + "\n.cmake -DCMAKE_C_FLAGS=-DFACTOR=5", "-q").clean();
        build(LINES, "-q").clean();
        assertThat(tcl(MODULE).clean()).isEqualTo("42\n");
    }

    @Test
    void aChangedFlagOrToolchainFileIsNoticed() {
        write("own.cmake", "set(CMAKE_C_FLAGS_INIT -DFACTOR=5)");
        build(LINES + "\n.cmake --toolchain own.cmake", "-q").clean();
        write("own.cmake", "");
        act("build", "-q").clean();
        assertThat(tcl(MODULE).clean()).isEqualTo("42\n");
        act(Map.of("CFLAGS", "-DFACTOR=3"), "build", "-q").clean();
        assertThat(tcl(MODULE).clean()).isEqualTo("63\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theUsersDebugDirectoryIsLeftAlone(boolean actBuiltThereFirst) {
        write("twice.c", "#ifndef NDEBUG\n#define FACTOR 0\n#endif\n" + SOURCE);
        String lines = ".load twice = build\n.source main.tcl";
        if (actBuiltThereFirst) {
            build(lines).ok();
        }
        call(Map.of(), "sh", "-c", "cmake -B build -DCMAKE_BUILD_TYPE=Debug && cmake --build build")
                .ok();
        assertThat(build(lines).ok())
                .startsWith("Building in build/act-cmake/" + Platform.current()
                        + "-tcl8.6, to leave the CMake settings in build as they are.\n");
        assertThat(tcl(MODULE).clean()).isEqualTo("42\n");
        assertThat(root.resolve("build/CMakeCache.txt")).content().contains("CMAKE_BUILD_TYPE:STRING=Debug\n");
        assertThat(act("clean").clean()).isEqualTo("Removed build.\n");
    }

    @Test
    void anInstalledLibraryThatIsLinkedToTclDrawsAWarning() {
        write(
                "pkgIndex.tcl",
                "package ifneeded arith::twice 1.0 [list load $dir/libtwice.so]",
                "CMakeLists.txt",
                CMAKE.replace("PRIVATE USE_TCL_STUBS", "PRIVATE").replace("TCL_STUB_LIBRARY", "TCL_LIBRARY")
                        + "install(TARGETS twice DESTINATION lib/twice)\ninstall(FILES pkgIndex.tcl DESTINATION lib/twice)");
        assertThat(build(".source main.tcl", "-q").err()).isEqualTo("""
            CMakeLists.txt: warning: libtwice.so is linked to libtcl8.6.so, so it will load only into a tclsh that uses that very library
            note: define USE_TCL_STUBS, and link the stub library instead
            """);
    }

    /** Empty libraries stand in for Tcl 9 and Tk 9, since only their names matter here. */
    @Test
    void tk9IsFoundUnderItsOwnName() {
        write("empty.c", "int nothing;");
        compile("tcl9/lib/libtcl9.0.so", "empty.c");
        compile("tcl9/lib/libtcl9tk9.0.so", "empty.c");
        assertThat(build(LINES, "--dry-run", "--runtime", "tcl9").clean())
                .contains(" -DTK_LIBRARY=" + root + "/tcl9/lib/libtcl9tk9.0.so");
    }

    @Test
    void projectTclSetsTheDirectoryAndTheEnvironment() {
        write("project.tcl", "set build_dir out; set env(CFLAGS) -DFACTOR=4");
        build(".load twice = out\n.source main.tcl", "-q").clean();
        assertThat(tcl(MODULE).clean()).isEqualTo("84\n");
    }

    @Test
    void aFailedBuildFailsAndShowsWhyEvenWhenQuiet() {
        write("twice.c", "#error broken on purpose");
        assertThat(build(LINES, "-q").failure())
                .contains("broken on purpose", "act: error: cmake failed with exit status");
        assertThat(root.resolve(MODULE)).doesNotExist();
    }

    @Test
    void aDryRunChangesNothing() throws IOException {
        assertThat(build(LINES + "\n.asset build/made.txt", "--dry-run").clean())
                .contains("cmake -S . -B build -DCMAKE_BUILD_TYPE=Release ", "\ncmake --build build --config Release")
                .endsWith("Would write app-1.0.tm.\n");
        assertThat(filesIn(root)).containsExactly("CMakeLists.txt", "main.tcl", "manifest.txt", "twice.c");
    }

    @Test
    void aMissingCompilerIsNamed() throws IOException {
        Path bin = Files.createDirectory(base.resolve("bin"));
        for (String program : List.of("cmake", "make", "find", "java", "tclsh")) {
            Files.createSymbolicLink(bin.resolve(program), Path.of(Needs.program(program)));
        }
        write("manifest.txt", ".out a-1.tm\n.load twice");
        assertThat(act(Map.of("PATH", bin.toString()), "build", "-q").failure())
                .contains("note: there is no C compiler on PATH; to install it: apt install build-essential");

        Files.createSymbolicLink(bin.resolve("cc"), Path.of(Needs.program("cc")));
        Files.delete(root.resolve("CMakeLists.txt"));
        write("manifest.txt", ".out a-1.tm\n.tea .", "configure", "#!/bin/sh\nexit 1");
        assertThat(act(Map.of("PATH", bin.toString()), "build").failure()).doesNotContain("compiler");
        write("configure", "#!/bin/sh\ng++ more.cpp");
        assertThat(act(Map.of("PATH", bin.toString()), "build").failure()).contains("there is no C++ compiler");
    }

    @Test
    void aTclWithoutItsHeadersIsNotGivenAnothers() {
        write("manifest.txt", ".out a-1.tm\n.load twice");
        // A Tcl whose headers no machine has.
        put(home.resolve(".tcl/init.tcl"), "set tcl_version 8.99");
        assertThat(act("build", "--tclsh", Needs.tclsh("8")).failure())
                .isEqualTo("act: error: cannot build for " + Needs.tclsh("8") + "\n" + """
                note: Tcl 8.99's header tcl.h is not installed; to install it: apt install tcl8.99-dev (Debian, Ubuntu), dnf install tcl-devel (Fedora)
                note: or say where they are: .cmake -DTCL_INCLUDE_PATH=DIR -DTCL_STUB_LIBRARY=FILE
                """);
    }

    @Test
    void aSignalStopsTheTools() throws Exception {
        write(
                "CMakeLists.txt",
                "project(slow NONE)\nexecute_process(COMMAND sh -c \"echo $$ >pid.part; mv pid.part pid; exec sleep 600\")",
                "manifest.txt",
                ".out a-1.tm");
        Process act = new ProcessBuilder(CHECKOUT + "/act", "build", "-q")
                .directory(root.toFile())
                .start();
        while (!Files.exists(root.resolve("pid")) && act.isAlive()) {
            Thread.sleep(20);
        }
        ProcessHandle sleeper = ProcessHandle.of(
                        Long.parseLong(Files.readString(root.resolve("pid")).strip()))
                .orElseThrow();
        act.destroy();
        assertThat(act.waitFor()).isNotZero();
        // A process that nobody has reaped yet has no command.
        assertThat(sleeper.info().command()).isEmpty();
    }
}
