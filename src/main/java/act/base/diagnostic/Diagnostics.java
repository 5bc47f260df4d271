package act.base.diagnostic;

import act.base.diagnostic.Diagnostic.Severity;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Collects independent mistakes, so that one run reports them all. */
public final class Diagnostics {
    /** Of each severity. */
    public static final int MOST_SHOWN = 100;

    private final List<Diagnostic> all = new ArrayList<>();
    private int errors;
    /** Present if a warning is to be given only once. */
    private Optional<Set<Diagnostic>> given = Optional.empty();

    /** For several builds of one project, which would each find the same faults. */
    public static Diagnostics withoutRepeatedWarnings() {
        Diagnostics diagnostics = new Diagnostics();
        diagnostics.given = Optional.of(new HashSet<>());
        return diagnostics;
    }

    /** Work whose failure need not stop the search for other mistakes. */
    public interface Step {
        void run() throws IOException;
    }

    public void error(Location at, String message, String... notes) {
        add(Diagnostic.of(Severity.ERROR, at, message, notes));
    }

    public void warning(Location at, String message, String... notes) {
        add(Diagnostic.of(Severity.WARNING, at, message, notes));
    }

    public void add(Diagnostic diagnostic) {
        if (diagnostic.severity() == Severity.ERROR
                || given.isEmpty()
                || given.get().add(diagnostic)) {
            all.add(diagnostic);
        }
        errors += diagnostic.severity() == Severity.ERROR ? 1 : 0;
    }

    /** Runs a step, and records its failure, at {@code at} if it names no place of its own. */
    public void attempt(Location at, Step step) {
        try {
            step.run();
        } catch (Failure failure) {
            add(failure.placedAt(at).diagnostic());
        } catch (IOException problem) {
            error(at, Failure.describe(problem));
        } catch (InvalidPathException problem) {
            error(at, Failure.describe(problem));
        }
    }

    /** True once more errors would not be shown, and so are not worth the search for a hint. */
    public boolean full() {
        return errors >= MOST_SHOWN;
    }

    public boolean failed() {
        return errors > 0;
    }

    /** Throws if there were errors. They stay here, for whoever reports them. */
    public void stopIfFailed() {
        if (failed()) {
            throw new Stopped();
        }
    }

    /** Removes and returns what was collected, each file's diagnostics in the order of its lines. */
    public List<Diagnostic> drain() {
        if (all.isEmpty()) {
            return List.of();
        }
        Map<String, Integer> files = new HashMap<>();
        all.forEach(each -> files.putIfAbsent(each.location().file(), files.size()));
        List<Diagnostic> sorted = new ArrayList<>(all);
        sorted.sort(Comparator.comparingInt(
                        (Diagnostic each) -> files.getOrDefault(each.location().file(), 0))
                .thenComparingInt(each -> each.location().line()));
        all.clear();
        return sorted;
    }

    /** Ends a command whose errors have been collected. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
