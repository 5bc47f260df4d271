package act.build.require;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.MessagesProject;
import act.testing.Needs;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a build says of a package that it cannot simply bundle. */
class RequireMessagesTest extends MessagesProject {
    private String requiring(String code) {
        write("site/kit/pkgIndex.tcl", "package ifneeded kit 1.0 [list source $dir/kit.tcl]");
        write("site/kit/kit.tcl", "package provide kit 1.0\n" + code);
        return said(Map.of("TCLLIBPATH", root + "/site"), ".require kit");
    }

    @Test
    void aPackageThatIsNotInstalled() {
        assertThat(said(".require absent")).isEqualTo("""
                manifest.txt:2:10: error: TCLSH cannot find package "absent"
                note: install it, add its directory to TCLLIBPATH, or expect it on the target with ".external absent"
                """);
    }

    @Test
    void aPackageThatFailsOrEndsTheProcess() {
        assertThat(requiring("error broken") + requiring("exec kill -9 [pid]")).isEqualTo("""
                manifest.txt:2:10: warning: package "kit" does not load on this machine: broken
                note: it is bundled all the same; mend it here, or expect it on the target with ".external kit"
                manifest.txt:2:10: warning: package "kit" does not load on this machine: tclsh stopped or hung while loading it
                note: it is bundled all the same; mend it here, or expect it on the target with ".external kit"
                """);
    }

    @Test
    void aPackageThatUsesTk() {
        Needs.program("Xvfb");
        write("site/tk/pkgIndex.tcl", "package ifneeded Tk 99 {package provide Tk 99; proc wm args {}} ;# a stand-in");
        assertThat(requiring("package require Tk")).isEqualTo("""
                manifest.txt:2:10: warning: kit requires Tk, which a module cannot hold
                note: add ".external Tk"; a module then uses the Tk where it runs, and an executable carries one
                """);
    }

    @Test
    void aPackageThatReachesAboveItself() {
        write("site/common.tcl", "set top [file dirname [info script]]");
        assertThat(requiring("source [file dirname [info script]]/../common.tcl"))
                .isEqualTo("""
                manifest.txt:2:10: error: cannot bundle "kit": it reaches up to "ROOT/site/common.tcl", and may use anything there
                note: ship a self-contained copy with .lib, or expect it on the target with ".external kit"
                """);
    }

    @Test
    void aPartOfTcl() {
        assertThat(build(".require msgcat", "-v").clean()).contains("msgcat is part of Tcl, and is not bundled.\n");
    }
}
