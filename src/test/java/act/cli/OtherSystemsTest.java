package act.cli;

import static org.assertj.core.api.Assertions.assertThat;

import act.host.Os;
import act.testing.Modules;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What act does on Windows and macOS. Their programs are shell scripts here, which stand in for the real ones. */
class OtherSystemsTest extends InProcess {
    private Result onWindows(String line) {
        return run(
                Os.WINDOWS,
                false,
                Map.of("LocalAppData", home + "/local", "Path", "nowhere;" + base.resolve("bin")),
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
    void windowsUsesItsOwnProgramsTripletAndCache() {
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
        assertThat(onWindows("vcpkg setup --dry-run").clean())
                .isEqualTo(root + "/vcpkg/bootstrap-vcpkg.bat -disableMetrics\n");
        assertThat(onWindows("vcpkg install --dry-run").clean()).startsWith(root + "/vcpkg/vcpkg.exe install ");
        assertThat(onWindows("build --dry-run").clean())
                .contains(
                        "-DVCPKG_TARGET_TRIPLET=x64-windows-static",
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
}
