package act.windows;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * A sandbox that can run Windows programs under Wine, with a private display and no network. Wine takes ten seconds to
 * make its folder, so these tests share one, and run one at a time. src/test/windows/install gets what they need.
 */
@ResourceLock("wine")
public class WineSandbox extends Sandbox {
    private static final Path PREFIX = CHECKOUT.resolve("target/wine");
    /** With random addresses, the heap now and then lands on a page that Wine needs, and it exits with no message. */
    private static final String SESSION = """
        ip link set lo up
        exec setarch -R xvfb-run -a sh -c 'timeout 240 wine "$@"; status=$?; wineserver -k; wineserver -w; exit $status' sh "$@"
        """;

    @BeforeEach
    public void forgetEarlierTests() throws IOException {
        Stream.of("wine", "wineserver", "xvfb-run", "xauth", "unshare", "setarch", "ip")
                .forEach(Needs::program);
        Needs.that(call(Map.of(), "unshare", "-rn", "true").status() == 0, "permission to turn the network off");
        if (!Files.exists(PREFIX.resolve("system.reg"))) {
            wine("wineboot").ok();
        }
        for (Path folder : new Path[] {appData().resolve("Local"), appData().resolve("Roaming")}) {
            Folders.delete(folder);
            Folders.create(folder);
        }
    }

    /** Holds Local, which is %LOCALAPPDATA%, and Roaming, which is %APPDATA%. Both are empty when a test starts. */
    public static Path appData() {
        return PREFIX.resolve("drive_c/users/root/AppData");
    }

    /** A Tcl and Tk 8.6, with bin/tclsh86t.exe, bin/wish86t.exe, include and lib. */
    public static Path windowsTcl() {
        return folderIn("WINTCL", "a Tcl for Windows");
    }

    /** Tcl's DLLs beside a folder "tcl", as they come with Python. */
    public static Path pythonsTcl() {
        return folderIn("WINTCL_PYTHON", "Python's Tcl for Windows");
    }

    public static Path windowsJava() {
        return folderIn("WINJAVA", "a Java for Windows");
    }

    /** A file of this machine, as a program under Wine names it. */
    public static String onDriveZ(Path path) {
        return "Z:" + path.toString().replace('/', '\\');
    }

    public Result wine(String... command) {
        return wine(Map.of(), command);
    }

    /** Runs a Windows program in the project. Its line ends come back as LF. */
    public Result wine(Map<String, String> variables, String... command) {
        Map<String, String> all = new HashMap<>(variables);
        all.put("WINEPREFIX", PREFIX.toString());
        all.put("WINEDEBUG", "-all");
        all.put("WINEDLLOVERRIDES", "mscoree,mshtml=;winemenubuilder.exe=d");
        Result result = call(
                all,
                Stream.concat(Stream.of("unshare", "-rn", "sh", "-c", SESSION, "sh"), Stream.of(command))
                        .toArray(String[]::new));
        // Wine's own services may complain when their server is stopped under them.
        String err = result.err().replaceAll("wine client error:\\p{XDigit}+: .*\n?", "");
        return new Result(result.status(), result.out().replace("\r\n", "\n"), err);
    }

    private static Path folderIn(String variable, String what) {
        String value = Objects.requireNonNullElse(System.getenv(variable), "");
        Needs.that(!value.isEmpty() && Files.isDirectory(Path.of(value)), what + ", in " + variable);
        return Path.of(value);
    }
}
