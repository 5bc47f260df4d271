package act.cli;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesIT extends Sandbox {
    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void hello(String major) throws IOException {
        copyExample("hello");
        assertThat(act("build").clean()).isEqualTo("Wrote hello-1.0.tm.\n");
        assertThat(tcl(major, Map.of(), ship("hello-1.0.tm"), "you").clean()).isEqualTo("Hello, you!\n");
        assertThat(script(major, "tcl::tm::path add " + base + "/away; package require hello; puts [hello::greeting]")
                        .clean())
                .isEqualTo("Hello, world!\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void tea(String major) throws IOException {
        Needs.compiler();
        Needs.program("autoconf");
        root = Files.createDirectory(root.resolve("with space"));
        copyExample("tea");
        Set<String> sources = filesIn(root);
        assertThat(act("build", "-q", "--tclsh", Needs.tclsh(major)).clean()).isEmpty();
        assertThat(filesIn(root).stream().filter(file -> !file.startsWith("build/")))
                .containsExactlyElementsOf(sources);
        assertThat(tcl(major, Map.of(), ship("build/rot13-1.0.tm"), "a").clean())
                .isEqualTo("n\n");
    }

    @Test
    void libsodiumIsBuiltInstalledRequiredAndRun() throws IOException {
        Needs.compiler();
        Needs.that(Needs.hasHeader("sodium.h"), "libsodium's headers");
        copyExample("libsodium");
        act("build", "-q").clean();
        act("install", "--dir", home + "/modules").clean();
        String module = ship("build/passwords-1.0.tm");
        String hash = tcl("8", Map.of("INPUT", "correct horse"), module).clean().strip();
        assertThat(tcl("8", Map.of("INPUT", "correct horse"), module, hash).clean())
                .isEqualTo("correct\n");
        assertThat(tcl("8", Map.of("INPUT", "wrong horse"), module, hash)).isEqualTo(new Result(1, "wrong\n", ""));
        assertThat(script("tcl::tm::path add " + home
                                + "/modules; package require example::passwords; puts [policy::objection Password]")
                        .clean())
                .isEqualTo("it is too common\n");
        assertThat(cached().keySet()).anyMatch(name -> name.startsWith("libsodium.so"));
    }

    @Test
    void wordcountCarriesTcllibAndItsMessages() throws IOException {
        Needs.tclPackage(this, "json::write");
        copyExample("wordcount");
        assertThat(act("test", "-q").clean())
                .isEqualTo("1 of 1 script passed; cases: 2 passed, 0 failed, 0 skipped.\n");
        act("check", "-q").clean();
        String module = ship("build/wordcount-1.0.tm");
        assertThat(tcl("8", Map.of("INPUT", "b a b", "LC_MESSAGES", "fr_FR"), module, "-top", "1")
                        .clean())
                .isEqualTo("2 mots différents\n     2 b\n");
        assertThat(tcl("8", Map.of("INPUT", "b a b"), module, "-json").clean())
                .isEqualToIgnoringWhitespace("{\"b\":2,\"a\":1}");
    }
}
