package act.cli;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.base.host.Folders;
import act.base.host.Resources;
import act.tcl.tclsh.TclList;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT extends Sandbox {
    private Path unpack(String ending) throws IOException {
        Path archive =
                CHECKOUT.resolve("target/act-" + Resources.text("version.txt").strip() + ending);
        Path place = Files.createDirectory(base.resolve("my tools"));
        if (ending.equals(".zip")) {
            call(Map.of(), Needs.program("unzip"), "-q", archive.toString(), "-d", place.toString())
                    .clean();
        } else {
            call(Map.of(), "tar", "-xzf", archive.toString(), "-C", place.toString())
                    .clean();
        }
        return Folders.list(place).get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {".tar.gz", ".zip"})
    void theArchiveRunsThroughLinksAndWritesNothingInItself(String ending) throws IOException {
        Path unpacked = unpack(ending);
        Set<String> files = filesIn(unpacked);
        assertThat(files)
                .contains(
                        "act.bat",
                        "man/act.1",
                        "completion/_act",
                        "LICENSE",
                        "licenses/commons-compress/META-INF/LICENSE.txt");
        Files.createSymbolicLink(base.resolve("first"), base.relativize(unpacked.resolve("act")));
        Path link = Files.createSymbolicLink(home.resolve("act"), base.resolve("first"));
        copyExample("hello");
        assertThat(call(Map.of(), link.toString(), "run", "-q").clean()).isEqualTo("Hello, world!\n");
        assertThat(filesIn(unpacked)).isEqualTo(files);
    }

    @Test
    void aClassArchiveFollowsTheJarAndIsOptional() throws IOException {
        Files.copy(CHECKOUT.resolve("act"), root.resolve("act"), StandardCopyOption.COPY_ATTRIBUTES);
        Path jar = Files.copy(CHECKOUT.resolve("target/act.jar"), root.resolve("act.jar"));
        Path slots = home.resolve(".cache/act-launcher");
        call(Map.of("ACT_CDS", "off"), "./act", "--version").clean();
        call(Map.of("HOME", "/proc/none"), "./act", "--version").clean();
        assertThat(slots).doesNotExist();

        call(Map.of(), "./act", "--version").clean();
        assertThat(filesIn(slots)).singleElement().asString().endsWith("java.jsa");
        // An older jar, as from a release archive, is noticed only by the JVM.
        Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000));
        call(Map.of(), "./act", "--version").clean();
        assertThat(filesIn(slots)).isEmpty();
        call(Map.of(), "./act", "--version").clean();
        // With -Xshare:on the JVM refuses to start on an archive that does not fit.
        call(Map.of("ACT_JAVA_OPTS", "-Xshare:on"), "./act", "--version").clean();
        assertThat(filesIn(slots)).hasSize(1);
    }

    /** The stand-ins are for Git Bash, whose ln copies, and macOS, whose readlink lacks -f and whose java forwards. */
    @Test
    void theClassArchiveNeedsNoLinksAndIsMadeOnce() throws IOException {
        Files.copy(CHECKOUT.resolve("act"), root.resolve("act"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(CHECKOUT.resolve("target/act.jar"), root.resolve("act.jar"));
        write(
                "bin/ln",
                "#!/bin/sh\nexit 1",
                "bin/readlink",
                "#!/bin/sh\nexit 1",
                "bin/java",
                "#!/bin/sh\necho >>$HOME/starts; exec " + Needs.program("java") + " \"$@\"");
        Map<String, String> variables = Map.of("PATH", root + "/bin:/usr/bin:/bin", "JAVA_HOME", "");
        call(variables, "./act", "--version").clean();
        Files.delete(home.resolve("starts"));
        call(variables, "./act", "--version").clean();
        assertThat(home.resolve("starts")).hasSize(1);
    }

    @Test
    void runBecomesTheProgram() {
        write(
                "manifest.txt",
                ".out a-1.tm\n.source a.tcl",
                "a.tcl",
                "puts \"[gets [open [lindex $argv 0]]] [binary encode hex [lindex $argv 1]] [expr {[pid] == [lindex $argv 2]}]\"");
        assertThat(call(
                                Map.of("LC_ALL", "C"),
                                "bash",
                                "-c",
                                "exec \"$0\" run -q -- <(echo piped) $'\\xe9' $$",
                                CHECKOUT + "/act")
                        .clean())
                .isEqualTo("piped e9 1\n");
    }

    @Test
    void lostOutputIsAFailureButAClosedPipeIsNot() {
        assertThat(call(Map.of(), "sh", "-c", "\"$0\" --help >/dev/full", CHECKOUT + "/act")
                        .failure())
                .isEqualTo("act: error: cannot write to standard output: No space left on device\n");
        call(Map.of(), "sh", "-c", "\"$0\" --help | :", CHECKOUT + "/act").clean();
    }

    @Test
    void theUsersOwnCollectorIsRespected() {
        assertThat(act(Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseSerialGC -Xmx32m"), "--version")
                        .ok())
                .startsWith("act ");
    }

    @Test
    void aMissingOrOldJavaGetsOneLine() {
        assertThat(act(Map.of("PATH", "/nowhere", "JAVA_HOME", "")).failure())
                .isEqualTo(
                        "act: error: act needs Java 17 or newer, and there is no java on PATH or in JAVA_HOME; install a JRE\n");
        write("old/bin/java", "#!/bin/sh\necho 'java version \"1.8.0_292\"' >&2");
        assertThat(act(Map.of("JAVA_HOME", root + "/old")).failure())
                .isEqualTo("act: error: act needs Java 17 or newer, but " + root
                        + "/old/bin/java is version 1.8.0_292; install a newer JRE, or set JAVA_HOME to one\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"C", "xx_XX.UTF-8", ""})
    void anyLocaleOpensAnyNameAndReachesChildrenUnchanged(String locale) {
        write("é/日本.tcl", "puts <[array get env LC_ALL]>", "é/manifest.txt", ".out a-1.tm\n.source 日本.tcl");
        assertThat(act(Map.of("LC_ALL", locale, "LANG", "C"), "run", "-q", "-C", "é")
                        .clean())
                .isEqualTo("<LC_ALL " + new TclList().add(locale) + ">\n");
    }

    @Test
    void bashCompletesCommandsAndOptions() {
        String ask =
                "compopt() { :; }; source \"$0\"; COMP_WORDS=(act \"$@\"); COMP_LINE=\"act $*\"; COMP_CWORD=$#; _complete_act; echo \"${COMPREPLY[*]}\"";
        String file = CHECKOUT.resolve("target/manuals/completion/act.bash").toString();
        assertThat(call(Map.of(), "bash", "-c", ask, file, "-C", "x", "cache", "")
                        .clean())
                .isEqualTo("dir list clean\n");
        assertThat(call(Map.of(), "bash", "-c", ask, file, "list", "--j").clean())
                .isEqualTo("--json\n");
    }

    @Test
    void theSelfContainedArchiveNeedsNoJavaAndMayBeReadOnly() throws IOException {
        Needs.that(Files.isDirectory(CHECKOUT.resolve("target/runtime")), "a JDK whose jlink works");
        Needs.compiler();
        Path unpacked = unpack("-" + Platform.current() + ".tar.gz");
        Set<String> files = filesIn(unpacked);
        String link = Files.createSymbolicLink(home.resolve("act"), unpacked.resolve("act"))
                .toString();
        Path bin = Files.createDirectory(base.resolve("bin"));
        for (String tool : List.of("readlink", "mkdir", "mktemp", "mv", "rm", "tclsh")) {
            Files.createSymbolicLink(bin.resolve(tool), Path.of(Needs.program(tool)));
        }
        library("vendor/dep", "dep", "packed");
        write(
                "main.tcl",
                "package require dep; puts [dep]",
                "manifest.txt",
                ".out app-1.tm\n.lib vendor.tar.gz\n.source main.tcl");
        call(Map.of(), "tar", "-czf", "vendor.tar.gz", "vendor").clean();
        call(Map.of(), "chmod", "-R", "a-w", unpacked.toString()).clean();
        try {
            Map<String, String> noJava = Map.of("PATH", bin.toString(), "JAVA_HOME", "/nowhere");
            assertThat(call(noJava, link, "run", "-q").clean()).isEqualTo("packed\n");
            assertThat(call(noJava, link, "list", "--json", "app-1.tm").clean()).contains("\"dep\"");
            call(noJava, link, "exe").ok();
            assertThat(call(noJava, root + "/app").clean()).isEqualTo("packed\n");
            assertThat(filesIn(unpacked)).isEqualTo(files);
        } finally {
            call(Map.of(), "chmod", "-R", "u+w", unpacked.toString()).clean();
        }
    }
}
