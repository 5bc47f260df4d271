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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A vcpkg checkout, and the triplet to use with it. */
public record Vcpkg(Path root, Optional<String> triplet) {
    private static final String TOOLCHAIN = "scripts/buildsystems/vcpkg.cmake";

    /** The one that the user named, or one near the project, or that of VCPKG_ROOT. */
    public static Optional<Vcpkg> find(Workspace workspace, List<String> cmakeArguments) {
        Optional<Path> named = workspace.overrides().vcpkg();
        if (named.isPresent() && !isRoot(named.get())) {
            throw new Failure(
                    "--vcpkg names \"" + named.get() + "\", which is not a vcpkg checkout",
                    "\"act vcpkg setup --vcpkg DIR\" makes one");
        }
        return candidates(workspace).filter(Vcpkg::isRoot).findFirst().map(root -> at(root, workspace, cmakeArguments));
    }

    /** The one that {@code setup} should make or finish. */
    static Vcpkg forSetup(Workspace workspace, List<String> cmakeArguments) {
        Path root = workspace
                .overrides()
                .vcpkg()
                .or(() -> candidates(workspace)
                        .filter(place -> isRoot(place) && !isBundled(place))
                        .findFirst())
                .orElse(workspace.host().resolve("../vcpkg"));
        return at(root, workspace, cmakeArguments);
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

    /** True for the copy that comes with Visual Studio, which is no git checkout and has no classic mode. */
    static boolean isBundled(Path root) {
        return Files.exists(root.resolve("vcpkg-bundle.json"));
    }

    /** The variables that have gcc, clang and pkg-config find its packages, whatever a makefile does with its flags. */
    Map<String, String> compilerPaths(Workspace workspace) throws IOException {
        Host host = workspace.host();
        List<Path> libraries = libraryDirectories(workspace).stream()
                .filter(folder -> folder.endsWith("lib") && Files.isDirectory(folder))
                .toList();
        List<Path> includes = installedTriplets(workspace).stream()
                .map(folder -> folder.resolve("include"))
                .filter(Files::isDirectory)
                .toList();
        Map<String, String> variables = new HashMap<>();
        Map.of(
                        "CPATH",
                        includes,
                        "LIBRARY_PATH",
                        libraries,
                        "PKG_CONFIG_PATH",
                        libraries.stream()
                                .map(folder -> folder.resolve("pkgconfig"))
                                .toList())
                .forEach((name, folders) -> variables.put(
                        name,
                        Stream.concat(folders.stream().map(Path::toString), host.variable(name).stream())
                                .collect(Collectors.joining(host.os().pathSeparator()))));
        return variables;
    }

    private List<Path> installedTriplets(Workspace workspace) throws IOException {
        List<Path> folders = new ArrayList<>();
        for (Path installed :
                List.of(workspace.buildDirectory().resolve("vcpkg_installed"), root.resolve("installed"))) {
            folders.addAll(triplet.isPresent() ? List.of(installed.resolve(triplet.get())) : Folders.list(installed));
        }
        return folders;
    }

    Path toolchain() {
        return root.resolve(TOOLCHAIN);
    }

    /** Where its shared libraries may be, in classic mode and in manifest mode. */
    List<Path> libraryDirectories(Workspace workspace) throws IOException {
        List<Path> directories = new ArrayList<>();
        String configuration = workspace.buildType().equalsIgnoreCase("Debug") ? "debug/" : "";
        for (Path each : installedTriplets(workspace)) {
            directories.addAll(List.of(each.resolve(configuration + "bin"), each.resolve(configuration + "lib")));
        }
        return directories;
    }

    private static Vcpkg at(Path root, Workspace workspace, List<String> cmakeArguments) {
        Host host = workspace.host();
        return new Vcpkg(
                root,
                workspace
                        .overrides()
                        .triplet()
                        .or(() -> cmakeArguments.stream()
                                .filter(word -> word.matches("(-D)?VCPKG_TARGET_TRIPLET(:\\w+)?=.+"))
                                .map(word -> word.split("=", 2)[1])
                                .reduce((earlier, later) -> later))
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
