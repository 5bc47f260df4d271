package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.host.Console;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Compiling a launcher, and what act says when it cannot. */
class LaunchersTest extends Sandbox {
    private static String refusal(ThrowingCallable attempt) {
        Failure failure = catchThrowableOfType(Failure.class, attempt);
        return failure.getMessage() + "\n"
                + String.join("\n", failure.diagnostic().notes());
    }

    private Launchers launchers(Map<String, String> variables) {
        Host host = new Host(Os.UNIX, root, Map.of("PATH", root.toString(), "HOME", base.toString()), variables);
        Console console = new Console(System.out, System.err, Console.Verbosity.NORMAL, Console.Screen.NONE);
        return new Launchers(new Runner(host, console, false));
    }

    private String refusal(String platform, Libc libc) {
        return refusal(() -> launchers(Map.of()).find(Platform.parse(platform), libc));
    }

    @Test
    void thereIsNoCompiler() {
        assertThat(refusal("linux-arm", Libc.MUSL)).isEqualTo("""
                this act has no launcher for linux-arm with musl, and no C compiler to make one with
                install a C compiler for that platform, or name one in CC""");
        // Asking for musl passes over the ready-made launcher.
        assertThat(refusal("windows", Libc.MUSL)).isEqualTo("""
                this act has no launcher for win32-x86_64 with musl, and no C compiler to make one with
                install MinGW-w64 (Debian: apt install gcc-mingw-w64-x86-64), or use a release archive of act""");
    }

    @Test
    void theCompilerFails() {
        put(root.resolve("arm-linux-gnueabihf-gcc"), "#!/bin/sh\necho no room; exit 1")
                .toFile()
                .setExecutable(true);
        assertThat(refusal("linux-arm", Libc.ANY))
                .isEqualTo("cannot compile the launcher with " + root + "/arm-linux-gnueabihf-gcc\nno room");
    }

    /** A stand-in for a compiler, which counts its runs and makes a program for this machine. */
    private Launchers withCountingCompiler() {
        put(root.resolve("mycc"), "#!/bin/sh\necho run >>'" + root + "/runs'; /bin/cp /bin/sh out.exe")
                .toFile()
                .setExecutable(true);
        return launchers(Map.of("CC", "mycc"));
    }

    @Test
    void aCompilerForAnotherProcessorIsPassedOver() {
        assertThat(refusal(() -> withCountingCompiler().find(Platform.parse("linux-arm"), Libc.ANY)))
                .isEqualTo("""
                this act has no launcher for linux-arm, and no C compiler to make one with
                install a C compiler for that platform, or name one in CC
                CC is mycc, which is not such a compiler""");
    }

    @Test
    void aLauncherIsCompiledOnceUnlessItsCopyIsDamaged() throws IOException {
        Launchers launchers = withCountingCompiler();
        byte[] first =
                launchers.compile(Platform.current(), Libc.ANY).orElseThrow().program();
        String runs = Files.readString(root.resolve("runs"));
        assertThat(launchers.compile(Platform.current(), Libc.ANY).orElseThrow().program())
                .isEqualTo(first);
        assertThat(root.resolve("runs")).hasContent(runs);
        for (Path kept : Folders.list(base.resolve(".cache/act-launcher/compiled"))) {
            Files.write(kept, Arrays.copyOf(Files.readAllBytes(kept), 5000));
        }
        assertThat(launchers.compile(Platform.current(), Libc.ANY).orElseThrow().program())
                .isEqualTo(first);
        assertThat(root.resolve("runs")).hasContent(runs + runs);
    }

    @Test
    void macosIsRefused() {
        assertThat(refusal("macosx-arm", Libc.ANY)).isEqualTo("""
                act cannot make an executable for macOS
                the module runs there: write it with "act build", and start it with tclsh""");
    }

    @Test
    void windowsIsServedOnlyOnOneProcessor() {
        assertThat(refusal("win32-ix86", Libc.ANY)).isEqualTo("""
                act cannot make an executable for win32-ix86
                name a Tcl for win32-x86_64 with --runtime or --tclsh""");
    }

    @Test
    void theHeadersOfAWindowsLauncherAreFull() {
        assertThat(refusal(() -> WindowsLauncher.fit(new byte[512], new WindowsResources("", Optional.empty()), true)))
                .isEqualTo("""
                the launcher that this compiler made has no room for another section
                use a release archive of act, which has one ready made""");
    }

    @Test
    void tclsLibraryIsNoLibrary() {
        write("libtcl8.6.so", "text");
        assertThat(refusal(() -> CarriedLibraries.nameOf(root.resolve("libtcl8.6.so"))))
                .isEqualTo("\"" + root + "/libtcl8.6.so\" is not a shared library\n");
    }
}
