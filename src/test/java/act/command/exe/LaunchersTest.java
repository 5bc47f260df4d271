package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.host.Console;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.testing.Sandbox;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What act says when it cannot make a launcher. */
class LaunchersTest extends Sandbox {
    private static String refusal(ThrowingCallable attempt) {
        Failure failure = catchThrowableOfType(Failure.class, attempt);
        return failure.getMessage() + "\n"
                + String.join("\n", failure.diagnostic().notes());
    }

    private String refusal(String platform, Libc libc) {
        Host host = new Host(Os.UNIX, root, Map.of("PATH", root.toString()), Map.of());
        Console console = new Console(System.out, System.err, Console.Verbosity.NORMAL, Console.Screen.NONE);
        return refusal(() -> new Launchers(new Runner(host, console, false)).find(Platform.parse(platform), libc));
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
        put(root.resolve("arm-linux-gnu-gcc"), "#!/bin/sh\necho no room; exit 1")
                .toFile()
                .setExecutable(true);
        assertThat(refusal("linux-arm", Libc.ANY))
                .isEqualTo("cannot compile the launcher with " + root + "/arm-linux-gnu-gcc\nno room");
    }

    @Test
    void windowsIsServedOnlyOnOneProcessor() {
        assertThat(refusal("win32-ix86", Libc.ANY)).isEqualTo("""
                act cannot make an executable for win32-ix86
                name a Tcl for win32-x86_64 with --runtime or --tclsh""");
    }

    @Test
    void theHeadersOfAWindowsLauncherAreFull() {
        assertThat(refusal(() -> WindowsLauncher.fit(
                        new byte[512], new WindowsResources("", Optional.empty()), WindowsLauncher.Subsystem.GUI)))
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
