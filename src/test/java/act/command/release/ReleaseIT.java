package act.command.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.testing.InProcessProject;
import act.testing.Needs;
import act.testing.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReleaseIT extends InProcessProject {
    private static final String LIBRARY = ".vsn kit = 1.0\nkit main.tcl\n";
    private static final String PROGRAM = ".source main.tcl\n";
    private static final String PUBLISHER = ".publisher Example Ltd <dev@example.org>\n";
    private static final String FOR_WINDOWS = PROGRAM + ".platforms windows\n";
    private static final String HERE = Platform.current().toString();

    private Result release(String lines, String... options) {
        write("manifest.txt", ".out build/app-1.0.tm\n" + lines);
        if (!Files.exists(root.resolve("main.tcl"))) {
            write("main.tcl", "puts $::act::version");
        }
        return act(Stream.concat(Stream.of("release"), Stream.of(options)).toArray(String[]::new));
    }

    private Set<String> released() throws IOException {
        return filesIn(root.resolve("build/release"));
    }

    private String shell(String commands) {
        return call(Map.of(), "sh", "-ec", commands).ok();
    }

    private void addWindowsRuntime() {
        Needs.that(System.getenv("WINTCL") != null, "a Tcl for Windows, in WINTCL");
        Needs.program("x86_64-w64-mingw32-gcc");
        act("runtime", "add", "windows", "--from", System.getenv("WINTCL")).ok();
    }

    @Test
    void aProgramGetsAModuleAnArchiveForEachPlatformAndChecksums() throws IOException {
        addWindowsRuntime();
        write("LICENSE", "my terms");
        String folder = "app-2.1-" + HERE;
        assertThat(release(PROGRAM + ".license LICENSE\n.platforms windows, " + HERE, "--app-version", "v2.1")
                        .ok())
                .startsWith("Building for win32-x86_64.\n")
                .endsWith("Wrote build/release/SHA256SUMS.\n");
        assertThat(released())
                .containsExactlyInAnyOrder("SHA256SUMS", "app-2.1.tm", "app-2.1-win32-x86_64.zip", folder + ".tar.gz");
        assertThat(shell("cd build/release; sha256sum -c SHA256SUMS | grep -c OK; ./app-2.1.tm"))
                .isEqualTo("3\n2.1\n");
        assertThat(shell("tar xf build/release/*.tar.gz; " + folder + "/app")).isEqualTo("2.1\n");
        assertThat(Files.readString(root.resolve(folder + "/LICENSES.txt")))
                .containsSubsequence("\napp\n", "my terms", "\ntcl\n", "Regents");
    }

    @Test
    void theTimeZoneChangesNoByte() throws IOException {
        PackedFile file = PackedFile.text("a/b", "text");
        TimeZone usual = TimeZone.getDefault();
        Set<String> results = new HashSet<>();
        try {
            for (String zone : List.of("UTC", "Pacific/Kiritimati")) {
                TimeZone.setDefault(TimeZone.getTimeZone(zone));
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                Packing.zip(List.of(file), out);
                Packing.tarGz(List.of(file), out);
                results.add(out.toString(ISO_8859_1));
            }
        } finally {
            TimeZone.setDefault(usual);
        }
        assertThat(results).hasSize(1);
    }

    @Test
    void theNextReleaseShipsNoneOfTheLastAndCleanRemovesIt() throws IOException {
        String lines = PROGRAM + PUBLISHER + ".dir .\n";
        release(lines).ok();
        String first = Files.readString(root.resolve("build/release/SHA256SUMS"));
        release(lines).ok();
        assertThat(root.resolve("build/release/SHA256SUMS")).hasContent(first);
        release(lines, "-o", "dist").ok();
        release(lines, "-o", "dist").ok();
        assertThat(root.resolve("dist/SHA256SUMS")).hasContent(first);
        assertThat(act("clean").clean()).isEqualTo("Removed build.\n");
    }

    @Test
    void aNewVersionRemovesOnlyWhatActWroteForTheLast() throws IOException {
        release(PROGRAM).ok();
        write("build/release/app-1.0-setup.zip", "the user's");
        release(LIBRARY, "--app-version", "1.1").ok();
        assertThat(released()).containsExactly("SHA256SUMS", "app-1.0-setup.zip", "app-1.1.tm");
    }

    @Test
    void filesOfTheUsersOwnMakingAreNotOverwritten() throws IOException {
        release(LIBRARY).ok();
        shell("cd build/release; tar czf app-1.0-" + HERE + ".tar.gz app-1.0.tm; sha256sum app* >SHA256SUMS");
        assertThat(release(PROGRAM).firstError())
                .isEqualTo("act: error: will not overwrite \"build/release/app-1.0-" + HERE
                        + ".tar.gz\": act did not make it");
        assertThat(release(LIBRARY, "--app-version", "2").firstError()).contains("SHA256SUMS\": act did not make it");
        release(LIBRARY, "--app-version", "2", "--force").ok();
        assertThat(released()).containsExactly("SHA256SUMS", "app-1.0-" + HERE + ".tar.gz", "app-1.0.tm", "app-2.tm");
    }

    @Test
    void aFailedSignerLeavesTheLastRelease() throws IOException {
        addWindowsRuntime();
        write("sign", "#!/bin/sh\nprintf %s \"$1\" >>\"$2\"");
        release(FOR_WINDOWS, "--sign", "./sign 'by me'").ok();
        assertThat(shell("unzip -p build/release/*.zip '*/app.exe' | tail -c 5"))
                .isEqualTo("by me");
        assertThat(release(FOR_WINDOWS, "--sign", "false", "--app-version", "2").failure())
                .contains("act: error: false failed with exit status 1\n")
                .endsWith("note: this stopped the release at win32-x86_64, and nothing was written\n");
        assertThat(released()).containsExactly("SHA256SUMS", "app-1.0-win32-x86_64.zip", "app-1.0.tm");
    }

    @Test
    void everyMissingRuntimeIsReportedBeforeAnyBuild() {
        assertThat(release(PROGRAM + ".run touch ran\n.platforms " + HERE + ", windows, linux-arm")
                        .failure())
                .contains("\"act runtime add windows\"", "\"act runtime add linux-arm\"");
        assertThat(root.resolve("ran")).doesNotExist();
    }

    @Test
    void aLibraryOfAnotherPlatformIsAnError() {
        Needs.program("cc");
        write("empty.c", "", "lib/notes.txt", "");
        assertThat(release(LIBRARY + ".run cc -shared empty.c -o lib/a.so\n.dir lib\n.platforms " + HERE + ", macos")
                        .failure())
                .contains("act: error: \"lib/a.so\" is for " + HERE + ", and there is no build of it for macosx-arm\n");
        assertThat(root.resolve("build/release")).doesNotExist();
    }

    @Test
    void aWarningOfEveryPlatformIsGivenOnce() {
        write("main.tcl", "package require absent");
        assertThat(release(LIBRARY + ".platforms windows, macos").err()).containsOnlyOnce("warning: ");
    }

    @Test
    void missingTermsDrawAWarningUntilTheLicenceFileHasThem() {
        library("../../../site/bare", "bare", "1");
        write(
                "LICENSE",
                "mine",
                "main.tcl",
                "",
                "manifest.txt",
                ".out app-1.0.tm\n.license LICENSE\n.require bare\n" + PROGRAM);
        Map<String, String> site = Map.of("TCLLIBPATH", base.resolve("site").toString());
        assertThat(act(site, "release").err())
                .isEqualTo(
                        "act: warning: cannot find the licence terms of bare, for " + HERE
                                + "\nnote: add them to the file that .license names, each below a line that holds only that name\n");
        write("LICENSE", "mine\n\nbare\ntheirs");
        act(site, "release").clean();
    }

    @Test
    void aDryRunNamesTheFilesAndWritesNone() {
        assertThat(release(LIBRARY + ".run touch ran", "--dry-run").clean())
                .isEqualTo("touch ran\nWould write build/release/app-1.0.tm.\nWould write build/release/SHA256SUMS.\n");
        assertThat(root.resolve("build")).doesNotExist();
    }

    @Test
    void aProgramThatCanDoWithoutTkOnlyRecommendsIt() {
        Needs.program("dpkg-deb");
        Needs.program("wish");
        write("main.tcl", "catch {package require Tk}");
        assertThat(release(PROGRAM + PUBLISHER + ".external Tk").err()).isEqualTo("""
      act: warning: the Debian package gets no menu entry, because the program seems able to run without Tk
      note: add ".shell wish" if it is a program with windows, or ".shell tclsh" if it is not
      """);
        assertThat(shell("dpkg-deb -f build/release/*.deb Recommends")).contains("libx11-6");
    }

    @Test
    void aLibraryThatIsLeftToTheSystemBecomesItsTruePackage() {
        Needs.program("dpkg-deb");
        release(PROGRAM + PUBLISHER + ".external libz.so.1").ok();
        assertThat(shell("dpkg-deb -f build/release/*.deb Depends")).isEqualTo("libc6 (>= 2.17), zlib1g\n");
    }

    @Test
    void aDebianPackageHasAMenuEntryThatNoTitleBreaksOutOf() throws IOException {
        Needs.program("dpkg-deb");
        Needs.program("desktop-file-validate");
        Needs.program("wish");
        put(root.resolve("icon.png"), Files.readAllBytes(CHECKOUT.resolve("docs/sketch.png")));
        release(
                        PROGRAM + PUBLISHER + ".shell wish\n.icon icon.png\n.title A\\nExec=x\u0085Depends: y\u2028z",
                        "--app-version",
                        "2.0b1")
                .clean();
        assertThat(shell("dpkg-deb -f build/release/app_2.0~b1_*.deb"))
                .startsWith("Package: app\nVersion: 2.0~b1\n")
                .containsPattern("\nDepends: libc6 \\(>= 2.17\\), .*libx11-6")
                .contains("\nDescription: A\\nExec=x Depends: y z\n");
        shell("dpkg-deb -R build/release/*.deb out; cd out; md5sum -c DEBIAN/md5sums; test -x usr/bin/app");
        assertThat(shell("cd out/usr/share/applications; desktop-file-validate app.desktop; cat app.desktop"))
                .isEqualTo("""
            [Desktop Entry]
            Type=Application
            Name=A\\\\nExec=x Depends: y z
            Exec=/usr/bin/app
            Icon=app
            Terminal=false
            Categories=Utility;
            """);
        assertThat(root.resolve("out/usr/share/pixmaps/app.png")).hasSameBinaryContentAs(root.resolve("icon.png"));
    }
}
