package act.base.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("disk full");
                }))
                .hasMessageEndingWith("/a\": disk full");
        assertThat(Folders.list(folder)).containsExactly(file);
        assertThat(file).hasContent("old");
    }

    @Test
    void equalBytesLeaveTheTimeAlone() throws IOException {
        Path file = Files.setLastModifiedTime(Files.writeString(folder.resolve("a"), "x"), FileTime.fromMillis(1000));
        AtomicFile.writeExecutable(file, out -> out.write('x'));
        assertThat(Files.getLastModifiedTime(file).toMillis()).isEqualTo(1000);
        assertThat(file).isExecutable();
    }

    @Test
    void removesWhatAKilledRunLeftButNotWhatALiveOneIsWriting() throws IOException {
        Files.createFile(folder.resolve(".999999999-1.act-part"));
        Path live =
                Files.createFile(folder.resolve("." + ProcessHandle.current().pid() + "-1.act-part"));
        AtomicFile.write(folder.resolve("a"), out -> {});
        assertThat(Folders.list(folder)).containsExactly(live, folder.resolve("a"));
    }
}
