package act.tcl.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptFactsTest {
    private static List<String> unguarded(String script) {
        return ScriptFacts.of(script).packages().required().stream()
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
                "set me [info script]; proc f {} {file dirname $::me}|true",
                "open [file join [info script] .. a]|true",
                "set d [file dirname [file dirname [file normalize [info script]/x]]]|true",
                "open [file  dirname [info scr]]/d.txt|true",
                "open [file normalize [info script]/../d.txt]|true",
                "open $::argv0|true",
                "open [file rootname [info script]].cfg|true",
                "puts \"usage: $argv0 FILE\"|false",
                "puts \"$argv0: no such file a/b\"|false",
                "if {$argv0 eq [info script]} {file dirname $other}|false",
                "if {[file dirname [file normalize [info script]/...]] eq $a} main|false",
                "puts [file tail [info script]]|false",
                "puts {file dirname [info script]}|false"
            })
    void seesWhenAScriptLooksNearItself(String script, boolean expected) {
        assertThat(ScriptFacts.of(script).files().firstLookNearItself().isPresent())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "source [file join $here .. b c.tcl]|b",
                "source [file dirname [info script]]/../c.tcl|c.tcl",
                "set up [file dirname [file dirname [info script]]]; open $up/data/x|data",
                "source [file dirname [info script]]/c.tcl|''",
                "puts \"wait $n ...\"|''"
            })
    void seesWhatAScriptReachesAboveItsFolder(String script, String names) {
        assertThat(String.join(" ", ScriptFacts.of(script).files().namesAboveItsFolder()))
                .isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "source $::home/lib/a.tcl|SOURCE PROJECT lib/a.tcl",
                "proc f {n} {global home; open [file join $home saves $n.sav] w}|WRITE PROJECT saves/*.sav",
                "proc f {home} {open $home/x w}|WRITE UNKNOWN x",
                "proc f {} {open $log a}; proc g {} {set log [info script].log}|'WRITE UNKNOWN '",
                "proc f {} {variable log; open $log a}; set log [file rootname $argv0].log|WRITE PROJECT bin/main.log",
                "set f $home/a; set f [ask]; open $f w|'WRITE UNKNOWN '",
                "set d $home; if {$x} {set d /opt}; open $d/a|READ PROJECT a",
                "set d [file dirname [info script]]; set d [file dirname $d]; cd $d/..|ENTER PROJECT ..",
                "glob -nocomplain -directory ${home}/img *.{png,gif}|READ PROJECT img/*.*",
                "set auto_path [linsert $auto_path 0 $home/lib]|SEARCH PROJECT lib",
                "image create photo -file [file join [pwd] a.gif]|READ CURRENT_DIRECTORY a.gif",
                "uplevel #0 [list source a.tcl]; sourceAll b.tcl|SOURCE CURRENT_DIRECTORY a.tcl",
                "open $::env(HOME)/.rc w|WRITE OUTSIDE .rc",
                "set a $b; set b $a; source $a/x|SOURCE UNKNOWN x"
            })
    void followsAPathThroughVariablesAndScripts(String script, String expected) {
        FileUses main =
                ScriptFacts.of("set home [file dirname [info script]]/..").files();
        PathResolver paths = new PathResolver(
                Map.of(
                        "bin/main.tcl",
                        main,
                        "lib/part.tcl",
                        ScriptFacts.of(script).files()),
                "bin/main.tcl");
        assertThat(paths.in("lib/part.tcl").stream()
                        .filter(each ->
                                each.action() != FileUses.Action.COMPUTE && each.action() != FileUses.Action.PASS)
                        .map(each -> each.action() + " " + each.start() + " " + each.path())
                        .distinct()
                        .collect(Collectors.joining("; ")))
                .isEqualTo(expected);
    }

    @Test
    void nestingCannotOverflowTheStack() {
        for (String opening : List.of("[", "if 1 {", "$a(", "\"[")) {
            assertThat(unguarded("package require x\n" + opening.repeat(100_000) + "package require y"))
                    .startsWith("x");
        }
    }

    /** Commands that the reader knows, in each spelling, among pieces that change how their neighbours are read. */
    @Provide
    Arbitrary<String> scripts() {
        Arbitrary<String> blank = Arbitraries.of(" ", "  ", "\t", " \\\n ", "\f");
        Arbitrary<String> quoting = Arbitraries.of("%s", "%s", "{%s}", "\"%s\"");
        Arbitrary<String> command = Combinators.combine(
                        Arbitraries.of(
                                "package require x",
                                "::package req -exact x 1",
                                "package require $p",
                                "package provide y 1",
                                "package ifneeded z 1 s",
                                "info script",
                                "info scr",
                                "open $argv0",
                                "::act::data"),
                        blank,
                        quoting)
                .as((words, between, quotes) -> Arrays.stream(words.split(" "))
                        .map(word -> quotes.formatted(word))
                        .collect(Collectors.joining(between)));
        Arbitrary<String> wrapped = Combinators.combine(
                        Arbitraries.of(
                                "%s\n",
                                "catch {%s};",
                                "foreach p {a b} {%s};",
                                "eval %s;",
                                "uplevel 1 [list %s];",
                                "if {[%s]} {};",
                                "open [file dirname [%s]]/a;",
                                "set me [%s];",
                                "file dirname $me; %s;",
                                "proc f {} {%s}\n"),
                        command)
                .as((outer, inner) -> outer.formatted(inner));
        Arbitrary<String> noise = Arbitraries.of(
                "if ", "switch ", "try ", "apply ", "{", "}", "[", "]", "\"", "\\", "$", "(", ")", ";", "\n", " ", "#",
                "{*}");
        return Arbitraries.oneOf(wrapped, noise).list().ofMaxSize(12).map(pieces -> String.join("", pieces));
    }

    @Property(seed = "2", tries = 5000)
    void theTextSearchHidesNothingFromTheWholeParse(@ForAll("scripts") String script) {
        ScriptFacts whole = ScriptFacts.of(script);
        assertThat(PackageCommands.of(script)).isEqualTo(whole.packages());
        assertThat(FileUses.lookNearItselfIn(script).isPresent())
                .isEqualTo(whole.files().firstLookNearItself().isPresent());
        if (!Keywords.mayUseOwnPath(script)) {
            assertThat(PathResolver.ofLoneScript("a.tcl", whole.files()))
                    .noneMatch(PathResolver.Resolved::isNearScript);
        }
        if (!Keywords.mayUseDataDirectory(script)) {
            assertThat(whole.files().dataDirectoryCall()).isEmpty();
        }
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
