package act.command.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What kept act from seeing all of a run. Without these, silence would pass for "all is well". */
record BlindSpots(Observation seen) {
    List<Finding> all() throws IOException {
        List<Finding> findings = new ArrayList<>();
        if (seen.log().shells().isEmpty() && !seen.failed()) {
            findings.add(Finding.uncured(
                    "act could not watch this run",
                    "it needs a Tcl that obeys TCL_LIBRARY; name one with --tclsh PATH"));
        }
        for (String error : seen.log().backgroundErrors().stream().limit(1).toList()) {
            findings.add(
                    Finding.unsure("an event handler failed, so the program may need more than was seen: " + error));
        }
        if (!seen.allEnded()) {
            findings.add(Finding.unsure(
                    "a program that was started in the background is still running",
                    "what it needs from now on is not seen"));
        }
        for (String fault : seen.log().faults()) {
            findings.add(Finding.unsure(
                    "act could not watch all of this run: " + fault,
                    "that happens when a program redefines one of Tcl's own commands"));
        }
        Path probe = Files.writeString(seen.privateFolder().resolve("probe"), "x");
        if (!AccessTimes.areKept(probe) || !AccessTimes.areKept(seen.project().manifestFile())) {
            findings.add(Finding.unsure(
                    "act could not see the files that Tk, C code or other programs read",
                    "it needs access times, which are turned off for the project's folder or the temporary one"));
        }
        if (seen.stage().standIns().isEmpty() && !seen.failed()) {
            findings.add(Finding.unsure(
                    "act could not see which files the run looked for beside its scripts",
                    "the module did not unpack in the temporary folder; set TMPDIR to one where programs may run"));
        }
        if (!seen.files().snapshot().isWhole()) {
            findings.add(Finding.unsure(
                    "act watched only the first " + ProjectFiles.MOST_WATCHED + " files of the project's folder",
                    "move the project to a folder of its own"));
        }
        return findings;
    }
}
