package act.command.check;

import act.base.diagnostic.Spelling;
import act.base.host.Runner;
import java.nio.file.Path;
import java.util.Optional;

/** How one {@code .test} script ended, with every tclsh that it started. */
record TestResult(Path script, Runner.Outcome outcome, WatchLog log) {
    WatchLog.Tcltest cases() {
        return log.tcltest();
    }

    /** Why it failed, if it did. */
    Optional<String> failure() {
        if (!cases().failed().isEmpty()) {
            return Optional.of((cases().failed().size() == 1 ? "case " : "cases ") + Spelling.some(cases().failed()));
        }
        if (log.shells().isEmpty()) {
            return Optional.of("its tclsh ignores TCL_LIBRARY, so it did not get the module");
        }
        if (outcome.status() != 0) {
            return Optional.of("exit status " + outcome.status());
        }
        if (cases().exitedInCase()) {
            return Optional.of("a case called exit");
        }
        if (!cases().brokenFiles().isEmpty()) {
            return Optional.of(Spelling.some(cases().brokenFiles()) + " ended in an error");
        }
        if (cases().reportedFailure()) {
            return Optional.of("a test file ended in an error");
        }
        return cases().loaded() && cases().ran() + cases().skipped() == 0
                ? Optional.of("no case ran")
                : Optional.empty();
    }

    boolean skippedEveryCase() {
        return cases().ran() == 0 && cases().skipped() > 0;
    }
}
