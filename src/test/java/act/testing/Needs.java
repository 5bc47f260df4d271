package act.testing;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Host;
import act.base.host.Os;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Skips a test that needs something optional, or fails it when ACT_TEST_REQUIRE_ALL is set. */
public final class Needs {
    private static final Host HOST = new Host(Os.UNIX, Path.of("").toAbsolutePath(), System.getenv(), Map.of());

    private Needs() {}

    public static void that(boolean present, String what) {
        if (HOST.variable("ACT_TEST_REQUIRE_ALL").isPresent()) {
            assertThat(present).as("needs " + what).isTrue();
        }
        Assumptions.assumeTrue(present, "needs " + what);
    }

    public static String program(String name) {
        Optional<Path> found = HOST.which(name);
        that(found.isPresent(), name + " on PATH");
        return found.orElseThrow().toString();
    }

    /** The tclsh of Tcl "8" or "9". */
    public static String tclsh(String major) {
        if (major.equals("8")) {
            return program(HOST.which("tclsh8.6").isPresent() ? "tclsh8.6" : "tclsh");
        }
        Optional<Path> found = tclsh9();
        that(found.isPresent(), "Tcl 9, as tclsh9.0 or in TCLSH9");
        return found.orElseThrow().toString();
    }

    public static Optional<Path> tclsh9() {
        return HOST.which(HOST.variable("TCLSH9").orElse("tclsh9.0"));
    }

    public static void compiler() {
        program("cmake");
        program("cc");
        program("make");
        that(hasHeader("tcl.h") || hasHeader("tcl8.6/tcl.h"), "Tcl's headers");
    }

    public static boolean hasHeader(String name) {
        return Stream.of("/usr/include", "/usr/local/include").anyMatch(folder -> Files.exists(Path.of(folder, name)));
    }

    /** A package that is installed for the default tclsh. */
    public static void tclPackage(Sandbox sandbox, String name) {
        Path probe = sandbox.put(sandbox.base.resolve("probe.tcl"), "package require " + name);
        that(sandbox.call(Map.of(), "tclsh", probe.toString()).status() == 0, "the Tcl package " + name);
    }
}
