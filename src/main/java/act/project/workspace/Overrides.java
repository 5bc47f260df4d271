package act.project.workspace;

import act.base.binary.Platform;
import act.tcl.installation.TclInstallation;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What the command line chose in place of a default. Paths are absolute.
 *
 * @param platform that of {@code --platform}, or else that of the runtime
 * @param runtime the Tcl that {@code --runtime} names
 */
public record Overrides(
        Optional<String> tclsh,
        Optional<Path> buildDirectory,
        Optional<String> buildType,
        Optional<Platform> platform,
        Optional<TclInstallation> runtime,
        Optional<Path> vcpkg,
        Optional<String> triplet) {
    public static final Overrides NONE = new Overrides(
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
}
