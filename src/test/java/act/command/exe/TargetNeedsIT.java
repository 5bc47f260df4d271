package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The line "It needs" covers every compiled file in an executable. */
class TargetNeedsIT extends ExecutableSandbox {
    @BeforeEach
    void writeAHelper() {
        needsRootOnX86Linux();
        write("helper.c", "int main(void) { return 0; }", "bin/notes.txt", "");
    }

    @Test
    void aHelperProgramAndItsLibrariesCountAsTheyAre() throws IOException {
        write(
                "part.c", "#include <sys/stat.h>\nint part(void) { struct stat s; return stat(\"/\", &s); }",
                "user.c",
                        "int part(void); char *zlibVersion(void); int main(void) { return part() || !zlibVersion(); }");
        compile("bin/libpart.so", "part.c");
        shell("cc user.c -Lbin -lpart -l:libz.so.1 '-Wl,-rpath,$ORIGIN' -o bin/user");
        assertThat(buildExecutable(".dir bin", "exec [file dirname [info script]]/bin/user; puts ran")
                        .clean())
                .contains(
                        "\nbin/libpart.so needs glibc 2.33. act does not edit programs, their libraries, or assets for older systems.\n",
                        "\nbin/user needs glibc 2.34.")
                .endsWith("It needs linux-x86_64 with glibc 2.34 or newer, libz.so.1.\n");
        assertThat(call(Map.of(), root + "/build/app").clean()).isEqualTo("ran\n");
    }

    @Test
    void aProgramCountsAsAnAssetTooUnlessItIsStatic() throws IOException {
        shell("cc helper.c -o helper");
        assertThat(buildExecutable(".asset helper", "puts hi").clean()).endsWith(" with glibc 2.34 or newer.\n");
        shell("cc -static helper.c -o helper");
        assertThat(buildExecutable(".asset helper", "puts hi").clean()).endsWith(" with glibc 2.17 or newer.\n");
    }

    @Test
    void aProgramForAnotherSystemDrawsAWarningUnlessThisOneHasItsOwn() throws IOException {
        String windows = Objects.requireNonNullElse(System.getenv("WINTCL"), "");
        Needs.that(!windows.isEmpty(), "a Tcl for Windows, in WINTCL");
        shell("cc -static helper.c -o bin/helper");
        assertThat(buildExecutable(".dir bin", "puts hi", "--runtime", windows).err())
                .contains("""
                warning: bin/helper is a program for linux-x86_64, and will not run where this executable does
                note: ship a build for win32-x86_64 too, or leave it out with .exclude
                """);
        shell("\"$1\" helper.c -o bin/helper.exe", Needs.program("x86_64-w64-mingw32-gcc"));
        assertThat(buildExecutable(".dir bin", "puts hi", "--runtime", windows).err())
                .doesNotContain("bin/helper");
    }

    @Test
    void aRecentVersionOfLibgccIsNamed() throws IOException {
        write(
                "own.c",
                "void __extendhfsf2(void), __divmodti4(void); void *used[] = {__extendhfsf2, __divmodti4}; int Own_Init(void *i) { return 0; }");
        compile("own.so", "own.c", "-lgcc_s");
        assertThat(buildExecutable(".load own = .", "puts hi").clean())
                .endsWith(" with glibc 2.17 or newer, libgcc_s.so.1 with GCC_12.0.0.\n");
    }

    /** As Python's are. The Tcl is a copy, so that its library folder can take the plug-ins. */
    @Test
    void plugInsInAFolderThatIsNamedAfterTheLibraryAreNamed() throws IOException {
        shell(
                "mkdir -p ../system/usr/lib/core3/native; cp /usr/lib/x86_64-linux-gnu/libtcl8.6.so /usr/lib/x86_64-linux-gnu/libz.so.1 ../system/usr/lib\n"
                        + "cp -r /usr/share/tcltk/tcl8.6 ../system/usr/lib");
        write(
                "core.c", "#include <dlfcn.h>\nvoid *core(char *name) { return dlopen(name, 1); }",
                "own.c", "void *core(char *); int Own_Init(void *i) { return !core(0); }");
        compile("../system/usr/lib/core3/native/rot13.so", "helper.c");
        compile("../system/usr/lib/libcore3.so", "core.c");
        compile("own.so", "own.c", "-L../system/usr/lib", "-lcore3");
        assertThat(buildExecutable(".load own = .", "puts hi", "--runtime", "../system")
                        .out())
                .endsWith("if the program uses them: rot13.so in /usr/lib/core3.\n");
    }

    @Test
    void thePlugInsOfACarriedLibraryAreNamed() throws IOException {
        String folder = Files.createDirectories(base.resolve("opt/lib/codecs")).toString();
        write(
                "core.c",
                "#include <dlfcn.h>\nconst char *folder = \"" + folder
                        + "\"; void *core(char *name) { return dlopen(name, 1); }",
                "own.c",
                "void *core(char *); int Own_Init(void *i) { return !core(0); }");
        compile(folder + "/rot13.so", "helper.c");
        compile(base + "/opt/lib/libcore.so", "core.c");
        compile("own.so", "own.c", "-L" + base + "/opt/lib", "-lcore", "-Wl,-rpath," + base + "/opt/lib");
        assertThat(buildExecutable(".load own = .", "puts hi").clean())
                .endsWith("Its libcore.so needs these plug-ins from the target, if the program uses them: rot13.so in "
                        + folder + ".\n");
    }
}
