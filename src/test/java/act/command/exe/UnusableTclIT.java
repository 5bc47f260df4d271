package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the build says of a Tcl that lacks something. A library with no code stands in for Tcl's. */
class UnusableTclIT extends ExecutableSandbox {
    private static final String LIBRARY = "tcl/lib/libtcl8.6.so";

    @BeforeEach
    void writeStandInTcl() {
        write(
                "empty.c",
                "int nothing;",
                "tcl/lib/tcl8.6/init.tcl",
                "",
                "tcl/lib/tcl8.6/tzdata/UTC",
                "",
                "tcl/license.terms",
                "");
        compile(LIBRARY, "empty.c");
    }

    private Result withIt(String lines) throws IOException {
        return buildExecutable(lines, "puts hi", "--runtime", "tcl");
    }

    @Test
    void itLacksItsLicenceOrItsScripts() throws IOException {
        Files.delete(root.resolve("tcl/license.terms"));
        assertThat(withIt("").err()).isEqualTo("""
                act: warning: cannot find the licence terms of "%s", which must travel with it
                note: copy tcl's license.terms into its script library or the top of its installation
                """.formatted(root.resolve(LIBRARY)));
        Files.delete(root.resolve("tcl/lib/tcl8.6/init.tcl"));
        assertThat(withIt("").failure()).isEqualTo("""
                act: error: cannot find the script library of "%s"
                note: it should be lib/tcl8.6, or a zip attached to that file
                """.formatted(root.resolve(LIBRARY)));
    }

    @Test
    void itLacksTk() throws IOException {
        assertThat(withIt(".shell wish").failure()).isEqualTo("""
                act: error: the program needs Tk, but there is no Tk 8.6 beside %s
                note: install it (Debian: apt install tk8.6), or name a Tcl that has Tk, with --runtime or --tclsh
                """.formatted(root.resolve(LIBRARY)));
    }

    @Test
    void itIsCutShort() throws IOException {
        byte[] bytes = Files.readAllBytes(root.resolve(LIBRARY));
        // The file ends with its sections' headers. The last but one now claims another megabyte.
        bytes[bytes.length - 2 * 64 + 34] = 16;
        put(root.resolve(LIBRARY), bytes);
        assertThat(withIt("").failure())
                .isEqualTo("act: error: libtcl8.6.so is cut short\nnote: install or build it again\n");
    }

    @Test
    void itIsNotTheTclOfTheModulesNativeCode() throws IOException {
        shell("cd tcl/lib; mv libtcl8.6.so libtcl9.0.so; mv tcl8.6 tcl9.0");
        write("own.c", "#include <tcl.h>\nint Own_Init(Tcl_Interp *i) { return !Tcl_InitStubs(i, \"8.6\", 0); }");
        compile("own.so", "own.c", "-DUSE_TCL_STUBS", "-ltclstub8.6");
        assertThat(withIt(".load own = .").failure()).endsWith("""
                act: error: the module has native code for %1$s with Tcl 8, but the Tcl to carry is 9.0 for %1$s
                note: ship libraries that were built for that Tcl, or name another Tcl with --tclsh or --runtime
                """.formatted(Platform.current()));
    }

    @Test
    void itIsLinkedIntoItsShell() throws IOException {
        write("shell.c", "#include <tcl.h>\nint main(int count, char **words) { Tcl_Main(count, words, Tcl_Init); }");
        Needs.that(
                call(Map.of(), "sh", "-c", "cc -I/usr/include/tcl8.6 shell.c -o tclsh -l:libtcl8.6.a -lz -lm")
                                .status()
                        == 0,
                "Tcl 8.6's static library");
        assertThat(buildExecutable("", "puts hi", "--tclsh", root + "/tclsh").failure())
                .isEqualTo("""
                act: error: cannot carry %s/tclsh: it has Tcl linked in, and no shared library
                note: name a Tcl that was built with --enable-shared, using --tclsh
                """.formatted(root));
    }
}
