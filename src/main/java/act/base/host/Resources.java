package act.base.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The files in act's jar. */
public final class Resources {
    private Resources() {}

    public static String text(String name) {
        return new String(bytes(name).orElseThrow(() -> new IllegalStateException("the jar lacks " + name)), UTF_8);
    }

    public static Optional<byte[]> bytes(String name) {
        // Through the module, which unlike Class.getResource does not search the JDK first.
        try (InputStream in = Resources.class.getModule().getResourceAsStream("act/" + name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
