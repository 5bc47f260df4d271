package act.build.require;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.build.require.Requirement.Need;
import act.project.workspace.Workspace;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells the user what went wrong with each {@code .require} line, and keeps the facts for {@link RequirePreview}. */
final class RequireReport {
    private final Workspace workspace;
    private final Diagnostics diagnostics;
    private final Map<Location, String> firstErrors = new HashMap<>();
    private final Set<Location> notInstalled = new HashSet<>();
    private final Set<Location> needingTk = new HashSet<>();
    private final Set<String> leftOut = new HashSet<>();

    RequireReport(Workspace workspace, Diagnostics diagnostics) {
        this.workspace = workspace;
        this.diagnostics = diagnostics;
    }

    RequirePreview previewOf(Requirement line) {
        return new RequirePreview(
                line.name(),
                line.request(),
                Optional.ofNullable(firstErrors.get(line.at())),
                !notInstalled.contains(line.at()),
                needingTk.contains(line.at()));
    }

    /** {@code searcher} is the Tcl that was asked, and {@code versions} are those that it has. */
    void notFound(Requirement requirement, String searcher, List<String> versions) {
        if (requirement.isInManifest()) {
            notInstalled.add(requirement.at());
        }
        if (versions.isEmpty()) {
            error(
                    requirement,
                    searcher + " cannot find package " + requirement.description(),
                    (workspace.runtime().isPresent()
                                    ? "the Tcl of --runtime lacks it too; install it there or here"
                                    : "install it, add its directory to TCLLIBPATH")
                            + ", or expect it on the target with "
                            + requirement.externalLine());
        } else {
            error(
                    requirement,
                    searcher + " cannot find a fitting version of " + requirement.description(),
                    "it has version " + String.join(", ", versions));
        }
    }

    void cannotMove(Requirement requirement, String reason) {
        cannotBundle(
                requirement,
                reason,
                "ship a self-contained copy with .lib, or expect it on the target with " + requirement.externalLine());
    }

    void brokenInRuntime(Requirement requirement, String reason) {
        cannotBundle(requirement, reason, "the package is broken in the Tcl of --runtime; install it there again");
    }

    private void cannotBundle(Requirement requirement, String reason, String cure) {
        String message = "cannot bundle " + requirement.description() + ": " + reason;
        if (requirement.need().matters()) {
            error(requirement, message, cure);
        } else if (requirement.need() == Need.OPTIONAL) {
            diagnostics.warning(requirement.at(), message, cure);
        }
    }

    /** This machine has the package, but its native code is for another platform or Tcl than the build's. */
    void onlyForThisMachine(Requirement requirement) {
        String target =
                workspace.runtime().map(tcl -> "Tcl " + tcl.version() + " on ").orElse("") + workspace.platform();
        String reason = "it has native code, and there is no build of it for " + target;
        if (requirement.need().matters()) {
            cannotBundle(
                    requirement,
                    reason,
                    (workspace.runtime().isPresent()
                                    ? "install one into the Tcl of --runtime"
                                    : "name a Tcl that has one with --runtime PATH")
                            + ", or ship one with .lib; if the program does without it there, mark it .external");
        } else if (requirement.need() == Need.OPTIONAL && leftOut.add(requirement.name())) {
            workspace
                    .console()
                    .notice("Leaving out the optional package " + requirement.description() + ": " + reason + ".");
        }
    }

    void needsTk(Requirement tk) {
        if (needingTk.add(tk.at())) {
            diagnostics.warning(
                    tk.at(),
                    tk.requiredBy().orElseThrow() + " requires Tk, which a module cannot hold",
                    "add \".external Tk\"; a module then uses the Tk where it runs, and an executable carries one");
        }
    }

    void doesNotLoad(Requirement requirement, String error) {
        diagnostics.warning(
                requirement.at(),
                "package " + requirement.description() + " does not load on this machine: " + error,
                "it is bundled all the same; mend it here, or expect it on the target with "
                        + requirement.externalLine());
    }

    void lacksDisplay(Requirement requirement) {
        diagnostics.warning(
                requirement.at(),
                "package " + requirement.description()
                        + " was not proved to work from the module: Tk has no display here",
                "build where there is a display, or install Xvfb");
    }

    private void error(Requirement requirement, String message, String cure) {
        firstErrors.putIfAbsent(requirement.at(), message);
        diagnostics.error(requirement.at(), message, cure);
    }
}
