package act.command.check;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PackagesTest extends WatchedProject {
    @Test
    void everyInterpreterIsWatchedAndFixAppendsInTheFilesOwnForm() throws IOException {
        Needs.tclPackage(this, "Thread");
        List.of("first", "child", "safe", "thread", "process", "inner", "theirs")
                .forEach(this::install);
        put(site().resolve("first/first.tcl"), "package provide first 1.0; package require inner");
        write("main.tcl", """
            lassign [lmap name {first child safe thread process theirs} {list package require $name}] a b c d e f
            package require Thread; package require msgcat
            eval $a; [interp create] eval $b; [safe::interpCreate] eval $c
            thread::send [thread::create] $d; exec [info nameofexecutable] << $e; eval $f
            """);
        String before = "\ufeff.out app-1.0.tm\r\n.external Thread theirs\r\n.source main.tcl";
        put(root.resolve("manifest.txt"), before.getBytes(StandardCharsets.UTF_16LE));
        assertFixAdds(".require first", ".require child", ".require safe", ".require thread", ".require process");
        assertThat(Files.readString(root.resolve("manifest.txt"), StandardCharsets.UTF_16LE))
                .isEqualTo(
                        before
                                + "\r\n.require first\r\n.require child\r\n.require safe\r\n.require thread\r\n.require process\r\n");
    }

    @Test
    void listingIsNotLoadingButEvaluatingThePackagesScriptIs() {
        List.of("listed", "evaluated", "hidden").forEach(this::install);
        write("main.tcl", """
            catch {package require absent}
            package ifneeded listed 1.0
            eval [package ifneeded evaluated 1.0]
            interp invokehidden [interp create -safe] {*}[package ifneeded hidden 1.0]
            """);
        manifest(".source main.tcl");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program takes package "evaluated" from this machine
            note: add ".require evaluated"
            manifest.txt: error: the program takes package "hidden" from this machine
            note: add ".require hidden"
            """);
    }

    @Test
    void anOptionalPackageThatFailsHalfWayIsNotNeeded() {
        List.of("broken", "inner").forEach(this::install);
        put(site().resolve("broken/broken.tcl"), "package require inner; package require absent");
        write("main.tcl", "catch {package require broken}");
        manifest(".source main.tcl");
        assertAllClear();
    }

    @Test
    void theProgramsOwnPackagesAreBundledHoweverTheyWereFound() {
        install("installed");
        library("lib/installed", "installed", "");
        library("lib/near", "near", "");
        library(".", "top", "");
        write("main.tcl", "lappend auto_path lib/near .; foreach p {installed near top} {package require $p}");
        manifest(".source main.tcl");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the run loads the project's package "near", which is not in the module
            note: add ".lib lib/near"
            manifest.txt: error: the run loads the project's package "top", which is not in the module
            note: add ".vsn top = 1.0"
            note: add "top top.tcl"
            manifest.txt: error: the program takes package "installed" from this machine, but the project has its own copy
            note: add ".lib lib/installed"
            """);
        assertFixAdds(".lib lib/near", ".vsn top = 1.0", "top top.tcl", ".lib lib/installed");
    }

    @Test
    void aPackageInAFolderThatTheProgramNamesIsNotCalledExternal() {
        library("../../../opt/kit", "kit", "");
        write("main.tcl", "lappend auto_path " + base + "/opt; package require kit");
        manifest(".source main.tcl");
        assertThat(check("--fix").failure()).isEqualTo("""
            manifest.txt: error: the program takes package "kit" from this machine, in "BASE/opt/kit"
            note: Tcl does not search that folder by itself, so .require cannot find the package; to ship the folder, add ".lib BASE/opt/kit"
            """.replace("BASE", base.toString()));
    }

    @Test
    void theModulesCopyOfAPackageRunsAlthoughTheMachineHasANewerOne() {
        install("kit");
        write("kit.tcl", "", "main.tcl", "catch {package require absent}; catch {package require kit}");
        manifest(".vsn kit = 0.9\nkit kit.tcl\n.source main.tcl");
        assertAllClear();

        write("kit.tcl", "error {wrong ELF class}");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the module's package "kit" does not load: wrong ELF class
            note: mend it; or, to ship this machine's copy, leave out the project's and add ".require kit"
            """);
    }

    @Test
    void anInstalledCopyDoesNotCoverForAVersionThatDoesNotSuit() {
        install("kit");
        write("kit.tcl", "", "main.tcl", "package require kit 1");
        manifest(".vsn kit = 0.9\nkit kit.tcl\n.source main.tcl");

        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program takes package "kit" from this machine, since the module's copy has a version that the code does not accept
            note: require the module's version; or, to ship this machine's copy, leave out the project's and add ".require kit 1.0"
            """);
    }

    @Test
    void aNewerInstalledCopyThatAChildTakesIsWarnedOf() {
        library("lib/kit", "kit", "");
        put(site().resolve("kit/pkgIndex.tcl"), "package ifneeded kit 2 {package provide kit 2}");
        write("main.tcl", "[interp create] eval {package require kit}");
        manifest(".lib lib\n.source main.tcl");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the program takes package "kit" from this machine, so the module's own copy was not checked
            note: Tcl preferred version 2 in "%s/kit"; uninstall that, or require the module's version with -exact
            """.formatted(site()));
    }

    @Test
    void aPackageOfTheModuleWhoseErrorTheProgramCatchesIsWarnedOf() {
        write(
                "a.tcl",
                "package require b",
                "b.tcl",
                "error {only for Windows}",
                "main.tcl",
                "catch {package require a}");
        manifest(".vsn a=1\n.vsn b=1\na a.tcl\nb b.tcl\n.source main.tcl");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: the module's package "b" does not load: only for Windows
            note: that is fine if the program can do without it on this system
            """);
    }

    @Test
    void aLibraryHasEachPackageLoaded() {
        install("dep");
        write("a.tcl", "package require [string trim dep]", "b.tcl", "exit");
        manifest(".vsn a=1\n.vsn b=1\na a.tcl\nb b.tcl");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the library takes package "dep" from this machine
            note: add ".require dep"
            manifest.txt: error: package "b" does not load: it calls exit
            """);
    }

    @Test
    void whatNativeCodeLoadsIsSeenEvenIfTheModuleNamesNoPackage() throws IOException {
        Needs.compiler();
        Needs.that(Needs.hasHeader("tcl8.6/tcl.h"), "Debian's layout of Tcl's headers");
        install("dep");
        write("ext.c", """
            #include <tcl.h>
            int Ext_Init(Tcl_Interp *interp) {
                return !Tcl_InitStubs(interp, "8.6", 0) || !Tcl_PkgRequire(interp, "dep", 0, 0);
            }
            """);
        call(
                        Map.of(),
                        "sh",
                        "-c",
                        "cc -shared -fPIC -DUSE_TCL_STUBS -I/usr/include/tcl8.6 ext.c -ltclstub8.6 -o libext.so")
                .clean();
        manifest(".load ext = .");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the library takes package "dep" from this machine
            note: add ".require dep"
            """);
        put(site().resolve("dep/dep.tcl"), "error broken");
        assertThat(check().failure()).contains("manifest.txt: error: the module does not load: ");

        put(site().resolve("dep/dep.tcl"), "package provide dep 1.0");
        write("main.tcl", "load libext.so");
        manifest(".source main.tcl\n.external dep");
        Files.move(root.resolve("libext.so"), base.resolve("libext.so"));
        assertThat(act(Map.of("LD_LIBRARY_PATH", base.toString()), "check").failure())
                .endsWith("""
            manifest.txt: error: the program loads "libext.so" from this machine's system libraries
            note: ship it with a .load line, or require its package and add a .require line
            """);
    }

    @Test
    void aStrayPackageThatCannotLoadIsAWarningWithACure() {
        library("lib/app", "app", "");
        library("lib/stray", "stray", "");
        write("lib/stray/stray.tcl", "error {only for Windows}");
        manifest(".lib lib");
        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: package "stray" does not load: only for Windows
            note: what it needs was not seen; if it is no part of the library, exclude it or take it out of its index
            """);
        manifest(".lib lib\n.exclude lib/stray");
        assertAllClear();
    }

    @Test
    void aLibraryMayTakeTkForGranted() {
        Needs.program("Xvfb");
        Needs.program("wish");
        put(site().resolve("tip/pkgIndex.tcl"), "package ifneeded tip 2 {package provide tip 2}");
        write("tip.tcl", "font create tip");
        manifest(".vsn tip=1\ntip tip.tcl");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the library takes Tk from this machine
            note: add ".external Tk"
            """);
        assertFixAdds(".external Tk");
    }

    @Test
    void aPackageThatWouldCompileAnAcceleratorDoesWithout() {
        install("critcl");
        write("fast.tcl", "if {![catch {package require critcl}]} {error compiled}");
        manifest(".vsn fast=1\nfast fast.tcl");
        assertAllClear();
    }

    @Test
    void aModuleForAnotherSystemIsNotRun() {
        manifest(".source main.tcl");
        for (String command : List.of("check", "test")) {
            assertThat(act(command, "--platform", "win32-x86_64").failure()).isEqualTo("""
                act: error: this machine cannot run a module that is built for win32-x86_64
                note: leave out --platform and --runtime, or run this command on that system
                """);
        }
    }

    @Test
    void fixNeverWritesToAScriptThatStandsInForTheManifest() {
        write("report.tcl", "set a 1");
        assertThat(act("check", "--fix", "report.tcl").failure()).isEqualTo("""
            act: error: --fix adds lines to a manifest, and "report.tcl" is a script
            note: write a manifest first, with "act init report.tcl"
            """);
    }

    @Test
    void aRunThatWasNotWatchedDoesNotPass() {
        write("main.tcl", "", "deaf", "#!/bin/sh\nunset TCL_LIBRARY; exec " + Needs.tclsh("8") + " \"$@\"");
        manifest(".source main.tcl");
        assertThat(check("--tclsh", root + "/deaf", "--", "deaf").failure()).isEqualTo("""
            manifest.txt: error: act could not watch this run
            note: it needs a Tcl that obeys TCL_LIBRARY; name one with --tclsh PATH
            """);
    }

    @Test
    void aWatcherThatTheProgramBreaksSaysSo() {
        write("main.tcl", "proc regexp {args} {error mine}; close [open /dev/null]");
        manifest(".source main.tcl");
        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: act could not watch all of this run: mine
            note: that happens when a program redefines one of Tcl's own commands
            """);
    }

    @Test
    void theUsersOwnTclLibraryStillServes() {
        String library = script("puts -nonewline [info library]").clean();
        write("main.tcl", "exit [expr {[info library] ne {" + library + "}}]");
        manifest(".source main.tcl");
        assertThat(act(Map.of("TCL_LIBRARY", library), "check").err()).endsWith(ALL_CLEAR);
    }

    @Test
    void aChildInTheBackgroundIsAwaitedAndAnEventHandlersErrorIsNamed() {
        install("late");
        write("main.tcl", """
            proc bgerror {message} {}; after 0 {error boom}; update
            exec [info nameofexecutable] << {after 200; package require late} &
            """);
        manifest(".source main.tcl");
        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the program takes package "late" from this machine
            note: add ".require late"
            manifest.txt: warning: an event handler failed, so the program may need more than was seen: boom
            """);
    }

    @Test
    void packagesThatFailForWantOfAFileAreNotBlamed() {
        library("lib/app", "app", "");
        library("lib/kit", "kit", "");
        write("lib/kit/kit.tcl", FIND_HOME + "source $home/part.tcl; package provide kit 1.0", "lib/kit/part.tcl", "");
        manifest(".lib lib\n.exclude lib/kit/part.tcl");

        assertThat(check().failure()).isEqualTo("""
            manifest.txt: error: the library looks for "lib/kit/part.tcl", which is not in the module
            note: add ".dir lib/kit/part.tcl"
            """);
    }

    @Test
    void aLibraryIsToldThatOnlyLoadingWasChecked() {
        write("kit.tcl", "");
        manifest(".vsn kit=1\nkit kit.tcl");

        assertThat(warnings(check())).isEqualTo(LIBRARY_CLEAR);
    }

    @Test
    void aPackageThatCannotBeBundledBecomesExternal() {
        install("kit");
        put(site().resolve("kit/kit.tcl"), "package require host; package provide kit 1.0");
        write("main.tcl", "package provide host 1; package require [string trim kit]");
        manifest(".source main.tcl");

        String tclsh = Needs.tclsh("8");
        assertThat(check("--tclsh", tclsh).failure()).isEqualTo("""
            manifest.txt: error: the program takes package "kit" from this machine
            note: add ".external kit"
            note: it cannot be bundled: TCLSH cannot find package "host", which kit requires
            """.replace("TCLSH", tclsh));
    }

    @Test
    void aCopyInTheProjectThatNoOneLineShipsIsLeftToTheAuthor() {
        install("kit");
        write("pkgIndex.tcl", "package ifneeded kit 1.0 [list source $dir/other.tcl]", "other.tcl", "");
        write("main.tcl", "package require [string trim kit]");
        manifest(".source main.tcl");

        assertThat(check("--fix").failure()).isEqualTo("""
            manifest.txt: error: the program takes package "kit" from this machine, but the project has its own copy
            note: add ".lib .", and exclude whatever in that folder users must not get
            """);
    }

    @Test
    void aStrayPackageThatSharesItsIndexMustBeRemovedFromIt() {
        write(
                "lib/pkgIndex.tcl",
                "package ifneeded app 1 {package provide app 1}; package ifneeded stray 1 {error no}");
        manifest(".lib lib");

        assertThat(warnings(check())).isEqualTo("""
            manifest.txt: warning: package "stray" does not load: no
            note: what it needs was not seen; if it is no part of the library, exclude it or take it out of its index
            """);
    }

    @Test
    void theProjectsCopyForAnotherSystemIsNoCure() {
        install("kit");
        library("windows/kit", "kit", "");
        write("windows/kit/kit.dll", "a stand-in", "main.tcl", "package require kit");
        manifest(".source main.tcl");
        assertFixAdds(".require kit");
    }
}
