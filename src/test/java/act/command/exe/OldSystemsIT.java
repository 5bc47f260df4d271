package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.GlibcEditor;
import act.base.binary.GlibcSymbols;
import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.host.Console;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Executables on a Linux with an older glibc than this machine's. */
class OldSystemsIT extends ExecutableSandbox {
    /** Calls what the shim supplies. It declares C23's functions itself, since only newer headers do. */
    private static final String USES_THE_SHIM = """
            #define _GNU_SOURCE
            #include <dlfcn.h>
            #include <fcntl.h>
            #include <resolv.h>
            #include <stdio.h>
            #include <stdlib.h>
            #include <string.h>
            #include <sys/stat.h>
            #include <unistd.h>
            #define CHECK(fact) if (!(fact)) { puts(#fact); failures++; }
            long __isoc23_strtol(const char *, char **, int);
            int __isoc23_sscanf(const char *, const char *, ...);
            size_t strlcpy(char *, const char *, size_t), strlcat(char *, const char *, size_t);
            int Own_Init(void *interp) {
                int failures = 0, number = 0, folder = open("/tmp", O_RDONLY);
                struct stat status;
                char text[6], name[32];
                unsigned char packed[] = "\\3www\\3tcl\\2tk";
                CHECK(mknod("/tmp/pipe", S_IFIFO | 0600, 0) == 0 && symlink("pipe", "/tmp/link") == 0);
                CHECK(stat("/tmp/link", &status) == 0 && S_ISFIFO(status.st_mode));
                CHECK(lstat("/tmp/link", &status) == 0 && S_ISLNK(status.st_mode) && status.st_size == 4);
                CHECK(fstatat(folder, "pipe", &status, 0) == 0 && S_ISFIFO(status.st_mode));
                CHECK(fstat(folder, &status) == 0 && S_ISDIR(status.st_mode) && stat("/absent", &status) == -1);
                CHECK(arc4random_uniform(5) < 5 && (arc4random() | arc4random() | arc4random()) != 0);
                CHECK(__isoc23_strtol("-ff", NULL, 16) == -255 && __isoc23_sscanf("x42", "x%d", &number) == 1 && number == 42);
                CHECK(strlcpy(text, "abc", 6) == 3 && strlcat(text, "defg", 6) == 7 && strcmp(text, "abcde") == 0);
                CHECK(dn_expand(packed, packed + sizeof packed, packed, name, 32) == 12 && strcmp(name, "www.tcl.tk") == 0);
                /* That system may have these two, so they are taken from the shim, which holds strlcpy. */
                Dl_info about;
                dladdr(strlcpy, &about);
                void *shim = dlopen(about.dli_fname, RTLD_NOW);
                __typeof__(strtof128) *scan = dlsym(shim, "strtof128");
                __typeof__(strfromf128) *print = dlsym(shim, "strfromf128");
                CHECK(print(name, 32, "%.3e", scan("1.25e-4000", NULL)) == 11 && strcmp(name, "1.250e-4000") == 0);
                return failures;
            }
            """;

    private Result onTheOldSystem(Path program) {
        String system = Objects.requireNonNullElse(System.getenv("OLD_LINUX_ROOT"), "");
        Needs.that(!system.isEmpty(), "the root of a Linux with a glibc older than 2.33, in OLD_LINUX_ROOT");
        needsRootOnX86Linux();
        Needs.that(call(Map.of(), Needs.program("unshare"), "-mn", "true").status() == 0, "permission to mount");
        String enter = "mount -t tmpfs none \"$0/tmp\" && cp \"$1\" \"$0/tmp/app\" && exec chroot \"$0\" /tmp/app";
        return call(
                Map.of("HOME", "/tmp", "TMPDIR", ""), "unshare", "-mn", "sh", "-c", enter, system, program.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void tclItsShellAndAnExtensionRunThere(String major) throws IOException {
        write("own.c", USES_THE_SHIM);
        compile("own.so", "own.c");
        Path program = executable(
                ".load own = .",
                "puts \"[expr {hypot(3, 4)}] [file size /tmp/link] [exec [info nameofexecutable] << {puts [info tclversion]}]\"",
                "--tclsh",
                Needs.tclsh(major));
        assertThat(onTheOldSystem(program).clean()).startsWith("5.0 0 " + major + ".");
        act("extract", "build/app-1.0.tm", "out").clean();
        assertThat(SharedLibrary.read(root.resolve("out/own.so")).orElseThrow().libc())
                .as("the module's own copy is not edited")
                .matches(libc -> libc.isNewerThan(GlibcEditor.OLDEST));
    }

    @Test
    void aCppExtensionThrowsAndCatchesThere() throws IOException {
        write("own.cc", """
                #include <iostream>
                #include <stdexcept>
                #include <thread>
                extern "C" int Own_Init(void *) {
                    std::thread([] {
                        try { throw std::runtime_error("caught"); } catch (std::exception &e) { std::cout << e.what() << std::endl; }
                    }).join();
                    return 0;
                }
                """);
        shell("\"$1\" -shared -fPIC own.cc -o own.so", Needs.program("c++"));
        Result build = buildExecutable(".load own = .", "puts done");
        assertThat(build.ok()).contains("Carrying libstdc++.so.6, whose licences apply.\n");
        Needs.that(build.out().contains("glibc 2.17 or newer"), "a libstdc++ that act can edit, as GCC 12's");
        assertThat(onTheOldSystem(root.resolve("build/app")).clean()).isEqualTo("caught\ndone\n");
    }

    /** Links own.so with a stand-in for a newer glibc, which has only these functions' names and their version. */
    private void linkWithGlibc(String version, String... functions) {
        write(
                "new.c",
                "void " + String.join("(void) {}\nvoid ", functions) + "(void) {}",
                "versions",
                version + " {global: *;};");
        shell("cc -w -shared -nostdlib -Wl,-soname,libc.so.6,--version-script=versions new.c -o new.so\n"
                + "cc -shared -fPIC -fno-builtin -fno-stack-protector -nostdlib own.c new.so -o own.so; rm new.so");
    }

    @Test
    void theLineSpeedsOfGlibc242AreBaudRatesOnEverySystem() throws IOException {
        write("own.c", """
                #include <termios.h>
                static struct termios line;
                int Own_Init(void *i) {
                    return cfsetospeed(&line, 9600) || (line.c_cflag & 010017) != 13 || cfgetospeed(&line) != 9600
                        || cfsetspeed(&line, 4000000) || (line.c_cflag & 010017) != 010017 || cfgetispeed(&line) != 4000000
                        || cfsetispeed(&line, 57600) || cfgetispeed(&line) != 57600;
                }
                """);
        linkWithGlibc("GLIBC_2.42", "cfsetospeed", "cfsetispeed", "cfsetspeed", "cfgetospeed", "cfgetispeed");
        Path program = executable(".load own = .", "puts done");
        assertThat(call(Map.of(), program.toString()).clean()).isEqualTo("done\n");
        assertThat(onTheOldSystem(program).clean()).isEqualTo("done\n");
    }

    @Test
    void aFeatureOfTheDynamicLinkerCountsAsItsRelease() throws IOException {
        write("own.c", "void mark(void); int Own_Init(void *i) { mark(); return 0; }");
        linkWithGlibc("GLIBC_ABI_GNU2_TLS", "mark");
        assertThat(buildExecutable(".load own = .", "puts hi").clean())
                .contains(
                        "\nown.so needs glibc 2.43. act cannot edit it for older systems, because it uses GLIBC_ABI_GNU2_TLS.\n")
                .endsWith(" with glibc 2.43 or newer.\n");
    }

    /** Tcl 9.1 comes only with systems whose glibc is 2.42 or newer. */
    @Test
    void tcl91FromTheNewestSystemRunsThere() throws IOException {
        String root = Objects.requireNonNullElse(System.getenv("TCL91_ROOT"), "");
        Needs.that(!root.isEmpty(), "the root of an x86_64 Linux with Tcl 9.1, in TCL91_ROOT");
        Path program = executable(
                ".dir main.tcl",
                "puts \"[clock format 0 -format %Y -gmt 1] [exec [info nameofexecutable] << {puts [info tclversion]}]\"",
                "--runtime",
                root);
        assertThat(onTheOldSystem(program).clean()).isEqualTo("1970 9.1\n");
    }

    @Test
    void theBuildNamesWhatItEditedAndWhatHoldsItBack() throws IOException {
        Needs.that(GlibcEditor.serves(Platform.current()), "Linux on x86_64 or aarch64");
        write("own.c", "void closefrom(int); int Own_Init(void *i) { closefrom(999); return 0; }");
        compile("own.so", "own.c");
        Needs.that(
                SharedLibrary.read(root.resolve("own.so"))
                        .orElseThrow()
                        .libc()
                        .floor()
                        .equals("2.34"),
                "glibc 2.34");
        assertThat(buildExecutable(".load own = .", "puts hi").clean())
                .containsPattern("\nEdited the executable's copies of .*libtcl8.6.so.* to run on glibc 2.17.\n")
                .contains(
                        "\nown.so needs glibc 2.34. act cannot edit it for older systems, because it uses closefrom.\n")
                .endsWith("It needs " + Platform.current() + " with glibc 2.34 or newer.\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x86_64", "aarch64"})
    void theLauncherAndItsShimNeedOnlyGlibc217(String processor) throws IOException {
        Needs.program(processor + "-linux-gnu-gcc");
        Host host = new Host(Os.UNIX, root, System.getenv(), Map.of("CC", ""));
        Console console = new Console(System.out, System.err, Console.Verbosity.NORMAL, Console.Screen.NONE);
        Launchers.Launcher launcher = new Launchers(new Runner(host, console, false))
                .compile(Platform.parse("linux-" + processor), Libc.ANY)
                .orElseThrow();
        put(root.resolve("launcher"), launcher.program());
        put(root.resolve("shim"), launcher.shim().orElseThrow());
        for (String file : new String[] {"launcher", "shim"}) {
            assertThat(SharedLibrary.read(root.resolve(file)).orElseThrow().libc())
                    .matches(libc -> libc.isGlibc() && !libc.isNewerThan(GlibcEditor.OLDEST));
        }
        String symbols = "\"$1\" -W --dyn-syms \"$2\" | awk \"$3\"";
        String readelf = Needs.program("readelf");
        assertThat(shell(symbols, readelf, "shim", "$5 == \"GLOBAL\" && $7 != \"UND\" {print $8}")
                        .lines())
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                GlibcSymbols.SUPPLIED.stream(),
                                GlibcSymbols.TRANSLATED.stream().map(name -> name.substring(1)))
                        .toList());
        assertThat(shell(symbols, readelf, "launcher", "$7 == \"UND\" {print $8}")
                        .lines())
                .contains("dlopen")
                .doesNotContainAnyElementsOf(GlibcSymbols.SUPPLIED);
    }
}
