package act.build.require;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The roots are laid out as Debian's. An empty library stands in for their libtcl, which only executables need. */
class RuntimePackagesIT extends NativeSandbox {
    private static final String LIB = "system/usr/lib/x86_64-linux-gnu/";
    private static final String STUBS = "-ltclstub8.6";

    @BeforeEach
    void makeARoot() throws IOException {
        Files.delete(root.resolve("CMakeLists.txt"));
        write("empty.c", "int nothing;", "system/usr/share/tcltk/tcl8.6/init.tcl", "");
        compile(LIB + "libtcl8.6.so", "empty.c");
    }

    private Result require(String lines, String runtime, String... options) {
        write("manifest.txt", ".out " + MODULE + "\n" + lines + "\n.source main.tcl");
        String[] command = new String[3 + options.length];
        System.arraycopy(new String[] {"build", "--runtime", runtime}, 0, command, 0, 3);
        System.arraycopy(options, 0, command, 3, options.length);
        return act(Map.of("TCLLIBPATH", root + "/site"), command);
    }

    /** This machine's own build doubles, so a result of 63 can only come from the root's. */
    private void installTwice() throws IOException {
        compile("site/twice/libtwice.so", "twice.c", "-DUSE_TCL_STUBS", STUBS);
        compile(LIB + "libtwice.so.1.0", "twice.c", "-DUSE_TCL_STUBS", "-DFACTOR=3", STUBS);
        Files.createSymbolicLink(
                root.resolve(LIB + "libtwice.so.1"), Path.of("/usr/lib/x86_64-linux-gnu/libtwice.so.1.0"));
        write(
                "site/twice/pkgIndex.tcl",
                "package ifneeded arith::twice 1.0 [list load $dir/libtwice.so]",
                "system/usr/lib/tcltk/x86_64-linux-gnu/twice/pkgIndex.tcl",
                "if {![package vsatisfies [package provide Tcl] 8.6]} return\n"
                        + "package ifneeded arith::twice 1.0 [list load /usr/lib/x86_64-linux-gnu/libtwice.so.1 Twice]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"system", "system.tar.gz"})
    void nativeCodeComesFromTheRootAndScriptsMayComeFromHere(String runtime) throws IOException {
        installTwice();
        library("site/front", "front", "");
        write(
                "site/front/front.tcl",
                "package require arith::twice; package require ns::m; package provide front 1.0",
                "system/usr/share/tcltk/tcl8/8.6/ns/m-1.tm",
                "proc m {} {return module}",
                "main.tcl",
                "package require front; puts [twice 21][m]");
        call(Map.of(), "tar", "czf", "system.tar.gz", "system").ok();
        require(".require front", runtime).clean();
        assertThat(tcl(ship()).clean()).isEqualTo("63module\n");
    }

    @Test
    void theRootsSystemLibrariesStayBehind() throws IOException {
        installTwice();
        compile(LIB + "libc.so.6", "empty.c");
        compile(LIB + "libother.so", "empty.c");
        compile(
                LIB + "libtwice.so.1.0",
                "twice.c",
                "-DUSE_TCL_STUBS",
                STUBS,
                "-L" + LIB,
                "-Wl,--no-as-needed",
                "-lother");
        write("main.tcl", "");
        assertThat(require(".require arith::twice", "system").clean())
                .contains("Left to the target system: libc.so.6, libother.so");
        act("extract", MODULE, "out").clean();
        assertThat(filesIn(root.resolve("out")))
                .noneMatch(name -> name.contains("libc.so") || name.contains("libother"));
    }

    /** As Itcl's does, in Tcl's own layout. */
    @Test
    void cCodeThatLooksForItsScriptsIsToldWhereTheyAre() throws IOException {
        write(
                "own.c",
                """
                #include <tcl.h>
                int Own_Init(Tcl_Interp *i) { return !Tcl_InitStubs(i, "8.6", 0) || Tcl_Eval(i, "source $::env(OWN_LIBRARY)/own.tcl"); }
                """,
                "system/usr/lib/own1/own.tcl",
                "package provide own 1",
                "system/usr/lib/own1/pkgIndex.tcl",
                "package ifneeded own 1 [list load [file join $dir libown.so] Own]",
                "main.tcl",
                "puts [package require own]");
        compile("system/usr/lib/own1/libown.so", "own.c", "-DUSE_TCL_STUBS", STUBS);
        require(".require own", "system").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("1\n");
    }

    @Test
    void aPackageForTheRootsOtherTclDrawsAWarning() throws IOException {
        compile(LIB + "libtcl9.0.so", "empty.c");
        compile("system/usr/lib/twice/libtwice.so", "twice.c", "-DUSE_TCL_STUBS", STUBS);
        write(
                "system/usr/lib/twice/pkgIndex.tcl",
                "package ifneeded twice 1.0 [list load $dir/libtwice.so]",
                "main.tcl",
                "");
        assertThat(require(".require twice", "system").err())
                .startsWith("manifest.txt:2:10: warning: this was built for Tcl 8, but the runtime is Tcl 9.0\n")
                .endsWith("note: use a build for that Tcl, or name a runtime whose newest Tcl is 8\n");
    }

    @Test
    void whatCCodeRequiresComesToo() throws IOException {
        installTwice();
        write(
                "user.c",
                """
                #include <tcl.h>
                int User_Init(Tcl_Interp *i) {
                    return !Tcl_InitStubs(i, "8.6", 0) || !Tcl_PkgRequire(i, "arith::twice", 0, 0) || Tcl_PkgProvide(i, "user", "1");
                }
                """,
                "system/usr/lib/user/pkgIndex.tcl",
                "package ifneeded user 1 [list load [file join $dir libuser[info sharedlibextension]]]",
                "main.tcl",
                "package require user; puts [twice 21]");
        compile("system/usr/lib/user/libuser.so", "user.c", "-DUSE_TCL_STUBS", STUBS);
        require(".require user", "system").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("63\n");
    }

    @Test
    void thisMachinesNativeCodeIsNeverShippedToAnotherProcessor() throws IOException {
        installTwice();
        library("site/pure", "pure", "");
        write("site/pure/pure.tcl", "package provide pure 1.0; catch {package require arith::twice}", "main.tcl", "");
        write("arm/usr/lib/x", "");
        call(Map.of(), Needs.program("aarch64-linux-gnu-gcc"), "-shared", "empty.c", "-o", "arm/usr/lib/libtcl8.6.so")
                .ok();
        String reason = "it has native code, and there is no build of it for Tcl 8.6 on linux-aarch64";
        assertThat(require(".require pure", "arm").clean())
                .isEqualTo("Leaving out the optional package \"arith::twice\", which pure requires: " + reason
                        + ".\nWrote app-1.0.tm.\n");
        assertThat(act(Map.of("TCLLIBPATH", root + "/site"), "release", "--runtime", "arm")
                        .out())
                .contains("Leaving out the optional package");
        assertThat(require(".require arith::twice", "arm").failure())
                .startsWith("manifest.txt:2:10: error: cannot bundle \"arith::twice\": " + reason + "\n")
                .endsWith(
                        "note: install one into the Tcl of --runtime, or ship one with .lib; if the program does without it there, mark it .external\n");
        assertThat(act(Map.of("TCLLIBPATH", root + "/site"), "build", "--platform", "windows")
                        .failure())
                .contains("there is no build of it for win32-x86_64\n")
                .endsWith(
                        "note: name a Tcl that has one with --runtime PATH, or ship one with .lib; if the program does without it there, mark it .external\n");
    }

    @Test
    void whatTheRootLacksIsNamed() {
        write(
                "system/usr/lib/broken/pkgIndex.tcl",
                "package ifneeded broken 1 [list load $dir/libbroken.so]",
                "main.tcl",
                "");
        assertThat(require(".require broken\n.require broken 2\n.require absent", "system")
                        .failure()
                        .lines()
                        .filter(line -> line.contains(": ")))
                .containsExactly(
                        "manifest.txt:2:10: error: cannot bundle \"broken\": its index names \"" + root
                                + "/system/usr/lib/broken/libbroken.so\", which is not there",
                        "note: the package is broken in the Tcl of --runtime; install it there again",
                        "manifest.txt:3:10: error: the Tcl of --runtime cannot find a fitting version of \"broken\"",
                        "note: it has version 1",
                        "manifest.txt:4:10: error: " + Needs.program("tclsh") + " cannot find package \"absent\"",
                        "note: the Tcl of --runtime lacks it too; install it there or here, or expect it on the target"
                                + " with \".external absent\"");
    }

    @Test
    void aWrongRuntimeIsRefusedWithTheCure() {
        String cure =
                "note: --runtime takes the folder of a Tcl installation or of a Linux root, or a zip or tar of one\n";
        assertThat(require("", "nowhere").failure()).isEqualTo("act: error: cannot find \"nowhere\"\n" + cure);
        assertThat(require("", "twice.c").failure())
                .startsWith("twice.c: error: ")
                .endsWith(cure);
        assertThat(require("", "system/usr/share").failure()).isEqualTo("""
            act: error: there is no Tcl in "system/usr/share"
            note: name the top folder, which has a file such as bin/tcl86t.dll or usr/lib64/libtcl8.6.so below it
            """);
        call(Map.of(), "cp", "-r", "system", "other").ok();
        assertThat(require("", ".").failure())
                .isEqualTo(
                        "act: error: \".\" holds more than one Tcl, in other and system\nnote: name one of those folders\n");
        assertThat(require("", "system", "--platform", "windows").failure())
                .matches("act: error: the Tcl in \"system\" is for linux-\\w+, and not for win32-x86_64\n"
                        + "note: name another Tcl, or another platform\n");
    }
}
