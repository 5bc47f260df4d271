package act.base.host;

import act.base.diagnostic.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Starts other programs, with argument lists and never through a shell. */
public record Runner(Host host, Console console, boolean dryRun) {
    private static final int GRACE_SECONDS = 5;
    private static final int POLL_MILLISECONDS = 100;

    /** How a program ended, and its two output streams mixed. */
    public record Outcome(int status, String output) {}

    public Runner on(Host other) {
        return new Runner(other, console, dryRun);
    }

    public Runner with(Map<String, String> variables) {
        return on(host.with(variables));
    }

    public Runner in(Path directory) {
        return on(host.in(directory));
    }

    public Runner printingTo(Console other) {
        return new Runner(host, other, dryRun);
    }

    /** Runs a build tool with its output streamed, and fails if it does. A dry run only prints the command. */
    public void run(List<String> command) throws IOException {
        run(command, Optional.empty());
    }

    /** The same, with the tool's output also written to {@code copy}. */
    public void run(List<String> command, Optional<OutputStream> copy) throws IOException {
        if (dryRun) {
            console.result(spell(command));
            return;
        }
        console.detail(spell(command));
        ProcessBuilder builder = builder(command).inheritIO();
        if (console.quiet() || !console.ownsStandardOutput() || copy.isPresent()) {
            builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.PIPE);
        }
        ByteArrayOutputStream held = new ByteArrayOutputStream();
        int status = await(
                builder.start(),
                List.of(console.quiet() ? held : console.out(), copy.orElse(OutputStream.nullOutputStream())));
        if (status != 0) {
            held.writeTo(console.err());
            String tool = Path.of(command.get(0)).getFileName().toString();
            throw new Failure(tool + " failed with exit status " + status, "the command was: " + spell(command));
        }
    }

    /** Runs a program on act's own standard streams, and returns its exit status. */
    public int attach(List<String> command) throws IOException {
        return await(builder(command).inheritIO().start(), List.of());
    }

    /** Like {@link #attach}, but Ctrl-C ends only the program. The result is empty if that is how it ended. */
    public OptionalInt attachUntilCtrlC(List<String> command) throws IOException {
        try (CtrlC ctrlC = new CtrlC()) {
            Process process = builder(command).inheritIO().start();
            Undo stopping = new Undo(() -> stop(process));
            try (stopping) {
                while (process.isAlive() && !ctrlC.wasPressed()) {
                    process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                }
                // The terminal signals the program too. It may need a moment to save its files, or may die first.
                if (!process.waitFor(GRACE_SECONDS, TimeUnit.SECONDS) || ctrlC.wasPressed()) {
                    return OptionalInt.empty();
                }
                if (process.exitValue() != 0) {
                    Thread.sleep(POLL_MILLISECONDS);
                }
                return ctrlC.wasPressed() ? OptionalInt.empty() : OptionalInt.of(process.exitValue());
            } catch (InterruptedException e) {
                throw interrupted();
            }
        }
    }

    /** Runs a program that changes nothing, so in a dry run too, and kills it after {@code limit}. */
    public Outcome capture(List<String> command, Duration limit) throws IOException {
        return capture(command, limit, true);
    }

    /** The same, but the output is only the answer on stdout, or after a failure only the complaint on stderr. */
    public Outcome ask(List<String> command, Duration limit) throws IOException {
        return capture(command, limit, false);
    }

    private Outcome capture(List<String> command, Duration limit, boolean mixed) throws IOException {
        try (Scratch scratch = new Scratch()) {
            // A file, since a grandchild could hold a pipe open for ever.
            Path output = scratch.newFile();
            Path errors = mixed ? output : scratch.newFile();
            Process process = builder(command)
                    .redirectErrorStream(mixed)
                    .redirectError(errors.toFile())
                    .redirectOutput(output.toFile())
                    .start();
            process.getOutputStream().close();
            Undo stopping = new Undo(() -> stop(process));
            try (stopping) {
                if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
                    return new Outcome(-1, "no answer after " + limit.toSeconds() + " seconds");
                }
                Path said = process.exitValue() == 0 ? output : errors;
                return new Outcome(process.exitValue(), Folders.text(said));
            } catch (InterruptedException e) {
                throw interrupted();
            }
        }
    }

    /** A command as it would be typed. For showing only. */
    public String spell(List<String> command) {
        String quote = host.os() == Os.WINDOWS ? "\"" : "'";
        String inner = host.os() == Os.WINDOWS ? "\\\"" : "'\\''";
        return command.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : quote + word.replace(quote, inner) + quote)
                .collect(Collectors.joining(" "));
    }

    private ProcessBuilder builder(List<String> command) {
        List<String> resolved = new ArrayList<>(command);
        // The JDK searches its own PATH, not the child's, and on Windows only for .exe files.
        if (!command.get(0).contains("/")) {
            host.which(command.get(0)).ifPresent(program -> resolved.set(0, program.toString()));
        }
        ProcessBuilder builder = new ProcessBuilder(host.os() == Os.WINDOWS ? WindowsWords.quoted(resolved) : resolved)
                .directory(host.directory().toFile());
        host.changes().forEach((name, value) -> {
            if (value.isEmpty()) {
                builder.environment().remove(name);
            } else {
                builder.environment().put(name, value);
            }
        });
        return builder;
    }

    private static int await(Process process, List<OutputStream> sinks) throws IOException {
        Undo stopping = new Undo(() -> stop(process));
        try (stopping) {
            byte[] buffer = new byte[8192];
            for (int count; (count = process.getInputStream().read(buffer)) > 0; ) {
                for (OutputStream sink : sinks) {
                    sink.write(buffer, 0, count);
                    sink.flush();
                }
            }
            return process.waitFor();
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static void stop(Process process) {
        if (!process.isAlive()) {
            return;
        }
        List<ProcessHandle> family = process.descendants().toList();
        process.destroy();
        family.forEach(ProcessHandle::destroy);
        try {
            if (!process.waitFor(GRACE_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
                family.forEach(ProcessHandle::destroyForcibly);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted");
    }
}
