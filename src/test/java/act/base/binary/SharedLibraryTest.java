package act.base.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** ELF and PE are tested on real libraries elsewhere. No macOS linker is at hand, so these Mach-O files are assembled here. */
class SharedLibraryTest {
    private static Optional<SharedLibrary> read(byte[] bytes) throws IOException {
        return SharedLibrary.read(bytes);
    }

    private static byte[] machO(int cpu) {
        ByteBuffer file = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0xfeedfacf).putInt(cpu).putInt(0).putInt(6).putInt(4).position(32);
        pathCommand(file, 0xd, "@rpath/libext.dylib");
        pathCommand(file, 0xc, "@rpath/libhelper.1.dylib");
        pathCommand(file, 0x8000001c, "@loader_path");
        file.putInt(2).putInt(24).putInt(400).putInt(1).putInt(450).putInt(20);
        file.position(400).putInt(1).put((byte) 0x0f);
        return file.position(451).put("_Ext_Init".getBytes(UTF_8)).array();
    }

    private static void pathCommand(ByteBuffer file, int command, String path) {
        int start = file.position();
        file.putInt(command)
                .putInt(64)
                .putInt(24)
                .position(start + 24)
                .put(path.getBytes(UTF_8))
                .position(start + 64);
    }

    @Test
    void readsAMachOLibrary() throws IOException {
        assertThat(read(machO(0x0100000c)))
                .contains(new SharedLibrary(
                        new Platform("macosx", "arm"),
                        "libext.dylib",
                        List.of("@rpath/libhelper.1.dylib"),
                        Map.of(),
                        List.of("$ORIGIN"),
                        Optional.of(Set.of("Ext_Init")),
                        Libc.ANY,
                        false));
    }

    /** codesign writes three blobs, whether or not there is a signer. */
    @Test
    void onlyASignatureWithASignerSealsALibrary() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(1024).put(machO(0x0100000c)).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(16, 5).position(248).putInt(0x1d).putInt(16).putInt(512).putInt(512);
        file.order(ByteOrder.BIG_ENDIAN)
                .position(512)
                .putInt(0xfade0cc0)
                .putInt(512)
                .putInt(3);
        file.putInt(0)
                .putInt(36)
                .putInt(2)
                .putInt(200)
                .putInt(0x10000)
                .putInt(300)
                .putInt(0xfade0c02);
        assertThat(read(file.array()).orElseThrow().sealed()).isTrue();
        int flags = 512 + 36 + 12;
        assertThat(read(file.putInt(flags, 2).array()).orElseThrow().sealed()).isFalse();
    }

    @Test
    void aUniversalLibrarySuitsEveryMac() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(1024)
                .putInt(0xcafebabe)
                .putInt(2)
                .putInt(16, 512)
                .put(512, machO(0x01000007));
        Platform platform = read(file.array()).orElseThrow().platform();
        assertThat(Stream.of("macos-arm64", "macosx-x86_64", "linux-x86_64")
                        .map(Platform::parse)
                        .map(platform::suits))
                .containsExactly(true, true, false);
    }

    @Property(seed = "8")
    void aFileThatOnlyStartsLikeALibraryIsNotOne(@ForAll byte[] noise) throws IOException {
        for (String magic : List.of("\u007fELF\2\1", "MZ")) {
            assertThat(read((magic + new String(noise, ISO_8859_1)).getBytes(ISO_8859_1)))
                    .isEmpty();
        }
    }
}
