package act.build.plan;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.InProcessProject;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Manifests that were written for earlier releases keep their meaning. */
class OlderManifestsTest extends InProcessProject {
    private List<String> shipped(String lines) throws IOException {
        build(lines).clean();
        Folders.delete(base.resolve("out"));
        act("extract", MODULE, base.resolve("out").toString()).ok();
        return List.copyOf(filesIn(base.resolve("out")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "private notes 1.txt|private notes*",
                "d/notes #1.txt|**/notes #*",
                "d/notes #1.txt|**/notes #* # drafts",
                "d/notes # 1.txt|./d/notes # *",
                "d/kept (1).tcl|**/* (1).*",
                "kept.tcl,v|*,v",
                "kept copy/a.txt|/* copy/",
                "a.orig|*.{bak, orig}",
                "a;#1|*;#?"
            })
    void aPatternThatMatchesWholeIsReadWhole(String file, String pattern) throws IOException {
        write(file, "", "kept.tcl", "");
        assertThat(shipped(".dir .\n.exclude manifest.txt\n.exclude " + pattern))
                .containsExactly("kept.tcl");
    }

    @Test
    void soIsOneThatNamesInputs() throws IOException {
        write("a b.txt", "", "a.png", "", "b.txt", "");
        assertThat(shipped(".asset a* b*")).containsExactly("a b.txt");
        assertThat(shipped(".asset *.png b*")).containsExactly("a.png", "b.txt");
    }

    @Test
    void aNamedDirectoryIsTheRootUnlessNoInputIsThere() {
        write("src/main.tcl", "", "pack/manifest.txt", ".out a-1.tm\n.source src/main.tcl\n.dir .");
        assertThat(act("build", "pack").clean()).isEqualTo("Wrote a-1.tm.\n");
        write("pack/src/main.tcl", "");
        assertThat(act("build", "pack").clean()).isEqualTo("Wrote pack/a-1.tm.\n");
    }
}
