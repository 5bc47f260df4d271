package act.command.check;

import act.format.module.Bundle;
import act.project.workspace.Project;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Everything that is known of one run under {@code act check}.
 *
 * @param privateFolder holds the module's copy, its cache and its data
 * @param readInProject the files in the project's own folder whose access times show a read
 * @param newBesideTclsh what appeared in the folder of the tclsh
 * @param allEnded no program that it started in the background is still running
 */
record Observation(
        Project project,
        Bundle bundle,
        ProjectFiles files,
        Stage stage,
        Path privateFolder,
        NamedFiles named,
        FileTime start,
        WatchLog log,
        Set<String> readInProject,
        List<String> newBesideTclsh,
        int exitStatus,
        boolean allEnded) {

    boolean isLibrary() {
        return bundle.sources().isEmpty();
    }

    boolean failed() {
        return exitStatus != 0
                || !log.unloadable().isEmpty()
                || !log.backgroundErrors().isEmpty();
    }

    AllowedPackages allowed() {
        return AllowedPackages.forProgram(project.manifest(), bundle);
    }

    /** What the messages call the thing that ran. */
    String subject() {
        return isLibrary() ? "the library" : "the program";
    }

    /** True for a path that is neither in the project nor in the module. */
    boolean isElsewhere(Path path) {
        return !path.startsWith(privateFolder) && !path.startsWith(files.root());
    }

    /** The names of this machine's packages that were loaded, or that failed half way. What these load is their own affair. */
    Set<String> machinePackageNames() {
        Set<String> names = new HashSet<>();
        machinePackages().forEach(loaded -> names.add(loaded.name()));
        Set<String> bundled = bundle.packageNames();
        for (WatchLog.FailedRequire failed : log.failedRequires()) {
            if (!bundled.contains(failed.name())
                    && log.files().stream()
                            .anyMatch(file -> file.isFor(failed.name())
                                    && file.use().runsIt()
                                    && !file.isIndex()
                                    && isElsewhere(file.path()))) {
                names.add(failed.name());
            }
        }
        return names;
    }

    /** The packages that came from this machine, allowed or not. */
    List<WatchLog.LoadedPackage> machinePackages() {
        return log.packages().stream()
                .filter(loaded -> !loaded.isModules()
                        && log.originOf(loaded).filter(this::isElsewhere).isPresent())
                .toList();
    }
}
