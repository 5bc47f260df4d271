package act.base.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Failure;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output, which remembers a failure that a {@link PrintStream} would swallow. */
public final class StandardOutput extends FilterOutputStream {
    private @Nullable IOException problem;

    public StandardOutput(OutputStream out) {
        super(out);
    }

    /** Windows' own code pages cannot spell most names, so only its console gets one. */
    public PrintStream printer(Os os) {
        String console = System.getProperty("sun.stdout.encoding", System.getProperty("stdout.encoding"));
        String usual = System.getProperty("native.encoding");
        // From Java 19 on, a redirected stream has the property too, with the system's code page.
        String name = os != Os.WINDOWS ? usual : Objects.equals(console, usual) ? null : console;
        return new PrintStream(this, true, name != null && Charset.isSupported(name) ? Charset.forName(name) : UTF_8);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            problem = e;
            throw e;
        }
    }

    /** Why output was lost. A reader that has had enough, such as {@code head}, has lost nothing. */
    public Optional<String> failure() {
        return Optional.ofNullable(problem).map(Failure::describe).filter(reason -> !reason.contains("pipe"));
    }
}
