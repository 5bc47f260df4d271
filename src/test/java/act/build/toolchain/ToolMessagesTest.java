package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.testing.MessagesProject;
import act.testing.Needs;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a native build says when it cannot go on. The vcpkg here is a stand-in made of a few files. */
class ToolMessagesTest extends MessagesProject {
    private static final String CMAKE = "cmake_minimum_required(VERSION 3.16)\nproject(p NONE)\n";

    @Test
    void aRunLineNeedsItsProgramAndItsSubmodules() {
        assertThat(said(".run no-such-tool") + said(".run ./make.sh")).isEqualTo("""
                manifest.txt:2:6: error: cannot find the program "no-such-tool"
                note: install it, or write ./ before one in the project
                manifest.txt:2:6: error: cannot find the program "./make.sh"
                note: see that it is there, and executable
                """);
        write("make.sh", "#!/bin/sh\nexit 3", ".gitmodules", "[submodule \"z\"]\n\tpath = deps/z");
        assertThat(said(".run ./make.sh")).doesNotContain("submodule");
        write("make.sh", "#!/bin/sh\necho z.h: No such file; exit 3");
        assertThat(said(".run ./make.sh")).endsWith("""
                manifest.txt:2:6: error: make.sh failed with exit status 3
                note: the command was: ROOT/make.sh
                note: the submodule deps/z is empty; run "git submodule update --init"
                """);
    }

    @Test
    void aTeaLineNeedsAnExtension() {
        Needs.compiler();
        write("plain/a.c", "", "bare/configure.ac", "TEA_INIT()", "empty/configure", "echo install: >Makefile");
        assertThat(said(".tea plain") + said(".tea bare") + said(".tea empty"))
                .isEqualTo("""
                manifest.txt:2:6: error: "plain" has no configure or configure.ac
                note: .tea names the top directory of a TEA extension
                manifest.txt:2:6: error: "bare" lacks its tclconfig folder
                note: copy TEA's tclconfig, a repository of its own, into it
                manifest.txt:2:6: error: "make install" installed no pkgIndex.tcl
                note: what it installed is in build/tea/empty-%s-tcl8.6/stage
                """.formatted(Platform.current()));
        assertThat(said(".tea absent")).isEqualTo("""
                manifest.txt:2:6: error: cannot find the directory "absent"
                note: .tea names the top directory of a TEA extension
                """);
    }

    @Test
    void aFailedInstallStepCanBeDoneWithout() {
        Needs.compiler();
        Needs.program("cmake");
        write("CMakeLists.txt", CMAKE + "install(FILES pkgIndex.tcl DESTINATION lib)");
        assertThat(said(""))
                .startsWith("act: error: CMake's install step failed\n")
                .endsWith("note: to do without that step, name the library on a .load line\n");
    }

    @Test
    void aTclshIsNeededAndMustAnswer() {
        assertThat(said(Map.of("PATH", tmp.toString()), ".require json")).isEqualTo("""
                act: error: cannot find tclsh
                note: to install it: apt install tcl (Debian, Ubuntu), dnf install tcl (Fedora)
                note: or name one with --tclsh PATH
                """);
        write("jimsh", "#!/bin/sh\necho unknown command; exit 4");
        assertThat(said(".require json", "--tclsh", "./jimsh")).isEqualTo("""
                act: error: "ROOT/jimsh" did not answer as Tcl 8.6 or 9 would (exit status 4)
                note: unknown command
                note: name another tclsh with --tclsh PATH
                """);
    }

    private String vcpkg(String verb) {
        return said(act("vcpkg", verb, "--vcpkg", "tools", "--vcpkg-repo", tmp.toString()));
    }

    @Test
    void vcpkgMustBeThereAndBuilt() {
        write("packages.txt", "zlib", "tools/notes.txt", "");
        assertThat(said(act("vcpkg", "install")) + vcpkg("install") + vcpkg("setup"))
                .isEqualTo("""
                act: error: cannot find vcpkg near the project or in VCPKG_ROOT
                note: run "act vcpkg setup", or name a checkout with --vcpkg DIR
                act: error: --vcpkg names "ROOT/tools", which is not a vcpkg checkout
                note: "act vcpkg setup --vcpkg DIR" makes one
                act: error: "ROOT/tools" exists and is not a vcpkg checkout
                note: name another place with --vcpkg DIR
                """);
        write("tools/.vcpkg-root", "", "tools/scripts/buildsystems/vcpkg.cmake", "");
        assertThat(vcpkg("install") + vcpkg("setup")).isEqualTo("""
                act: error: "ROOT/tools/vcpkg" has not been built
                note: run "act vcpkg setup"
                act: error: "ROOT/tools/bootstrap-vcpkg.sh" is missing, so this is no copy of vcpkg
                note: remove the directory, and check --vcpkg-repo
                """);
        write("tools/vcpkg-bundle.json", "{\"readonly\": true}");
        assertThat(vcpkg("install")).isEqualTo("""
                act: error: "ROOT/tools" is the vcpkg that comes with Visual Studio, which cannot be given a list of packages, only a vcpkg.json
                note: "act vcpkg setup" clones one of your own into ../vcpkg, which is then preferred
                """);
    }

    @Test
    void vcpkgNeedsAListOfPackages() {
        write("vcpkg/.vcpkg-root", "", "vcpkg/scripts/buildsystems/vcpkg.cmake", "", "vcpkg/vcpkg-bundle.json", "{}");
        assertThat(act("vcpkg", "setup", "--vcpkg-repo", tmp.toString()).clean())
                .isEqualTo("vcpkg is ready in " + root + "/vcpkg.\n");
        assertThat(said(act("vcpkg", "install"))).isEqualTo("""
                act: error: cannot find "packages.txt"
                note: list one vcpkg package on each line of packages.txt, or write a vcpkg.json
                """);
        write("vcpkg.json", "[]");
        assertThat(said(act("vcpkg", "install")))
                .isEqualTo("vcpkg.json: error: must hold a JSON object, such as {\"dependencies\": [\"zlib\"]}\n");
        assertThat(act("vcpkg", "update").clean())
                .endsWith("\nvcpkg.json decides the versions here; run \"act vcpkg install\" to apply it.\n");
        write("packages.txt", "# none yet");
        assertThat(act("vcpkg", "install").clean()).isEqualTo("packages.txt lists no packages.\n");
    }

    @Test
    void aTclWithoutItsDevelopmentFiles() {
        Needs.compiler();
        write("ext/configure", "");
        put(home.resolve(".tcl/init.tcl"), "set tcl_version 8.99");
        assertThat(said(".tea ext")).isEqualTo("""
                manifest.txt:2:6: error: cannot find the tclConfig.sh of Tcl 8.99
                note: if you have one, add --with-tcl=DIR to this line
                note: Tcl 8.99's header tcl.h is not installed; to install it: apt install tcl8.99-dev (Debian, Ubuntu), dnf install tcl-devel (Fedora)
                """);
        write("ext/configure", "TEA_PATH_TKCONFIG");
        assertThat(said(".tea ext --with-tcl=/nowhere")).startsWith("""
                manifest.txt:2:6: error: this needs Tk, and the headers and stub library of Tk 8.99 are not beside TCLSH
                note: to install it: apt install tk8.99-dev (Debian, Ubuntu), dnf install tk-devel (Fedora)
                note: or add --with-tk=DIR to this line
                """);
        write("CMakeLists.txt", CMAKE + "include_directories(${TK_INCLUDE_PATH})");
        assertThat(said(".cmake -DTCL_INCLUDE_PATH=/nowhere", "--tclsh", Needs.tclsh("8")))
                .endsWith("note: or say where they are: .cmake -DTK_INCLUDE_PATH=DIR -DTK_STUB_LIBRARY=FILE\n");
    }
}
