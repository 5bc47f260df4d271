package act.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import act.host.Host;
import act.host.Os;
import act.testing.Modules;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line in this process, where the operating system and the terminal can be chosen. */
class ActTest extends Sandbox {
    private Result run(Os os, boolean terminal, Map<String, String> variables, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Map<String, String> all = new HashMap<>(variables);
        all.put("HOME", home.toString());
        Act act = new Act(new Host(os, root, all, Map.of()), out, new PrintStream(err, true, UTF_8), terminal, false);
        int status = act.run(line.isEmpty() ? List.of() : List.of(line.split(" ")));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    private Result run(String line) {
        return run(Os.UNIX, false, Map.of(), line);
    }

    private Result onWindows(String line) {
        return run(
                Os.WINDOWS,
                false,
                Map.of("LocalAppData", home + "/local", "Path", "nowhere;" + base.resolve("bin")),
                line);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "biuld|unknown command \"biuld\"|did you mean \"build\"?",
                "cache|incomplete command \"cache\"|try \"act cache dir\" or \"act cache list\" or \"act cache clean\"",
                "build --dryrun|unknown option \"--dryrun\"|did you mean \"--dry-run\"?",
                "run -x|unknown option \"-x\"|the program's own arguments go after --",
                "build --tclsh|--tclsh needs a value|write --tclsh PATH",
                "build a b|unexpected argument \"b\"|usage: act build [MANIFEST]",
                "build --json|\"act build\" has no option --json|usage: act build [MANIFEST]",
                "merge a.tm|\"act merge\" needs MODULE... -o OUT|usage: act merge MODULE... -o OUT"
            })
    void wrongUsageIsExplained(String line, String message, String note) {
        assertThat(run(line)).isEqualTo(new Result(2, "", "act: error: " + message + "\nnote: " + note + "\n"));
    }

    @Test
    void noArgumentsAndHelpPrintTheUsage() {
        assertThat(run("").clean())
                .startsWith("Usage: act [OPTIONS] COMMAND")
                .isEqualTo(run("-h").clean());
        assertThat(run("extract --help").clean())
                .contains("--force")
                .isEqualTo(run("help extract").clean());
        assertThat(run("--version").clean()).matches("act \\d+\\.\\d+\\.\\d+\n");
    }

    @Test
    void colourIsForATerminalThatWantsIt() {
        assertThat(run(Os.UNIX, true, Map.of(), "build").err()).contains("\033[1;31merror:");
        assertThat(run(Os.UNIX, true, Map.of("NO_COLOR", "1"), "build").err())
                .doesNotContain("\033")
                .isEqualTo(run(Os.UNIX, true, Map.of("TERM", "dumb"), "build").err())
                .isEqualTo(run("build").err());
    }

    @Test
    void aScriptOnlyBuildNeedsNoOtherProgram() {
        write("manifest.txt", ".out build/my app-1.tm\n.source a.tcl", "a.tcl", "");
        assertThat(run("--triplet x build").ok()).isEqualTo("Wrote build/my app-1.tm.\n");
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

    @Test
    void theManualNamesEveryCommandAndOption() throws IOException {
        String manual = Files.readString(CHECKOUT.resolve("docs/commands.md"));
        for (var command : CommandTree.leaves(CommandTree.whole().getCommandSpec())) {
            assertThat(manual)
                    .contains("`" + command.qualifiedName().substring("act ".length()))
                    .contains(command.optionsMap().keySet());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--dir build install -C .",
                "-qC . install --dir=build",
                "--triplet install --dir build -q install",
                "install --dir build -- manifest.txt"
            })
    void optionsMayStandAnywhere(String line) {
        write("manifest.txt", ".out a-1.tm");
        run("build").clean();
        run(line).clean();
        assertThat(root.resolve("build/a-1.tm")).exists();
    }

    @Test
    void everyHelpTextFitsEightyColumns() {
        for (var command : CommandTree.leaves(CommandTree.whole().getCommandSpec())) {
            assertThat(run("help " + command.qualifiedName().substring("act ".length()))
                            .clean()
                            .lines())
                    .allMatch(line -> line.length() <= 80)
                    .first()
                    .asString()
                    .startsWith("Usage: " + command.qualifiedName());
        }
        assertThat(run("help").clean().lines()).allMatch(line -> line.length() <= 80);
    }
}
