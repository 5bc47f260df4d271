package act.base.host;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Somewhere for Tk to open a window that nobody need see: a private Xvfb, else the user's own screen. */
public final class Display implements AutoCloseable {
    private final Host host;
    private @Nullable Undo server;
    private boolean sought;
    private Optional<Map<String, String>> variables = Optional.empty();

    public Display(Host host) {
        this.host = host;
    }

    /** What a child needs in its environment to use it; empty if there is none. The first call starts it. */
    public Optional<Map<String, String>> variables() throws IOException {
        if (!sought) {
            sought = true;
            variables = host.os() == Os.UNIX ? startServer() : Optional.of(Map.of());
            variables = variables.or(() -> host.variable("DISPLAY").map(own -> Map.of()));
        }
        return variables;
    }

    private Optional<Map<String, String>> startServer() throws IOException {
        Optional<Path> program = host.which("Xvfb");
        if (program.isEmpty()) {
            return Optional.empty();
        }
        Process process = new ProcessBuilder(
                        program.get().toString(), "-displayfd", "1", "-nolisten", "tcp", "-noreset")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        server = new Undo(process::destroy);
        String number = new BufferedReader(new InputStreamReader(process.getInputStream(), US_ASCII)).readLine();
        return Optional.ofNullable(number).map(found -> Map.of("DISPLAY", ":" + found));
    }

    @Override
    public void close() {
        if (server != null) {
            server.close();
        }
    }
}
