package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the tcltest script of each of the loader's files. The header works only in a module, as ShellIT runs it. */
class LoaderFilesIT extends Sandbox {
    private static final Path LOADER = CHECKOUT.resolve("src/main/resources/act/loader");

    static Stream<Arguments> files() throws IOException {
        return Folders.list(LOADER).stream()
                .map(Folders::name)
                .filter(name -> name.endsWith(".tcl") && !name.equals("header.tcl"))
                .flatMap(name -> Stream.of(Arguments.of(name, "8"), Arguments.of(name, "9")));
    }

    @ParameterizedTest
    @MethodSource("files")
    void itsTestsPass(String name, String major) throws IOException {
        Path tests = CHECKOUT.resolve("src/test/tcl").resolve(name.replace(".tcl", ".test"));
        assertThat(tcl(major, Map.of(), tests.toString(), "-tmpdir", tmp.toString())
                        .clean())
                .containsPattern("Total\t([1-9]\\d*)\tPassed\t\\1\tSkipped\t0\tFailed\t0\n");
        // Programs from before Tcl had these commands define their own.
        assertThat(Files.readString(LOADER.resolve(name)))
                .doesNotContainPattern("(?m)(^ *|[\\[{])(lassign|lmap|lreverse|lrepeat|throw) ");
    }
}
