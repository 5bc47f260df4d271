package act.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The text files in act's jar. */
public final class Resources {
    private Resources() {}

    public static String text(String name) {
        // Through the module, which unlike Class.getResource does not search the JDK first.
        try (InputStream in = Resources.class.getModule().getResourceAsStream("act/" + name)) {
            return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
