package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The makefile tracks only the C file, as TEA's do. A short script stands in for a generated configure. */
class TeaInputsIT extends NativeSandbox {
    @BeforeEach
    void writeTea() throws IOException {
        Files.delete(root.resolve("CMakeLists.txt"));
        write(
                "ext/configure",
                """
                #!/bin/sh
                echo configuring
                . "${1#*=}/tclConfig.sh"
                { echo "FLAGS = $CXXFLAGS $EXTRA $TCL_INCLUDE_SPEC"; echo "STUBS = $TCL_STUB_LIB_SPEC"; echo "TOP = $(pwd)"; cat Makefile.in; } >Makefile
                """,
                "ext/Makefile.in",
                """
                libtwice.so: $(TOP)/twice.c
                \tcc -shared -fPIC -DUSE_TCL_STUBS $(FLAGS) twice.c $(STUBS) -o $@
                install:
                \tmkdir -p $(DESTDIR)/lib/twice; cp -r libtwice.so pkgIndex.tcl data $(DESTDIR)/lib/twice
                """,
                "ext/pkgIndex.tcl",
                "package ifneeded arith::twice 1.0 [list load $dir/libtwice.so]",
                "ext/twice.c",
                "#include \"a.inc\"\n#include \"../common/b.hpp\"\n#ifndef C\n#define C 1\n#endif\n#define FACTOR A * B * C\n"
                        + SOURCE,
                "ext/a.inc",
                "#define A 1",
                "common/b.hpp",
                "#define B 1",
                "ext/data/cube.obj",
                "v 0 0 0",
                "ext/data/parts.lib",
                "* models",
                "ext/data/old.txt",
                "",
                "manifest.txt",
                ".out " + MODULE + "\n.tea ext\n.source main.tcl");
    }

    private String resultWith(Map<String, String> variables) {
        act(variables, "build").ok();
        return tcl(MODULE).clean().strip();
    }

    @Test
    void everyKindOfInputRebuilds() {
        assertThat(resultWith(Map.of())).isEqualTo("21");
        write("ext/a.inc", "#define A 2");
        assertThat(resultWith(Map.of())).isEqualTo("42");
        write("common/b.hpp", "#define B 10");
        assertThat(resultWith(Map.of())).isEqualTo("420");
        assertThat(resultWith(Map.of("CXXFLAGS", "-DC=2"))).isEqualTo("840");
        Map<String, String> outside = Map.of("EXTRA", "-include c.h", "CPATH", base + "/include");
        put(base.resolve("include/c.h"), "#define C 3");
        assertThat(resultWith(outside)).isEqualTo("1260");
        put(base.resolve("include/c.h"), "#define C 10");
        assertThat(resultWith(outside)).isEqualTo("4200");
    }

    @Test
    void editingAScriptDoesNotConfigureAgain() {
        assertThat(act("build").ok()).contains("configuring");
        write(
                "main.tcl",
                "puts [package require arith::twice]$edited",
                "ext/pkgIndex.tcl",
                "package ifneeded arith::twice 1.0 \"load $dir/libtwice.so; set edited !\"");
        assertThat(act("build").ok()).doesNotContain("configuring");
        assertThat(tcl(MODULE).clean()).isEqualTo("1.0!\n");
    }

    @Test
    void dataIsShippedWhateverItsNameAndOnlyWhileItExists() throws IOException {
        act("build").ok();
        Files.delete(root.resolve("ext/data/old.txt"));
        act("build").ok();
        assertThat(act("list", MODULE).clean())
                .contains("cube.obj", "parts.lib")
                .doesNotContain("old.txt");
    }

    @Test
    void anInstallRuleStaysInTheStageWithOrWithoutDestdir() throws IOException {
        // The rule refuses to write anywhere else, so that a failing test leaves the machine alone.
        String rules = Files.readString(root.resolve("ext/Makefile.in")).replaceFirst("(?s)install:.*", "")
                + "DESTDIR =\ninstall:\n\tcase $(libdir) in " + root + "/*) ;; *) exit 1;; esac\n"
                + "\tmkdir -p $(libdir)/twice $(DESTDIR)$(libdir)/twice\n"
                + "\tcp libtwice.so $(libdir)/twice; cp pkgIndex.tcl $(DESTDIR)$(libdir)/twice\n";
        write("ext/Makefile.in", rules);
        assertThat(resultWith(Map.of())).isEqualTo("21");
    }

    @Test
    void cleanSparesOnlyTheUsersFilesAndTheNextBuildWorks() throws IOException {
        act("build").ok();
        write("build/tea/notes.txt", "", "build/tea/ext/notes.txt", "");
        act("clean").clean();
        assertThat(resultWith(Map.of())).isEqualTo("21");
        act("clean").clean();
        assertThat(filesIn(root.resolve("build"))).containsExactly("tea/ext/notes.txt", "tea/notes.txt");
    }

    @Test
    void theProjectsPathMayHaveASpace() throws IOException {
        root = Files.move(root, root.resolveSibling("my project"));
        assertThat(resultWith(Map.of())).isEqualTo("21");
    }

    @Test
    void aMakefileThatLacksADependencyStillYieldsNewCode() throws IOException {
        write(
                "ext/Makefile.in",
                Files.readString(root.resolve("ext/Makefile.in")).replace("$(TOP)/twice.c", ""));
        assertThat(resultWith(Map.of())).isEqualTo("21");
        write("ext/twice.c", SOURCE);
        assertThat(resultWith(Map.of())).isEqualTo("42");
    }

    @Test
    void eachTclKeepsItsOwnBuildAndTheUsersJobCountHolds() {
        act("build").ok();
        assertThat(act("build", "--tclsh", Needs.tclsh("9")).ok()).contains("configuring");
        assertThat(act(Map.of("MAKEFLAGS", "-j7", "CMAKE_BUILD_PARALLEL_LEVEL", "5"), "build", "-v")
                        .ok())
                .contains("make -j7\n")
                .doesNotContain("configuring", "cc -shared");
    }

    @Test
    void theSystemsInstallerReplacesTeasSlowScript() throws IOException {
        write(
                "ext/Makefile.in",
                "INSTALL\t= $(SHELL) ./tclconfig/install-sh -c\n"
                        + Files.readString(root.resolve("ext/Makefile.in"))
                                .replace("cp -r libtwice.so pkgIndex.tcl data", "$(INSTALL) libtwice.so pkgIndex.tcl"));
        assertThat(resultWith(Map.of())).isEqualTo("21");
    }
}
