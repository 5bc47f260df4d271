package act.command.check;

import act.base.diagnostic.Spelling;
import act.base.host.Runner;
import act.command.check.WatchLog.Event;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How one {@code .test} script ended, with every tclsh that it started. */
record TestResult(Path script, Runner.Outcome outcome, WatchLog log) {
    static final String NO_CASE = "no case ran";

    boolean used(Path path) {
        return log.files.stream().anyMatch(file -> file.path().equals(path));
    }

    int casesRun() {
        return log.cases("Passed").size() + log.cases("Failed").size();
    }

    /** Why it failed, if it did. */
    Optional<String> failure() {
        Ending ending = Ending.of(outcome.status(), log);
        List<String> failed = log.cases("Failed");
        List<String> events = log.all(Event.TCLTEST);
        if (!ending.isExit()) {
            return Optional.of(ending.verb());
        }
        if (!failed.isEmpty()) {
            return Optional.of((failed.size() == 1 ? "case " : "cases ") + Spelling.some(failed));
        }
        if (!log.has(Event.SHELL)) {
            return Optional.of(
                    "its tclsh ignores TCL_LIBRARY, so it did not get the module; name another with --tclsh");
        }
        if (outcome.status() != 0) {
            return Optional.of("exit status " + outcome.status());
        }
        if (events.contains("exitInCase")) {
            return Optional.of("a case called exit");
        }
        if (events.contains("exitBetweenCases")) {
            return Optional.of("the module's code called exit before the script's end");
        }
        if (!log.all(Event.BROKEN_TEST_FILE).isEmpty()) {
            return Optional.of(Spelling.some(log.all(Event.BROKEN_TEST_FILE)) + " ended in an error");
        }
        return events.contains("failed") ? Optional.of("a test file ended in an error") : Optional.empty();
    }

    /** Why it showed nothing, if it loaded tcltest and did not fail. It may be a helper, or be for another system. */
    Optional<String> idleness() {
        if (!log.all(Event.TCLTEST).contains("loaded")
                || casesRun() > 0
                || failure().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(log.cases("Skipped").isEmpty() ? NO_CASE : "every case was skipped");
    }
}
