package act.base.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import act.base.diagnostic.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
    @ParameterizedTest
    @CsvSource({"Windows,win32-x86_64", "win64,win32-x86_64", "linux-arm64,linux-aarch64", "macos-arm64,macosx-arm"})
    void theUsualNamesAreUnderstood(String typed, String meant) {
        assertThat(Platform.parse(typed)).hasToString(meant);
    }

    @Test
    void thisMachinesSystemAloneMeansItsProcessor() {
        assertThat(Platform.parse(Platform.current().os())).isEqualTo(Platform.current());
    }

    @Test
    void anUnknownSystemIsRefused() {
        assertThatThrownBy(() -> Platform.parse("amiga")).isInstanceOfSatisfying(Failure.class, failure -> {
            assertThat(failure).hasMessage("unknown platform \"amiga\"");
            assertThat(failure.diagnostic().notes())
                    .containsExactly(
                            "a platform is SYSTEM-CPU, such as linux-x86_64, linux-aarch64, win32-x86_64 or macosx-arm");
        });
    }
}
