package act.build.toolchain;

import act.base.binary.SharedLibrary;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Whether the directories on the {@code .load} lines already hold libraries for the build's platform. */
record PrebuiltLibraries(Project project) {
    /** Those in the build directory may be left from an earlier build, and be out of date. */
    boolean areOutsideTheBuildDirectory() throws IOException {
        return !project.manifest().loads().isEmpty()
                && allFound(file -> !file.startsWith(project.workspace().usualBuildDirectory()));
    }

    /** With no {@code .load} line, the manifest may take ready-made libraries with {@code .lib} or {@code .dir}. */
    boolean mayServe() throws IOException {
        Manifest manifest = project.manifest();
        return manifest.loads().isEmpty()
                ? !manifest.libs().isEmpty() || !manifest.dirs().isEmpty()
                : allFound(file -> true);
    }

    private boolean allFound(Predicate<Path> counts) throws IOException {
        Workspace workspace = project.workspace();
        for (Manifest.Load load : project.manifest().loads()) {
            boolean found = false;
            for (Value directory : load.directories()) {
                for (String name : workspace.platform().libraryNames(load.name().text())) {
                    Path file = workspace.host().resolve(directory.asPath()).resolve(name);
                    found |= counts.test(file) && SharedLibrary.isOneFor(workspace.platform(), file);
                }
            }
            if (!found) {
                return false;
            }
        }
        return true;
    }
}
