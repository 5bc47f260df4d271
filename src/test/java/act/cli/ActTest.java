package act.cli;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Os;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ActTest extends InProcess {
    private Result run(String line) {
        return run(Os.UNIX, false, Map.of(), line);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "biuld|unknown command \"biuld\"|did you mean \"build\"?",
                "cache|incomplete command \"cache\"|try \"act cache dir\" or \"act cache list\" or \"act cache clean\"",
                "build --dryrun|unknown option \"--dryrun\"|did you mean \"--dry-run\"?",
                "zzzzzz|unknown command \"zzzzzz\"|\"act --help\" lists the commands",
                "cache zap|unknown command \"cache zap\"|try \"act cache dir\" or \"act cache list\" or \"act cache clean\"",
                "build --zzzzzz|unknown option \"--zzzzzz\"|\"act build --help\" lists the options",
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
    void aFamilyOfCommandsHasItsOwnHelp() {
        assertThat(run("cache --help").clean())
                .startsWith("Usage: act cache [OPTIONS] COMMAND\n\nCommands:\n  cache dir ")
                .doesNotContain("vcpkg")
                .isEqualTo(run("help cache").clean());
        assertThat(run("vcpkg -h").clean()).contains("act vcpkg setup").doesNotContain("cache");
    }

    @Test
    void helpBreaksNoWord() {
        for (var command : CommandTree.leaves(CommandTree.whole().getCommandSpec())) {
            String help = run("help " + command.qualifiedName().substring("act ".length()))
                    .clean();
            assertThat(help.replace('\n', ' ')).contains(command.usageMessage().description());
        }
    }

    @Test
    void helpShowsOnlyTheOptionsThatApplyButAllAreAccepted() {
        assertThat(run("help list").clean()).contains("--json").doesNotContain("--triplet", "--dry-run");
        assertThat(run("help exe").clean()).contains("--runtime").doesNotContain("--vcpkg-repo");
        write("manifest.txt", ".out a-1.tm\n.source a.tcl", "a.tcl", "");
        run("build").clean();
        run("list a-1.tm --triplet x --dry-run --vcpkg-repo y").clean();
    }

    @Test
    void everyExampleParsesAndEveryOptionIsShownSomewhere() {
        StringBuilder allHelp = new StringBuilder(run("help").clean());
        for (var command : CommandTree.leaves(CommandTree.whole().getCommandSpec())) {
            String name = command.qualifiedName().substring("act ".length());
            String help = run("help " + name).clean();
            assertThat(CommandGuide.of(command).examples()).isNotEmpty().allSatisfy(example -> {
                List<String> words = List.of(example.line().split(" "));
                assertThat(TypedLine.of(words.subList(1, words.size())).parse().orElseThrow().words)
                        .containsExactly(name.split(" "));
                assertThat(help).contains(example.line());
            });
            allHelp.append(help.substring(help.indexOf("\nOptions:")));
        }
        assertThat(allHelp)
                .contains(CommandTree.whole().getCommandSpec().optionsMap().keySet());
    }

    @Test
    void runSaysThatALibraryHasNoProgram() {
        write("manifest.txt", ".out a-1.tm\n.vsn a = 1\na a.tcl", "a.tcl", "");
        assertThat(run("run --dry-run").err())
                .contains("The module has no .source line, so it is a library and has no program to run."
                        + " \"act check\" loads its packages, and \"act test\" runs its tests.\n");
    }

    @Test
    void aWrongPlaceOrSettingIsNamed() {
        assertThat(run("-C nowhere build").failure())
                .isEqualTo("act: error: cannot change to \"nowhere\": no such directory\n");
        assertThat(run(Os.UNIX, false, Map.of("ACT_CACHE", "off"), "cache dir").failure())
                .isEqualTo("act: error: the cache is turned off\nnote: unset ACT_CACHE, or set it to a directory\n");
        assertThat(run("system dir --tclsh absent").failure())
                .isEqualTo("act: error: cannot run \"absent\"\nnote: --tclsh takes the path of a tclsh program\n");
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
    void theManualNamesEveryCommandAndOption() throws IOException {
        String manual = Files.readString(CHECKOUT.resolve("docs/commands.md"));
        for (var command : CommandTree.leaves(CommandTree.whole().getCommandSpec())) {
            assertThat(manual)
                    .contains("`" + command.qualifiedName())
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
