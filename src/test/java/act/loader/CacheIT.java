package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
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
    void aFileThatACrashLeftEmptyIsRestoredButAWriteIsNeverUndone() throws IOException {
        String module = shipDirectory(6);
        String expected = tcl(module).clean();
        Path main = cached().get("main.tcl");
        FileTime unpacked = Files.getLastModifiedTime(main);
        Files.setLastModifiedTime(Files.write(main, new byte[0]), unpacked);
        assertThat(tcl(module).clean()).isEqualTo(expected);
        Files.write(cached().get("d/sub0/0"), new byte[0]);
        Files.writeString(cached().get("d/sub1/1"), "grown");
        assertThat(tcl(module).clean()).startsWith("9 ");
    }

    @Test
    void itHealsAfterACleanerThatPutsFolderTimesBack() throws IOException {
        String module = shipDirectory(200);
        String expected = tcl(module).clean();
        Path victim = cached().get("d/sub0/33");
        FileTime before = Files.getLastModifiedTime(victim.getParent());
        Files.delete(victim);
        Files.setLastModifiedTime(victim.getParent(), before);
        assertThat(tcl(module).clean()).isEqualTo(expected);
    }

    @Test
    void aCompleteCacheServesWhenReadOnly() throws IOException {
        String module = shipDirectory(3);
        String expected = tcl(module).clean();
        Needs.that(call(Map.of(), "unshare", "-m", "true").status() == 0, "root, to mount a file system");
        assertThat(call(Map.of(), "unshare", "-m", "sh", "-c", "mount --bind -o ro $HOME $HOME && tclsh " + module)
                        .clean())
                .isEqualTo(expected);
    }

    @Test
    void aCacheThatOthersMayReadStaysSoThroughout() throws IOException {
        String module = shipDirectory(3);
        Path cache = Files.createDirectory(base.resolve("shared"));
        Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxr-xr-x"));
        call(Map.of("ACT_CACHE", cache.toString()), "sh", "-c", "umask 077; tclsh " + module)
                .clean();
        assertThat(filesIn(cache)).contains("CACHEDIR.TAG").anyMatch(name -> name.endsWith("main.tcl"));
        assertThat(call(
                                Map.of(),
                                "find",
                                cache.toString(),
                                "!",
                                "-perm",
                                "-o=r",
                                "-o",
                                "-type",
                                "d",
                                "!",
                                "-perm",
                                "-o=x")
                        .clean())
                .isEmpty();
    }

    @Test
    void aNewVersionRemovesThoseThatAreAWeekOldAndUnwritten() throws IOException {
        write(
                "main.tcl",
                "if {$argc} {close [open [file dirname $argv0]/mine w]}; puts -nonewline [file dirname $argv0]");
        List<Path> trees = new ArrayList<>();
        for (String step : List.of("unused", "written", "other", "recent", "new")) {
            write(
                    "version",
                    step,
                    "manifest.txt",
                    ".out build/" + (step.equals("other") ? "other" : "app") + "-1.tm\n.dir .\n.source main.tcl");
            act("build").ok();
            if (step.equals("recent")) {
                // Started a moment ago, and so not due, though the others are.
                trees.add(Path.of(tcl("build/app-1.tm").clean()));
                age(trees.subList(0, 3));
            } else {
                String module = "build/" + (step.equals("other") ? "other" : "app") + "-1.tm";
                trees.add(Path.of((step.equals("written") ? tcl(module, "write") : tcl(module)).clean()));
            }
        }
        assertThat(trees.stream().map(Files::exists)).containsExactly(false, true, true, true, true);
        assertThat(act("cache", "list").clean())
                .hasLineCount(6)
                .containsPattern("\nother +\\d+  \\d{4}-")
                .containsOnlyOnce("written to");
    }

    private static final String WAITING = """
            if {$argv eq "now"} exit
            close [open $env(HOME)/started w]
            for {set n 0} {$n < 6000 && ![file exists $env(HOME)/go]} {incr n} {after 10}
            puts [gets [open [file dirname [info script]]/version]]
            """;

    /** Starts a program in the background, and then the other command. Returns what the first printed afterwards. */
    private String whileRunning(String program, String other) {
        return call(
                        Map.of("ACT", CHECKOUT.resolve("act").toString()),
                        "sh",
                        "-c",
                        program + " & until [ -e ~/started ]; do sleep 0.05; done; echo two >version; { " + other
                                + "; } >~/said; touch ~/go; wait")
                .ok();
    }

    @Test
    void expirySparesAnEntryUntilItsProgramHasEnded() throws IOException {
        write("main.tcl", WAITING, "version", "one");
        build(".dir .\n.source main.tcl").ok();
        String makeOld = "find ~/.cache/act -exec touch -d '8 days ago' {} +";
        String upgrade = "; $ACT build -q; tclsh " + MODULE + " now";
        assertThat(whileRunning("tclsh " + MODULE, makeOld + upgrade)).isEqualTo("one\n");
        call(Map.of("ACT", CHECKOUT.resolve("act").toString()), "sh", "-c", makeOld + "; echo three >version" + upgrade)
                .ok();
        assertThat(filesIn(home.resolve(".cache/act")))
                .filteredOn(name -> name.endsWith("version"))
                .hasSize(1);
    }

    @Test
    void runAndCleanSpareARunningProgram() throws IOException {
        write("main.tcl", WAITING, "version", "one", "manifest.txt", ".out build/app-1.tm\n.dir .\n.source main.tcl");
        assertThat(whileRunning("$ACT run -q", "$ACT run -q -- now; $ACT cache clean"))
                .isEqualTo("one\n");
        Path entry = cached().get("version").getParent().getParent();
        assertThat(home.resolve("said"))
                .hasContent("Kept " + entry + ", because app is running from it.\nRemoved 1 entry from "
                        + entry.getParent() + ".");
    }

    @Test
    void aChildThatOutlivesTheProgramKeepsItsFiles() {
        write("main.tcl", "exec [info nameofexecutable] [file dirname $argv0]/child.tcl &", "child.tcl", WAITING);
        write("version", "one");
        build(".dir .\n.source main.tcl").ok();
        assertThat(whileRunning(
                        "{ { tclsh " + MODULE + "; touch ~/left; } | cat; }",
                        "until [ -e ~/left ]; do sleep 0.05; done; $ACT cache clean"))
                .isEqualTo("one\n");
    }

    @Test
    void withNoCacheSuchAChildsFilesAreRemovedByALaterRun() throws IOException {
        write("main.tcl", "if {!$argc} {exec [info nameofexecutable] [file dirname $argv0]/child.tcl &}");
        write("child.tcl", WAITING, "version", "one");
        build(".dir .\n.source main.tcl").ok();
        String run = "ACT_CACHE=off tclsh " + MODULE;
        assertThat(whileRunning(
                        "{ { " + run + "; touch ~/left; } | cat; }",
                        "until [ -e ~/left ]; do sleep 0.05; done; " + run + " alone"))
                .isEqualTo("one\n");
        // The child counts as running until the system has reaped it, which in a container may be never.
        Path marker = Folders.list(tmp).get(1);
        Files.writeString(marker, Files.readString(marker).replaceFirst("\\d+", "999999999"));
        call(Map.of(), "sh", "-c", run + " alone").clean();
        assertThat(Folders.list(tmp)).isEmpty();
    }

    private void age(List<Path> trees) {
        for (Path tree : trees) {
            call(Map.of(), "find", tree.getParent().toString(), "-exec", "touch", "-d", "8 days ago", "{}", "+")
                    .clean();
        }
    }

    @Test
    void runRemovesWhatTheBuildBeforeItUnpacked() throws IOException {
        write("manifest.txt", ".out build/app-1.tm\n.dir .\n.source main.tcl");
        for (int edit = 0; edit < 3; edit++) {
            write("main.tcl", "puts " + edit);
            assertThat(act("run", "-q").clean()).isEqualTo(edit + "\n");
        }
        assertThat(filesIn(home.resolve(".cache/act")))
                .filteredOn(name -> name.endsWith("main.tcl"))
                .hasSize(1);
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
        assertThat(act(Map.of("ACT_CACHE", open + "/inner"), "cache", "clean").failure())
                .isEqualTo(
                        "act: error: act does not use or clean the cache \"" + open + "/inner\", because another user"
                                + " owns or can write to \"" + open + "\"\n"
                                + "note: run this as the owner, or use \"chmod go-w\" on that directory\n");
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
            assertThat(filesIn(cache)).containsExactly("0".repeat(32) + "/notes", "CACHEDIR.TAG");
        }
    }

    /** The loader is told that it is on Windows. */
    @Test
    void namesThatWindowsRefusesAreDisguisedThere() throws IOException {
        write("d/aux.tcl", "", "d/a:b/nul", "", "d/dot.", "", "d/auxiliary", "", "main.tcl", "puts ran");
        assertThat(build(".dir d\n.source main.tcl").err().lines().filter(line -> line.contains("warning")))
                .containsExactly(
                        "manifest.txt:2:6: warning: Windows allows no file named \"d/a:b/nul\"",
                        "manifest.txt:2:6: warning: Windows allows no file named \"d/aux.tcl\"",
                        "manifest.txt:2:6: warning: Windows allows no file named \"d/dot.\"");
        assertThat(script("set env(ACT_CACHE) $env(HOME)/.cache/act; set tcl_platform(platform) windows; source "
                                + MODULE)
                        .clean())
                .isEqualTo("ran\n");
        assertThat(cached())
                .containsOnlyKeys("d/\uf061ux.tcl", "d/a\uf03ab/\uf06eul", "d/dot\uf02e", "d/auxiliary", "main.tcl");
    }
}
