package act.build.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import act.testing.MessagesProject;
import act.testing.Result;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;

/** The whole message, with its cure, for each kind of file that act cannot use. */
class BadInputTest extends MessagesProject {
    private String refusal(Result result) {
        result.failure();
        return said(result);
    }

    /** Writes a tar of empty files. "a>b" is a link from a to b. */
    private void tar(String file, String... names) throws IOException {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(root.resolve(file)))) {
            for (String name : names) {
                String[] parts = name.split(">", 2);
                TarArchiveEntry entry = new TarArchiveEntry(
                        parts[0], parts.length == 2 ? TarConstants.LF_SYMLINK : TarConstants.LF_NORMAL);
                entry.setLinkName(parts.length == 2 ? parts[1] : "");
                tar.putArchiveEntry(entry);
                tar.closeArchiveEntry();
            }
        }
    }

    @Test
    void anArchive() throws IOException {
        tar("out.tar", "a>../b");
        tar("loop.tar", "a>b", "b>a");
        tar("both.tar", "a", "a/b");
        tar("above.tar", "../a");
        write("text.tar", "plain text");
        put(root.resolve("cut.tar.gz"), new byte[] {0x1f, (byte) 0x8b, 8});
        assertThat(refusal(build(
                        ".lib out.tar\n.lib loop.tar\n.lib both.tar\n.lib above.tar\n.lib text.tar\n.lib cut.tar.gz")))
                .isEqualTo("""
                manifest.txt:2:6: error: the link "a" leads out of the archive, to "../b"
                note: make the archive again without it
                manifest.txt:3:6: error: the link "a" makes a loop
                note: make the archive again without it
                manifest.txt:4:6: error: the archive has "a" as both a file and a folder
                note: make the archive again with only one of them
                manifest.txt:5:6: error: the entry "../a" lies outside the archive's top
                note: make the archive again, with relative names
                manifest.txt:6:6: error: this is not a directory, a .tm file, a zip, or a tar (plain, gz, bz2 or xz)
                manifest.txt:7:6: error: cannot read the archive: it is cut short
                note: get a fresh copy, or unpack the archive and name the directory
                """);
    }

    @Test
    void aLibraryWithNoPackage() {
        write("plain/a.txt", "", "my-kit.tm", "");
        assertThat(refusal(build(".lib my-kit.tm"))).isEqualTo("""
                manifest.txt:2:6: error: Tcl would not take "my-kit.tm" for a module
                note: name it NAME-VERSION.tm
                """);
        assertThat(refusal(build(".lib plain"))).isEqualTo("""
                manifest.txt:2:6: error: "plain" holds no pkgIndex.tcl, NAME-VERSION.tm or tclIndex
                note: to ship plain files use .dir; to make an index use Tcl's pkg_mkIndex
                """);
    }

    @Test
    void aFolderThatCannotBeShipped() throws IOException {
        write("loop/a.txt", "", "odd/..\\a.txt", "");
        Files.createSymbolicLink(root.resolve("loop/again"), Path.of("."));
        assertThat(refusal(build(".dir loop\n.dir odd"))).isEqualTo("""
                manifest.txt:2:6: error: the link "again" makes a loop: it leads back to "ROOT/loop"
                note: remove it, or leave it out with .exclude
                manifest.txt:3:6: error: the name "..\\a.txt" is not valid UTF-8, or would be a path on Windows
                note: rename it, or leave it out with .exclude
                """);
    }

    @Test
    void aFileThatIsNotThere() {
        write("main.tcl", "");
        assertThat(refusal(build(".asset $HOME/a.txt\n.asset nowhere/a.txt"))).isEqualTo("""
                manifest.txt:2:8: error: cannot find asset "$HOME/a.txt"
                note: a manifest has no variables; ~/ is the home directory
                manifest.txt:3:8: error: cannot find asset "nowhere/a.txt"
                note: paths are relative to the current directory
                """);
        assertThat(refusal(build(".dir .\n.source main.tcl\n.data ~/notes.txt")))
                .isEqualTo("""
                manifest.txt:4:7: error: "~/notes.txt" is outside the folders that .dir ships
                note: name it as the manifest's other paths are, relative to the project
                """);
    }

    @Test
    void aScriptThatTclCannotReadAsItIs() throws IOException {
        put(root.resolve("wide.tcl"), "puts a".getBytes(UTF_16));
        put(root.resolve("old.tcl"), "puts é".getBytes(ISO_8859_1));
        try (RandomAccessFile huge =
                new RandomAccessFile(root.resolve("huge.tcl").toFile(), "rw")) {
            huge.setLength(257L << 20);
        }
        assertThat(refusal(build(".source wide.tcl\n.source old.tcl\n.source huge.tcl")))
                .isEqualTo("""
                manifest.txt:2:9: error: "wide.tcl" is saved as UTF-16, which Tcl cannot source
                note: save it as UTF-8
                manifest.txt:3:9: warning: "old.tcl" is not UTF-8, so it will be read as Latin-1
                note: save it as UTF-8
                manifest.txt:4:9: error: "huge.tcl" is larger than the limit of 256 MiB for a script
                note: ship data with .asset
                """);
    }

    @Test
    void aScriptInTheBuildDirectory() {
        write(
                "build/CMakeCache.txt",
                "",
                "build/steps.tcl",
                "",
                "main.tcl",
                "",
                "manifest.txt",
                ".out build/app-1.0.tm\n.dir .\n.source main.tcl");
        assertThat(said(act("build"))).isEqualTo("""
                manifest.txt: warning: the build directory is left out, and with it build/steps.tcl
                note: ship a script from there with a .dir line of its own, or end this warning with .exclude
                """);
    }

    @Test
    void aVersionThatIsMissingOrRepeated() {
        write("a.tcl", "");
        assertThat(refusal(build(".vsn a = 1\n.vsn a = 2\na a.tcl\nwidgets a.tcl")))
                .isEqualTo("""
                manifest.txt:3:10: warning: this replaces the version of "a" on line 2
                manifest.txt:5:1: error: package "widgets" has no version
                note: add a line such as ".vsn widgets = 1.0"
                """);
    }

    @Test
    void aManifestThatIsMissingOrIsNotText() {
        assertThat(refusal(act("build"))).isEqualTo("""
                act: error: cannot find the manifest "manifest.txt"
                note: "act init" writes one for the project in this directory; for a single script, name the script instead
                """);
        put(root.resolve("manifest.txt"), "a document\0\0 in another format");
        assertThat(refusal(act("build"))).isEqualTo("""
                manifest.txt: error: is not a text file
                note: save it as plain text, in UTF-8
                """);
        write("manifest.txt", "#".repeat(17 << 20));
        assertThat(refusal(act("build"))).isEqualTo("""
                manifest.txt: error: is larger than the limit of 16 MiB
                note: globs and .dir name many files in one line
                """);
    }

    @Test
    void anOutputWhosePlaceIsTaken() throws IOException {
        write("main.tcl", "", MODULE, "the user's own");
        assertThat(refusal(build(".source main.tcl"))).isEqualTo("""
                manifest.txt:1:6: error: will not overwrite "app-1.0.tm": act did not make it
                note: choose another name, move the file away, or overwrite it with --force
                """);
        Files.delete(root.resolve(MODULE));
        assertThat(refusal(act("exe", "-o", MODULE))).isEqualTo("""
                act: error: "app-1.0.tm" is the module
                note: name the executable with -o OUT
                """);
        Files.deleteIfExists(root.resolve(MODULE));
        Files.createDirectory(root.resolve(MODULE));
        assertThat(refusal(act("build"))).isEqualTo("""
                manifest.txt:1:6: error: "app-1.0.tm" is a directory
                note: .out names the file, such as build/app-1.0.tm
                """);
        assertThat(refusal(act("list", MODULE))).isEqualTo("""
                app-1.0.tm: error: is a directory or a device, not a module
                """);
    }

    @Test
    void aBuildDirectoryThatIsAFile() {
        write("build", "a script");
        assertThat(refusal(act("clean"))).isEqualTo("""
                act: error: will not remove "build": it is a file, not a build directory
                note: set build_dir in project.tcl, or --build-dir, to a directory of its own
                """);
    }

    @Test
    void aPlatformWithNoTclToCarry() {
        write("main.tcl", "");
        assertThat(refusal(act("exe", "main.tcl", "--platform", "win32-x86_64")))
                .isEqualTo("""
                act: error: there is no Tcl for win32-x86_64 to carry
                note: get one with "act runtime add windows", which runs micromamba (https://mamba.readthedocs.io); or name one with --runtime PATH
                """);
    }

    @Test
    void modulesThatAreNotBuildsOfOneProject() throws IOException {
        write("a.tcl", "", "b.tcl", "");
        build(".source a.tcl\n.source b.tcl").ok();
        Files.move(root.resolve(MODULE), root.resolve("first.tm"));
        build(".source b.tcl\n.source a.tcl").ok();
        assertThat(refusal(act("merge", "first.tm", MODULE, "-o", "all-1.0.tm")))
                .isEqualTo("""
                app-1.0.tm: error: differs from first.tm in its packages, versions, extensions or order of scripts
                note: build every target from the same sources, with the same line ends
                """);
        build(".source a.tcl").ok();
        assertThat(refusal(act("merge", "first.tm", MODULE, "-o", "all-1.0.tm")))
                .isEqualTo("""
                app-1.0.tm: error: differs from first.tm in "b.tcl", which only one of them has
                note: build every target from the same sources, with the same line ends
                """);
    }

    @Test
    void aDamagedModule() throws IOException {
        write("a.tcl", "");
        build(".source a.tcl").ok();
        put(root.resolve("cut.tm"), Arrays.copyOf(Files.readAllBytes(root.resolve(MODULE)), 500));
        write("old.tm", "#!/bin/sh\n\u001a900\nabc");
        assertThat(refusal(act("verify", "cut.tm", "old.tm"))).isEqualTo("""
                cut.tm: error: the module is damaged: its header is broken
                note: get a fresh copy, transferred as binary
                old.tm: error: the module is damaged: it is cut short
                note: get a fresh copy, transferred as binary
                """);
    }

    @Test
    void aMistakeInTheListOfVcpkgPackages() {
        write("packages.txt", "curl[ssl\n", "vcpkg/.vcpkg-root", "", "vcpkg/vcpkg", "#!/bin/sh\n");
        assertThat(refusal(act("vcpkg", "install", "--dry-run"))).isEqualTo("""
                packages.txt:1:1: error: "curl[ssl" is not a vcpkg package
                note: write NAME, NAME[FEATURE,FEATURE] or NAME:TRIPLET, in letters, digits and hyphens
                """);
    }
}
