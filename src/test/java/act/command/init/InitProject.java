package act.command.init;

import act.testing.InProcessProject;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A scratch project for {@code act init}. The folder ../site stands for the packages that are installed. */
abstract class InitProject extends InProcessProject {
    Result actWithSite(String... arguments) {
        return act(Map.of("TCLLIBPATH", root.resolveSibling("site").toString()), arguments);
    }

    /** The manifest's lines and doubts, without the other comments. */
    List<String> init(String... arguments) throws IOException {
        actWithSite(Stream.concat(Stream.of("init"), Stream.of(arguments)).toArray(String[]::new))
                .ok();
        return Files.readAllLines(root.resolve("manifest.txt")).stream()
                .filter(line -> !line.isEmpty() && (!line.startsWith("#") || line.startsWith("# Check")))
                .map(line -> line.replaceFirst("  # \\S+:\\d+$", "")
                        .replaceAll(" +", " ")
                        .replaceFirst("/\\S*tclsh", "tclsh"))
                .toList();
    }

    /** Builds, takes the module away from its sources, and returns what it prints. */
    String shipAndRun(String module, String... buildArguments) throws IOException {
        actWithSite(Stream.concat(Stream.of("build"), Stream.of(buildArguments)).toArray(String[]::new))
                .ok();
        return tcl(ship(module)).clean();
    }

    /** Builds, and returns the version of a package and the result of a command. */
    String requiring(String name, String use) {
        act("build").ok();
        return script("tcl::tm::path add build; puts [package require " + name + "]; puts [" + use + "]")
                .clean();
    }
}
