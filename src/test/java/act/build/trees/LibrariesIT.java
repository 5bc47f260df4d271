package act.build.trees;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Sandbox;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code .dir} and {@code .lib}. */
class LibrariesIT extends Sandbox {
    /** Entries are a name, then its text or {@code ->target}. */
    private void tar(String file, String compression, String... entries) throws IOException {
        OutputStream raw = Files.newOutputStream(root.resolve(file));
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(
                compression.equals("none")
                        ? raw
                        : new CompressorStreamFactory().createCompressorOutputStream(compression, raw))) {
            for (int i = 0; i < entries.length; i += 2) {
                boolean link = entries[i + 1].startsWith("->");
                byte[] bytes = link ? new byte[0] : entries[i + 1].getBytes(UTF_8);
                TarArchiveEntry entry =
                        new TarArchiveEntry(entries[i], link ? TarConstants.LF_SYMLINK : TarConstants.LF_NORMAL, true);
                entry.setLinkName(link ? entries[i + 1].substring(2) : "");
                entry.setSize(bytes.length);
                tar.putArchiveEntry(entry);
                tar.write(bytes);
                tar.closeArchiveEntry();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void aDirectoryRunsAsItDidOnDisk(String major) throws IOException {
        write(
                "bin/tool",
                "#!/bin/sh\necho tool",
                "plugins/a.tcl",
                "",
                "plugins/b.test",
                "",
                ".git/config",
                "",
                "build/CMakeCache.txt",
                "",
                "../common/c.tcl",
                "puts common",
                "app.tcl",
                """
                set here [file dirname $argv0]
                source $here/../common/c.tcl
                puts [list [expr {$argv0 eq [info script]}] [exec $here/bin/tool] [lsort [glob -tails -directory $here * .g* */*]]]
                """);
        Files.createDirectory(root.resolve("empty"));
        Files.createSymbolicLink(root.resolve("linked"), Path.of("plugins"));
        build(".dir .\n.dir ../common\n.exclude **/*.test\n.exclude manifest.txt\n.source app.tcl")
                .clean();
        assertThat(tcl(major, Map.of(), ship()).clean())
                .isEqualTo("common\n1 tool {app.tcl bin bin/tool empty linked linked/a.tcl plugins plugins/a.tcl}\n");
    }

    @Test
    void aLinkLoopIsReported() throws IOException {
        write("d/a", "");
        Files.createSymbolicLink(root.resolve("d/self"), Path.of("."));
        assertThat(build(".dir d").firstError())
                .isEqualTo(
                        "manifest.txt:2:6: error: the link \"self\" makes a loop: it leads back to \"" + root + "/d\"");
    }

    @Test
    void aPackageMayReachIntoAnyFolderOfItsLibrary() throws IOException {
        library("lib/a", "a", "a");
        write(
                "lib/a/a.tcl",
                "cd [file dirname [info script]]; source ../share/x.tcl; package provide a 1.0",
                "lib/share/x.tcl",
                "puts shared",
                "main.tcl",
                "package require a");
        build(".lib lib\n.source main.tcl").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("shared\n");
    }

    @Test
    void anIndexIsAskedAgainOnceWhatItWaitsForIsLoaded() throws IOException {
        write(
                "lib/late/pkgIndex.tcl",
                "if {[package provide first] eq {}} return\npackage ifneeded late 1 {package provide late 1}",
                "main.tcl",
                "package provide first 1; puts [package require late]; package forget late; puts [package require late]");
        build(".lib lib\n.source main.tcl").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("1\n1\n");
    }

    @Test
    void aPackageBelowAnIndexThatDoesNotLeadToItIsStillFound() throws IOException {
        library("lib/inner", "inner", "inner");
        write(
                "lib/pkgIndex.tcl",
                "foreach name {x y} {package ifneeded $name 1 [list package provide $name 1]}",
                "main.tcl",
                "package require x; package require inner; puts [inner]");
        build(".lib lib\n.source main.tcl").ok();
        assertThat(tcl(ship()).clean()).isEqualTo("inner\n");
    }

    @Test
    void theProgramMayAddItsOwnModulePathAndSafeChildrenFindModules() throws IOException {
        write("mods/m-1.tm", "proc m {} {return m}", "main.tcl", """
                tcl::tm::path add [file dirname [info script]]
                package require m; puts [m][[safe::interpCreate] eval {package require m; m}]
                """);
        build(".dir .\n.lib mods\n.source main.tcl").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("mm\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "9"})
    void anIndexIsAScript(String major) throws IOException {
        write(
                "lib/branch/pkgIndex.tcl",
                "if {[package vsatisfies [package provide Tcl] 9-]} {package ifneeded branch 9 {package provide branch 9}; return}\n"
                        + "package ifneeded branch 8 {package provide branch 8}",
                "lib/computed/pkgIndex.tcl",
                "apply {{dir} {foreach n {one two} {package ifneeded c::$n 1 [list source $dir/$n.tcl]}}} $dir",
                "lib/computed/two.tcl",
                "package provide c::two 1",
                "lib/path/pkgIndex.tcl",
                "lappend ::auto_path $dir/auto",
                "lib/path/auto/tclIndex",
                "# Tcl autoload index file, version 2.0\nset auto_index(auto) {proc auto {} {return auto}}\n",
                "lib/choose/pkgIndex.tcl",
                "set dir $dir/$::tcl_platform(platform); source $dir/pkgIndex.tcl",
                "lib/up/pkgIndex.tcl",
                "package ifneeded up 1 [list source [file join $dir up.tcl]]",
                "lib/up/up.tcl",
                "package provide up 1; set home [file dirname [info script]]; proc up {} {source [file dirname $::home]/data/d.tcl}",
                "lib/crlf/pkgIndex.tcl",
                "\ufeffpackage ifneeded crlf 3 \\\r\n  {package provide crlf 3}\r\n",
                "lib/data/d.tcl",
                "return up",
                "lib/ns/mod-2.1.tm",
                "proc mod {} {return mod}",
                "main.tcl",
                "foreach p {crlf up branch c::two os ns::mod} {lappend got [package require $p]}; puts \"$got [auto] [os] [up] [mod]\"");
        library("lib/choose/unix", "os", "unix");
        library("lib/choose/macintosh", "os", "wrong");
        library("lib/choose/windows", "os", "wrong");
        build(".lib lib\n.source main.tcl").clean();
        assertThat(tcl(major, Map.of(), ship()).clean()).isEqualTo("3 1 " + major + " 1 1.0 2.1 auto unix up mod\n");
    }

    @Test
    void anIndexThatChoosesAmongOthersIsObeyed() throws IOException {
        write(
                "lib/v/pkgIndex.tcl",
                        "if {[package vsatisfies [package provide Tcl] 9-]} {source $dir/new/pkgIndex.tcl} else {source $dir/old/pkgIndex.tcl}",
                "lib/v/old/pkgIndex.tcl", "package ifneeded v 1 {package provide v 1}",
                "lib/v/new/pkgIndex.tcl", "package ifneeded v 2 {package provide v 2}",
                "main.tcl", "puts [package require v]");
        build(".lib lib\n.source main.tcl").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("1\n");
    }

    @Test
    void autoLoadedCommandsAndListedNamesWork() throws IOException {
        library("lib/plugin_a", "plugin_a", "a");
        write(
                "old/f.tcl",
                "proc f {} {return f}",
                "main.tcl",
                "puts \"[f] [lsearch -inline [package names] plugin_*]\"");
        script("auto_mkindex old *.tcl").clean();
        build(".lib old\n.lib lib\n.source main.tcl").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("f plugin_a\n");
    }

    @Test
    void aBundledPackageWinsBeforeAndAfterTclScans() throws IOException {
        library("../installed/dup", "dup", "installed");
        library("../installed/own", "own", "installed");
        library("../installed/other", "other", "other");
        library("lib/dup", "dup", "bundled");
        write("own.tcl", "proc own {} {return bundled}");
        build(".lib lib\n.vsn own=1.0\nown own.tcl").clean();
        String module = ship();
        for (String order : List.of("source %s; package require other", "package require other; source %s")) {
            assertThat(script("lappend auto_path ../installed; " + order.formatted(module)
                                    + "; package require dup; package require own; puts [dup][own]")
                            .clean())
                    .isEqualTo("bundledbundled\n");
        }
    }

    @Test
    void otherInstalledVersionsStayWithinReach() throws IOException {
        library("lib/dup", "dup", "bundled");
        build(".lib lib").clean();
        assertThat(script("package ifneeded dup 2 {package provide dup 2}; source " + ship()
                                + "; puts [package require dup 2]")
                        .clean())
                .isEqualTo("2\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "gz", "bzip2", "xz"})
    void aTarOfAnyKindIsRead(String compression) throws IOException {
        tar(
                "x.tar",
                compression,
                "./x-1/pkgIndex.tcl",
                "package ifneeded x 1 [list source $dir/alias/link.tcl]",
                "x-1/alias",
                "->real",
                "x-1/real/link.tcl",
                "->../x.tcl",
                "x-1/x.tcl",
                "package provide x 1");
        write("main.tcl", "puts [package require x]");
        build(".lib x.tar\n.source main.tcl").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("1\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "../a|x|the entry \"../a\" lies outside the archive's top",
                "/a|x|the entry \"/a\" lies outside the archive's top",
                "d/a|->../../b|the link \"d/a\" leads out of the archive, to \"../../b\"",
                "a|->/etc/passwd|the link \"a\" leads out of the archive, to \"/etc/passwd\"",
                "d/a|->.|the link \"d/a\" makes a loop"
            })
    void anArchiveCannotEscape(String name, String content, String message) throws IOException {
        tar("x.tar", "none", name, content);
        assertThat(build(".lib x.tar").firstError()).isEqualTo("manifest.txt:2:6: error: " + message);
    }

    @Test
    void aZipIsReadUnlessItExpandsTooFar() throws IOException {
        for (int megabytes : List.of(1, 65)) {
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(root.resolve(megabytes + ".zip")))) {
                zip.putNextEntry(new ZipEntry("mods/z-1.tm"));
                zip.write("\n".repeat(megabytes << 20).getBytes(UTF_8));
            }
        }
        assertThat(build(".lib 65.zip").firstError())
                .isEqualTo("manifest.txt:2:6: error: the archive expands past its limit of 64 MiB");
        build(".lib 1.zip").clean();
        assertThat(script("source app-1.0.tm; puts [package require z]").clean())
                .isEqualTo("1\n");
    }

    @Test
    void anIndexThatTclWouldNeverReadDoesNotWin() throws IOException {
        library("vendor/dep", "dep", "current");
        write(
                "vendor/attic/old/pkgIndex.tcl",
                "package ifneeded dep 1.5 {package provide dep 1.5; proc dep {} {return stale}}",
                "main.tcl",
                "package require dep; puts [dep][[interp create] eval {package require dep; dep}]");
        build(".lib vendor\n.source main.tcl").clean();
        assertThat(tcl(ship()).clean()).isEqualTo("currentcurrent\n");
    }

    @Test
    void aScanLeavesTheScriptOfALoadedPackageAlone() {
        library("lib/dep", "dep", "bundled");
        library("site/dep", "dep", "installed");
        write(
                "main.tcl",
                "package require dep; catch {package require absent}; eval [package ifneeded dep 1.0]; puts [dep]");
        build(".lib lib\n.source main.tcl").clean();
        assertThat(tcl("8", Map.of("TCLLIBPATH", root + "/site"), MODULE).clean())
                .isEqualTo("bundled\n");
    }
}
