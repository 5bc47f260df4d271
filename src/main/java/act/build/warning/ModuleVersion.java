package act.build.warning;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.host.Folders;
import act.format.module.Bundle;
import act.format.module.Tree;
import act.project.workspace.Project;
import act.tcl.tclsh.Versions;
import act.tcl.tclsh.Versions.Named;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compares the version in a module's name with that of the package which it is named after. */
public final class ModuleVersion {
    private ModuleVersion() {}

    public static void check(Project project, Bundle bundle, Diagnostics diagnostics) {
        Location at = project.manifest().out().orElseThrow().at();
        Optional<String> chosen = project.workspace().overrides().appVersion();
        Optional<Named> named = conflicting(project.usualOutput(), bundle);
        if (chosen.isPresent() && named.isPresent()) {
            diagnostics.error(
                    at,
                    "--app-version is " + chosen.get() + ", but the package \""
                            + named.get().name() + "\" has version "
                            + named.get().version(),
                    "change the package's version first, or leave the option out");
            return;
        }
        Optional<Named> own = conflicting(project.output(), bundle);
        if (own.isPresent() && project.hasManifestFile()) {
            diagnostics.warning(
                    at,
                    "the module is named " + Folders.name(project.output()) + ", but its package \""
                            + own.get().name() + "\" has version " + own.get().version(),
                    "\"package require\" goes by the file's name, so call it "
                            + own.get().name() + "-" + own.get().version() + ".tm");
        }
    }

    /** The package of the module's name, if none of its versions is the module's. */
    private static Optional<Named> conflicting(Path file, Bundle bundle) {
        Optional<Named> module = Versions.ofModule(Folders.name(file));
        if (module.isEmpty()) {
            return Optional.empty();
        }
        List<Named> packages = new ArrayList<>();
        for (Bundle.Listed listed : bundle.packages()) {
            packages.add(new Named(listed.name(), listed.version()));
        }
        for (Tree tree : bundle.trees()) {
            for (Tree.Index index : tree.indexes()) {
                packages.addAll(index.packages());
            }
        }
        Optional<Named> other = Optional.empty();
        for (Named each : packages) {
            if (each.name().equals(module.get().name()) && Versions.isValid(each.version())) {
                if (Versions.same(each.version(), module.get().version())) {
                    return Optional.empty();
                }
                other = Optional.of(each);
            }
        }
        return other;
    }
}
