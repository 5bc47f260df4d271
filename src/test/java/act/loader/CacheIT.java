package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.host.Folders;
import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheIT extends Sandbox {
    private String shipDirectory(int files) throws IOException {
        for (int i = 0; i < files; i++) {
            write("d/sub" + i % 3 + "/" + i, "x");
        }
        write("d/tool", "#!/bin/sh\necho $0", "main.tcl", """
                set here [file dirname $argv0]
                set size 0
                foreach file [glob $here/d/*/*] {incr size [file size $file]}
                puts "$size [exec $here/d/tool]"
                """);
        build(".dir d\n.source main.tcl").clean();
        return ship();
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 200})
    void itHealsAndOtherwiseWritesNothing(int files) throws IOException {
        String module = shipDirectory(files);
        String expected = tcl(module).clean();
        assertThat(expected).startsWith(files + " " + home + "/.cache/act/");
        Files.setLastModifiedTime(cached().get("d/sub2/2"), FileTime.fromMillis(5000));
        Files.delete(cached().get("d/sub0/0"));
        Folders.delete(cached().get("d/sub1/1").getParent());
        Files.delete(cached().get("main.tcl"));
        assertThat(tcl(module).clean()).isEqualTo(expected);
        assertThat(Files.getLastModifiedTime(cached().get("d/sub2/2")).toMillis())
                .isEqualTo(5000);
    }

    @Test
    void aTruncatedFileIsRestored() throws IOException {
        String module = shipDirectory(6);
        String expected = tcl(module).clean();
        Files.write(cached().get("main.tcl"), new byte[0]);
        assertThat(tcl(module).clean()).isEqualTo(expected);
    }

    @Test
    void sixteenColdStartsAtOnceAllSucceed() throws Exception {
        String module = shipDirectory(100);
        ExecutorService pool = Executors.newFixedThreadPool(16);
        for (Future<Result> run : pool.invokeAll(Collections.nCopies(16, (Callable<Result>) () -> tcl(module)))) {
            assertThat(run.get().clean()).startsWith("100 " + home);
        }
        pool.shutdown();
        assertThat(filesIn(home)).noneMatch(name -> name.contains("part-"));
    }

    @Test
    void anUnusableOrOpenCacheIsPassedOver() throws IOException {
        String module = shipDirectory(3);
        Path open = Files.createDirectories(base.resolve("open/inner")).getParent();
        Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxrwxrwx"));
        for (Map<String, String> variables : List.of(
                Map.of("HOME", base + "/missing"),
                Map.of("ACT_CACHE", "off"),
                Map.of("ACT_CACHE", module),
                Map.of("ACT_CACHE", open.toString()),
                Map.of("ACT_CACHE", open + "/inner"))) {
            assertThat(tcl("8", variables, module).clean()).as("%s", variables).startsWith("3 " + tmp);
        }
        assertThat(filesIn(open)).isEmpty();
        assertThat(Folders.list(tmp)).isEmpty();
        assertThat(base.resolve("missing")).doesNotExist();
    }

    @Test
    void anotherUsersHomeIsLeftAlone() throws IOException {
        String module = shipDirectory(3);
        Needs.that(call(Map.of(), "chown", "12345", home.toString()).status() == 0, "root, to give a directory away");
        assertThat(tcl(module).clean()).startsWith("3 " + tmp);
        assertThat(Folders.list(home)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"noexec", "ro", "nr_inodes=9"})
    void aHomeThatCannotServeIsPassedOver(String option) throws IOException {
        String module = shipDirectory(6);
        Needs.that(
                call(Map.of(), "sh", "-c", "unshare -m mount -t tmpfs none " + home)
                                .status()
                        == 0,
                "root, to mount a file system");
        assertThat(call(
                                Map.of(),
                                "unshare",
                                "-m",
                                "sh",
                                "-c",
                                "mount -t tmpfs -o mode=700," + option + " none $HOME && tclsh " + module)
                        .clean())
                .startsWith("6 " + tmp);
    }

    @Test
    void actFindsTheSameCacheAndCleansOnlyItsOwn() throws IOException {
        String module = shipDirectory(3);
        for (Map<String, String> variables : List.of(
                Map.of("XDG_CACHE_HOME", "relative"),
                Map.of("XDG_CACHE_HOME", home + "/x"),
                Map.of("ACT_CACHE", home + "/own"))) {
            Path cache = Path.of(act(variables, "cache", "dir").clean().strip());
            assertThat(tcl("8", variables, module).clean()).startsWith("3 " + cache);
            put(cache.resolve("0".repeat(32)).resolve("notes"), "");
            assertThat(act(variables, "cache", "clean").clean()).isEqualTo("Removed 1 entry from " + cache + ".\n");
            assertThat(filesIn(cache)).containsExactly("0".repeat(32) + "/notes");
        }
    }
}
