package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Result;
import act.windows.WineSandbox;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Windows executables, under Wine. */
class WindowsIT extends WineSandbox {
    /** One red pixel. */
    static final byte[] PNG = Base64.getDecoder()
            .decode("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR4nGP4z8DwHwAFAAH/iZk9HQAAAABJRU5ErkJggg==");

    private String buildForWindows(String lines, String main) {
        write("main.tcl", main, "manifest.txt", ".out build/ledger-1.0.tm\n" + lines + "\n.source main.tcl");
        return act("exe", "--runtime", windowsTcl().toString()).ok();
    }

    private void compileProbe() {
        String compile =
                "\"$0\" -shared -DUSE_TCL_STUBS -I\"$1/include\" probe.c \"$1\"/lib/*tclstub86* -lgdi32 -o probe.dll";
        call(
                        Map.of(),
                        "sh",
                        "-c",
                        compile,
                        Needs.program("x86_64-w64-mingw32-gcc"),
                        windowsTcl().toString())
                .ok();
    }

    @Test
    void aConsoleProgramHasItsArgumentsItsShellAndTheRegistry() throws IOException {
        assertThat(buildForWindows(".shell tclsh", """
                if {"--gui" in $argv} {package require Tk}
                package require registry
                package require dde
                puts [list $argv [file tail $argv0] [exec [info nameofexecutable] << {puts [encoding system]}]]
                exit 3
                """)).contains(", Tk 8.6.");
        assertThat(wine("build/ledger.exe", "a b", "-encoding"))
                .isEqualTo(new Result(3, "{{a b} -encoding} ledger.exe cp1252\n", ""));
        assertThat(filesIn(appData().resolve("Local/act"))).anyMatch(name -> name.endsWith("/files/tclsh.exe"));
    }

    @Test
    void aToolWithAnOptionalWindowEndsWithItsScript() {
        assertThat(buildForWindows("", "if {$argc} {package require Tk}; puts done"))
                .contains("\nIt is a console program. For a GUI program, add \".shell wish\" to the manifest.\n");
        assertThat(wine("build/ledger.exe").clean()).isEqualTo("done\n");
    }

    @Test
    void aGuiProgramIsAsUnderWish() throws IOException {
        assertThat(buildForWindows("", """
                package require Tk
                console hide
                load {} Tk [interp create child]
                interp delete child
                after idle {
                    set file [open out.txt w]
                    puts -nonewline $file "\\u20ac [tk appname] [console eval {winfo exists .console}] $argv"
                    close $file
                    destroy .
                }
                """))
                .contains("\nIt is a GUI program. For a console program, add \".shell tclsh\" to the manifest.\n");
        wine("build/ledger.exe", "-name", "x").ok();
        assertThat(Files.readString(root.resolve("out.txt"), Charset.forName("windows-1252")))
                .isEqualTo("\u20ac ledger 1 -name x");
    }

    /** The probe draws the file's icon and the window's, and returns the colour of each. */
    @Test
    void theFileAndItsWindowsHaveTheIcon() {
        write("probe.c", """
                #include <windows.h>
                #include <tcl.h>
                static int colour(HICON icon) {
                    HDC canvas = CreateCompatibleDC(NULL);
                    SelectObject(canvas, CreateCompatibleBitmap(GetDC(NULL), 8, 8));
                    DrawIconEx(canvas, 0, 0, icon, 8, 8, 0, NULL, DI_NORMAL);
                    return GetPixel(canvas, 4, 4);
                }
                static int colours(void *unused, Tcl_Interp *interp, int count, Tcl_Obj *const words[]) {
                    HICON window = (HICON)GetClassLongPtr(FindWindowA("TkTopLevel", "ledger"), GCLP_HICON);
                    HICON file = LoadIcon(GetModuleHandle(NULL), MAKEINTRESOURCE(1));
                    Tcl_SetObjResult(interp, Tcl_ObjPrintf("%06x %06x", colour(file), colour(window)));
                    return TCL_OK;
                }
                DLLEXPORT int Probe_Init(Tcl_Interp *interp) {
                    return !Tcl_InitStubs(interp, "8.6", 0) || !Tcl_CreateObjCommand(interp, "colours", colours, NULL, NULL);
                }
                """);
        compileProbe();
        put(root.resolve("red.png"), PNG);
        // One green pixel: the list of pictures, the bitmap's header, the pixel and its mask.
        put(
                root.resolve("green.ico"),
                HexFormat.of()
                        .parseHex("000001000100" + "01010000010020003000000016000000"
                                + "28000000010000000200000001002000" + "00".repeat(24) + "00ff00ff" + "00000000"));
        Map.of("red.png", "0000ff 0000ff", "green.ico", "00ff00 00ff00").forEach((icon, colours) -> {
            buildForWindows(
                    ".load probe = .\n.icon " + icon,
                    "package require Tk; update; set f [open out.txt w]; puts $f [colours]; close $f; exit");
            wine("build/ledger.exe").ok();
            assertThat(root.resolve("out.txt")).hasContent(colours);
        });
    }

    @Test
    void theChildOfAWishProgramIsAWish() {
        write(
                "second.tcl",
                "set file [open out.txt w]; puts -nonewline $file [winfo class [button .b]]; close $file; exit");
        buildForWindows(".shell wish", "exec [info nameofexecutable] second.tcl; exit");
        wine("build/ledger.exe").ok();
        assertThat(root.resolve("out.txt")).hasContent("Button");
    }

    @Test
    void dataLastsAcrossAnUpgrade() throws IOException {
        write("book.txt", "");
        for (String expected : new String[] {"1", "12"}) {
            buildForWindows(".dir .\n.data book.txt", """
                    set file [open [file dirname [info script]]/book.txt a+]
                    puts -nonewline $file %d
                    seek $file 0
                    puts [read $file]
                    close $file
                    """.formatted(expected.length()));
            assertThat(wine("build/ledger.exe").clean()).isEqualTo(expected + "\n");
        }
        assertThat(filesIn(appData().resolve("Roaming/ledger"))).anyMatch(name -> name.endsWith("book.txt"));
    }

    @Test
    void aThreadLoadsTheRegistryFromAFolderOutsideTheCodePage() {
        write("probe.c", """
                #include <tcl.h>
                static Tcl_ThreadCreateType run(void *failed) {
                    Tcl_Interp *own = Tcl_CreateInterp();
                    *(int *)failed = Tcl_Init(own) || Tcl_Eval(own, "package require registry; package require dde");
                    Tcl_ExitThread(0);
                    TCL_THREAD_CREATE_RETURN;
                }
                DLLEXPORT int Probe_Init(Tcl_Interp *interp) {
                    Tcl_ThreadId thread;
                    int failed = 1, status;
                    Tcl_InitStubs(interp, "8.6", 0);
                    Tcl_CreateThread(&thread, run, &failed, 0, TCL_THREAD_JOINABLE);
                    Tcl_JoinThread(thread, &status);
                    return !Tcl_SetVar(interp, "::loaded", failed ? "0" : "1", 0);
                }
                """);
        compileProbe();
        buildForWindows(".load probe = .", "puts $loaded[string is ascii [info nameofexecutable]]");
        // Java may be unable to put the character into the environment itself.
        write("start.tcl", "set env(ACT_CACHE) $env(LOCALAPPDATA)/\\u5c71; puts [exec build/ledger.exe]");
        assertThat(wine(windowsTcl() + "/bin/tclsh86t.exe", "start.tcl").clean())
                .isEqualTo("10\n");
    }

    @Test
    void withNoCacheItUsesAFolderOfTheUsersOwn() {
        buildForWindows("", "puts [info nameofexecutable]");
        assertThat(wine(Map.of("ACT_CACHE", "off"), "build/ledger.exe").clean())
                .matches("C:/.*/act-runtime-S-1-5-[-\\d]+/[0-9a-f]{32}/files/tclsh.exe\n");
    }

    @Test
    void itRunsAndVerifiesOnceItIsSigned() {
        buildForWindows("", "puts hi");
        call(
                        Map.of(),
                        Needs.program("openssl"),
                        "req",
                        "-x509",
                        "-newkey",
                        "rsa:2048",
                        "-nodes",
                        "-subj",
                        "/CN=test",
                        "-keyout",
                        "key.pem",
                        "-out",
                        "crt.pem")
                .ok();
        call(
                        Map.of(),
                        Needs.program("osslsigncode"),
                        "sign",
                        "-certs",
                        "crt.pem",
                        "-key",
                        "key.pem",
                        "-in",
                        "build/ledger.exe",
                        "-out",
                        "signed.exe")
                .ok();
        assertThat(wine("signed.exe").clean()).isEqualTo("hi\n");
        act("verify", "signed.exe").clean();
    }
}
