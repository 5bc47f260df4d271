package act.command.exe;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Resources;
import act.base.host.Runner;
import act.format.module.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs a C compiler on sources from act's jar, in {@code folder}, unless it has compiled the very same before. */
record LauncherCompiler(Runner runner, Path compiler, Path folder, List<String> headers) {
    /** The names among the arguments are relative, so that the folder leaves no trace in the result. */
    byte[] compile(List<List<String>> arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(compiler.toString(), "-std=gnu11", "-O2", "-s", "-o", "out.exe"));
        arguments.forEach(command::addAll);
        StringBuilder inputs =
                new StringBuilder(command + " " + compiler.toRealPath() + " " + Files.getLastModifiedTime(compiler));
        Stream<String> sources = arguments.stream().flatMap(List::stream).filter(word -> word.endsWith(".c"));
        for (String name : Stream.concat(headers.stream(), sources).toList()) {
            String text = Resources.text("c/" + name);
            inputs.append(text);
            Folders.create(Folders.parent(folder.resolve(name)));
            Files.writeString(folder.resolve(name), text);
        }
        LauncherCache cache = new LauncherCache(runner.host(), folder);
        String key = Digest.of(inputs.toString().getBytes(UTF_8));
        Optional<byte[]> kept = cache.read(key);
        if (kept.isPresent()) {
            return kept.get();
        }
        Runner.Outcome outcome = runner.in(folder).capture(command, Duration.ofMinutes(5));
        if (outcome.status() != 0) {
            throw new Failure(
                    "cannot compile the launcher with " + compiler,
                    outcome.output().strip());
        }
        byte[] code = Files.readAllBytes(folder.resolve("out.exe"));
        cache.write(key, code);
        return code;
    }
}
