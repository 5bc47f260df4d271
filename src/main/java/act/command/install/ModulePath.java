package act.command.install;

import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.tcl.tclsh.Tclsh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The directories where a Tcl looks for modules, and the choice of one to install into. */
public record ModulePath(Tclsh tclsh, Host host) {
    public List<Path> entries() throws IOException {
        return tclsh.describe().modulePaths();
    }

    public Optional<Path> firstWritable() throws IOException {
        return entries().stream()
                .filter(entry -> Files.isDirectory(entry) && Files.isWritable(entry))
                .findFirst();
    }

    /** An existing entry, else one that can be made, else a directory of the user's that is not on the path. */
    Path choose() throws IOException {
        // Homebrew deletes a version's folder in its Cellar at the next upgrade.
        List<Path> lasting = entries().stream()
                .filter(entry -> !Folders.slashed(entry).contains("/Cellar/") && canBeMade(entry))
                .toList();
        return bestOf(lasting);
    }

    /** Below DESTDIR anything can be written, so the choice must not depend on who is asking. */
    Path chooseForStaging() throws IOException {
        return bestOf(entries());
    }

    private Path bestOf(List<Path> entries) throws IOException {
        return Stream.concat(entries.stream().filter(Files::isDirectory), entries.stream())
                .findFirst()
                .orElse(personal());
    }

    Path personal() throws IOException {
        Path data = host.variable(host.os() == Os.WINDOWS ? "LOCALAPPDATA" : "XDG_DATA_HOME")
                .map(host::resolve)
                .orElse(host.home().resolve(".local/share"));
        return data.resolve("tcl" + tclsh.major()).resolve("site-tcl");
    }

    /** The command that puts a directory on the path. An empty entry would break Tcl 8.6, so none is made. */
    String commandToAdd(Path directory, Runner runner) throws IOException {
        String variable = "TCL" + tclsh.version().replace('.', '_') + "_TM_PATH";
        String value = host.variable(variable)
                        .map(old -> old + host.os().pathSeparator())
                        .orElse("")
                + directory;
        String quoted = runner.spell(List.of(value));
        return host.os() == Os.WINDOWS ? "setx " + variable + " " + quoted : "export " + variable + "=" + quoted;
    }

    private static boolean canBeMade(Path directory) {
        Path existing = directory;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = Folders.parent(existing);
        }
        return Files.isDirectory(existing) && Files.isWritable(existing);
    }
}
