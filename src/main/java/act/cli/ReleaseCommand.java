package act.cli;

import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.host.Host;
import act.base.host.Runner;
import act.cli.Syntax.Argument;
import act.command.init.ManifestOrScript;
import act.command.release.Release;
import act.project.manifest.Arguments;
import act.project.workspace.Overrides;
import act.project.workspace.Project;
import act.tcl.installation.KeptRuntimes;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

final class ReleaseCommand extends BuildingCommand {
    private final Argument output =
            syntax.option("DIR", "The folder to write into (default: build/release).", "-o", "--output");
    private final Argument sign = syntax.option("COMMAND", "Run this on each Windows executable.", "--sign");

    ReleaseCommand() {
        super(
                "release",
                "Write the downloads for every platform.",
                "For the manifest's .platforms it writes one module, archives of the executables, Debian packages and checksums.",
                CommandGuide.CROSS_BUILDS);
        example("act release --app-version v2.1", "Release version 2.1.");
        example("act release --sign ./sign.sh", "Sign before archiving.");
    }

    @Override
    int run(Invocation call) throws IOException {
        Overrides typed = call.overrides();
        Project project = ManifestOrScript.open(manifest(), call.runner(), typed, call.diagnostics());
        call.diagnostics().stopIfFailed();
        // The manifest is read again for each platform, and its warnings come again then.
        call.diagnostics().drain();
        List<Platform> platforms = call.options().platform.given().isPresent()
                        || project.manifest().platforms().isEmpty()
                ? List.of(project.workspace().platform())
                : project.manifest().platforms().stream().distinct().toList();
        Optional<Platform> ofRuntime = typed.runtime().map(TclInstallation::platform);
        if (ofRuntime.isPresent() && platforms.stream().noneMatch(ofRuntime.get()::suits)) {
            throw new Failure(
                    "the Tcl of --runtime is for " + ofRuntime.get() + ", which .platforms does not name",
                    "add it to that line, or leave out --runtime");
        }
        // The tools' output would bury the progress, so it is shown only if they fail.
        Runner builder = call.runner().printingTo(call.console().brief());
        Release.Opener opener = (platform, module, diagnostics) -> {
            Optional<TclInstallation> tcl = ofRuntime.filter(platform::suits).isPresent()
                    ? typed.runtime()
                    : KeptRuntimes.of(call.host()).toBuildFor(platform);
            return ManifestOrScript.open(
                    manifest(), builder, typed.withTarget(platform, tcl).withOutput(module), diagnostics);
        };
        Path folder = call.path(output)
                .orElse(typed.buildDirectory()
                        .orElse(project.workspace().usualBuildDirectory())
                        .resolve("release"));
        new Release(call.runner(), call.scratch(), signer(call.host()), force.isSet(), call.diagnostics())
                .run(project, platforms, opener, folder);
        return 0;
    }

    private List<String> signer(Host host) {
        List<String> words = new ArrayList<>(Arguments.split(sign.text()));
        if (!words.isEmpty()) {
            words.set(
                    0,
                    host.which(words.get(0))
                            .orElseThrow(() -> new Failure(
                                    "cannot find the program \"" + words.get(0) + "\", which --sign names",
                                    "see that it is executable, and write ./ before one in this folder"))
                            .toString());
        }
        return words;
    }
}
