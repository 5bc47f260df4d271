package act.build.require;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Scratch;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What would happen if a {@code .require} line were added to the manifest.
 *
 * @param request the arguments of {@code package require}
 * @param obstacle the error that the build would report. It is only for showing
 * @param isInstalled a fitting version of the package itself was found
 * @param needsTk it requires Tk, which nothing supplies yet
 */
public record RequirePreview(
        String name, List<String> request, Optional<String> obstacle, boolean isInstalled, boolean needsTk) {

    /** Tries all the requests together, and returns a preview for each, in order. */
    public static List<RequirePreview> of(
            List<List<String>> requests, Workspace workspace, Predicate<String> suppliedOtherwise) throws IOException {
        List<Requirement> lines = new ArrayList<>();
        for (List<String> request : requests) {
            Location at = new Location("preview", lines.size() + 1, 1, 0, "");
            lines.add(Requirement.ofLine(request, at));
        }
        try (Scratch scratch = new Scratch();
                RequiredPackages requirements =
                        new RequiredPackages(workspace, suppliedOtherwise, scratch, new Diagnostics())) {
            requirements.resolve(lines, Map.of());
            return lines.stream().map(requirements.report()::previewOf).toList();
        } catch (Failure noTclsh) {
            Optional<String> obstacle = Optional.of(noTclsh.diagnostic().message());
            return lines.stream()
                    .map(line -> new RequirePreview(line.name(), line.request(), obstacle, false, false))
                    .toList();
        }
    }
}
