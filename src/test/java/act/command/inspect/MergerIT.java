package act.command.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.base.diagnostic.Diagnostics;
import act.format.module.Bundle;
import act.format.module.ModuleReader;
import act.testing.Modules;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Builds that differ in more than their native code. */
class MergerIT extends Sandbox {
    private static final Platform HERE = Platform.current();
    private static final Platform WINDOWS = Platform.parse("win32-x86_64");
    private static final Platform ARM = Platform.parse("linux-arm");

    private final Map<Platform, ModuleReader> builds = new LinkedHashMap<>();

    private void buildFor(Platform platform, String lines) throws IOException {
        build(lines + "\n.source main.tcl").ok();
        builds.put(platform, Modules.read(Files.readAllBytes(root.resolve(MODULE))));
    }

    private String merged() throws IOException {
        Bundle bundle = new Merger(new Diagnostics()).merge(builds, MODULE);
        return put(base.resolve(MODULE), Modules.write(bundle)).toString();
    }

    @Test
    void eachPlatformKeepsItsOwnCopyOfAPackage() throws IOException {
        write("main.tcl", "package require word; puts [word]");
        library("lib/word", "word", "theirs");
        buildFor(WINDOWS, ".lib lib\n.external registry");
        library("lib/word", "word", "ours");
        buildFor(HERE, ".lib lib");
        assertThat(tcl(merged()).clean()).isEqualTo("ours\n");
        assertThat(act("list", merged()).clean())
                .contains(
                        " lib/word/pkgIndex.tcl",
                        "win32-x86_64/lib/word/word.tcl",
                        HERE + "/lib/word/word.tcl",
                        "registry");
    }

    @Test
    void aPackageOfOnePlatformIsNotOfferedOnAnother() throws IOException {
        write("main.tcl", "puts [catch {package require word}]");
        library("lib/word", "word", "theirs");
        buildFor(WINDOWS, ".lib lib");
        buildFor(HERE, "");
        assertThat(tcl(merged()).clean()).isEqualTo("1\n");
    }

    @Test
    void theProjectsFolderMayDifferBetweenPlatforms() throws IOException {
        write("main.tcl", "puts [gets [open [file dirname $argv0]/made/by.txt]]", "made/by.txt", "windows");
        buildFor(WINDOWS, ".dir made\n.data .");
        write("made/by.txt", "arm");
        buildFor(ARM, ".dir made\n.data .");
        assertThat(tcl(merged()).firstError())
                .startsWith("cannot load the program on " + HERE)
                .endsWith("holds it only for linux-arm, win32-x86_64");
        write("made/by.txt", "here");
        buildFor(HERE, ".dir made\n.data .");
        assertThat(tcl(merged()).clean()).isEqualTo("here\n");
    }

    @Test
    void aPlatformMayDoWithoutAnExtension() throws IOException {
        write("main.tcl", "puts started", "ext.c", "int Ext_Init(void *interp) { return 1; }");
        buildFor(HERE, "");
        call(Map.of(), Needs.program("x86_64-w64-mingw32-gcc"), "-shared", "ext.c", "-o", "ext.dll")
                .clean();
        build(".load ext = .\n.source main.tcl", "--platform", "win32-x86_64").ok();
        builds.put(WINDOWS, Modules.read(Files.readAllBytes(root.resolve(MODULE))));
        assertThat(tcl(merged()).clean()).isEqualTo("started\n");
    }

    @Test
    void withNothingToShowTheirPlatformsPackagesAreJoinedUnlessTheyClash() throws IOException {
        write("main.tcl", "package require word; puts [word]");
        library("lib/word", "word", "one");
        build(".source main.tcl\n.external word", "-o", "none.tm").ok();
        build(".source main.tcl\n.lib lib", "-o", "one.tm").ok();
        act("merge", "none.tm", "one.tm", "-o", MODULE).clean();
        assertThat(tcl(MODULE).clean()).isEqualTo("one\n");
        library("lib/word", "word", "two");
        build(".source main.tcl\n.lib lib", "-o", "two.tm").ok();
        assertThat(act("merge", "one.tm", "two.tm", "-o", MODULE).failure()).isEqualTo("""
                one.tm: error: differs from two.tm in "lib/word/word.tcl", and has no native code to show which platform it is for
                note: name the platforms on a .platforms line, and use "act release"
                """);
    }
}
