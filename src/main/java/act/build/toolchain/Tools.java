package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.diagnostic.Failure;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the build tools have in common. */
final class Tools {
    static final Pattern JOBS = Pattern.compile("(?:(?<!\\S)-?[a-z]*j|--jobs=?)\\s*(\\d+)");

    private Tools() {}

    /** Returns {@code program}, having checked that it can be run; a dry run needs nothing. */
    static String require(Runner runner, String program, String onWindows) {
        if (!runner.dryRun() && runner.host().which(program).isEmpty()) {
            throw new Failure(
                    "cannot find " + program + ", which this needs",
                    runner.host().os().installHint(program, program, "brew install " + program, onWindows));
        }
        return program;
    }

    /** How many jobs a build may run at once. {@code forMake} puts MAKEFLAGS before CMake's variable. */
    static String jobs(Host host, boolean forMake) {
        Matcher option = JOBS.matcher(host.variable("MAKEFLAGS").orElse(""));
        Optional<String> ofMake = Optional.empty();
        while (option.find()) {
            ofMake = Optional.of(option.group(1));
        }
        Optional<String> ofCMake = host.variable("CMAKE_BUILD_PARALLEL_LEVEL");
        Optional<String> chosen = ofCMake.isEmpty() || (forMake && ofMake.isPresent()) ? ofMake : ofCMake;
        return chosen.orElse(Integer.toString(Runtime.getRuntime().availableProcessors()));
    }

    /** CMake finds it from an ordinary prompt too, where cl is not on PATH. */
    static boolean hasVisualStudio(Host host) {
        return host.os() == Os.WINDOWS
                && (host.which("cl").isPresent()
                        || host.variable("ProgramFiles(x86)")
                                .filter(folder -> Files.exists(
                                        host.resolve(folder).resolve("Microsoft Visual Studio/Installer/vswhere.exe")))
                                .isPresent());
    }

    static boolean usesMinGwOnWindows(Host host) {
        return host.os() == Os.WINDOWS
                && !hasVisualStudio(host)
                && host.which("gcc").isPresent();
    }

    /** The first of these that is on PATH. */
    static Optional<String> firstOf(Host host, String... programs) {
        return Arrays.stream(programs)
                .filter(program -> host.which(program).isPresent())
                .findFirst();
    }

    /** The text of a script or a tool's record, in whatever encoding; "" if there is no such file. */
    static String textOf(Path file) throws IOException {
        return Files.isRegularFile(file) ? Files.readString(file, ISO_8859_1) : "";
    }

    /** The names of the files that came, went or changed, between two maps from a name to its state. */
    static Set<String> changedFiles(Map<String, String> before, Map<String, String> now) {
        Set<String> changed = new TreeSet<>(before.keySet());
        changed.addAll(now.keySet());
        changed.removeIf(name -> Objects.equals(before.get(name), now.get(name)));
        return changed;
    }

    static boolean hasMatch(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).find();
    }
}
