package act.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.host.Folders;
import act.host.Os;
import act.host.Resources;
import act.host.Runner;
import act.host.Scratch;
import act.module.Bundle;
import act.project.Project;
import act.tcl.CorePackages;
import act.tcl.TclList;
import act.tcl.Tclsh;
import act.tcl.TclshReply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The surroundings of a run that watch.tcl sees all of: an empty cache and data directory, and a log. */
final class WatchedRun {
    private final Project project;
    private final Bundle bundle;
    private final Path folder;

    WatchedRun(Project project, Bundle bundle, Scratch scratch) throws IOException {
        this.project = project;
        this.bundle = bundle;
        folder = scratch.newFile();
        Folders.create(folder.resolve("library"));
        Files.createFile(log());
    }

    Path cache() {
        return folder.resolve("cache");
    }

    /** The variables of a run in which the machine's packages can be used. */
    Map<String, String> lenient() throws IOException {
        return variables(false, "");
    }

    /** Those of a run in which they cannot, and where each tclsh starts by loading {@code module}. */
    Map<String, String> strict(Path module) throws IOException {
        return variables(true, Folders.slashed(module));
    }

    TclshReply rows() throws IOException {
        return new TclshReply(log(), new String(Files.readAllBytes(log()), UTF_8), new Runner.Outcome(0, ""));
    }

    /** The packages that the target machine can be counted on to have, as globs. */
    List<String> allowed() {
        List<String> allowed = new ArrayList<>(CorePackages.ofTcl());
        allowed.addAll(project.manifest().externals());
        allowed.add(bundle.program().shell().builtIn());
        if (allowed.contains("Tk")) {
            allowed.addAll(List.of("tk", "Ttk", "ttk", "tile"));
        }
        return allowed;
    }

    private Path log() {
        return folder.resolve("log");
    }

    private Map<String, String> variables(boolean strict, String module) throws IOException {
        Tclsh tclsh = project.workspace().tclsh();
        TclList settings = new TclList()
                .add("version")
                .add(tclsh.version())
                .add("library")
                .add(tclsh.about().value("library"))
                .add("log")
                .add(Folders.slashed(log()))
                .add("private")
                .add(Folders.slashed(folder))
                .add("root")
                .add(Folders.slashed(project.root()))
                .add("strict")
                .add(strict)
                .add("module")
                .add(module)
                .add("allowed")
                .add(TclList.of(allowed()))
                .add("bundled")
                .add(TclList.of(bundle.packageNames(false)));
        String first = "namespace eval ::act::watch {variable settings "
                + new TclList().add(settings).toAscii() + "}\n";
        Files.writeString(folder.resolve("library/init.tcl"), first + Resources.text("tcl/watch.tcl"));
        Map<String, String> variables = new HashMap<>(
                Map.of("TCL_LIBRARY", folder.resolve("library").toString(), "ACT_CACHE", cache().toString()));
        // What a trial run saves must not mix with the author's own use of the program.
        variables.put(
                project.caller().os() == Os.WINDOWS ? "APPDATA" : "XDG_DATA_HOME",
                folder.resolve("data").toString());
        return variables;
    }
}
