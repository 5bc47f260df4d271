package act.tcl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptFactsTest {
    private static List<String> unguarded(String script) {
        return ScriptFacts.of(script).required().stream()
                .filter(mention ->
                        mention.context().code() && !mention.context().guarded())
                .map(ScriptFacts.Mention::name)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "package require x",
                "::package req -exact \"x\" 1.0",
                "package \\\n  require {x}",
                "set a 1; package require x;# why",
                "set v \"[package require x]\"",
                "proc f {} {\n  package require x\n}",
                "namespace eval n {if {$a} {} else {package require x}}",
                "if {[package require x] > 1} {}",
                "switch -glob -- $a {\n a {}\n default {package require x}\n}",
                "switch $a b {package require x}",
                "try {} on error {} {package require x}",
                "oo::class create C {method m {} {package require x}}",
                "apply {{} {package require x}}",
                "button .b -command {package require x}",
                "puts $a([package require x])",
                "puts \"a {\"; package require x",
                "# {\npackage require x",
                "puts a#b; package require x",
                "foreach a $b {package require x}"
            })
    void findsARequirementInCode(String script) {
        assertThat(unguarded(script)).containsExactly("x");
        assertThat(ScriptSummary.of(script).required()).contains("x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# package require x",
                "# more \\\npackage require x",
                "puts \"package require x\"",
                "puts \"a\npackage require x\n\"",
                "set help {\npackage require x\n}",
                "catch {package require x}",
                "if {[catch {package require x}]} {}",
                "try {package require x} on error {} {}",
                "if 0 {package require x}",
                "package require $x",
                "puts \\[package require x]",
                "switch $a {{package require x} {}}",
                "$child eval {package require x}",
                "puts a\\\n package require x",
                "list package require x"
            })
    void passesOverWhatIsNotAnUnguardedRequirement(String script) {
        assertThat(unguarded(script)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "source [file join [file dirname [info script]] a.tcl]|true",
                "set d [file dirname [file normalize [info script]]]|true",
                "set me [info script]; proc f {} {file dirname $me}|true",
                "open [file join [info script] .. a]|true",
                "set d [file dirname [file dirname [file normalize [info script]/x]]]|true",
                "if {$argv0 eq [info script]} {file dirname $other}|false",
                "if {[file dirname [file normalize [info script]/...]] eq $a} main|false",
                "puts [file tail [info script]]|false",
                "puts {file dirname [info script]}|false"
            })
    void seesWhenAScriptLooksNearItself(String script, boolean expected) {
        assertThat(ScriptFacts.of(script).lookup().isPresent()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "source [file join $here .. b c.tcl]|true", "source $here/../c.tcl|true",
                        "set up [file dirname $here]|true",
                "source [file dirname [info script]]/../c.tcl|true", "source [file dirname [info script]]/c.tcl|false",
                        "puts \"wait $n ...\"|false"
            })
    void seesWhenAScriptClimbsOutOfItsFolder(String script, boolean expected) {
        assertThat(PathUse.of(script).climbs()).isEqualTo(expected);
    }

    @Test
    void nestingCannotOverflowTheStack() {
        for (String opening : List.of("[", "if 1 {", "$a(", "\"[")) {
            assertThat(unguarded("package require x\n" + opening.repeat(100_000) + "package require y"))
                    .startsWith("x");
        }
    }

    @Provide
    Arbitrary<String> scripts() {
        return Arbitraries.of(
                        "package require x",
                        "package provide y 1",
                        "info script",
                        "file dirname ",
                        "if ",
                        "switch ",
                        "try ",
                        "apply ",
                        "{",
                        "}",
                        "[",
                        "]",
                        "\"",
                        "\\",
                        "$",
                        "(",
                        ")",
                        ";",
                        "\n",
                        " ",
                        "#",
                        "{*}")
                .list()
                .ofMaxSize(25)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "2", tries = 5000)
    void aGlanceMissesNoPlainRequirement(@ForAll("scripts") String script) {
        boolean parsed = ScriptFacts.of(script).required().stream()
                .anyMatch(mention -> mention.name().equals("x"));
        assertThat(!parsed || !ScriptSummary.of(script).required().isEmpty()).isTrue();
        assertThat(ScriptFacts.of(script).lookup().isEmpty()
                        || ScriptSummary.of(script).locates())
                .isTrue();
    }

    @Property(seed = "3")
    void plainTextIsRecognisedExactly(@ForAll byte[] bytes) {
        String latin1 = new String(bytes, ISO_8859_1);
        String beforeStop = latin1.split("\u001a", 2)[0];
        assertThat(ScriptText.of(bytes).raw())
                .isEqualTo(latin1.contains("\u001a")
                        || beforeStop.contains("\r")
                        || latin1.startsWith("\u00ef\u00bb\u00bf"));
    }
}
