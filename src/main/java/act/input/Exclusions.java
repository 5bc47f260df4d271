package act.input;

import act.diagnostic.Diagnostics;
import act.host.AtomicFile;
import act.host.Folders;
import act.manifest.Glob;
import act.manifest.Value;
import act.module.ModuleWriter;
import act.module.Names;
import act.project.Project;
import act.project.Workspace;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@code .dir}, {@code .lib} and globs leave out. */
public final class Exclusions {
    private final Path root;
    private final List<Path> products;
    private final Map<Value, Glob> patterns = new LinkedHashMap<>();

    Exclusions(Project project, Diagnostics diagnostics) {
        root = project.root();
        Workspace workspace = project.workspace();
        products = List.of(
                workspace.buildDirectory(),
                workspace.usualBuildDirectory(),
                project.output(),
                ModuleWriter.batchFile(project.output()));
        for (Value value : project.manifest().excludes()) {
            String pattern = value.asPath().replaceAll("^(\\./)+|/+$", "");
            diagnostics.attempt(value.at(), () -> patterns.put(value, new Glob(pattern)));
        }
    }

    /** True for what act and its tools write. */
    boolean isProduct(Path path) {
        return products.contains(path) || AtomicFile.isPart(Folders.name(path));
    }

    boolean excludes(Path path) {
        if (patterns.isEmpty()) {
            return false;
        }
        String absolute = Folders.slashed(path);
        boolean sameDrive = Objects.equals(path.getRoot(), root.getRoot());
        return matches(sameDrive ? Folders.relative(root, path) : absolute, absolute);
    }

    /** For a file of an archive, by its name there or by that of a folder that holds it. */
    public boolean excludesEntry(String archive, String name) {
        for (String part = name; !part.isEmpty(); part = Names.folder(part)) {
            if (matches(part, "") || matches(archive + "/" + part, "")) {
                return true;
            }
        }
        return false;
    }

    private boolean matches(String relative, String absolute) {
        for (Map.Entry<Value, Glob> pattern : patterns.entrySet()) {
            String typed = pattern.getKey().asPath();
            String path = typed.startsWith("/") || typed.startsWith(":/", 1) ? absolute : relative;
            // With the slash, "tests/**" takes the folder as well as what is in it.
            if (typed.equals(path)
                    || pattern.getValue().matches(path)
                    || (typed.endsWith("/**") && pattern.getValue().matches(path + "/"))) {
                return true;
            }
        }
        return false;
    }
}
