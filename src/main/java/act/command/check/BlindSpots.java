package act.command.check;

import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.command.check.WatchLog.Event;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What kept act from seeing all of a run. Without these, silence would pass for "all is well". */
final class BlindSpots {
    private BlindSpots() {}

    /**
     * @param allEnded no program that the run started in the background is still running
     * @param unmarked the project's files whose access times could not be set
     */
    static List<Finding> ofCheck(Observation seen, boolean allEnded, List<String> unmarked) throws IOException {
        List<Finding> findings = inLog(seen.log);
        if (seen.log.all(Event.SHELL).isEmpty() && !seen.failed) {
            findings.add(Finding.error(
                    "act could not watch this run",
                    "it needs a Tcl that obeys TCL_LIBRARY; name one with --tclsh PATH"));
        }
        if (seen.isLibrary()
                && seen.bundle.ownPackageNames().isEmpty()
                && seen.project.manifest.loads().isEmpty()) {
            findings.add(Finding.warning(
                    "the module has no main script and no package of its own, so none of its code ran",
                    "name the main script on a .source line, or try the code with \"act test\""));
        }
        if (!allEnded) {
            findings.add(Finding.warning(
                    "a program that was started in the background is still running",
                    "what it needs from now on is not seen"));
        }
        if (!AccessTimes.areKept(seen.folders.top(), "watcher/settings")
                || !AccessTimes.areKept(seen.project.root, seen.project.manifestName)) {
            findings.add(Finding.warning(
                    "act could not see the files that Tk, C code or other programs read",
                    "it needs access times, which are turned off for the project's folder or the temporary one"));
        } else if (!unmarked.isEmpty()) {
            findings.add(Finding.warning(
                    "act could not see whether Tk, C code or other programs read " + some(unmarked),
                    "it must set a file's access time, which only the file's owner may do"));
        }
        if (seen.folders.projectCopies().isEmpty() && !seen.failed) {
            findings.add(Finding.warning(
                    "act could not see which files the run looked for beside its scripts",
                    "the module did not unpack in the temporary folder; set TMPDIR to one where programs may run"));
        }
        if (!seen.project.isWhole()) {
            findings.add(Finding.warning(
                    "act watched only the first " + CheckedProject.MOST_WATCHED + " files of the project's folder",
                    "move the project to a folder of its own"));
        }
        return findings;
    }

    /** Those that a run of the tests can have too. */
    static List<Finding> inLog(WatchLog log) {
        List<Finding> findings = new ArrayList<>();
        for (String error : log.all(Event.BACKGROUND_ERROR).stream().limit(1).toList()) {
            findings.add(
                    Finding.warning("an event handler failed, so the program may need more than was seen: " + error));
        }
        for (String fault : log.all(Event.FAULT)) {
            findings.add(Finding.warning(
                    "act could not watch all of this run: " + fault,
                    "that happens when a program redefines one of Tcl's own commands"));
        }
        for (String shell : log.all(Event.UNWATCHED)) {
            findings.add(Finding.warning("act could not watch " + quoted(shell) + ", so what it loaded was not seen"));
        }
        return findings;
    }
}
