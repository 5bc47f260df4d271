package act.build.link;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.testing.MessagesProject;
import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a build says of libraries that were compiled by hand. */
class LibraryMessagesTest extends MessagesProject {
    private void compile(String name, String code, String options) {
        Needs.compiler();
        write(name + ".c", code);
        call(Map.of(), "sh", "-c", "cc -shared -fPIC " + name + ".c -o lib" + name + ".so " + options)
                .ok();
    }

    @Test
    void aLoadLineNeedsASharedLibrary() {
        write("libtext.so", "version https://git-lfs");
        assertThat(said(".load absent") + said(".load text = .")).isEqualTo("""
                manifest.txt:2:7: error: cannot find absent.so or libabsent.so
                note: name its directory: .load absent = DIR
                manifest.txt:2:7: error: "libtext.so" is not a shared library
                note: build it again, and link it with -shared
                """);
    }

    @Test
    void whatCMakeBuiltInsteadIsNamed() {
        Needs.compiler();
        write("CMakeLists.txt", NativeSandbox.CMAKE, "twice.c", NativeSandbox.SOURCE);
        assertThat(said(".load thrice")).isEqualTo("""
                manifest.txt:2:7: error: cannot find thrice.so or libthrice.so
                note: CMake built libtwice.so
                """);
    }

    @Test
    void aLibraryNeedsItsInitFunction() {
        compile("none", "int f(void) { return 0; }", "");
        compile("two", "int A_Init(void) { return 0; } int B_Init(void) { return 0; }", "");
        assertThat(said(".load none = .\n.load two = .")).isEqualTo("""
                manifest.txt:2:7: warning: libnone.so does not export None_Init, so it will not load
                note: declare it extern "C" and DLLEXPORT
                manifest.txt:3:7: warning: libtwo.so does not export Two_Init, so it will not load
                note: it exports A_Init, B_Init
                """);
    }

    @Test
    void aLibraryThatCannotFindItsNeighbourIsNamed() throws IOException {
        String code = "int f(void); int Ext_Init(void) { return f(); }";
        compile("helper", "int f(void) { return 0; }", "");
        compile("ext", code, root + "/libhelper.so");
        assertThat(said(".load ext = .")).isEqualTo("""
                manifest.txt:2:7: warning: libext.so will not find libhelper.so, which is shipped beside it
                note: it asks for the path ROOT/libhelper.so; give that library a soname, or an install name under @rpath
                """);
        compile("ext", code, "-L. -lhelper && echo attached data >>libext.so");
        assertThat(said(".load ext = .")).isEqualTo("""
                manifest.txt:2:7: warning: libext.so will not find libhelper.so, which is shipped beside it
                note: link it with -Wl,-rpath,'$ORIGIN'
                note: act does not edit a library that is signed, or has data attached
                """);
        Files.delete(root.resolve("libhelper.so"));
        assertThat(said(".load ext = .\n.shlib helper")).isEqualTo("""
                manifest.txt:3:8: error: cannot find libhelper.so on this machine
                note: install it, or put its directory on LD_LIBRARY_PATH
                """);
    }

    @Test
    void theLibrariesMustSuitTheTarget() throws IOException {
        compile("ext", "int Ext_Init(void) { return 0; }", "");
        Files.move(root.resolve("libext.so"), root.resolve("ext.dll"));
        assertThat(said(".load ext = .", "--platform", "win32-x86_64")
                        .replace(Platform.current().toString(), "HERE"))
                .isEqualTo("""
                manifest.txt:2:7: error: the libraries are for HERE, but the module is being built for win32-x86_64
                note: a module is built for one platform at a time; "act merge" joins such builds
                """);
    }

    @Test
    void theLibrariesMustSuitTheTcl() throws IOException {
        String nine = Needs.tclsh("9");
        String options = "-DUSE_TCL_STUBS $(. %s/tclConfig.sh; echo $TCL_INCLUDE_SPEC $TCL_STUB_LIB_SPEC)";
        Needs.that(Needs.hasHeader("tcl8.6/tcl.h"), "Tcl 8.6's headers where Debian has them");
        compile("old", NativeSandbox.SOURCE, options.formatted("/usr/lib/tcl8.6"));
        compile("new", NativeSandbox.SOURCE, options.formatted(Path.of(nine).resolveSibling("../lib")));
        assertThat(said(".load old = .\n.load new = .") + said(".load old = .", "--tclsh", nine))
                .isEqualTo("""
                manifest.txt:2:7: error: some of the .load libraries are for Tcl 8, and some for Tcl 9
                note: run "act clean", and build them for one
                manifest.txt:2:7: warning: this was built for Tcl 8, but TCLSH is Tcl 9.0
                note: check that this Tcl's headers and stub library are installed, and that the build uses them
                """);
        write("lib/pkgIndex.tcl", "package ifneeded twice 1.0 [list load $dir/twice8.so]");
        Files.copy(root.resolve("libold.so"), root.resolve("lib/twice8.so"));
        assertThat(said(".lib lib", "--tclsh", nine)).isEqualTo("""
                manifest.txt:2:6: warning: "lib/twice8.so" was built for Tcl 8, but the module is being built for Tcl 9
                note: build it again for Tcl 9, or name a Tcl 8 with --tclsh or --runtime
                """);
        assertThat(said(".lib lib")).isEmpty();
        Files.copy(root.resolve("libnew.so"), root.resolve("lib/twice9.so"));
        assertThat(said(".lib lib", "--tclsh", nine)).isEmpty();
    }
}
