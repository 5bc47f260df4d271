package act.command.exe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What goes into a Windows executable. DLLs with no code stand in for Tcl and Tk, and binutils reads the result. */
class WindowsFileIT extends ExecutableSandbox {
    private static final String MINGW = "x86_64-w64-mingw32-";

    @BeforeEach
    void writeStandInTcl() {
        Needs.program(MINGW + "gcc");
        write(
                "empty.c",
                "int nothing(void) { return 0; }",
                "user.c",
                "int nothing(void); int use(void) { return nothing(); }");
        standIn("8.6", "8.6.13", "tcl86t.dll");
    }

    private void standIn(String version, String patchLevel, String dll) {
        String scripts = "win" + version + "/lib/tcl" + version;
        write(
                scripts + "/init.tcl",
                "package require -exact Tcl " + patchLevel,
                scripts + "/license.terms",
                "",
                scripts + "/tzdata/UTC",
                "");
        shell("mkdir -p win$1/bin; " + MINGW + "gcc -shared empty.c -o win$1/bin/$2", version, dll);
    }

    private void addTk() {
        write("win8.6/lib/tk8.6/tk.tcl", "", "win8.6/lib/tk8.6/license.terms", "");
        shell("cp win8.6/bin/tcl86t.dll win8.6/bin/tk86t.dll");
    }

    private Result forWindows(String lines, String main) throws IOException {
        return buildExecutable(lines, main, "--runtime", "win8.6");
    }

    private String binutils(String tool, String arguments) {
        return shell(MINGW + tool + " " + arguments);
    }

    private String bytesOfTheExecutable() throws IOException {
        return Files.readString(root.resolve("build/app.exe"), ISO_8859_1);
    }

    @Test
    void theProgramDecidesBetweenGuiAndConsole() throws IOException {
        addTk();
        for (String[] row : new String[][] {
            {"", "puts hi", "CUI"},
            {"", "package require Tk", "GUI"},
            {"", "catch {package require Tk}", "CUI"},
            {".shell tclsh", "package require Tk", "CUI"},
            {".shell wish", "puts hi", "GUI"}
        }) {
            forWindows(row[0], row[1]).ok();
            assertThat(binutils("objdump", "-p build/app.exe"))
                    .as(row[0] + row[1])
                    .contains("(Windows " + row[2] + ")");
        }
    }

    @Test
    void itHasAVersionAManifestAndAnIconFromEitherKindOfFile() throws IOException {
        put(root.resolve("app.png"), WindowsIT.PNG);
        put(
                root.resolve("app.ico"),
                HexFormat.of().parseHex("000001000100" + "1010000001002000" + "04000000" + "16000000" + "89504e47"));
        for (String icon : new String[] {"app.ico", "app.png"}) {
            forWindows(".icon " + icon, "puts hi").clean();
            assertThat(binutils("windres", "-i build/app.exe -O rc"))
                    .contains(
                            "FILEVERSION 1, 0, 0, 0",
                            "VALUE \"ProductName\", \"app\"",
                            "Type: group icon",
                            "RT_MANIFEST");
        }
        assertThat(bytesOfTheExecutable())
                .contains(new String(WindowsIT.PNG, ISO_8859_1))
                .doesNotContain("activeCodePage");
        act("verify", "build/app.exe").clean();
    }

    @Test
    void theVersionInformationHasTheManifestsWords() throws IOException {
        forWindows(".title My App\n.publisher Example Ltd <dev@example.org>\n.copyright " + "c".repeat(9000), "puts hi")
                .clean();
        assertThat(binutils("windres", "-i build/app.exe -O rc"))
                .contains(
                        "\"ProductName\", \"My App\"", "\"CompanyName\", \"Example Ltd\"", "\"LegalCopyright\", \"ccc");
    }

    @Test
    void aBadIconIsReportedAtItsLine() throws IOException {
        put(
                root.resolve("big.png"),
                ByteBuffer.wrap(WindowsIT.PNG.clone()).putInt(16, 512).array());
        put(
                root.resolve("cut.ico"),
                HexFormat.of().parseHex("000001000100" + "1010000001002000" + "04000000" + "16000000"));
        write("photo.jpg", "no picture");
        assertThat(forWindows(".icon absent.ico", "puts hi").failure())
                .startsWith("manifest.txt:2:7: error: cannot find the icon \"" + root + "/absent.ico\"\n")
                .endsWith("note: name an .ico or .png file\n");
        assertThat(forWindows(".icon big.png", "puts hi").err())
                .startsWith(
                        "manifest.txt:2:7: warning: this picture is 512 by 1 pixels, so Windows may distort it or not show it\n")
                .endsWith("note: an icon is square, and at most 256 pixels wide\n");
        put(
                root.resolve("flat.png"),
                ByteBuffer.wrap(WindowsIT.PNG.clone()).put(25, (byte) 2).array());
        assertThat(forWindows(".icon flat.png", "puts hi").err())
                .startsWith(
                        "manifest.txt:2:7: warning: this PNG is not 32-bit RGBA, so Windows may show it in the wrong colours\n")
                .endsWith("note: save it with an alpha channel, and 8 bits to each channel\n");
        assertThat(forWindows(".icon cut.ico", "puts hi").failure())
                .startsWith("manifest.txt:2:7: error: the icon is cut short\n")
                .endsWith("note: save or copy it again\n");
        assertThat(forWindows(".icon photo.jpg", "puts hi").failure())
                .startsWith("manifest.txt:2:7: error: this is neither a Windows icon nor a PNG\n")
                .endsWith("note: convert it to an .ico or .png file\n");
    }

    @Test
    void aDllThatIsNoPartOfWindowsIsCarriedOrNamed() throws IOException {
        shell("for name in VCRUNTIME140 helper; do " + MINGW + "gcc -shared empty.c -o $name.dll; done");
        binutils("gcc", "-shared user.c helper.dll -o win8.6/bin/tcl86t.dll");
        assertThat(forWindows("", "puts hi").clean()).endsWith("It needs win32-x86_64, helper.dll.\n");
        shell("mv helper.dll win8.6/bin");
        assertThat(forWindows("", "puts hi").clean()).endsWith("It needs win32-x86_64.\n");
        assertThat(bytesOfTheExecutable()).contains("bin/helper.dll\0");

        write("threads.c", "#include <pthread.h>\nint use(void) { return !pthread_self(); }");
        binutils("gcc", "-shared threads.c -lwinpthread -o win8.6/bin/tcl86t.dll");
        assertThat(forWindows("", "puts hi").clean()).endsWith("It needs win32-x86_64.\n");
        assertThat(bytesOfTheExecutable()).contains("bin/libwinpthread-1.dll\0");

        binutils("gcc", "-shared user.c VCRUNTIME140.dll -o win8.6/bin/tcl86t.dll");
        assertThat(forWindows("", "puts hi").err()).isEqualTo("""
                act: warning: the executable needs VCRUNTIME140.dll, which a fresh Windows does not have
                note: to carry it, copy it into "%s/win8.6/bin" from the Microsoft Visual C++ Redistributable or from a Python for Windows
                note: or have your users install that Redistributable, and add ".external VCRUNTIME140.dll"
                """.formatted(root));
        forWindows(".external VCRUNTIME140.dll", "puts hi").clean();
    }

    @Test
    void whatAnotherPlatformsLibraryNeedsIsNotNamed() throws IOException {
        write("linux.c", "#include <stdio.h>\nint nothing(void); int use(void) { return nothing() + puts(\"\"); }");
        compile(base + "/libhelper.so", "empty.c");
        compile("lib/libown.so", "linux.c", "-L" + base, "-lhelper");
        assertThat(forWindows(".dir lib", "puts hi").ok()).endsWith("\nIt needs win32-x86_64.\n");
        shell("cp win8.6/bin/tcl86t.dll lib/own.dll");
        assertThat(forWindows(".dir lib", "puts hi").ok()).endsWith("\nIt needs win32-x86_64.\n");
    }

    @Test
    void tcl9GetsItsOwnRegistryDllAndUtf8() throws IOException {
        standIn("9.0", "9.0.1", "tcl90.dll");
        write("win9.0/lib/registry1.3/pkgIndex.tcl", """
                if {[package vsatisfies [package provide Tcl] 9.0-]} {
                    package ifneeded registry 1.3.7 [list load [file join $dir tcl9registry13.dll] Registry]
                } else {
                    package ifneeded registry 1.3.7 [list load [file join $dir tclregistry13.dll] Registry]
                }
                """);
        shell("cd win9.0; for name in tcl9 tcl; do cp bin/tcl90.dll lib/registry1.3/${name}registry13.dll; done");
        buildExecutable("", "puts hi", "--runtime", "win9.0").clean();
        assertThat(bytesOfTheExecutable())
                .contains("bin/tcl9registry13.dll\0", ">UTF-8</activeCodePage>")
                .doesNotContain("bin/tclregistry13.dll");
    }

    @Test
    void aTclWithNoTimeZonesDrawsAWarning() throws IOException {
        shell("rm -r win8.6/lib/tcl8.6/tzdata");
        assertThat(forWindows("", "puts hi").err()).isEqualTo("""
                act: warning: this Tcl has no time zones, so the executable knows only those of the machine that runs it
                note: copy Tcl's folder tzdata into its script library, or on Unix install the system's tzdata
                """);
    }

    @Test
    void aRuntimeWithTwoPlatformsNeedsAChoice() throws IOException {
        compile("win8.6/lib/libtcl8.6.so", "empty.c");
        assertThat(forWindows("", "puts hi").failure())
                .isEqualTo("act: error: \"win8.6\" holds Tcl for win32-x86_64 and " + Platform.current()
                        + "\nnote: choose one with --platform\n");
    }

    @Test
    void aMissingTkIsAnErrorOnlyIfTheProgramCannotDoWithout() throws IOException {
        String lack = " Tk, but there is no Tk 8.6 beside " + root + "/win8.6/bin/tcl86t.dll\n"
                + "note: name a Tcl that has Tk, with --runtime or --tclsh\n";
        assertThat(forWindows(".external Tk", "package require Tk").failure())
                .isEqualTo("act: error: the program needs" + lack);
        assertThat(forWindows("", "catch {package require Tk}").err())
                .isEqualTo("act: warning: the program may require" + lack);
    }
}
