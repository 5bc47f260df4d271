package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Native projects that build by their own instructions, and so with init and build. */
class LayoutsIT extends NativeSandbox {
    private static final String INDEX =
            "package ifneeded twice 2.5 [list load [file join $dir libtwice-tcl.so] Twice]\n";
    private static final String COMPILE =
            "libtwice-tcl.so: twice.c\n\tcc -shared -fPIC -DUSE_TCL_STUBS %s twice.c %s -o $@\n";

    @BeforeEach
    void makeItALibrary() throws IOException {
        Files.delete(root.resolve("main.tcl"));
        Files.delete(root.resolve("CMakeLists.txt"));
        write(
                "twice.c",
                "#define INIT(name) name ## _Init\n"
                        + SOURCE.replace("\"arith::twice\", \"1.0\"", "\"twice\", \"2.5\"")
                                .replace("Twice_Init", "INIT(Twice)"));
    }

    private void assertShips(String major) {
        act("init", "--tclsh", Needs.tclsh(major)).ok();
        act("build", "--tclsh", Needs.tclsh(major)).ok();
        assertThat(script(major, "tcl::tm::path add build; puts [package require twice]-[twice 4]")
                        .clean())
                .isEqualTo("2.5-8\n");
    }

    private void writeTea() {
        Needs.program("autoconf");
        write(
                "pkgIndex.tcl.in",
                INDEX,
                "configure.ac",
                """
                AC_INIT([twice],[2.5])
                AC_ARG_WITH([tcl]) AC_ARG_WITH([tclinclude])
                . $with_tcl/tclConfig.sh
                AC_SUBST([TCL_INCLUDE_SPEC]) AC_SUBST([TCL_STUB_LIB_SPEC])
                AC_CONFIG_HEADERS([config.h]) AC_CONFIG_FILES([Makefile pkgIndex.tcl])
                AC_OUTPUT
                """,
                "Makefile.in",
                "all: binaries doc\nbinaries: libtwice-tcl.so\ndoc:\n\tno-such-formatter\n"
                        + COMPILE.formatted("@TCL_INCLUDE_SPEC@", "@TCL_STUB_LIB_SPEC@")
                        + "ifeq (1,2)\ninstall-libraries:\n\tfalse\nendif\n"
                        + "install-binaries:\n\tmkdir -p $(DESTDIR)$(libdir)/twice; cp libtwice-tcl.so pkgIndex.tcl $(DESTDIR)$(libdir)/twice\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCMakeLibraryNeedNotBeNamedAfterItsInitFunction(boolean installs) {
        write(
                "pkgIndex.tcl.in",
                INDEX,
                "CMakeLists.txt",
                CMAKE.replace("(twice ", "(twice-tcl ") + (installs ? """
                configure_file(pkgIndex.tcl.in pkgIndex.tcl @ONLY)
                install(TARGETS twice-tcl DESTINATION lib/twice)
                install(FILES ${CMAKE_BINARY_DIR}/pkgIndex.tcl DESTINATION lib/twice)
                """ : ""));
        assertShips("8");
        assertThat(act("list", "build/twice-2.5.tm").clean())
                .contains(installs ? "_cmake/lib/twice/pkgIndex.tcl" : "extension");
    }

    @Test
    void teaIgnoresItsManualAndAnEarlierBuildInItsTree() {
        writeTea();
        call(
                        Map.of(),
                        "sh",
                        "-c",
                        "autoreconf && ./configure --with-tcl=/usr/lib/tcl8.6 && make binaries && rm configure config.h.in")
                .ok();
        assertShips("9");
    }

    @Test
    void aModuleNamedAfterItsPackageFailsOnTheWrongTcl() {
        writeTea();
        assertShips("8");
        assertThat(script("9", "tcl::tm::path add build; package require twice").firstError())
                .matches("cannot load package twice on .* with Tcl 9: .* only for .* with Tcl 8");
    }

    @Test
    void aPlainMakefileIsRunOrMissed() throws IOException {
        write("pkgIndex.tcl", INDEX, "Makefile", COMPILE.formatted("-I/usr/include/tcl8.6", "-ltclstub8.6"));
        assertThat(build(".lib .").err())
                .contains(
                        "pkgIndex.tcl loads package \"twice\" from \"libtwice-tcl.so\", which is not in the module",
                        "\".run make\"");
        assertThat(build(".run make && make install").firstError()).endsWith("no shell reads this line");
        Files.delete(root.resolve("manifest.txt"));
        assertShips("8");
    }

    @Test
    void aCritclScriptIsCompiled() throws IOException {
        Needs.program("critcl");
        Files.delete(root.resolve("twice.c"));
        write(
                "twice.tcl",
                "package require critcl\npackage provide twice 2.5\ncritcl::cproc twice {int n} int {return 2 * n;}");
        assertShips("8");
    }

    @Test
    void anotherTclsTkIsNotTaken() {
        write("CMakeLists.txt", CMAKE + "include_directories(${TK_INCLUDE_PATH})");
        Needs.that(!Files.exists(Path.of("/usr/include/tcl9.0/tk.h")), "a Tcl 9 without Tk");
        assertThat(build("", "--tclsh", Needs.tclsh("9")).firstError())
                .contains("this needs Tk, and the headers and stub library of Tk 9.0 are not beside");
    }
}
