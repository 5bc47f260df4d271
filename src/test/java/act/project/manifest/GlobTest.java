package act.project.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "*.tcl a.tcl true",
                "*.tcl lib/a.tcl false",
                "**/*.test a.test true",
                "**/*.test x/y/a.test true",
                "**/a.test xa.test false",
                "img/** img/x/y.png true",
                "a/**/b a/b true",
                "a?c a/c false",
                "[a-c]x bx true",
                "[!a-c]x bx false",
                "*.{tcl,tm} a.tm true",
                "{a,b{c,d}} bd true",
                "a[ a[ true",
                "a.b axb false"
            })
    void matches(String pattern, String path, boolean expected) {
        assertThat(new Glob(pattern).matches(path)).isEqualTo(expected);
    }

    @Test
    void aPatternThatWouldBacktrackForEverIsAnswered() {
        assertThat(new Glob("*a".repeat(50) + "b").matches("a".repeat(200))).isFalse();
    }

    @Test
    void tooManyAlternativesAreRefused() {
        assertThatThrownBy(() -> new Glob("{a,b}".repeat(30))).hasMessage("the pattern has more than 256 alternatives");
    }
}
