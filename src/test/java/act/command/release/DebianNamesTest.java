package act.command.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebianNamesTest {
    @ParameterizedTest
    @CsvSource({
        "libX11.so.6,libx11-6",
        "libXft.so.2,libxft2",
        "libstdc++.so.6,libstdc++6",
        "libgcc_s.so.1,libgcc-s1",
        "libplain.so,"
    })
    void aLibraryIsInThePackageThatThePolicyNames(String soname, String expected) {
        assertThat(DebianNames.ofLibrary(soname)).isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource({"My_App,my-app", "x,", "_app,", "caf\u00e9,"})
    void aPackagesNameIsInLowerCaseAscii(String name, String expected) {
        assertThat(DebianNames.ofPackage(name)).isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource({"2.0,2.0", "2.0b1,2.0~b1", "2a3.1,2~a3.1"})
    void aTestVersionSortsBeforeItsRelease(String version, String expected) {
        assertThat(DebianNames.ofVersion(version)).isEqualTo(expected);
    }
}
