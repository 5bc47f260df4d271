package act.tcl.tclsh;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Os;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "%!/usr/bin/env wish|wish",
                "%! /usr/local/bin/wish8.4 -f|wish8",
                "%!/usr/bin/expect -f|expect",
                "%!/usr/bin/env -S tclsh9.1 -encoding utf-8|tclsh9",
                "%!/bin/sh~# restart \\~exec wish \"$0\" -- \"$@\"|wish --",
                "%!/bin/sh~# \\~exec ${TCLSH:-tclsh8.6} \"$0\"|tclsh8",
                "%!/bin/sh~exec wish other.tcl|``",
                "% I wish|``"
            })
    void aScriptsFirstLinesNameItsShell(String text, String shell) {
        assertThat(Shell.ofScript(text.replace('~', '\n').replace('%', '#'))
                        .map(Shell::toString)
                        .orElse(""))
                .isEqualTo(shell);
    }

    @Test
    void windowsHasNamesOfItsOwn() {
        assertThat(Shell.named("C:\\Tcl\\bin\\tclsh86t.exe").orElseThrow().programs(Os.WINDOWS))
                .startsWith("tclsh86", "tclsh86t", "tclsh")
                .contains("tclsh91");
    }
}
