package act.build.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real git and CMake, with a stand-in for vcpkg that only records how it was called. */
class VcpkgIT extends Sandbox {
    private Path vcpkg;

    @BeforeEach
    void setUpFromALocalRepository() {
        Needs.program("git");
        write(
                "../origin/.vcpkg-root", "",
                "../origin/bootstrap-vcpkg.sh", "#!/bin/sh\ncd \"${0%/*}\" && cp recorder vcpkg",
                "../origin/recorder",
                        "#!/bin/sh\necho \"$VCPKG_DEFAULT_TRIPLET: $*\" >>\"$VCPKG_ROOT/calls\"; exit ${FAIL:-0}",
                "../origin/scripts/buildsystems/vcpkg.cmake",
                        "message(STATUS \"stand-in toolchain for ${VCPKG_TARGET_TRIPLET}\")");
        commit();
        act(
                        "vcpkg",
                        "setup",
                        "-q",
                        "--vcpkg-repo",
                        root.resolveSibling("origin").toString())
                .clean();
        vcpkg = root.resolveSibling("vcpkg");
    }

    private void commit() {
        call(
                        Map.of(),
                        "sh",
                        "-c",
                        "cd ../origin && git init -q && git add . && git -c user.name=test -c user.email=test@example.invalid commit -qm change")
                .ok();
    }

    @Test
    void updatePullsAndThenAsksVcpkg() {
        write("../origin/new-port", "");
        commit();
        act("vcpkg", "update", "-q").clean();
        assertThat(vcpkg.resolve("new-port")).exists();
        assertThat(vcpkg.resolve("calls")).hasContent(": update --vcpkg-root=" + vcpkg);
    }

    @Test
    void classicModeIsForcedBelowSomeoneElsesManifest() {
        write("packages.txt", "zlib\r\ncurl[ssl]\r\n", "../vcpkg.json", "{}");
        act("vcpkg", "install", "--triplet", "arm64-linux").clean();
        assertThat(vcpkg.resolve("calls"))
                .hasContent("arm64-linux: install --vcpkg-root=" + vcpkg + " --classic zlib curl[ssl]");
        assertThat(act(Map.of("FAIL", "1"), "vcpkg", "install").firstError())
                .isEqualTo("act: error: vcpkg failed with exit status 1");
    }

    @Test
    void manifestModeNamesNoPackages() {
        write("vcpkg.json", "{\"dependencies\": [\"zlib\",]}");
        assertThat(act("vcpkg", "install").firstError()).matches("vcpkg.json:1:\\d+: error: is not valid JSON");
        write("vcpkg.json", "{\"dependencies\": [\"zlib\"]}");
        act("vcpkg", "install").clean();
        assertThat(vcpkg.resolve("calls"))
                .hasContent(": install --vcpkg-root=" + vcpkg + " --x-manifest-root=" + root + " --x-install-root="
                        + root + "/build/vcpkg_installed");
    }

    @Test
    void cmakeGetsTheToolchainOnlyWhileThereIsOne() throws IOException {
        Needs.program("cmake");
        write(
                "CMakeLists.txt",
                "cmake_minimum_required(VERSION 3.16)\nproject(p NONE)\nmessage(STATUS \"root <$ENV{VCPKG_ROOT}>\")");
        assertThat(build("", "--triplet", "one").ok()).contains("stand-in toolchain for one", "root <" + vcpkg + ">");
        assertThat(build("", "--triplet", "two").ok()).contains("stand-in toolchain for two");
        Folders.delete(vcpkg);
        assertThat(act(Map.of("VCPKG_ROOT", vcpkg.toString()), "build").ok())
                .contains("root <>")
                .doesNotContain("stand-in");
    }

    @Test
    void updateBootstrapsAgainAndLeavesAPinnedCheckoutWhereItIs() throws IOException {
        write("../origin/new-port", "");
        commit();
        call(Map.of(), "git", "-C", vcpkg.toString(), "checkout", "-q", "--detach")
                .ok();
        Files.delete(vcpkg.resolve("vcpkg"));
        assertThat(act("vcpkg", "update").clean())
                .startsWith("vcpkg is pinned to a commit, and stays there; check out a branch in " + vcpkg
                        + " to follow it.\n");
        assertThat(vcpkg.resolve("new-port")).doesNotExist();
        assertThat(vcpkg.resolve("calls")).content().contains("update");
    }

    @Test
    void theManifestsTripletReachesInstallAndWhatWasInstalledReachesTheBuilds() {
        Needs.compiler();
        write(
                "packages.txt",
                "zlib",
                "build/vcpkg_installed/mine/include/made_up.h",
                "",
                "use.c",
                "#include <made_up.h>",
                "CMakeLists.txt",
                "cmake_minimum_required(VERSION 3.16)\nproject(p NONE)\nmessage(STATUS \"in ${VCPKG_INSTALLED_DIR}\")");
        assertThat(build(".cmake -DVCPKG_TARGET_TRIPLET=mine\n.run cc -E use.c").ok())
                .contains("in " + root + "/build/vcpkg_installed");
        act("vcpkg", "install").clean();
        assertThat(vcpkg.resolve("calls")).content().startsWith("mine: install");
    }

    @Test
    void aStandaloneCopyIsUsedAsItIs() throws IOException {
        Folders.delete(vcpkg.resolve(".git"));
        Files.delete(vcpkg.resolve("bootstrap-vcpkg.sh"));
        put(vcpkg.resolve("vcpkg-bundle.json"), "{\"readonly\": false, \"deployment\": \"OneLiner\"}");
        write("packages.txt", "zlib");
        act("vcpkg", "install").clean();
        assertThat(act("vcpkg", "update").clean())
                .isEqualTo("This vcpkg is a standalone copy, which its own installer updates.\n");
        assertThat(Files.readAllLines(vcpkg.resolve("calls")))
                .containsExactly(": install --vcpkg-root=" + vcpkg + " zlib", ": update --vcpkg-root=" + vcpkg);
    }

    @Test
    void onlyTheTripletOfThisMachineReachesTheCompiler() {
        String own = (Platform.current().cpu().equals("x86_64") ? "x64" : "arm64") + "-linux";
        for (String triplet : new String[] {"arm-linux", own, own + "-dynamic", "x64-mingw-static"}) {
            put(vcpkg.resolve("installed/" + triplet + "/include/lib.h"), "");
        }
        assertThat(build(".run printenv CPATH").ok())
                .matches("(?s)\\Q" + vcpkg + "/installed/" + own + "/include\\E(:/[^:]*/tcl[\\d.]+)?\n.*");
        assertThat(build(".run printenv CPATH", "--platform", "windows").ok())
                .startsWith(vcpkg + "/installed/x64-mingw-static/include\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--toolchain own.cmake", "--toolchain=own.cmake", "-D CMAKE_TOOLCHAIN_FILE:FILEPATH=own.cmake"})
    void aToolchainIsChainedHoweverItIsSpelled(String words) {
        write("CMakeLists.txt", "");
        assertThat(build(".cmake " + words, "--dry-run").ok())
                .contains(" -DCMAKE_TOOLCHAIN_FILE=" + vcpkg + "/scripts/buildsystems/vcpkg.cmake"
                        + " -DVCPKG_CHAINLOAD_TOOLCHAIN_FILE=" + root + "/own.cmake\n")
                .containsOnlyOnce("own.cmake");
    }

    @Test
    void visualStudiosOwnCopyIsPassedOverBySetup() throws IOException {
        Path bundled = Files.move(vcpkg, base.resolve("bundled"));
        put(bundled.resolve("vcpkg-bundle.json"), "{\"readonly\": true, \"deployment\": \"VisualStudio\"}");
        Map<String, String> prompt = Map.of("VCPKG_ROOT", bundled.toString());
        assertThat(act(prompt, "vcpkg", "update").firstError())
                .endsWith("is the vcpkg that comes with Visual Studio, which cannot be updated");
        act(
                        prompt,
                        "vcpkg",
                        "setup",
                        "--vcpkg-repo",
                        root.resolveSibling("origin").toString())
                .ok();
        assertThat(vcpkg.resolve("vcpkg")).exists();
    }
}
