package act.project.workspace;

import act.base.host.Runner;
import act.tcl.tclsh.Tclsh;
import act.tcl.tclsh.TclshReply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What {@code project.tcl} and {@code ~/.tcl/init.tcl} set. See settings.tcl.
 *
 * @param variables what they changed in the environment
 */
record Settings(Path buildDirectory, String buildType, Map<String, String> variables) {
    static Settings usual(Path root) {
        return new Settings(root.resolve("build"), "Release", Map.of());
    }

    /** In a dry run, project.tcl can set its variables and read files, and can do nothing else. */
    static Settings evaluate(Tclsh tclsh, Runner runner) throws IOException {
        TclshReply reply = tclsh.ask("settings", List.of(runner.dryRun() ? "read-only" : "run"))
                .orFail();
        if (!reply.printed().isEmpty()) {
            runner.console().say(reply.printed());
        }
        if (reply.has("refused")) {
            runner.console()
                    .say("A dry run does not let project.tcl call \"" + reply.value("refused")
                            + "\", so a real run may use other settings.");
        }
        Map<String, String> variables = new HashMap<>();
        reply.rows("env").forEach(row -> variables.put(row.get(0), row.get(1)));
        return new Settings(reply.paths("build_dir").get(0), reply.value("build_type"), variables);
    }
}
