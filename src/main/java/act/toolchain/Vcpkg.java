package act.toolchain;

import act.diagnostic.Failure;
import act.host.Folders;
import act.host.Host;
import act.host.Os;
import act.project.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A vcpkg checkout, and the triplet to use with it. */
public record Vcpkg(Path root, Optional<String> triplet) {
    private static final String TOOLCHAIN = "scripts/buildsystems/vcpkg.cmake";

    /** The one that the user named, or one near the project, or that of VCPKG_ROOT. */
    public static Optional<Vcpkg> find(Workspace workspace) {
        Optional<Path> named = workspace.overrides().vcpkg();
        if (named.isPresent() && !isRoot(named.get())) {
            throw new Failure(
                    "--vcpkg names \"" + named.get() + "\", which is not a vcpkg checkout",
                    "\"act vcpkg setup --vcpkg DIR\" makes one");
        }
        return candidates(workspace).filter(Vcpkg::isRoot).findFirst().map(root -> at(root, workspace));
    }

    /** The one that {@code setup} should make or finish. */
    static Vcpkg forSetup(Workspace workspace) {
        Path root = workspace
                .overrides()
                .vcpkg()
                .or(() -> candidates(workspace).filter(Vcpkg::isRoot).findFirst())
                .orElse(workspace.host().resolve("../vcpkg"));
        return at(root, workspace);
    }

    /** What children get. A VCPKG_ROOT that names nothing would make projects ask for a toolchain that is not there. */
    static Map<String, String> environment(Optional<Vcpkg> vcpkg, Workspace workspace) {
        Map<String, String> variables = new HashMap<>();
        variables.put("VCPKG_ROOT", vcpkg.map(found -> found.root().toString()).orElse(""));
        vcpkg.flatMap(Vcpkg::triplet)
                .or(() -> workspace.overrides().triplet())
                .ifPresent(triplet -> variables.put("VCPKG_DEFAULT_TRIPLET", triplet));
        return variables;
    }

    static boolean isRoot(Path directory) {
        return Stream.of(".vcpkg-root", TOOLCHAIN, "vcpkg", "vcpkg.exe", "bootstrap-vcpkg.sh")
                .anyMatch(name -> Files.isRegularFile(directory.resolve(name)));
    }

    Path toolchain() {
        return root.resolve(TOOLCHAIN);
    }

    /** Where its shared libraries may be, in classic mode and in manifest mode. */
    List<Path> libraryDirectories(Workspace workspace) throws IOException {
        List<Path> directories = new ArrayList<>();
        String configuration = workspace.buildType().equalsIgnoreCase("Debug") ? "debug/" : "";
        for (Path installed :
                List.of(workspace.buildDirectory().resolve("vcpkg_installed"), root.resolve("installed"))) {
            for (Path each :
                    triplet.isPresent() ? List.of(installed.resolve(triplet.get())) : Folders.list(installed)) {
                directories.addAll(List.of(each.resolve(configuration + "bin"), each.resolve(configuration + "lib")));
            }
        }
        return directories;
    }

    private static Vcpkg at(Path root, Workspace workspace) {
        Host host = workspace.host();
        return new Vcpkg(
                root,
                workspace
                        .overrides()
                        .triplet()
                        .or(() -> host.variable("VCPKG_DEFAULT_TRIPLET"))
                        .or(() -> host.os() == Os.WINDOWS ? Optional.of("x64-windows-static") : Optional.empty()));
    }

    private static Stream<Path> candidates(Workspace workspace) {
        Host host = workspace.host();
        Stream<String> nearby = Stream.of("../vcpkg", "../../vcpkg", "../../../vcpkg", "vcpkg");
        return Stream.concat(
                workspace.overrides().vcpkg().stream(),
                Stream.concat(nearby, host.variable("VCPKG_ROOT").stream()).map(host::resolve));
    }
}
