package act.tcl.installation;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SystemRootTest extends Sandbox {
    private void link(String name, String target) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.createSymbolicLink(root.resolve(name), Path.of(target));
    }

    @Test
    void linksAreFollowedAsTheOtherSystemWould() throws IOException {
        write("usr/lib/libx.so.1.2", "", "etc/passwd", "");
        link("lib", "usr/lib");
        link("usr/lib/libx.so", "/etc/alternatives/libx");
        link("etc/alternatives/libx", "/lib/../lib/./libx.so.1.2");
        link("usr/lib/climbs", "../../../../../../../../../../etc/passwd");
        link("usr/lib/loop", "/lib/loop");
        SystemRoot system = new SystemRoot(Optional.of(root));

        assertThat(system.locate("/lib/libx.so")).isEqualTo(root.resolve("usr/lib/libx.so.1.2"));
        assertThat(system.resolve(root.resolve("lib/climbs"))).isEqualTo(root.resolve("etc/passwd"));
        assertThat(system.locate("/lib/loop")).doesNotExist();
    }

    @Test
    void theDynamicLinkersFoldersAreThoseOfTheRoot() throws IOException {
        write("etc/ld.so.conf.d/db.conf", "# A comment\n/usr/lib64/db \n", "etc/ld.so.conf.d/db.conf.old", "/old");
        assertThat(new SystemRoot(Optional.of(root)).configuredLibraryFolders())
                .containsExactly(root.resolve("usr/lib64/db"));
    }
}
