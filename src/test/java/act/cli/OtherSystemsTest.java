package act.cli;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Os;
import act.testing.Modules;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What act does on Windows and macOS. Their programs are shell scripts here, which stand in for the real ones. */
class OtherSystemsTest extends InProcess {
    private Result onWindows(String line) {
        return run(
                Os.WINDOWS,
                false,
                Map.of(
                        "LocalAppData",
                        home + "/local",
                        "ProgramFiles(x86)",
                        base + "/programs",
                        "Path",
                        "nowhere;" + base.resolve("bin")),
                line);
    }

    @Test
    void windowsGetsABatchFileThatIsInstalledWithTheModule() throws IOException {
        write("manifest.txt", ".out a-1.tm\n.source a.tcl", "a.tcl", "");
        assertThat(onWindows("build").clean()).isEqualTo("Wrote a-1.tm.\nWrote a-1.tm.bat.\n");
        assertThat(root.resolve("a-1.tm.bat")).content().contains("\"%~dpn0\" %*\r\nexit /b %ERRORLEVEL%\r\n");
        onWindows("install --dir mods").clean();
        assertThat(filesIn(root.resolve("mods"))).containsExactly("a-1.tm", "a-1.tm.bat");
        onWindows("uninstall --dir mods").clean();
        assertThat(filesIn(root.resolve("mods"))).isEmpty();
    }

    @Test
    void windowsUsesItsOwnProgramsTripletAndCache() throws IOException {
        write(
                "vcpkg/.vcpkg-root",
                "",
                "vcpkg/scripts/buildsystems/vcpkg.cmake",
                "",
                "packages.txt",
                "zlib",
                "CMakeLists.txt",
                "",
                "manifest.txt",
                ".out a-1.tm");
        assertThat(onWindows("vcpkg setup --dry-run --vcpkg-repo " + root + "/vcpkg")
                        .clean())
                .isEqualTo(root + "/vcpkg/bootstrap-vcpkg.bat -disableMetrics\n");
        assertThat(onWindows("vcpkg install --dry-run").clean()).startsWith(root + "/vcpkg/vcpkg.exe install ");
        Files.delete(root.resolve("packages.txt"));
        assertThat(onWindows("build --dry-run").clean())
                .contains(
                        "-DVCPKG_TARGET_TRIPLET=x64-windows-static",
                        "-DCMAKE_POLICY_DEFAULT_CMP0091=NEW",
                        "\"-DCMAKE_MSVC_RUNTIME_LIBRARY=MultiThreaded$<$<CONFIG:Debug>:Debug>\"");
        assertThat(onWindows("build").failure())
                .isEqualTo(
                        "act: error: cannot find cmake, which this needs\nnote: to install it: winget install Kitware.CMake\n");
        assertThat(onWindows("cache dir").clean()).isEqualTo(home + "/local/act\n");
    }

    @Test
    void windowsFindsAProgramByItsEnding() {
        Path program = put(base.resolve("bin/tclsh86.exe"), "");
        write("manifest.txt", ".out a-1.tm");
        assertThat(onWindows("run --dry-run").ok()).isEqualTo(program + " " + root + "/a-1.tm\n");
    }

    @Test
    void windowsRefusesToExtractDeviceNames() throws IOException {
        put(root.resolve("m.tm"), Modules.legacy(".asset d/nul.txt=%d", "x"));
        assertThat(onWindows("extract m.tm out").failure())
                .isEqualTo("m.tm: error: \"d/nul.txt\" cannot be a file name here\n");
    }

    @Test
    void windowsProgramsGetQuotesAndBatchFilesNoOperators() {
        write(
                "../../../bin/tclsh86.exe",
                "#!/bin/sh\nshift; printf '%s\\n' \"$@\" >words",
                "../../../bin/make.bat",
                "#!/bin/sh\nprintf '%s\\n' \"$@\" >words",
                "manifest.txt",
                ".out a-1.tm");
        onWindows("run -- \"a\" b\\\"c\\ d\\").ok();
        assertThat(root.resolve("words")).hasContent("\"\\\"a\\\"\"\n\"b\\\\\\\"c\\\\\"\nd\\");
        write("manifest.txt", ".out a-1.tm\n.run make 'a&b' c");
        onWindows("build").ok();
        assertThat(root.resolve("words")).hasContent("\"a&b\"\nc");
        write("manifest.txt", ".out a-1.tm\n.run make 'a\"b'");
        assertThat(onWindows("build").firstError()).contains("cannot pass a quote or a line end to the batch file");
    }

    @Test
    void windowsWithMinGwAloneGetsItsGeneratorAndWithVisualStudioNoBlame() {
        write("CMakeLists.txt", "", "manifest.txt", ".out a-1.tm", "../../../bin/cmake.exe", "#!/bin/sh\nexit 1");
        assertThat(onWindows("build").failure()).contains("there is no C compiler on PATH");
        put(base.resolve("programs/Microsoft Visual Studio/Installer/vswhere.exe"), "");
        assertThat(onWindows("build").failure()).contains("cmake failed").doesNotContain("compiler");
        put(base.resolve("bin/gcc.exe"), "");
        put(base.resolve("bin/mingw32-make.exe"), "");
        assertThat(onWindows("build --dry-run").clean()).doesNotContain(" -G ");
        base.resolve("programs/Microsoft Visual Studio/Installer/vswhere.exe")
                .toFile()
                .delete();
        assertThat(onWindows("build --dry-run").clean()).contains(" -G \"MinGW Makefiles\"");
    }

    @Test
    void windowsRunsAutoconfThroughSh() {
        write("configure.ac", "", "manifest.txt", ".out a-1.tm\n.tea .");
        assertThat(onWindows("build --dry-run --platform linux-aarch64").clean())
                .startsWith("sh -c autoconf\nsh ./configure");
    }

    @Test
    void macosIsToldWhichFormulaIsWhichTcl() {
        assertThat(run(Os.MACOS, false, Map.of(), "system dir").failure())
                .contains("brew install tcl-tk@8 (Tcl 8.6), or brew install tcl-tk (Tcl 9)");
    }
}
