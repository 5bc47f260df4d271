package act.command.init;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What {@code init} makes of C code, with the real build tools. */
class InitNativeTest extends InitProject {
    private static final String SOURCE = """
            #include <tcl.h>
            int Cog_Init(Tcl_Interp *interp) {
                if (Tcl_InitStubs(interp, "8.6", 0) == NULL) return TCL_ERROR;
                return Tcl_PkgProvide(interp, "cog", "3.1");
            }
            """;
    private static final String INDEX = "package ifneeded cog 3.1 [list load [file join $dir libcog.so]]";

    private String include() {
        Needs.compiler();
        return script("puts -nonewline [tcl::pkgconfig get includedir,install]").ok();
    }

    private String makeRule() {
        Needs.program("make");
        return "libcog.so: cog.c\n\tcc -shared -fPIC -DUSE_TCL_STUBS -I" + include()
                + " cog.c -o libcog.so -ltclstub8.6\n";
    }

    @Test
    void aMakefileInASubfolderIsRun() throws IOException {
        write("c code/cog.c", SOURCE, "c code/Makefile", makeRule(), "regenerate.tcl", "#!/usr/bin/tclsh\nputs $argv");
        assertThat(init())
                .containsExactly(
                        ".out build/cog-3.1.tm",
                        "# Check: the module is a library; to ship regenerate.tcl as the program, delete manifest.txt and run \"act init regenerate.tcl\"",
                        ".run make -C \"c code\"",
                        ".load cog = c code");
        assertThat(requiring("cog", "list")).isEqualTo("3.1\n\n");
    }

    @Test
    void whatTheCCodeRequiresIsShipped() throws IOException {
        for (String name : List.of("called", "evaluated", "dropped")) {
            library("../site/" + name, name, "1");
        }
        write("Makefile", makeRule(), "cog.c", SOURCE + """
                void later(Tcl_Interp *interp) {
                    Tcl_PkgRequire(interp, "called", "1", 0);
                    Tcl_PkgRequireEx(interp, "cog", "3", 0, NULL);
                    Tcl_Eval(interp, "package require evaluated; list");
                    /* Tcl_PkgRequire(interp, "dropped", "1", 0); */
                }
                """);
        assertThat(init())
                .containsExactly(
                        ".out build/cog-3.1.tm", ".run make", ".load cog = .", ".require called", ".require evaluated");
    }

    @Test
    void aConfigureScriptRunsBeforeMakeAndAGeneratedIndexIsShipped() throws IOException {
        write("unix/cog.c", SOURCE, "unix/Makefile.in", makeRule(), "unix/index", INDEX);
        write("unix/configure", "cp Makefile.in Makefile; cp index pkgIndex.tcl");
        assertThat(init()).contains(".lib unix", ".run make -C unix");
        assertThat(requiring("cog", "list")).isEqualTo("3.1\n\n");
    }

    @Test
    void whatMesonInstallsIsShipped() throws IOException {
        Needs.program("meson");
        write("cog.c", SOURCE, "pkgIndex.tcl", INDEX, "meson.build", """
                project('cog', 'c')
                shared_module('cog', 'cog.c', c_args: ['-DUSE_TCL_STUBS', '-I%s'], link_args: '-ltclstub8.6',
                    install: true, install_dir: 'lib/cog')
                install_data('pkgIndex.tcl', install_dir: 'lib/cog')
                """.formatted(include()));
        assertThat(init())
                .containsExactly(
                        ".out build/cog-3.1.tm",
                        ".run meson setup --buildtype=release build/meson",
                        ".run rm -rf build/meson/installed",
                        ".run meson install -C build/meson --destdir installed",
                        ".lib build/meson/installed");
        write("build/meson/installed/dropped.tcl", "");
        actWithSite("build").ok();
        assertThat(act("list", "build/cog-3.1.tm").ok()).doesNotContain("dropped.tcl");
        assertThat(requiring("cog", "list")).isEqualTo("3.1\n\n");
    }

    @Test
    void critclIsRunThoughAnotherFolderHasAnIndex() throws IOException {
        Needs.compiler();
        Needs.program("critcl");
        library("vendor/dep", "dep", "1");
        write("cog.tcl", "package provide cog 3.1\ncritcl::cproc next {int n} int {return n + 1;}");
        assertThat(init()).contains(".out build/cog-3.1.tm", ".lib build/critcl");
        assertThat(requiring("cog", "next 1")).isEqualTo("3.1\n2\n");
    }

    @Test
    void aTeaModuleIsNamedAfterThePackageThatItInstalls() throws IOException {
        write("cog.c", SOURCE, "pkgIndex.tcl", INDEX, "configure.ac", "AC_INIT([tcl-cogs],[3.1])\nTEA_INIT()");
        write("configure", "#!/bin/sh\necho configuring; cp Makefile.in Makefile");
        write(
                "Makefile.in",
                "binaries: libcog.so\n" + makeRule()
                        + "install-binaries:\n\tinstall -D -t $(DESTDIR)$(libdir)/cog libcog.so pkgIndex.tcl\n");
        assertThat(init()).containsExactly(".out build/cog-3.1.tm", ".tea .");
        assertThat(actWithSite("build").ok()).as("init's build serves").doesNotContain("configuring");
    }

    @Test
    void aTeaBuildInUnixIsTheOnlyOneForTheCodeBesideIt() throws IOException {
        write("generic/cog.c", SOURCE, "unix/configure", "# TEA_INIT", "unix/Makefile.in", "");
        assertThat(act("init", "--dry-run").ok())
                .contains(
                        ".tea      unix", "# Check: a dry run builds nothing, so the native extensions are not known\n")
                .doesNotContain(".run", "nothing builds");
    }

    @Test
    void codeThatNothingBuildsIsNamed() throws IOException {
        write("generic/cog.c", SOURCE, "generic/maths.c", "int one;", "tools/tidy.tcl", "puts tidied");
        assertThat(init())
                .containsExactly(
                        ".out build/project-1.0.tm",
                        "# Check: nothing builds the C code for Tcl in generic/cog.c; if the module needs it, add a .run line that builds it and a .load line for the library");
    }

    @Test
    void aBuildThatFailsOrYieldsNothingIsNamed() throws IOException {
        Needs.program("make");
        write("cog.c", SOURCE, "Makefile", "all: cog.c\n\ttrue");
        assertThat(init())
                .endsWith(
                        "# Check: the build made no package or library that Tcl can load; if the module needs one, add a .run line that builds it and a .load line");
        Files.delete(root.resolve("manifest.txt"));
        write("Makefile", "all: cog.c\n\tfalse");
        assertThat(init().get(2))
                .startsWith("# Check: the C code does not build: ")
                .endsWith(". Once it does, delete manifest.txt and run \"act init\" again");
    }

    @Test
    void aUsersOwnCMakeDirectoryIsLeftAlone() throws IOException {
        Needs.compiler();
        write(
                "CMakeLists.txt",
                NativeSandbox.CMAKE,
                "twice.c",
                NativeSandbox.SOURCE,
                "main.tcl",
                "package require arith::twice");
        call(Map.of(), Needs.program("cmake"), "-S", ".", "-B", "build", "-DCMAKE_BUILD_TYPE=Debug")
                .ok();
        String cache = Files.readString(root.resolve("build/CMakeCache.txt"));
        assertThat(init()).containsExactly(".out build/project-1.0.tm", ".source main.tcl", ".load twice");
        assertThat(root.resolve("build/CMakeCache.txt")).hasContent(cache);
    }

    @Test
    void aProgramIsNotTakenForTheAcceleratorsThatItBundles() throws IOException {
        for (String name : List.of("a", "b", "c", "d", "id")) {
            library("src/lib/" + name, name, name);
        }
        write("src/lib/id/id.tcl", """
                package provide id 1.0
                proc id {} {return plain}
                if {[package provide critcl] ne ""} {
                    critcl::cproc id {} int {return 1;}
                }
                """, "src/safe.tcl", """
                package provide app-safe 1.0
                lappend auto_path [file dirname [info script]]/lib
                package require id; puts [id]
                """);
        assertThat(init()).containsExactly(".out build/project-1.0.tm", ".source src/safe.tcl", ".dir .");
        assertThat(root.resolve("manifest.txt"))
                .content()
                .contains("# src/lib/id/id.tcl has optional C code for critcl, which is not built.\n");
        assertThat(shipAndRun("build/project-1.0.tm")).isEqualTo("plain\n");
    }

    @Test
    void aMakefileNeedNotKnowWhereDebianKeepsTclsHeaders() throws IOException {
        write("cog.c", SOURCE, "Makefile", makeRule().replaceFirst("-I\\S+", ""));
        assertThat(init()).containsExactly(".out build/cog-3.1.tm", ".run make", ".load cog = .");
    }

    @Test
    void aLibraryWithSeveralInitFunctionsNeedsAnIndex() throws IOException {
        write("cog.c", SOURCE.replace("Cog_", "One_") + SOURCE.replace("Cog_", "Two_"), "Makefile", makeRule());
        assertThat(init())
                .contains(
                        "# Check: libcog.so has several Init functions, and none is named after it; write a pkgIndex.tcl beside it that loads it, delete manifest.txt and run \"act init\" again");
        Files.delete(root.resolve("manifest.txt"));
        write("pkgIndex.tcl", INDEX.replace("so]", "so] Two"));
        assertThat(init()).noneMatch(line -> line.startsWith("# Check"));
        assertThat(requiring("cog", "list")).isEqualTo("3.1\n\n");
    }

    @Test
    void aMakefileThatCompilesNothingIsNotRun() throws IOException {
        write("editor/cog.c", SOURCE, "Makefile", "# See cog.c.\npublish:\n\ttouch published", "main.tcl", "puts hi");
        assertThat(init()).noneMatch(line -> line.startsWith(".run")).anyMatch(line -> line.contains("nothing builds"));
        assertThat(root.resolve("published")).doesNotExist();
    }

    @Test
    void makeRunsInACopy() throws IOException {
        write(
                "cog.c",
                SOURCE,
                "logs/run.log",
                "old",
                "Makefile",
                "all: clean libcog.so\nclean:\n\trm logs/*.log; touch linked/new\n" + makeRule());
        Files.createSymbolicLink(root.resolve("linked"), root.resolve("logs"));
        assertThat(init()).contains(".load cog = .");
        assertThat(root.resolve("logs/run.log")).exists();
        assertThat(root.resolve("logs/new")).doesNotExist();
        assertThat(root.resolve("libcog.so")).doesNotExist();
    }

    @Test
    void aMakefilesTclIsReplacedByTheChosenOne() throws IOException {
        write("cog.c", SOURCE.replace("\"8.6\"", "TCL_VERSION"), "Makefile", """
            INCLUDES = -I%s
            STUBS ?= -ltclstub8.6 # Debian's
            FLAGS = -fPIC -I/usr/include/tcl8.6
            libcog.so: cog.c
            \tcc -shared -fPIC -DUSE_TCL_STUBS $(INCLUDES) cog.c -o $@ $(STUBS)
            """.formatted(include()));
        assertThat(init()).contains(".run make INCLUDES=-I$(ACT_TCL_INCLUDE) STUBS=$(ACT_TCL_STUBS)");
        act("run", "-q", "--tclsh", Needs.tclsh("9")).clean();
    }

    @Test
    void cmakeInASubfolderGetsTheChosenTcl() throws IOException {
        Needs.compiler();
        write("c code/CMakeLists.txt", NativeSandbox.CMAKE, "c code/twice.c", NativeSandbox.SOURCE);
        assertThat(init()).contains(".load twice = build/cmake");
        act("run", "-q", "--tclsh", Needs.tclsh("9")).clean();
    }

    @Test
    void aLibraryThatDoesNotLoadIsNamedWithTheReason() throws IOException {
        write("cog.c", "extern const char *absent;\n" + SOURCE.replace("\"3.1\"", "absent"), "Makefile", makeRule());
        String doubt = "# Check: libcog.so was built, but does not load: undefined symbol: absent";
        assertThat(init()).contains(doubt);
        Files.delete(root.resolve("manifest.txt"));
        write("pkgIndex.tcl", INDEX);
        assertThat(init()).contains(doubt);
    }
}
