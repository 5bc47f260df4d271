package act.loader;

import act.base.host.Folders;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A sandbox for versions of a program with {@code .data}, which evaluates its argument in its own folder. */
class InstalledProgram extends Sandbox {
    static final String MAIN = """
            cd [file dirname [info script]]
            proc get {file} {if {[catch {open $file} f]} {return none}; try {read $f} finally {close $f}}
            proc put {file text {mode w}} {set f [open $file $mode]; puts -nonewline $f $text; close $f}
            puts -nonewline [eval [lindex $argv 0]]
            """;

    /** Stands for a folder in {@link #snapshot}. */
    static final String FOLDER = "/";

    /** Kills the process just before its nth change to the disk. */
    private static final String KILLER = """
            set left [lindex $argv 1]
            proc countDown {args} {if {[incr ::left -1] == 0} {exec kill -9 [pid]}}
            foreach command {::open ::tcl::file::rename ::tcl::file::delete ::tcl::file::mkdir} {
                trace add execution $command enter countDown
            }
            set module [lindex $argv 0]; set argv list
            source $module
            """;

    private int releases;

    /** Builds the next version from these files alone, and returns the module. */
    String release(String lines, Map<String, String> files) throws IOException {
        Folders.delete(root);
        files.forEach(this::write);
        return release(lines);
    }

    /** Builds the next version from what is in the project. */
    String release(String lines) {
        String module = base + "/app-" + ++releases + ".tm";
        write("main.tcl", MAIN);
        write("manifest.txt", ".out " + module + "\n.dir .\n.exclude manifest.txt\n.source main.tcl\n" + lines);
        act("build").ok();
        return module;
    }

    String run(String module, String script) {
        return tcl(module, script).clean();
    }

    /** Returns false if the start needed fewer steps, and so was not killed. */
    boolean startAndKill(String module, int step) {
        Result result = tcl(put(base.resolve("killer.tcl"), KILLER).toString(), module, Integer.toString(step));
        if (result.status() != 128 + 9) {
            result.clean();
        }
        return result.status() != 0;
    }

    Path data() {
        return home.resolve(".local/share/app");
    }

    /** The text of each file below a folder, apart from act's records and notes. */
    static Map<String, String> snapshot(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.skip(1).toList()) {
                    if (!path.startsWith(folder.resolve(".act")) && !path.endsWith("UPGRADE-NOTES.txt")) {
                        texts.put(
                                Folders.relative(folder, path),
                                Files.isDirectory(path) ? FOLDER : Files.readString(path));
                    }
                }
            }
        }
        return texts;
    }

    static void restore(Path folder, Map<String, String> snapshot) throws IOException {
        Folders.delete(folder);
        for (Map.Entry<String, String> entry : snapshot.entrySet()) {
            Path path = folder.resolve(entry.getKey());
            Files.createDirectories(entry.getValue().equals(FOLDER) ? path : path.getParent());
            if (!entry.getValue().equals(FOLDER)) {
                Files.writeString(path, entry.getValue());
            }
        }
    }
}
