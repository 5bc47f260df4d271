package act.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Folders;
import act.project.input.FileSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A scratch project with its own home and temporary directory, the real launcher, and a tclsh with no packages. */
public class Sandbox {
    public static final Path CHECKOUT = Path.of("").toAbsolutePath();
    public static final String MODULE = "app-1.0.tm";

    public Path base;
    public Path root;
    public Path home;
    public Path tmp;

    @BeforeEach
    public void makeFolders(@TempDir Path folder) throws IOException {
        base = folder.toRealPath();
        // Deep enough that the search for a nearby vcpkg stays inside.
        root = Files.createDirectories(base.resolve("a/b/project"));
        home = Files.createDirectory(base.resolve("home"));
        tmp = Files.createDirectory(base.resolve("tmp"));
    }

    public Path put(Path file, byte[] content) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path put(Path file, String content) {
        return put(file, content.getBytes(UTF_8));
    }

    /** Writes project files: a name, its text, the next name, and so on. Those that start with #! are executable. */
    public void write(String... namesAndTexts) {
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            Path file = put(root.resolve(namesAndTexts[i]), namesAndTexts[i + 1]);
            if (namesAndTexts[i + 1].startsWith("#!")) {
                file.toFile().setExecutable(true);
            }
        }
    }

    /** Writes a package whose one command, of the same name, returns {@code says}. */
    public void library(String folder, String name, String says) {
        write(
                folder + "/pkgIndex.tcl",
                        "package ifneeded %1$s 1.0 [list source [file join $dir %1$s.tcl]]".formatted(name),
                folder + "/" + name + ".tcl",
                        "package provide %1$s 1.0\nproc %1$s {} {return %2$s}".formatted(name, says));
    }

    public void copyExample(String name) throws IOException {
        Path example = CHECKOUT.resolve("examples").resolve(name);
        for (var file : FileSet.walk(example, path -> path.endsWith("build"), odd -> {})
                .files()
                .entrySet()) {
            put(root.resolve(file.getKey()), Files.readAllBytes(file.getValue().file()));
        }
    }

    /** Builds {@link #MODULE} from these manifest lines. */
    public Result build(String lines, String... options) {
        write("manifest.txt", ".out " + MODULE + "\n" + lines + "\n");
        return act(Stream.concat(Stream.of("build"), Stream.of(options)).toArray(String[]::new));
    }

    public Result act(String... arguments) {
        return act(Map.of(), arguments);
    }

    public Result act(Map<String, String> variables, String... arguments) {
        return call(
                variables,
                Stream.concat(Stream.of(CHECKOUT.resolve("act").toString()), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    /** Moves a module away and empties the project, so that nothing can come from the sources. */
    public String ship(String module) throws IOException {
        Path away = Files.createDirectories(base.resolve("away"));
        Path shipped =
                Files.move(root.resolve(module), away.resolve(Path.of(module).getFileName()));
        Folders.delete(root);
        Files.createDirectory(root);
        return shipped.toString();
    }

    public String ship() throws IOException {
        return ship(MODULE);
    }

    public Result tcl(String... arguments) {
        return tcl("8", Map.of(), arguments);
    }

    /** Runs Tcl 8 or 9 with nothing on auto_path but its own library and TCLLIBPATH. */
    public Result tcl(String major, Map<String, String> variables, String... arguments) {
        Map<String, String> all = new HashMap<>(variables);
        all.put("TCL_LIBRARY", bareLibrary(major).toString());
        return call(
                all,
                Stream.concat(Stream.of(Needs.tclsh(major)), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    public Result script(String text) {
        return script("8", text);
    }

    public Result script(String major, String text) {
        return tcl(major, Map.of(), put(base.resolve("user.tcl"), text).toString());
    }

    /** Runs a program in the project. The variable INPUT becomes its standard input. */
    public Result call(Map<String, String> variables, String... command) {
        try {
            Path io = Files.createTempDirectory(base, "io");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(root.toFile())
                    .redirectInput(put(io.resolve("in"), variables.getOrDefault("INPUT", ""))
                            .toFile())
                    .redirectOutput(io.resolve("out").toFile())
                    .redirectError(io.resolve("err").toFile());
            builder.environment().keySet().retainAll(Set.of("PATH", "JAVA_HOME"));
            builder.environment().putAll(Map.of("HOME", home.toString(), "TMPDIR", tmp.toString(), "LANG", "C.UTF-8"));
            builder.environment().putAll(variables);
            Process process = builder.start();
            if (!process.waitFor(5, TimeUnit.MINUTES)) {
                process.destroyForcibly();
                throw new AssertionError("hung: " + List.of(command));
            }
            return new Result(process.exitValue(), text(io.resolve("out")), text(io.resolve("err")));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The relative names of the files below a directory. */
    public static Set<String> filesIn(Path directory) throws IOException {
        return Files.exists(directory)
                ? FileSet.walk(directory, path -> false, odd -> {}).files().keySet()
                : Set.of();
    }

    /** The shipped files that running modules have unpacked, by their names in their trees. */
    public Map<String, Path> cached() throws IOException {
        Path cache = home.resolve(".cache/act");
        return filesIn(cache).stream()
                .filter(name -> name.contains("/files/") && !name.contains("/.act-packages/"))
                .collect(Collectors.toMap(name -> name.split("/files/", 2)[1], cache::resolve, (a, b) -> a));
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }

    private synchronized Path bareLibrary(String major) {
        Path copy = base.resolve("bare" + major).resolve("library");
        if (!Files.exists(copy)) {
            Path maker = put(base.resolve("bare.tcl"), """
                    proc copy {from to} {
                        file mkdir $to
                        foreach name [glob -nocomplain -tails -directory $from *] {
                            if {$name in {tzdata msgs}} continue
                            if {[file isdirectory $from/$name]} {copy $from/$name $to/$name; continue}
                            file copy [file dirname [file normalize $from/$name/x]] $to/$name
                        }
                    }
                    set to [lindex $argv 0]
                    copy [info library] $to
                    set modules tcl[expr {int([info tclversion])}]
                    copy [file dirname [info library]]/$modules [file dirname $to]/$modules
                    set init [open $to/init.tcl a]
                    puts $init {if {![interp issafe]} {set auto_path [list $tcl_library]}; if {[info exists env(TCLLIBPATH)]} {lappend auto_path {*}$env(TCLLIBPATH)}}
                    close $init
                    """);
            call(Map.of(), Needs.tclsh(major), maker.toString(), copy.toString())
                    .clean();
        }
        return copy;
    }
}
