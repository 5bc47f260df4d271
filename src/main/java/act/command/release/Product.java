package act.command.release;

import act.base.diagnostic.Failure;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import act.project.workspace.Project;
import java.util.Optional;

/** What is being released. Each text is one line with no control character, so that it can be a field of any file. */
record Product(String name, String version, String title, Optional<String> publisher, Optional<String> copyright) {
    static Product of(Project project) {
        Manifest.About about = project.manifest().about();
        String version = project.version()
                .orElseThrow(() -> new Failure(
                        project.manifest().out().orElseThrow().at(),
                        "a release needs a version",
                        "put one in the module's name, as in " + project.programName()
                                + "-1.0.tm, or give --app-version 1.0"));
        return new Product(
                project.programName(),
                version,
                line(about.title()).orElse(project.programName()),
                line(about.publisher()),
                line(about.copyright()));
    }

    private static Optional<String> line(Optional<Value> value) {
        return value.map(each -> each.text().replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip())
                .filter(text -> !text.isEmpty());
    }
}
