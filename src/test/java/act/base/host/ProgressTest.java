package act.base.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private long now;

    @Test
    void showsOnlyOnceTheWorkHasLastedAndThenErasesItself() {
        try (Progress progress = new Progress(new PrintStream(screen), "Packing", 200, () -> now)) {
            progress.advance(50);
            assertThat(screen.size()).isZero();
            now += Duration.ofSeconds(1).toNanos();
            progress.advance(50);
        }
        assertThat(screen.toString(UTF_8)).isEqualTo("\rPacking 50%\r           \r");
    }
}
