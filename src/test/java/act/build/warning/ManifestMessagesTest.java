package act.build.warning;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.MessagesProject;
import act.testing.Needs;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ManifestMessagesTest extends MessagesProject {
    @Test
    void theOutputIsAFile() {
        write("manifest.txt", ".out dist/");
        assertThat(said(act("build"))).isEqualTo("""
                manifest.txt:1:6: error: "dist/" is a directory
                note: .out names the file, such as build/app-1.0.tm
                """);
    }

    @Test
    void dataNeedsADirectory() {
        assertThat(said(".data notes.txt")).isEqualTo("""
                manifest.txt:2:7: error: .data names a part of a .dir directory, and there is none
                note: add ".dir .", or have the program write below [::act::data]
                """);
    }

    @Test
    void whatADirectorySweepsInIsNamedWithItsCure() {
        Needs.program("git");
        write("app/.env", "KEY=1", "app/scratch.txt", "", "app/old/notes.bak", "", ".gitignore", "scratch.txt");
        call(Map.of(), "git", "init", "-q").ok();
        assertThat(said(".dir app\n.exclude old")).isEqualTo("""
                manifest.txt:2:6: warning: this ships "app/.env", which looks like a secret
                note: leave it out with ".exclude app/.env", or ship it knowingly with ".dir app/.env"
                manifest.txt:2:6: warning: this ships what git ignores: app/scratch.txt
                note: leave each out with .exclude, or ship it knowingly with a .dir line of its own
                manifest.txt:3:10: warning: the pattern matches nothing
                note: "app/old" is shipped; a pattern starts at the project's root, and **/ before it reaches any depth
                """);
    }
}
