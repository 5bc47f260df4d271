package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.ElfEditor;
import act.base.binary.SharedLibrary;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The system libraries that an executable carries, and the target's own beside them. */
class CarriedLibrariesIT extends ExecutableSandbox {
    private static final String TLS_CLIENT_AND_SERVER = """
            package require tls
            proc tls::log args {}
            proc bgerror args {}
            proc answer {peer args} {
                chan configure $peer -blocking 0
                chan event $peer readable [list catch [list tls::handshake $peer]]
            }
            set listener [tls::socket -server answer -myaddr 127.0.0.1 -certfile /crt.pem -keyfile /key.pem 0]
            set client [tls::socket -require 1 -cadir /home 127.0.0.1 [lindex [chan configure $listener -sockname] 2]]
            chan configure $client -blocking 0
            while {[catch {tls::handshake $client} outcome] ? [string match *unavailable* $outcome] : !$outcome} {
                after 10 {set tick 1}
                vwait tick
            }
            puts [expr {$outcome eq "1" ? "trusted" : "refused"}]
            """;

    @Test
    void theyComeAlongUnlessTheyAreExternal() throws IOException {
        Needs.tclPackage(this, "sqlite3");
        String main = "package require sqlite3; sqlite3 db :memory:; puts [db eval {select 6*7}]";
        assertThat(buildExecutable(".require sqlite3", main).clean())
                .contains("\nCarrying libsqlite3.so.0, whose licences apply.\n");
        Path program = root.resolve("build/app");
        assertThat(jailed("8", program, Map.of()).clean()).isEqualTo("42\n");
        assertThat(buildExecutable(".require sqlite3\n.external libsqlite3.so.0", main)
                        .clean())
                .endsWith(", libsqlite3.so.0.\n");
        assertThat(jailed("8", program, Map.of()).failure()).contains("libsqlite3.so.0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theyAreFoundByARunpathOrByLdLibraryPath(boolean byRunpath) throws IOException {
        write(
                "inner.c", "int inner(void) { return 0; }",
                "outer.c", "int inner(void); int outer(void) { return inner(); }",
                "own.c", "int outer(void); int Own_Init(void *i) { return outer(); }",
                "main.tcl", "puts loaded",
                "manifest.txt", ".out app-1.0.tm\n.load own = .\n.source main.tcl");
        String opt = Files.createDirectories(base.resolve("opt")).toString();
        compile(opt + "/libinner.so", "inner.c");
        compile(opt + "/libouter.so", "outer.c", "-L" + opt, "-linner", "-Wl,-rpath,$ORIGIN");
        compile("own.so", "own.c", "-L" + opt, "-louter", "-Wl,-rpath," + (byRunpath ? opt : "/absent"));
        assertThat(act(Map.of("LD_LIBRARY_PATH", byRunpath ? "" : opt), "exe").clean())
                .contains("\nCarrying libinner.so, libouter.so, whose licences apply.\n");
        assertThat(jailed("8", root.resolve("app"), Map.of()).clean()).isEqualTo("loaded\n");
    }

    @Test
    void anExtensionKeepsItsOwnFunctions() throws IOException {
        Needs.tclPackage(this, "sqlite3");
        write(
                "own.c",
                "int sqlite3_libversion_number(void) { return 0; }\nint Own_Init(void *i) { return sqlite3_libversion_number(); }");
        compile("own.so", "own.c");
        write("lib/pkgIndex.tcl", "package ifneeded own 1 \"load [list $dir/own.so]; package provide own 1\"");
        Files.move(root.resolve("own.so"), root.resolve("lib/own.so"));
        Path program = executable(".require sqlite3\n.lib lib", "package require sqlite3; puts [package require own]");
        assertThat(call(Map.of(), program.toString()).clean()).isEqualTo("1\n");
    }

    /** A library with one more symbol version stands in for the target's newer zlib. */
    @Test
    void theTargetsNewerLibraryIsNotHidden() throws IOException {
        write(
                "newer.c", "int newer(void) { return 0; }",
                "versions", "ZLIB_9 {newer;};",
                "driver.c", "int newer(void); int Driver_Init(void *i) { return newer(); }");
        compile("target/libz.so.1", "newer.c", "-Wl,-soname,libz.so.1,--version-script=versions");
        compile("target/libdriver.so", "driver.c", "target/libz.so.1");
        Path program = executable("", "load libdriver.so; puts [zlib crc32 a]");
        assertThat(call(Map.of("LD_LIBRARY_PATH", root + "/target"), program.toString())
                        .clean())
                .isEqualTo("3904355907\n");
    }

    @Test
    void twoCopiesOfLibstdcppWorkSideBySide() throws IOException {
        write("both.cc", """
                #include <iostream>
                #include <sstream>
                extern "C" int INIT(void *) { std::ostringstream text; text << 1.5; std::cout << text.str() << std::endl; return 0; }
                """);
        shell(
                "\"$1\" -shared -fPIC both.cc -DINIT=Own_Init -o own.so; \"$1\" -shared -fPIC both.cc -DINIT=Other_Init -o ../other.so",
                Needs.program("c++"));
        Path program = executable(
                ".load own = .",
                "load ../other.so; puts [lsort -unique [regexp -all -inline {libstdc\\+\\+(?:-act)?} [read [open /proc/self/maps]]]]");
        assertThat(call(Map.of(), program.toString()).clean()).isEqualTo("1.5\n1.5\nlibstdc++ libstdc++-act\n");
    }

    @Test
    void aLibraryThatAnExtensionOpensByNameComesAlong() throws IOException {
        Needs.tclPackage(this, "tdbc::postgres");
        Path program = executable(
                ".require tdbc::postgres",
                "package require tdbc::postgres; catch {tdbc::postgres::connection create db -host /absent -user x} why; puts $why");
        assertThat(jailed("8", program, Map.of()).clean()).contains("/absent/.s.PGSQL");
    }

    /** As a bridge to Python does, so that Python's own extensions find its functions. The last is a path. */
    @ParameterizedTest
    @ValueSource(strings = {"libcore.so.1", "libcore.so", "/libcore.so.1"})
    void aLibraryThatIsLinkedAndAlsoOpenedIsLoadedOnce(String name) throws IOException {
        String opt = Files.createDirectories(base.resolve("opt")).toString();
        write("core.c", "int started;", "own.c", """
                #include <dlfcn.h>
                extern int started;
                int Own_Init(void *i) { return dlsym(dlopen(NAME, RTLD_NOW | RTLD_GLOBAL), "started") != &started; }
                """);
        compile(opt + "/libcore.so.1", "core.c", "-Wl,-soname,libcore.so.1");
        Files.createSymbolicLink(Path.of(opt, "libcore.so"), Path.of("libcore.so.1"));
        boolean isPath = name.startsWith("/");
        compile(
                "own.so",
                "own.c",
                "-DNAME=\"" + (isPath ? opt : "") + name + "\"",
                "-L" + opt,
                "-lcore",
                "-Wl,-rpath," + opt);
        assertThat(buildExecutable(".load own = .", "puts once").clean())
                .contains(isPath ? " or newer, libcore.so.1.\n" : "Carrying libcore.so.1,");
        assertThat(call(Map.of("LD_LIBRARY_PATH", opt), root + "/build/app").clean())
                .isEqualTo("once\n");
    }

    @Test
    void opensslTrustsTheCertificatesOfTheSystemThatItRunsOn() throws IOException {
        Needs.tclPackage(this, "tls");
        Path program = executable(".require tls", TLS_CLIENT_AND_SERVER);
        Path jail = Files.createDirectories(base.resolve("jail"));
        shell(
                "cd \"$2\"; \"$1\" req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out crt.pem",
                Needs.program("openssl"),
                jail.toString());
        assertThat(jailed("8", program, Map.of()).clean()).isEqualTo("refused\n");
        put(jail.resolve("etc/pki/tls/certs/ca-bundle.crt"), Files.readAllBytes(jail.resolve("crt.pem")));
        assertThat(jailed("8", program, Map.of()).clean()).isEqualTo("trusted\n");
        assertThat(jailed("8", program, Map.of("SSL_CERT_FILE", "/absent")).clean())
                .isEqualTo("refused\n");
    }

    @Test
    void aThreadEndsOnASystemWithNoLibgcc() throws IOException {
        Needs.tclPackage(this, "Thread");
        Path program = executable(
                ".require Thread",
                "package require Thread; set t [thread::create -joinable]; thread::release $t; thread::join $t; puts done");
        assertThat(jailed("8", program, Map.of()).clean()).isEqualTo("done\n");
    }

    /** Upstream's libtcl has no SONAME, or one without Debian's ending. */
    @Test
    void anExtensionMayBeLinkedToTclUnderAnotherName() throws IOException {
        write(
                "own.c",
                "int Tcl_Eval(void *, const char *); int Own_Init(void *i) { return Tcl_Eval(i, \"puts linked\"); }");
        compile("linked.so", "own.c", "-ltcl8.6");
        String tcl = SharedLibrary.read(root.resolve("linked.so"))
                .orElseThrow()
                .linkedTcl()
                .orElseThrow();
        ElfEditor.Links links =
                new ElfEditor.Links(Optional.empty(), List.of(), Map.of(tcl, "libtcl8.6.so.7"), Set.of(), List.of());
        put(
                root.resolve("own.so"),
                ElfEditor.relinked(Files.readAllBytes(root.resolve("linked.so")), links)
                        .orElseThrow());
        assertThat(jailed("8", executable(".load own = .", "puts done"), Map.of())
                        .clean())
                .isEqualTo("linked\ndone\n");
    }
}
