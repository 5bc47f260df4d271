package act.build.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The builder destroys nothing that it did not make, and ships nothing by surprise. */
class UsersFilesIT extends Sandbox {
    private String listing(String module) {
        return act("list", module).clean();
    }

    @Test
    void onlyModulesAreOverwrittenUnlessForced() {
        write(
                "util-1.0.tm",
                "mine",
                "site/app-1.0.tm",
                "mine",
                "a.txt",
                ".out util-1.0.tm",
                "b.txt",
                ".out util-1.0.tm\n.lib util-1.0.tm");
        build("").clean();
        assertThat(act("build", "a.txt").firstError())
                .isEqualTo("a.txt:1:6: error: will not overwrite \"util-1.0.tm\": act did not make it");
        assertThat(act("build", "b.txt", "--force").firstError()).endsWith("is an input, and also the module to write");
        assertThat(act("merge", MODULE, "-o", "util-1.0.tm").firstError()).contains("will not overwrite");
        assertThat(act("install", "--dir", "site").firstError()).contains("will not overwrite");
        assertThat(List.of("util-1.0.tm", "site/app-1.0.tm"))
                .allSatisfy(name -> assertThat(root.resolve(name)).hasContent("mine"));
        act("build", "a.txt", "-f").clean();
        act("verify", "util-1.0.tm").clean();
    }

    @Test
    void secretsAndIgnoredFilesDrawAWarningUnlessNamed() {
        write(
                ".env.local",
                "",
                ".env.example",
                "",
                "certs/site.pem",
                "-----BEGIN " + "PRIVATE KEY-----\nmade up",
                ".gitignore",
                "scratch/",
                "scratch/dump",
                "");
        call(Map.of(), Needs.program("git"), "init", "-q").ok();
        assertThat(build(".dir .").err().lines().filter(line -> line.contains("warning:")))
                .containsExactly(
                        "manifest.txt:2:6: warning: this ships \".env.local\", which looks like a secret",
                        "manifest.txt:2:6: warning: this ships \"certs/site.pem\", which looks like a secret",
                        "manifest.txt:2:6: warning: this ships what git ignores: scratch");
        build(".dir .\n.dir .env.local\n.asset certs/site.pem\n.dir scratch").clean();
    }

    @Test
    void earlierVersionsAndTheLogStayOutButSourcesInBuildDoNot() {
        write("build/steps.tcl", "");
        build(".dir .").clean();
        write("manifest.txt", ".out build/app-1.1.tm\n.dir .");
        act("build").clean();
        call(Map.of(), "sh", "-c", "\"$0\" build -v >build.log 2>&1", CHECKOUT + "/act")
                .clean();
        assertThat(listing("build/app-1.1.tm")).contains("in 2 files", "build/steps.tcl", "manifest.txt");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "private  # never ship",
                "/private",
                "*.tcl private",
                "= private",
                "private/;",
                "\u2018private\u2019 // no"
            })
    void anExcludeIsReadAsMeant(String pattern) {
        write("private/list.txt", "", "a.tcl", "");
        build(".dir .\n.exclude " + pattern).clean();
        assertThat(listing(MODULE)).doesNotContain("list.txt");
    }

    @Test
    void anExcludeThatMatchesNothingSaysWhatItMissed() {
        write("sub/a.bak", "");
        assertThat(build(".dir .\n.exclude *.bak").err())
                .contains("3:10: warning: the pattern matches nothing", "note: \"sub/a.bak\" is shipped;");
    }

    @Test
    void oldArchivesKeepTheirNames() throws IOException {
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(root.resolve("x.zip")), Charset.forName("IBM437"))) {
            for (String name : List.of("a-1.tm", "thé.txt", "thè.txt")) {
                zip.putNextEntry(new ZipEntry(name));
            }
        }
        write("PKG-1.tm", "");
        call(Map.of(), "tar", "-cf", "y.tar", "PKG-1.tm").clean();
        build(".lib x.zip\n.lib y.tar").clean();
        assertThat(listing(MODULE)).contains("x/thé.txt", "x/thè.txt", "y/PKG-1.tm");
    }

    @Test
    void anUnreadableZipEntryIsNamed() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(root.resolve("x.zip")))) {
            zip.putNextEntry(new ZipEntry("a-1.tm"));
        }
        byte[] bytes = Files.readAllBytes(root.resolve("x.zip"));
        byte zstd = 93;
        bytes[new String(bytes, ISO_8859_1).indexOf("PK\1\2") + 10] = zstd;
        put(root.resolve("x.zip"), bytes);
        assertThat(build(".lib x.zip").firstError())
                .endsWith("\"a-1.tm\" is encrypted, or compressed in a way that act cannot read");
    }

    @Test
    void aFullDiskAndASmallHeapGetPlainErrors() {
        put(root.resolve("big.tcl"), new byte[60 << 20]);
        write("manifest.txt", ".out out/a-1.tm\n.source big.tcl", "out/filler", "");
        assertThat(act(Map.of("ACT_JAVA_OPTS", "-Xmx32m"), "build").firstError())
                .isEqualTo("act: error: out of memory");
        Needs.that(call(Map.of(), "unshare", "-m", "true").status() == 0, "root, to mount a file system");
        assertThat(call(
                                Map.of(),
                                "unshare",
                                "-m",
                                "sh",
                                "-c",
                                "mount -t tmpfs -o size=4k none out && \"$0\" build",
                                CHECKOUT + "/act")
                        .firstError())
                .isEqualTo("act: error: cannot write \"" + root + "/out/a-1.tm\": No space left on device");
    }
}
