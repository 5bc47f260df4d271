package act.format.module;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import act.base.diagnostic.Failure;
import act.format.module.Bundle.Asset;
import act.testing.Modules;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModuleFormatTest {
    private static byte[] sample() throws IOException {
        return Modules.write(Modules.program(
                "puts hi", List.of(new Asset("a\tb%t", Modules.item("d/a.txt", new byte[300])))));
    }

    @Property(seed = "4", tries = 30)
    void contentOfAnySizeAndKindComesBack(@ForAll("sizes") int size, @ForAll boolean dense, @ForAll long seed)
            throws IOException {
        byte[] bytes = new byte[size];
        new Random(seed).nextBytes(bytes);
        for (int i = 0; !dense && i < size; i++) {
            bytes[i] &= 3;
        }
        ModuleReader module =
                Modules.read(Modules.write(Modules.program("", List.of(new Asset("a", Modules.item("a", bytes))))));
        module.verify();
        assertThat(module.bundle().assets().get(0).file().content().read()).isEqualTo(bytes);
    }

    @Provide
    Arbitrary<Integer> sizes() {
        return Combinators.combine(Arbitraries.integers().between(0, 3), Arbitraries.of(0, 1, 40_000, (1 << 18) - 1))
                .as((chunks, extra) -> (chunks << 18) + extra);
    }

    @Test
    void writingWhatWasReadGivesTheSameBytes() throws IOException {
        assertThat(Modules.write(Modules.read(sample()).bundle())).isEqualTo(sample());
    }

    @Test
    void verifyRejectsAChangeToAnyByteAndAnyCut() throws IOException {
        byte[] good = sample();
        for (int at = 0; at < good.length; at++) {
            byte[] flipped = good.clone();
            flipped[at] ^= (byte) (1 << (at % 8));
            for (byte[] bad : List.of(flipped, Arrays.copyOf(good, at))) {
                assertThatThrownBy(() -> Modules.read(bad).verify())
                        .as("byte " + at)
                        .isInstanceOf(Failure.class);
            }
        }
    }

    @Property(seed = "5", tries = 500)
    void anyBytesGiveAModuleOrADiagnostic(@ForAll byte[] noise, @ForAll("starts") String start) throws IOException {
        byte[] bytes = (start + new String(noise, ISO_8859_1)).getBytes(ISO_8859_1);
        assertThatThrownBy(() -> Modules.read(bytes)).isInstanceOf(Failure.class);
    }

    @Provide
    Arbitrary<String> starts() {
        return Arbitraries.of("", "\u001aact\u0001", "\u001a5\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/etc/passwd", "a/../../b", "a\\..\\..\\b", "", "a//b", ".."})
    void aPathThatCouldEscapeMakesTheCatalogInvalid(String path) throws IOException {
        byte[] crafted = Modules.write(Modules.program("", List.of(new Asset("a", Modules.item(path, new byte[1])))));
        assertThatThrownBy(() -> Modules.read(crafted)).hasMessage("the module is damaged: its catalog is not valid");
    }

    @Test
    void aLaterFormatIsToldFromDamage() throws IOException {
        String later = new String(sample(), ISO_8859_1)
                .replace("format 4.", "format 5.")
                .replace("\u001aact\u0004", "\u001aact\u0005");
        assertThatThrownBy(() -> Modules.read(later.getBytes(ISO_8859_1)))
                .hasMessage("has format 5, which is newer than this act");
    }

    @Test
    void readsTheFormatOfAct01() throws IOException {
        Bundle bundle = Modules.read(Modules.legacy(
                        ".vsn a::b=0.3\na::b %d", "one", ".source %d", "two", ".asset ../x=y.txt=%d", "three"))
                .bundle();
        assertThat(bundle.packages().get(0).version()).isEqualTo("0.3");
        assertThat(bundle.items())
                .extracting(Item::path)
                .containsExactly("source-1.tcl", "a/b-1.tcl", "_parent/x=y.txt");
        assertThat(bundle.assets().get(0).file().content().read()).asString().isEqualTo("three");
    }
}
