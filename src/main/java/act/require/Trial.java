package act.require;

import act.diagnostic.Diagnostic;
import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.diagnostic.Location;
import act.host.Scratch;
import act.manifest.Manifest;
import act.manifest.Value;
import act.project.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What would come of a {@code .require} line.
 *
 * @param obstacle why it would fail, or ""
 */
public record Trial(String obstacle, boolean needsTk) {
    /** Tries each request, the arguments of {@code package require}, all in one go. */
    public static List<Trial> of(List<List<String>> requests, Workspace workspace, Predicate<String> suppliedOtherwise)
            throws IOException {
        List<Manifest.Require> lines = new ArrayList<>();
        for (List<String> request : requests) {
            Location at = new Location("trial", lines.size() + 1, 1, 0, "");
            lines.add(new Manifest.Require(new Value(nameIn(request), at), request));
        }
        Diagnostics diagnostics = new Diagnostics();
        try (Scratch scratch = new Scratch();
                Requirements requirements = new Requirements(workspace, suppliedOtherwise, scratch, diagnostics)) {
            requirements.trees(lines, Map.of());
        } catch (Failure failure) {
            return Collections.nCopies(requests.size(), new Trial(String.valueOf(failure.getMessage()), false));
        }
        List<Diagnostic> found = diagnostics.drain();
        List<Trial> trials = new ArrayList<>();
        for (Manifest.Require line : lines) {
            List<Diagnostic> own = found.stream()
                    .filter(each -> each.location().equals(line.name().at()))
                    .toList();
            trials.add(new Trial(
                    own.stream()
                            .filter(each -> each.severity() == Diagnostic.Severity.ERROR)
                            .map(Diagnostic::message)
                            .findFirst()
                            .orElse(""),
                    own.stream().anyMatch(each -> each.message().contains("requires Tk"))));
        }
        return trials;
    }

    public static String nameIn(List<String> request) {
        return request.get(request.get(0).equals("-exact") ? 1 : 0);
    }

    public boolean isInstalled() {
        return !obstacle.contains("cannot find") || obstacle.contains("which");
    }
}
