package act.command.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Host;
import act.base.host.Os;
import act.cli.Act;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs act in this process, on a real tclsh. Packages in {@link #site} count as this machine's. A program under
 * {@code check} shares the test runner's streams, so it must print nothing.
 */
abstract class WatchedProject extends Sandbox {
    static final String ALL_CLEAR = "This run needed nothing that the module lacks.\n";
    static final String LIBRARY_CLEAR =
            ALL_CLEAR + "It only loaded the packages. To try their commands, use \"act test\".\n";
    /** Starts a main script. Reading the code does not show that it looks beside itself, so the build stays silent. */
    static final String FIND_HOME = "set home [[string trim file] dirname [[string trim info] script]]\n";

    private static final String ONLY_PROGRAMS = "The target machine must have:\n(  the program \"\\w+\"\n)+\\z";

    Path site() {
        return base.resolve("site");
    }

    void install(String name) {
        library(root.relativize(site().resolve(name)).toString(), name, name);
    }

    void manifest(String lines) {
        write("manifest.txt", ".out " + MODULE + "\n" + lines + "\n");
    }

    @Override
    public Result act(Map<String, String> variables, String... arguments) {
        Map<String, String> all =
                new HashMap<>(Map.of("HOME", home.toString(), "LANG", "C.UTF-8", "TCLLIBPATH", site().toString()));
        all.putAll(variables);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Host host = new Host(Os.UNIX, root, Map.of("PATH", System.getenv("PATH")), all);
        int status = new Act(host, out, new PrintStream(err, true, UTF_8), false, false).run(List.of(arguments));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Leaves out the list of programs, since many tests run cat or touch to stand for C code that uses a file. */
    Result check(String... arguments) {
        Result whole = wholeCheck(arguments);
        return new Result(whole.status(), whole.out(), whole.err().replaceFirst(ONLY_PROGRAMS, ""));
    }

    /** The result holds only what check itself said, and not the build before it. */
    Result wholeCheck(String... arguments) {
        Result result =
                act(Stream.concat(Stream.of("check"), Stream.of(arguments)).toArray(String[]::new));
        String built = "Wrote " + MODULE + ".\n";
        assertThat(result.err()).contains(built);
        return new Result(
                result.status(),
                result.out(),
                result.err().substring(result.err().indexOf(built) + built.length()));
    }

    /** Asserts that one run with --fix adds exactly these lines, and that they cure the module. */
    void assertFixAdds(String... lines) {
        String added = check("--fix")
                .failure()
                .lines()
                .filter(line -> line.startsWith("note: added "))
                .distinct()
                .collect(Collectors.joining("\n"));
        assertThat(added.lines())
                .containsExactlyElementsOf(Stream.of(lines)
                        .map(line -> "note: added \"" + line + "\"")
                        .toList());
        assertAllClear();
    }

    void assertAllClear(String... arguments) {
        Result result = wholeCheck(arguments);
        assertThat(result.err().replaceFirst(ONLY_PROGRAMS, ALL_CLEAR)).isIn(ALL_CLEAR, LIBRARY_CLEAR);
        assertThat(result.status()).isZero();
    }

    /** Asserts success, and returns the warnings. */
    static String warnings(Result result) {
        result.ok();
        return result.err();
    }
}
