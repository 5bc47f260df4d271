package act.build.toolchain;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Folders;
import act.base.host.Os;
import act.base.host.Runner;
import act.project.manifest.PackageList;
import act.project.manifest.TextFile;
import act.project.workspace.Workspace;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * {@code act vcpkg setup}, {@code update} and {@code install}.
 *
 * @param cmakeArguments the manifest's, which may name a triplet
 */
public record VcpkgTasks(Workspace workspace, List<String> cmakeArguments) {
    public static final String USUAL_REPOSITORY = "https://github.com/microsoft/vcpkg";

    /** Running it again finishes a set-up that failed after the clone. */
    public void setup(String repository) throws IOException {
        Vcpkg vcpkg = Vcpkg.forSetup(workspace, cmakeArguments);
        refuseVisualStudios(vcpkg, "set up");
        Runner runner = runner(vcpkg);
        if (!Vcpkg.isRoot(vcpkg.root())) {
            if (Files.isRegularFile(vcpkg.root()) || !Folders.list(vcpkg.root()).isEmpty()) {
                throw new Failure(
                        "\"" + vcpkg.root() + "\" exists and is not a vcpkg checkout",
                        "name another place with --vcpkg DIR");
            }
            runner.run(List.of(git(), "clone", "--", repository, vcpkg.root().toString()));
        }
        if (vcpkg.isCheckout()) {
            bootstrap(vcpkg);
        }
        if (!runner.dryRun()) {
            workspace.console().say("vcpkg is ready in " + vcpkg.root() + ".");
        }
    }

    private static void refuseVisualStudios(Vcpkg vcpkg, String action) {
        if (Vcpkg.kindOf(vcpkg.root()) == Vcpkg.Kind.VISUAL_STUDIOS) {
            throw new Failure(
                    "\"" + vcpkg.root() + "\" is the vcpkg that comes with Visual Studio, which cannot be " + action,
                    "\"act vcpkg setup\" clones one of your own into ../vcpkg, which is then preferred");
        }
    }

    private void bootstrap(Vcpkg vcpkg) throws IOException {
        Runner runner = runner(vcpkg);
        boolean windows = workspace.host().os() == Os.WINDOWS;
        Path bootstrap = vcpkg.root().resolve(windows ? "bootstrap-vcpkg.bat" : "bootstrap-vcpkg.sh");
        if (!runner.dryRun() && !Files.isRegularFile(bootstrap)) {
            throw new Failure(
                    "\"" + bootstrap + "\" is missing, so this is no copy of vcpkg",
                    "remove the directory, and check --vcpkg-repo");
        }
        runner.run(List.of(bootstrap.toString(), "-disableMetrics"));
    }

    public void update() throws IOException {
        Vcpkg vcpkg = existing();
        refuseVisualStudios(vcpkg, "updated");
        if (vcpkg.isCheckout()) {
            pull(vcpkg);
        } else {
            workspace.console().say("This vcpkg is a standalone copy, which its own installer updates.");
        }
        if (Vcpkg.hasManifest(workspace) && !Files.exists(workspace.root().resolve("packages.txt"))) {
            // "vcpkg update" refuses to run in manifest mode.
            workspace.console().say("vcpkg.json decides the versions here; run \"act vcpkg install\" to apply it.");
            return;
        }
        runner(vcpkg).run(classic(vcpkg, "update"));
    }

    private void pull(Vcpkg vcpkg) throws IOException {
        String root = vcpkg.root().toString();
        Runner runner = runner(vcpkg);
        List<String> branch = List.of(git(), "-C", root, "symbolic-ref", "-q", "HEAD");
        // Status 1 means that no branch is checked out, as in a submodule or at a release's tag.
        if (!runner.dryRun() && runner.capture(branch, Duration.ofSeconds(30)).status() == 1) {
            workspace
                    .console()
                    .say("vcpkg is pinned to a commit, and stays there; check out a branch in " + root
                            + " to follow it.");
        } else {
            runner.run(List.of(git(), "-C", root, "pull"));
        }
        // The ports that were pulled may need a newer program.
        bootstrap(vcpkg);
    }

    public void install(Optional<Path> chosenList, Diagnostics diagnostics) throws IOException {
        Path list = chosenList.orElse(workspace.root().resolve("packages.txt"));
        String name = workspace.host().display(list);
        boolean manifestMode = chosenList.isEmpty()
                ? !Files.exists(list) && Vcpkg.hasManifest(workspace)
                : list.endsWith("vcpkg.json");
        if (manifestMode) {
            installManifest(chosenList.orElse(workspace.root().resolve("vcpkg.json")));
            return;
        }
        if (!Files.exists(list)) {
            throw new Failure(
                    "cannot find \"" + name + "\"",
                    "list one vcpkg package on each line of packages.txt, or write a vcpkg.json");
        }
        List<String> packages = PackageList.parse(TextFile.read(list, name), diagnostics);
        diagnostics.stopIfFailed();
        if (packages.stream().allMatch(word -> word.startsWith("--"))) {
            workspace.console().say(name + " lists no packages.");
            return;
        }
        Vcpkg vcpkg = existing();
        refuseVisualStudios(vcpkg, "given a list of packages, only a vcpkg.json");
        List<String> command = classic(vcpkg, "install");
        command.addAll(packages);
        runner(vcpkg).run(command);
    }

    /** Installs where CMake's toolchain file will look, so that the build does not do it again. */
    void installManifest(Path manifest) throws IOException {
        String name = workspace.host().display(manifest);
        try {
            if (!new ObjectMapper().readTree(Files.readAllBytes(manifest)).isObject()) {
                throw new Failure(Location.of(name), "must hold a JSON object, such as {\"dependencies\": [\"zlib\"]}");
            }
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null
                    ? ""
                    : ":" + e.getLocation().getLineNr() + ":" + e.getLocation().getColumnNr();
            throw new Failure(Location.of(name + line), "is not valid JSON", e.getOriginalMessage());
        }
        Vcpkg vcpkg = existing();
        List<String> command = command(vcpkg, "install");
        command.add("--x-manifest-root=" + Folders.parent(manifest));
        command.add("--x-install-root=" + vcpkg.manifestModeFolder());
        runner(vcpkg).run(command);
    }

    /** A vcpkg.json anywhere above selects manifest mode. Older vcpkg lacks --classic, so it is given only then. */
    private List<String> classic(Vcpkg vcpkg, String action) {
        List<String> command = command(vcpkg, action);
        if (Stream.iterate(workspace.root(), Objects::nonNull, Path::getParent)
                .anyMatch(directory -> Files.exists(directory.resolve("vcpkg.json")))) {
            command.add("--classic");
        }
        return command;
    }

    private List<String> command(Vcpkg vcpkg, String action) {
        Path program = vcpkg.program();
        if (!workspace.runner().dryRun() && !Files.isRegularFile(program)) {
            throw new Failure("\"" + program + "\" has not been built", "run \"act vcpkg setup\"");
        }
        return new ArrayList<>(List.of(program.toString(), action, "--vcpkg-root=" + vcpkg.root()));
    }

    private Vcpkg existing() {
        if (workspace.runner().dryRun()) {
            return Vcpkg.forSetup(workspace, cmakeArguments);
        }
        return Vcpkg.find(workspace, cmakeArguments)
                .orElseThrow(() -> new Failure(
                        "cannot find vcpkg near the project or in VCPKG_ROOT",
                        "run \"act vcpkg setup\", or name a checkout with --vcpkg DIR"));
    }

    private String git() {
        return Tools.require(workspace.runner(), "git", "winget install Git.Git");
    }

    private Runner runner(Vcpkg vcpkg) {
        return workspace.runner().with(Vcpkg.environment(Optional.of(vcpkg), workspace));
    }
}
