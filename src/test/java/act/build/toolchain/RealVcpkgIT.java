package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The vcpkg that src/test/vcpkg/install puts in REAL_VCPKG: its program is on PATH, and not in its root. Each run has no
 * network, and a root of its own.
 */
class RealVcpkgIT extends NativeSandbox {
    private Map<String, String> variables;

    @BeforeEach
    void makeARoot() throws IOException {
        String installation = System.getenv().getOrDefault("REAL_VCPKG", "");
        // Not every machine that runs all the other tests has micromamba.
        Assumptions.assumeFalse(installation.isEmpty(), "needs a vcpkg in REAL_VCPKG");
        Needs.that(
                call(Map.of(), Needs.program("unshare"), "-rn", "true").status() == 0,
                "leave to run without a network");
        Path own = Files.createDirectories(base.resolve("vcpkg-root"));
        Path shared = Path.of(installation, "share/vcpkg");
        // The toolchain file finds the root from its own place, so it cannot be a link.
        call(
                        Map.of(),
                        "cp",
                        "-r",
                        shared + "/.vcpkg-root",
                        shared + "/LICENSE.txt",
                        shared + "/scripts",
                        shared + "/triplets",
                        shared + "/downloads",
                        own.toString())
                .ok();
        Files.createSymbolicLink(own.resolve("ports"), shared.resolve("ports"));
        variables = Map.of(
                "PATH",
                installation + "/bin:" + System.getenv("PATH"),
                "VCPKG_ROOT",
                own.toString(),
                "VCPKG_FORCE_SYSTEM_BINARIES",
                "1",
                "VCPKG_DISABLE_METRICS",
                "1",
                "VCPKG_BINARY_SOURCES",
                "clear",
                "VCPKG_OVERLAY_PORTS",
                Files.createDirectory(root.resolve("ports")).toString());
    }

    private Result offline(String... arguments) {
        List<String> command = new ArrayList<>(List.of("unshare", "-rn", CHECKOUT + "/act", "-q"));
        command.addAll(List.of(arguments));
        return call(variables, command.toArray(String[]::new));
    }

    /** A shared library whose function returns {@code factor}. */
    private void writePort(int factor) {
        write(
                "ports/factor/vcpkg.json", "{\"name\": \"factor\", \"version\": \"1\"}",
                "ports/factor/factor.c", "int factor(void) { return " + factor + "; }",
                "ports/factor/portfile.cmake", """
                set(VCPKG_BUILD_TYPE release)
                set(VCPKG_POLICY_EMPTY_PACKAGE enabled)
                file(MAKE_DIRECTORY "${CURRENT_PACKAGES_DIR}/lib")
                execute_process(COMMAND cc -shared -fPIC -Wl,-soname,libfactor.so "${CMAKE_CURRENT_LIST_DIR}/factor.c"
                    -o "${CURRENT_PACKAGES_DIR}/lib/libfactor.so")
                """,
                "twice.c", "#define FACTOR factor()\n" + SOURCE,
                "CMakeLists.txt",
                        CMAKE + "find_library(FACTOR factor REQUIRED)\ntarget_link_libraries(twice PRIVATE ${FACTOR})",
                "manifest.txt", ".out " + MODULE + "\n" + LINES);
    }

    @Test
    void theLibsodiumExampleTakesVcpkgsLibraryOnceItIsInstalled() throws IOException {
        Needs.that(Needs.hasHeader("sodium.h"), "the system's libsodium");
        Files.delete(root.resolve("CMakeLists.txt"));
        Files.delete(root.resolve("main.tcl"));
        copyExample("libsodium");
        assertThat(offline("build", "-o", "a-1.tm").err())
                .startsWith("packages.txt: warning: vcpkg has not installed libsodium for ");
        assertThat(act("list", "a-1.tm").clean()).contains("libsodium.so");
        offline("vcpkg", "install").clean();
        offline("build", "-o", "a-1.tm").clean();
        assertThat(act("list", "a-1.tm").clean()).doesNotContain("libsodium.so");
        assertThat(tcl("8", Map.of("INPUT", "correct horse"), "a-1.tm").clean()).startsWith("$argon2");
    }

    @Test
    void aSharedLibraryOfManifestModeIsShippedAndKeptUpToDate() throws IOException {
        writePort(3);
        write("vcpkg.json", "{\"dependencies\": [\"factor\"]}");
        offline("build").clean();
        write("ports/factor/factor.c", "int factor(void) { return 4; }");
        offline("build").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("84\n");
    }

    @Test
    void aMistypedTripletIsNamed() {
        writePort(3);
        write("packages.txt", "factor");
        assertThat(offline("build", "--triplet", "x64-linx").failure())
                .contains(
                        "warning: vcpkg has no triplet \"x64-linx\", so none of its packages is used\nnote: did you mean \"x64-linux\"?\n");
    }

    @Test
    void aBuildForWindowsNeedsNoPowerShell() {
        Needs.program("x86_64-w64-mingw32-gcc");
        Needs.that(System.getenv("WINTCL") != null, "a Tcl for Windows in WINTCL");
        write("manifest.txt", ".out " + MODULE + "\n" + LINES);
        offline("build", "--runtime", System.getenv("WINTCL")).clean();
    }
}
