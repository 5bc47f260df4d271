package act.tcl.installation;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Scratch;
import act.project.input.ArchivedSystem;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchivedRuntimeTest extends Sandbox {
    @Test
    void linksLeadOnlyToWhatTheArchiveHolds() throws IOException {
        Path outside = put(base.resolve("private.txt"), "not the archive's");
        write("top/usr/lib/libx.so.1", "library");
        String script = """
            cd top; ln -s usr/lib lib; ln -s /lib/libx.so.1 usr/lib/libx.so; ln usr/lib/libx.so.1 usr/hard; ln -s . usr/X11
            ln -s "$0" usr/absolute; ln -s "../../../../../../../../../..$0" usr/climbs
            cd ..; tar cf top.tar top
            """;
        call(Map.of(), "sh", "-ec", script, outside.toString()).ok();
        try (Scratch scratch = new Scratch()) {
            Path usr = ArchivedSystem.unpack(root.resolve("top.tar"), scratch).resolve("top/usr");
            assertThat(usr.resolve("X11/lib/libx.so")).hasContent("library");
            assertThat(usr.resolve("hard")).hasContent("library");
            assertThat(usr.resolve("absolute").toFile()).doesNotExist();
            assertThat(usr.resolve("climbs").toFile()).doesNotExist();
        }
    }
}
