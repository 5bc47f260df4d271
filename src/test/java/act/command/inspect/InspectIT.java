package act.command.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Modules;
import act.testing.Result;
import act.testing.Sandbox;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class InspectIT extends Sandbox {
    @BeforeEach
    void buildModule() throws IOException {
        write(
                "a.tcl",
                "\ufeffpackage provide a 1.2\r\n",
                "main.tcl",
                "close [open RAN w]",
                "d/tool",
                "#!/bin/sh",
                "../up.txt",
                "up");
        Files.createDirectory(root.resolve("d/empty"));
        build(".vsn a = 1.2\na a.tcl\n.asset ../up.txt\n.dir d\n.external Tk\n.source main.tcl")
                .clean();
    }

    @Test
    void listShowsATable() {
        assertThat(act("list", MODULE).clean().replaceFirst("[\\d,]+ bytes,", "N bytes,"))
                .isEqualTo("""
                app-1.0.tm: format 4, N bytes, holding 55 bytes in 4 files
                Runs on: any platform

                PACKAGE  VERSION  KIND
                Tk       -        external
                a        1.2      listed

                SIZE  ROLE     FILE
                  18  source   main.tcl
                  26  package  a.tcl
                   2  asset    _parent/up.txt
                   9  file     d/tool
                """);
    }

    @Test
    void listShowsJson() throws IOException {
        JsonNode json =
                new ObjectMapper().readTree(act("list", MODULE, "--json").clean());
        assertThat(json.fieldNames())
                .toIterable()
                .containsExactly(
                        "module",
                        "format",
                        "size",
                        "runtime",
                        "targets",
                        "systemLibraries",
                        "libc",
                        "packages",
                        "assets",
                        "commands",
                        "files");
        assertThat(json.at("/packages/1")).hasToString("{\"name\":\"a\",\"version\":\"1.2\",\"kind\":\"listed\"}");
        assertThat(json.at("/files/3"))
                .hasToString(
                        "{\"path\":\"d/tool\",\"size\":9,\"executable\":true,\"platform\":null,\"roles\":[\"file\"]}");
    }

    @Test
    void extractGivesBackTheBytesAndRunsNothing() throws IOException {
        assertThat(act("extract", MODULE, "out").clean()).isEqualTo("Wrote 4 files to out.\n");
        assertThat(filesIn(root.resolve("out"))).containsExactly("_parent/up.txt", "a.tcl", "d/tool", "main.tcl");
        assertThat(root.resolve("out/a.tcl")).hasSameBinaryContentAs(root.resolve("a.tcl"));
        assertThat(root.resolve("out/d/tool")).isExecutable();
        assertThat(root.resolve("out/d/empty")).isEmptyDirectory();
        assertThat(root.resolve("RAN")).doesNotExist();
    }

    @Test
    void extractOverwritesOnlyWhenAskedAndNeverThroughALink() throws IOException {
        write("out/other", "", "mine.tcl", "mine");
        Files.createSymbolicLink(root.resolve("out/main.tcl"), root.resolve("mine.tcl"));
        assertThat(act("extract", MODULE, "out").failure()).isEqualTo("""
            app-1.0.tm: error: "out/main.tcl" exists
            note: extract into another directory, or overwrite with --force
            """);
        write("busy/a.tcl/x", "");
        assertThat(act("extract", MODULE, "busy").failure()).isEqualTo("""
            app-1.0.tm: error: cannot write "busy/a.tcl": a directory is in the way
            note: move it, or extract into another directory
            """);
        assertThat(root.resolve("out/a.tcl")).doesNotExist();
        Path link = Files.createSymbolicLink(root.resolve("out/d"), home);
        assertThat(act("extract", MODULE, "out", "-f").failure()).isEqualTo("""
            app-1.0.tm: error: cannot write below "out/d": it is a link or a file
            note: move it, or extract into another directory
            """);
        Files.delete(link);
        act("extract", MODULE, "out", "-f").clean();
        assertThat(root.resolve("mine.tcl")).hasContent("mine");
    }

    @Test
    void mergeRefusesAModuleOfTheFirstAct() throws IOException {
        put(root.resolve("old.tm"), Modules.legacy(".source %d", "puts old"));
        assertThat(act("merge", MODULE, "old.tm", "-o", "both-1.tm").failure())
                .isEqualTo("old.tm: error: was built by act 0.1\nnote: build it again with this act, then merge\n");
    }

    @Test
    void verifyJudgesEachModule() throws IOException {
        put(root.resolve("cut.tm"), Arrays.copyOf(Files.readAllBytes(root.resolve(MODULE)), 4000));
        put(root.resolve("old.tm"), Modules.legacy(".source %d", "puts old"));
        assertThat(act("verify", MODULE, "cut.tm", "a.tcl", "old.tm"))
                .isEqualTo(new Result(
                        1, "app-1.0.tm is intact.\nold.tm is intact, as far as act 0.1's format can show.\n", """
                cut.tm: error: the module is damaged: it was cut short, added to, or had its line ends converted
                note: get a fresh copy, transferred as binary
                a.tcl: error: is not a module that act built
                """));
    }
}
