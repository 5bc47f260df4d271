package act.command.release;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.format.module.Bundle;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import act.tcl.tclsh.TclshReply;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Loads a library's extensions once before they are published. Only that shows their version, or a missing symbol. */
final class TrialLoad {
    private TrialLoad() {}

    static void run(Project project, Bundle bundle, Diagnostics diagnostics) throws IOException {
        Workspace workspace = project.workspace();
        if (!bundle.sources().isEmpty() || !bundle.hasExtensions() || workspace.isCrossBuild()) {
            return;
        }
        Bundle.Program module = bundle.program();
        TclshReply reply = workspace
                .tclsh()
                .on(workspace.runner().with(Map.of("ACT_CACHE", "off")))
                .ask("trial-load", List.of(Folders.slashed(project.output()), module.name()));
        if (!reply.has("version")) {
            // This machine may merely lack a screen or an external package.
            diagnostics.warning(
                    Diagnostic.NOWHERE,
                    "the module does not load on this machine: "
                            + (reply.has("failed") ? reply.value("failed") : "tclsh crashed or hung"),
                    "\"act check\" says more");
            return;
        }
        String loaded = reply.value("version");
        if (!loaded.isEmpty() && Versions.isValid(module.version()) && !Versions.same(loaded, module.version())) {
            throw new Failure(
                    "the module's version is " + module.version() + ", but its code provides package \"" + module.name()
                            + "\" " + loaded,
                    "\"package require\" fails unless the two agree; change the version in the code, or release "
                            + loaded);
        }
    }
}
