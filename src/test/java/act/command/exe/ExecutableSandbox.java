package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.binary.Platform;
import act.testing.NativeSandbox;
import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds executables, and runs them in a root that holds only the C library. */
class ExecutableSandbox extends NativeSandbox {
    private static final List<String> C_LIBRARY = List.of(
            "ld-linux-x86-64.so.2", "libc.so.6", "libm.so.6", "libdl.so.2", "libpthread.so.0", "libresolv.so.2");

    /** Builds build/app from these manifest lines, with {@code main} as its script unless that is empty. */
    Result buildExecutable(String lines, String main, String... options) throws IOException {
        if (!lines.contains(".load twice")) {
            Files.deleteIfExists(root.resolve("CMakeLists.txt"));
        }
        write(
                "main.tcl",
                main,
                "manifest.txt",
                ".out build/app-1.0.tm\n" + lines + (main.isEmpty() ? "" : "\n.source main.tcl"));
        return act(Stream.concat(Stream.of("exe"), Stream.of(options)).toArray(String[]::new));
    }

    Path executable(String lines, String main, String... options) throws IOException {
        assertThat(buildExecutable(lines, main, options).ok())
                .contains("Wrote build/app", "It needs ")
                .doesNotContain("Left to the target system");
        return root.resolve("build/app");
    }

    void needsRootOnX86Linux() {
        Needs.that(
                Platform.current().toString().equals("linux-x86_64")
                        && call(Map.of(), "chroot", "/", "true").status() == 0,
                "root on x86_64 Linux, to chroot");
    }

    /** Runs shell commands in the project, and returns their output. */
    String shell(String commands, String... arguments) {
        return call(
                        Map.of(),
                        Stream.concat(Stream.of("sh", "-ec", commands, "sh"), Stream.of(arguments))
                                .toArray(String[]::new))
                .ok();
    }

    /** Takes the C library from beside that which Tcl 8 or 9 runs on. */
    Result jailed(String major, Path program, Map<String, String> variables, String... arguments) throws IOException {
        needsRootOnX86Linux();
        Path jail = base.resolve("jail");
        Path system = Path.of(
                script(major, "regexp -line {(/.*)/libc.so.6$} [read [open /proc/self/maps]] - folder; puts $folder")
                        .clean()
                        .strip());
        for (String folder : List.of("lib/x86_64-linux-gnu", "lib64", "home", "tmp")) {
            Files.createDirectories(jail.resolve(folder));
        }
        for (String name : C_LIBRARY) {
            Files.copy(
                    system.resolve(name),
                    jail.resolve(name.startsWith("ld-") ? "lib64" : "lib/x86_64-linux-gnu")
                            .resolve(name),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        Files.copy(program, jail.resolve("my app"), StandardCopyOption.REPLACE_EXISTING);
        Map<String, String> all = new HashMap<>(Map.of("HOME", "/home", "TMPDIR", ""));
        all.putAll(variables);
        return call(
                all,
                Stream.concat(Stream.of("chroot", jail.toString(), "/my app"), Stream.of(arguments))
                        .toArray(String[]::new));
    }
}
