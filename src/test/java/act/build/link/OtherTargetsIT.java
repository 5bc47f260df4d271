package act.build.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.SharedLibrary;
import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Libraries for other processors, C libraries, linkers and systems, made by the real tools. */
class OtherTargetsIT extends NativeSandbox {
    private static final String USER = "int factor(void); int Ext_Init(void *i) { return factor() - 3; }";

    @BeforeEach
    void writeSources() throws IOException {
        Files.delete(root.resolve("CMakeLists.txt"));
        write(
                "ext.c",
                USER,
                "helper.c",
                "int factor(void) { return 3; }",
                "main.tcl",
                "puts loaded",
                "dep/x",
                "",
                "open.c",
                "#include <dlfcn.h>\nint main(int n, char **v) { void *l = dlopen(v[1], RTLD_NOW); return !l || ((int (*)(void))dlsym(l, \"Ext_Init\"))(); }");
    }

    private void sh(String script) {
        call(Map.of(), "sh", "-ec", script).ok();
    }

    private void buildWithHelper(String compiler) {
        Needs.program(compiler.split(" ", 2)[0]);
        sh(compiler + " -shared -fPIC helper.c -Wl,-soname,libhelper.so -o dep/libhelper.so; " + compiler
                + " -shared -fPIC ext.c -Ldep -lhelper -o libext.so");
        build(".load ext = ., dep\n.source main.tcl").clean();
    }

    /** A C program of that platform stands in for its tclsh. */
    @ParameterizedTest
    @CsvSource({
        "musl-gcc,''",
        "'clang -fuse-ld=lld -nostdlib -Wl,--pack-dyn-relocs=relr,--build-id=none',''",
        "aarch64-linux-gnu-gcc,qemu-aarch64 -L /usr/aarch64-linux-gnu"
    })
    void aNeighbourIsShippedAndFound(String compiler, String emulator) {
        if (!emulator.isEmpty()) {
            Needs.program(emulator.split(" ", 2)[0]);
        }
        buildWithHelper(compiler);
        act("extract", MODULE, "out").clean();
        sh("rm -r dep libext.so; " + compiler.split(" ", 2)[0] + " open.c -o open; " + emulator
                + " ./open out/libext.so");
    }

    @Test
    void mergeTakesMuslBesideGlibcAndTheLoaderChooses() throws IOException {
        write("helper.c", "#include <stdlib.h>\nint factor(void) { return atoi(getenv(\"HOME\")) + 3; }");
        for (String compiler : List.of("musl-gcc", "cc")) {
            buildWithHelper(compiler);
            Files.move(root.resolve(MODULE), root.resolve(compiler + ".tm"));
        }
        assertThat(act("merge", "musl-gcc.tm", "cc.tm", "-o", MODULE).clean()).contains("(musl)");
        assertThat(tcl(MODULE).clean()).isEqualTo("loaded\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void theTclOfAnArmLibraryIsReadFromItAndNeverGuessed(String major) {
        String include = major.equals("8")
                ? "/usr/include/tcl8.6"
                : Path.of(Needs.tclsh("9"))
                        .getParent()
                        .resolveSibling("include")
                        .toString();
        sh(Needs.program("aarch64-linux-gnu-gcc") + " -O2 -shared -fPIC -DUSE_TCL_STUBS -I" + include + " -I" + include
                + "/tcl9.0 twice.c -o libtwice.so");
        build(".load twice = .").clean();
        assertThat(act("list", MODULE).clean())
                .contains("Runs on: linux-aarch64" + (major.equals("9") ? " with Tcl 9\n" : "\n"));

        // This stands in for the stub library, which in both versions compares with Tcl 8's number.
        write("stub.c", "int check(int magic) { return magic == (int)0xfca3bacf; }");
        sh("aarch64-linux-gnu-gcc -O2 -shared -fPIC -DUSE_TCL_STUBS -I" + include + " -I" + include
                + "/tcl9.0 twice.c stub.c -o libtwice.so");
        build(".load twice = .").clean();
        assertThat(act("list", MODULE).clean()).contains("Runs on: linux-aarch64 with Tcl " + major + "\n");
    }

    @Test
    void theOldestGlibcIsNamedByTheBuildAndByTheLoader() throws IOException {
        write("ext.c", "#include <sys/stat.h>\nint Ext_Init(void *i) { struct stat s; return stat(\"/\", &s); }");
        sh("cc -shared -fPIC ext.c -o libext.so");
        assertThat(build(".load ext = .").clean()).contains("; glibc 2.33 or newer.");
        assertThat(act("list", "--json", MODULE).clean()).contains("\"libc\" : [ \"glibc 2.33\" ]");
        tcl(MODULE).clean();
        // A version from the future stands in for a system from the past.
        put(
                root.resolve("libext.so"),
                Files.readString(root.resolve("libext.so"), ISO_8859_1)
                        .replace("GLIBC_2.33", "GLIBC_2.99")
                        .getBytes(ISO_8859_1));
        build(".load ext = .").clean();
        assertThat(tcl(MODULE).firstError())
                .matches(
                        "cannot load extension ext of module \".*\": it needs glibc 2.99 or newer, and this system has an older one");
    }

    @ParameterizedTest
    @CsvSource({"cc,libext.so,linux-x86_64", "x86_64-w64-mingw32-gcc,ext.dll,win32-x86_64"})
    void aLibraryWithDataAttachedIsShippedAsItIs(String compiler, String file, String platform) throws IOException {
        sh(Needs.program(compiler) + " -shared -fPIC ext.c helper.c -o " + file);
        assertThat(SharedLibrary.read(root.resolve(file)).orElseThrow().sealed())
                .isFalse();
        Files.writeString(root.resolve(file), "attached", StandardOpenOption.APPEND);
        build(".load ext = .", "--platform", platform).clean();
        act("extract", MODULE, "out").clean();
        assertThat(root.resolve("out/" + file)).hasSameBinaryContentAs(root.resolve(file));
    }

    @ParameterizedTest
    @CsvSource({
        "$PWD/dep/libhelper.dylib,-lhelper",
        "@loader_path/dep/libhelper.dylib,-weak-lhelper",
        "@rpath/libhelper.dylib,'-lhelper -rpath @loader_path/dep'"
    })
    void aMacLibraryAsksForItsNeighbourBesideItself(String installName, String link) throws IOException {
        Needs.program("llvm-objcopy");
        String linker = Needs.program("clang")
                + " -target arm64-apple-macos11 -fuse-ld=lld -nostdlib -dynamiclib -Wl,-headerpad_max_install_names,-undefined,dynamic_lookup ";
        sh(linker + "helper.c -install_name " + installName + " -o dep/libhelper.dylib; " + linker + "ext.c -Ldep "
                + link + " -o libext.dylib");
        build(".load ext = .", "--platform", "macosx-arm").clean();
        // A stand-in for Apple's codesign shows that the edited copy is signed again.
        put(root.resolve("tools/codesign"), "#!/bin/sh\necho \"$1 $2 $3\" >'" + root + "/signed'")
                .toFile()
                .setExecutable(true);
        act(Map.of("PATH", root + "/tools:" + System.getenv("PATH")), "build", "--platform", "macosx-arm")
                .clean();
        assertThat(root.resolve("signed")).hasContent("-f -s -");
        act("extract", MODULE, "out").clean();
        assertThat(filesIn(root.resolve("out"))).containsExactly("libext.dylib", "libhelper.dylib");
        assertThat(SharedLibrary.read(root.resolve("out/libext.dylib"))
                        .orElseThrow()
                        .needed())
                .containsExactly("@loader_path/libhelper.dylib");
    }
}
