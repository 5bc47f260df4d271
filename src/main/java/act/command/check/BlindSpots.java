package act.command.check;

import static act.command.check.Finding.some;

import act.command.check.WatchLog.Event;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What kept act from seeing all of a run. Without these, silence would pass for "all is well". */
final class BlindSpots {
    private final Observation seen;
    private final List<Finding> findings = new ArrayList<>();

    BlindSpots(Observation seen) {
        this.seen = seen;
    }

    /**
     * @param allEnded no program that the run started in the background is still running
     * @param unmarked the project's files whose access times could not be set
     */
    List<Finding> ofCheck(boolean allEnded, List<String> unmarked) throws IOException {
        if (!seen.log.has(Event.SHELL) && !seen.failed) {
            String cure = "it needs a Tcl that obeys TCL_LIBRARY; name one with --tclsh PATH";
            findings.add(Finding.error("act could not watch this run", cure));
        }
        boolean hasCode = !seen.bundle.ownPackageNames().isEmpty()
                || !seen.log.unloadable().isEmpty()
                || seen.log.packages.stream().anyMatch(WatchLog.LoadedPackage::isModules)
                || !seen.project.manifest.loads().isEmpty();
        warnIf(
                seen.isLibrary() && !hasCode,
                "the module has no main script and no package of its own, so none of its code ran",
                "name the main script on a .source line, or try the code with \"act test\"");
        warnIf(
                !allEnded,
                "a program that was started in the background is still running",
                "what it needs from now on is not seen");
        boolean hasTimes = AccessTimes.areKept(seen.folders.top(), "watcher/settings")
                && AccessTimes.areKept(seen.project.root, seen.project.manifestName);
        warnIf(
                !hasTimes,
                "act could not see the files that Tk, C code or other programs read",
                "it needs access times, which are turned off for the project's folder or the temporary one");
        warnIf(
                hasTimes && !unmarked.isEmpty(),
                "act could not see whether Tk, C code or other programs read " + some(unmarked),
                "it must set a file's access time, which only the file's owner may do");
        warnIf(
                seen.folders.projectCopies().isEmpty() && !seen.failed,
                "act could not see which files the run looked for beside its scripts",
                "the module did not unpack in the temporary folder; set TMPDIR to one where programs may run");
        warnIf(
                !seen.project.isWhole(),
                "act watched only the first " + CheckedProject.MOST_WATCHED + " files of the project's folder",
                "move the project to a folder of its own");
        return inLog();
    }

    /** Those that a run of the tests can have too. */
    List<Finding> inLog() {
        warnOf(Event.BACKGROUND_ERROR, "an event handler failed, so the program may need more than was seen: %s");
        warnOf(Event.UNWATCHED, "act could not watch \"%s\", so what it loaded was not seen");
        String cause = "that happens when a program redefines one of Tcl's own commands";
        warnOf(Event.FAULT, "act could not watch all of this run: %s", cause);
        return findings;
    }

    private void warnOf(Event event, String text, String... notes) {
        seen.log.all(event).stream().limit(1).forEach(first -> warnIf(true, text.replace("%s", first), notes));
    }

    private void warnIf(boolean isSo, String message, String... notes) {
        if (isSo) {
            findings.add(Finding.warning(message, notes));
        }
    }
}
