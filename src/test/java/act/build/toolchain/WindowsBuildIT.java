package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import act.windows.WineSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modules that are built here with MinGW, and run by a Windows tclsh under Wine. */
class WindowsBuildIT extends WineSandbox {
    @BeforeEach
    void needsTools() {
        Needs.compiler();
        Needs.program("x86_64-w64-mingw32-gcc");
    }

    private String runOnWindows(String module) {
        return wine(windowsTcl().resolve("bin/tclsh86t.exe").toString(), module, "main.tcl")
                .ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"extension", "tea"})
    void anExampleBuildsUnchangedAndPrintsWhatItDoesHere(String example) throws IOException {
        Needs.program("autoconf");
        if (example.equals("tea")) {
            copyExample(example);
        } else {
            act("new", ".", "--kind", "extension").clean();
            write(
                    "main.tcl",
                    "puts [project::greet $argv]",
                    "manifest.txt",
                    ".out build/project-1.0.tm\n.load project\n.source main.tcl");
        }
        String here = act("run", "-q", "--", "main.tcl").clean();
        act("build", "-q", "--runtime", windowsTcl().toString()).clean();
        String module = example.equals("tea") ? "build/rot13-1.0.tm" : "build/project-1.0.tm";
        assertThat(act("list", module).clean()).contains("Runs on: win32-x86_64 with Tcl 8\n");
        assertThat(runOnWindows(module)).isNotBlank().isEqualTo(here);
    }

    /** Python's Tcl has stub libraries and no headers, so this machine's headers serve. */
    @Test
    void minGwsOwnLibrariesAreShippedBesideTheExtension() {
        write(
                "CMakeLists.txt",
                NativeSandbox.CMAKE + "target_link_libraries(twice PRIVATE winpthread)",
                "twice.c",
                "#include <pthread.h>\n#define FACTOR (pthread_self() ? 2 : 0)\n" + NativeSandbox.SOURCE,
                "main.tcl",
                "puts [twice 21]");
        assertThat(build(NativeSandbox.LINES, "--runtime", pythonsTcl().toString())
                        .ok())
                .containsPattern("The Tcl of --runtime has no headers, so those in \\S+ are used\\.\n");
        assertThat(act("list", MODULE).clean()).contains("/libwinpthread-1.dll");
        assertThat(runOnWindows(MODULE)).isEqualTo("42\n");
    }

    @Test
    void aPackageComesFromTheRuntimeWithTheDllThatItNeeds() {
        String compile = "x86_64-w64-mingw32-gcc -shared -DUSE_TCL_STUBS -Itcl/include ";
        write(
                "helper.c",
                "int factor(void) { return 3; }",
                "twice.c",
                "#define FACTOR factor()\n" + NativeSandbox.SOURCE);
        call(
                        Map.of(),
                        "sh",
                        "-ec",
                        "cp -r \"$0\" tcl; mkdir tcl/lib/twice; " + compile + "helper.c -o tcl/bin/helper.dll; "
                                + compile
                                + "twice.c tcl/bin/helper.dll tcl/lib/tclstub86.lib -o tcl/lib/twice/twice.dll",
                        windowsTcl().toString())
                .ok();
        write(
                "tcl/lib/twice/pkgIndex.tcl",
                "if {$::tcl_platform(platform) ne {windows}} return\n"
                        + "package ifneeded arith::twice 1.0 [list load [file join $dir twice[info sharedlibextension]]]",
                "main.tcl",
                "package require arith::twice; puts [twice 21]");
        build(".require arith::twice\n.source main.tcl", "--runtime", "tcl").clean();
        assertThat(runOnWindows(MODULE)).isEqualTo("63\n");
        assertThat(build(".require arith::twice\n.external helper.dll", "--runtime", "tcl")
                        .clean())
                .containsPattern("Left to the target system: .*helper\\.dll");
    }

    @Test
    void whatIsMissingIsNamedWithItsCure() throws IOException {
        write("CMakeLists.txt", NativeSandbox.CMAKE, "twice.c", NativeSandbox.SOURCE, "ext/configure", "");
        String cure =
                "note: get one with \"act runtime add windows\", which runs micromamba (https://mamba.readthedocs.io); or name one with --runtime PATH\n";
        assertThat(build(".load twice", "--platform", "windows").failure())
                .isEqualTo("act: error: CMake needs a Tcl for win32-x86_64 to build against\n" + cure);

        Path bin = Files.createDirectory(base.resolve("bin"));
        for (String program : List.of("cmake", "make", "find", "java", "tclsh")) {
            Files.createSymbolicLink(bin.resolve(program), Path.of(Needs.program(program)));
        }
        assertThat(act(
                                Map.of("PATH", bin.toString()),
                                "build",
                                "--runtime",
                                windowsTcl().toString())
                        .failure())
                .isEqualTo("""
                    act: error: there is no C compiler for win32-x86_64 on PATH
                    note: act looks for x86_64-w64-mingw32-gcc; on Debian: apt install gcc-mingw-w64-x86-64
                    """);

        Files.delete(root.resolve("CMakeLists.txt"));
        assertThat(build(".tea ext", "--platform", "windows").failure())
                .startsWith("manifest.txt:2:6: error: this extension needs a Tcl for win32-x86_64 to build against\n")
                .endsWith(cure);
        put(root.resolve("bare/bin/tcl86t.dll"), Files.readAllBytes(windowsTcl().resolve("bin/tcl86t.dll")));
        assertThat(build(".tea ext", "--runtime", "bare").failure())
                .startsWith(
                        "manifest.txt:2:6: error: the Tcl of --runtime lacks the headers or the stub library of Tcl 8.6\n")
                .endsWith("note: name one that comes with its include and lib folders\n");
    }

    @Test
    void aLibraryThatWasBuiltBeforehandIsTakenAsItIs() {
        write("CMakeLists.txt", "message(FATAL_ERROR)", "x.c", "int X_Init(void *i) { return 0; }", "win/x", "");
        call(Map.of(), "x86_64-w64-mingw32-gcc", "-shared", "x.c", "-o", "win/x.dll")
                .ok();
        assertThat(build(".load x = build, win", "--runtime", windowsTcl().toString())
                        .clean())
                .startsWith(
                        "Not running CMake: the module takes the libraries that are already built for win32-x86_64.\n");
    }

    @Test
    void aLibraryForThisMachineInAFolderDrawsAWarning() {
        write("lib/empty.c", "int nothing;");
        assertThat(build(".run cc -shared lib/empty.c -o lib/libx.so\n.dir lib", "--platform", "windows")
                        .err())
                .containsPattern(
                        "manifest.txt:3:6: warning: \"lib/libx.so\" is for linux-\\w+, but the module is being built for win32-x86_64\n")
                .contains("note: put a build for win32-x86_64 there, or leave the library out with .exclude\n");
    }
}
