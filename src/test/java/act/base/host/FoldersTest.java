package act.base.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FoldersTest {
    @Test
    void aPathOnAnotherDriveStaysAbsolute() throws IOException {
        try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
            Path project = windows.getPath("C:\\work\\app");
            assertThat(Folders.relative(project, windows.getPath("D:\\out\\a-1.tm")))
                    .isEqualTo("D:/out/a-1.tm");
            assertThat(Folders.relative(project, windows.getPath("C:\\work\\out\\a-1.tm")))
                    .isEqualTo("../out/a-1.tm");
        }
    }
}
