package act.build.link;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.SharedLibrary;
import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NativesIT extends NativeSandbox {
    private void withoutCMake() throws IOException {
        Files.delete(root.resolve("CMakeLists.txt"));
        write("helper.c", "int factor(void) { return 3; }");
    }

    private void compileAgainstHelperIn(String folder) {
        compile(folder + "/libhelper.so", "helper.c");
        compile(
                "out/libtwice.so",
                "twice.c",
                "-DUSE_TCL_STUBS",
                "-DFACTOR=factor()",
                "-ltclstub8.6",
                "-L" + folder,
                "-lhelper");
    }

    @Test
    void aDependentLibraryTravelsStrippedAndWithNoTraceOfTheBuildMachine() throws IOException {
        addHelper();
        assertThat(build(LINES + "\n.cmake -DCMAKE_C_FLAGS=-g").clean()).endsWith("Wrote app-1.0.tm.\n");
        long unstripped = Files.size(root.resolve("build/libtwice.so"));
        assertThat(tcl(ship()).clean()).isEqualTo("63\n");
        assertThat(cached()).containsOnlyKeys("libtwice.so", "libhelper.so.1");
        assertThat(Files.size(cached().get("libtwice.so"))).isLessThan(unstripped);
        assertThat(SharedLibrary.read(cached().get("libtwice.so")).orElseThrow().runpath())
                .containsExactly("$ORIGIN");
    }

    @Test
    void relWithDebInfoKeepsItsSymbols() throws IOException {
        build(".load twice", "--build-type", "RelWithDebInfo").clean();
        act("extract", MODULE, "out").clean();
        assertThat(root.resolve("out/build/libtwice.so")).hasSameBinaryContentAs(root.resolve("build/libtwice.so"));
    }

    @Test
    void anInstalledLibraryThatExportsNoInitFunctionDrawsAWarning() {
        write(
                "own.c",
                "int Own_Init(void *i) { return 0; }",
                "pkgIndex.tcl",
                "package ifneeded own 1 [list load $dir/libown.so]",
                "CMakeLists.txt",
                """
                cmake_minimum_required(VERSION 3.15)
                project(own C)
                set(CMAKE_C_VISIBILITY_PRESET hidden)
                add_library(own SHARED own.c)
                install(TARGETS own DESTINATION lib/own)
                install(FILES pkgIndex.tcl DESTINATION lib/own)
                """);
        assertThat(build("").err()).contains("""
                CMakeLists.txt: warning: no Init function is exported by libown.so, so the package will not load
                note: declare it extern "C" and DLLEXPORT
                """);
    }

    @Test
    void aPrebuiltLibraryWithNoRunpathIsGivenOne() throws IOException {
        withoutCMake();
        compileAgainstHelperIn("deps");
        build(".load twice = nowhere, out, deps\n.source main.tcl").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("63\n");
    }

    @Test
    void aSystemLibraryIsNamedUnlessShlibShipsIt() throws IOException {
        withoutCMake();
        compileAgainstHelperIn("../sys");
        assertThat(build(".load twice = out").clean()).containsPattern("Left to the target system: .*libhelper.so");
        assertThat(tcl(MODULE).firstError())
                .startsWith("cannot load extension twice of module")
                .contains("libhelper.so: cannot open");
        assertThat(act(Map.of("LD_LIBRARY_PATH", root.resolveSibling("sys").toString()), "check")
                        .err())
                .contains("""
                        The target machine must have:
                          the library "%s/libhelper.so"; to ship it, add ".shlib libhelper.so"
                        """.formatted(root.resolveSibling("sys")));

        assertThat(build(".load twice = out\n.shlib helper\n.source main.tcl").firstError())
                .isEqualTo("manifest.txt:3:8: error: cannot find libhelper.so on this machine");
        act(Map.of("LD_LIBRARY_PATH", root.resolveSibling("sys").toString()), "build")
                .clean();
        assertThat(tcl(ship()).clean()).isEqualTo("63\n");
    }

    @Test
    void warnsOfALibraryThatWillNotLoad() throws IOException {
        withoutCMake();
        compile("out/libhelper.so", "helper.c");
        compile("out/libother.so", "twice.c", "-DFACTOR=factor()", "-ltcl8.6", root + "/out/libhelper.so");
        assertThat(build(".load other = out\n.shlib typo").err().lines().filter(line -> line.contains("warning")))
                .containsExactly(
                        "manifest.txt:2:7: warning: libother.so is linked to libtcl8.6.so, so it will load only into a tclsh that uses that very library",
                        "manifest.txt:2:7: warning: libother.so will not find libhelper.so, which is shipped beside it",
                        "manifest.txt:3:8: warning: no extension needs a shared library named \"typo\"");
    }

    @Test
    void oneModuleServesTcl8AndTcl9AndWindows() throws IOException {
        String mingw = Needs.program("x86_64-w64-mingw32-gcc");
        build(".load twice = build, win\n.source main.tcl", "-q").clean();
        Files.move(root.resolve(MODULE), root.resolve("8.tm"));
        assertThat(tcl("9", Map.of(), "8.tm").firstError())
                .matches("cannot load extension twice on \\S+ with Tcl 9: module .* holds it only for \\S+ with Tcl 8");
        act("build", "-q", "--tclsh", Needs.tclsh("9")).clean();
        Files.move(root.resolve(MODULE), root.resolve("9.tm"));
        write(
                "win/h.c",
                "int factor(void) { return 3; }",
                "win/t.c",
                "const char *name = \"arith::twice\"; int factor(void); __declspec(dllexport) int Twice_Init(void *i) { return factor(); }");
        call(Map.of(), mingw, "-shared", "win/h.c", "-o", "win/Helper.dll").ok();
        call(Map.of(), mingw, "-shared", "win/t.c", "win/Helper.dll", "-o", "win/twice.dll")
                .ok();
        assertThat(act("build", "--platform", "win32-x86_64").clean())
                .contains("Left to the target system: KERNEL32.dll, msvcrt.dll.");

        act("merge", "8.tm", "9.tm", MODULE, "-o", "all.tm").clean();
        act("merge", MODULE, "all.tm", "9.tm", "-o", MODULE).clean();
        assertThat(root.resolve(MODULE)).hasSameBinaryContentAs(root.resolve("all.tm"));
        assertThat(act("list", MODULE).clean()).contains("win32-x86_64/win/Helper.dll (win32-x86_64)");
        String module = ship();
        assertThat(Stream.of("8", "9").map(major -> tcl(major, Map.of(), module).clean()))
                .containsOnly("42\n");
    }

    @Test
    void mergeRefusesDifferentBuilds() throws IOException {
        build(LINES, "-q").clean();
        Files.move(root.resolve(MODULE), root.resolve("a.tm"));
        write("main.tcl", "puts other");
        build(LINES + "\n.cmake -DCMAKE_C_FLAGS=-DFACTOR=5", "-q").clean();
        assertThat(act("merge", "a.tm", MODULE, "-o", "out.tm").failure())
                .contains("app-1.0.tm: error: differs from a.tm in \"main.tcl\"\n"
                        + "note: build every target from the same sources, with the same line ends\n")
                .containsPattern("app-1.0.tm: error: its build for .* differs from the one in a.tm\n"
                        + "note: merge takes one build for each target; leave one of the two out\n");
        assertThat(root.resolve("out.tm")).doesNotExist();
    }

    @Test
    void warnsOfALibraryWithNoInitFunction() throws IOException {
        Files.delete(root.resolve("CMakeLists.txt"));
        write("plain.c", "int f(void) { return 0; }");
        compile("libplain.so", "plain.c");
        assertThat(build(".load plain = .").err())
                .contains("libplain.so does not export Plain_Init, so it will not load");
    }
}
