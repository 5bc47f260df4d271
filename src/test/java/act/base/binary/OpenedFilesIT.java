package act.base.binary;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.NativeSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Reads the constants of real libraries. */
class OpenedFilesIT extends NativeSandbox {
    private byte[] library() throws IOException {
        write("own.c", """
                #include <dlfcn.h>
                const char *texts[] = {"cannot open libone.so.1: %s", "%s/libtwo.so", "/opt/x/libthree.so.3", "glibber.so",
                    "MODULESDIR: \\"/usr/lib/own/modules\\"", "/usr/share/own"};
                void *open_first(void) { return dlopen(texts[0], 1); }
                """);
        compile("own.so", "own.c", "-g", "-Wl,--no-as-needed", "-lm");
        return Files.readAllBytes(root.resolve("own.so"));
    }

    @Test
    void whatALibraryIsOnlyLinkedToDoesNotCount() throws IOException {
        OpenedFiles opened = OpenedFiles.of(library());
        assertThat(opened.libraries()).containsExactly("/opt/x/libthree.so.3", "libone.so.1", "libtwo.so");
        assertThat(opened.folders()).containsExactly("/usr/lib/own/modules");
        assertThat(opened.callsDlopen()).isTrue();
    }

    @Test
    void damagedSectionHeadersDoNotStopIt() throws IOException {
        byte[] good = library();
        Random random = new Random(28);
        for (int round = 0; round < 500; round++) {
            byte[] bytes = good.clone();
            for (int i = 0; i < 8; i++) {
                bytes[bytes.length - 1 - random.nextInt(2000)] = (byte) random.nextInt();
            }
            assertThat(OpenedFiles.of(bytes).folders()).allMatch(folder -> folder.startsWith("/"));
        }
    }
}
