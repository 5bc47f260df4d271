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
 * @param appVersion one that Tcl can read
 * @param output where to write the module
 */
public record Overrides(
        Optional<String> tclsh,
        Optional<Path> buildDirectory,
        Optional<String> buildType,
        Optional<Platform> platform,
        Optional<TclInstallation> runtime,
        Optional<Path> vcpkg,
        Optional<String> triplet,
        Optional<String> appVersion,
        Optional<Path> output) {
    public static final Overrides NONE = new Overrides(
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());

    Overrides withBuildDirectory(Path directory) {
        return new Overrides(
                tclsh, Optional.of(directory), buildType, platform, runtime, vcpkg, triplet, appVersion, output);
    }

    public Overrides withOutput(Path module) {
        return new Overrides(
                tclsh, buildDirectory, buildType, platform, runtime, vcpkg, triplet, appVersion, Optional.of(module));
    }

    public Overrides withTarget(Platform other, Optional<TclInstallation> tcl) {
        return new Overrides(
                tclsh, buildDirectory, buildType, Optional.of(other), tcl, vcpkg, triplet, appVersion, output);
    }
}
