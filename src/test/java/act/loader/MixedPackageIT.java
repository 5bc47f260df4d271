package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import org.junit.jupiter.api.Test;

/** A package that a .load library provides, and that also has listed scripts. */
class MixedPackageIT extends NativeSandbox {
    private static final String LINES = ".load twice\n.vsn arith::twice = 1.0\narith::twice more.tcl\n";

    @Test
    void itsScriptsRunOnceAfterTheLibrary() {
        write("more.tcl", "package require arith::twice; puts [twice 1]; proc fourfold {n} {twice [twice $n]}");
        write("main.tcl", "package require arith::twice; puts [fourfold 3]");
        build(LINES + ".source main.tcl").ok();
        assertThat(tcl(MODULE).clean()).isEqualTo("2\n12\n");

        write("more.tcl", "error broken");
        build(LINES + ".source main.tcl").ok();
        assertThat(tcl(MODULE).failure()).startsWith("broken\n").contains("(file \"more.tcl\" line 1)");
    }

    @Test
    void testsHaveItsScripts() {
        write("more.tcl", "proc fourfold {n} {twice [twice $n]}", "a.test", "package require arith::twice; fourfold 1");
        write("manifest.txt", ".out " + MODULE + "\n" + LINES + ".test a.test");
        assertThat(act("test", "-q").clean()).isEqualTo("1 of 1 script passed, by exit status alone.\n");
    }
}
