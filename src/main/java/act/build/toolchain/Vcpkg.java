package act.build.toolchain;

import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.project.workspace.Workspace;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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

/** A vcpkg checkout, and the triplet to use with it for one project. */
public record Vcpkg(Workspace workspace, Path root, Optional<String> triplet) {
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
                        .filter(place -> isRoot(place) && kindOf(place) != Kind.VISUAL_STUDIOS)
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
        // Without Visual Studio, the tools that vcpkg builds for its own use need MinGW too.
        if (vcpkg.isPresent()
                && Tools.usesMinGwOnWindows(workspace.host())
                && workspace.host().variable("VCPKG_DEFAULT_HOST_TRIPLET").isEmpty()) {
            variables.put("VCPKG_DEFAULT_HOST_TRIPLET", processor(Platform.current()) + "-mingw-static");
        }
        return variables;
    }

    static boolean isRoot(Path directory) {
        return Stream.of(".vcpkg-root", TOOLCHAIN, "vcpkg", "vcpkg.exe", "bootstrap-vcpkg.sh")
                .anyMatch(name -> Files.isRegularFile(directory.resolve(name)));
    }

    /** The ways in which vcpkg is handed out. */
    enum Kind {
        CHECKOUT,
        /** It has no git history and no bootstrap script. */
        STANDALONE,
        /** It is a standalone one that is read-only, and so has no classic mode. */
        VISUAL_STUDIOS
    }

    static Kind kindOf(Path root) {
        Path bundle = root.resolve("vcpkg-bundle.json");
        if (!Files.exists(bundle)) {
            return Kind.CHECKOUT;
        }
        try {
            JsonNode settings = new ObjectMapper().readTree(Files.readAllBytes(bundle));
            return settings.path("readonly").asBoolean()
                            || settings.path("deployment").asText().equals("VisualStudio")
                    ? Kind.VISUAL_STUDIOS
                    : Kind.STANDALONE;
        } catch (IOException unreadable) {
            // vcpkg itself will say what is wrong with the file.
            return Kind.STANDALONE;
        }
    }

    /** The variables that have gcc, clang and pkg-config find its packages, whatever a makefile does with its flags. */
    Map<String, String> compilerPaths() throws IOException {
        List<Path> libraries = libraryDirectories().stream()
                .filter(folder -> folder.endsWith("lib") && Files.isDirectory(folder))
                .toList();
        Stream<Path> includes = installedTriplets().stream()
                .map(folder -> folder.resolve("include"))
                .filter(Files::isDirectory);
        return Map.ofEntries(
                prepended("CPATH", includes),
                prepended("LIBRARY_PATH", libraries.stream()),
                prepended("PKG_CONFIG_PATH", libraries.stream().map(folder -> folder.resolve("pkgconfig"))));
    }

    private Map.Entry<String, String> prepended(String variable, Stream<Path> folders) {
        Host host = workspace.host();
        Stream<String> entries = Stream.concat(folders.map(Path::toString), host.variable(variable).stream());
        return Map.entry(variable, entries.collect(Collectors.joining(host.os().pathSeparator())));
    }

    private List<Path> installedTriplets() throws IOException {
        List<Path> folders = new ArrayList<>();
        for (Path installed : installedFolders()) {
            // With no triplet named, take vcpkg's default, or else one like it, such as x64-linux-dynamic.
            String usual = usualTriplet(workspace);
            Optional<Path> folder = triplet.isPresent()
                    ? triplet.map(installed::resolve)
                    : Folders.list(installed).stream()
                            .filter(each -> (Folders.name(each) + "-").startsWith(usual + "-"))
                            .findFirst();
            folder.ifPresent(folders::add);
        }
        return folders;
    }

    /** That of manifest mode, and that of classic mode. */
    List<Path> installedFolders() {
        return List.of(manifestModeFolder(), root.resolve("installed"));
    }

    /** Where CMake's toolchain file looks for the packages of a vcpkg.json. */
    Path manifestModeFolder() {
        return workspace.buildDirectory().resolve("vcpkg_installed");
    }

    static boolean hasManifest(Workspace workspace) {
        return Files.exists(workspace.root().resolve("vcpkg.json"));
    }

    String tripletOrUsual() {
        return triplet.orElse(usualTriplet(workspace));
    }

    /** The one in its root. A package manager's vcpkg has none there, and cannot build one, so that on PATH serves. */
    Path program() {
        Host host = workspace.host();
        Path own = root.resolve(host.os() == Os.WINDOWS ? "vcpkg.exe" : "vcpkg");
        boolean canBuildOne =
                Files.exists(root.resolve("bootstrap-vcpkg.sh")) || Files.exists(root.resolve("bootstrap-vcpkg.bat"));
        return Files.isRegularFile(own) || canBuildOne
                ? own
                : host.which("vcpkg").orElse(own);
    }

    /** True if the project has a vcpkg.json that the toolchain file cannot install, since it looks only in the root for vcpkg. */
    boolean isInstalledByAct() {
        return hasManifest(workspace) && !root.equals(program().getParent());
    }

    /** False for a copy that some installer or package manager keeps. */
    boolean isCheckout() {
        return kindOf(root) == Kind.CHECKOUT && root.equals(program().getParent());
    }

    Path toolchain() {
        return root.resolve(TOOLCHAIN);
    }

    /** Where its shared libraries may be, in classic mode and in manifest mode. */
    List<Path> libraryDirectories() throws IOException {
        List<Path> directories = new ArrayList<>();
        String configuration = workspace.buildType().equalsIgnoreCase("Debug") ? "debug/" : "";
        for (Path each : installedTriplets()) {
            directories.addAll(List.of(each.resolve(configuration + "bin"), each.resolve(configuration + "lib")));
        }
        return directories;
    }

    private static Vcpkg at(Path root, Workspace workspace, List<String> cmakeArguments) {
        Host host = workspace.host();
        return new Vcpkg(
                workspace,
                root,
                workspace
                        .overrides()
                        .triplet()
                        .or(() -> CMakeArguments.of(cmakeArguments).value("VCPKG_TARGET_TRIPLET"))
                        .or(() -> host.variable("VCPKG_DEFAULT_TRIPLET"))
                        .or(() -> host.os() == Os.WINDOWS || workspace.isCrossBuild()
                                ? Optional.of(usualTriplet(workspace))
                                : Optional.empty()));
    }

    /** On Windows it is a static one, so that the extension needs no DLL beside it. */
    private static String usualTriplet(Workspace workspace) {
        Platform platform = workspace.platform();
        Host host = workspace.host();
        boolean forWindows = platform.isWindows() || (host.os() == Os.WINDOWS && !workspace.isCrossBuild());
        String system = platform.isMacos() ? "osx" : platform.os();
        if (forWindows) {
            system = host.os() != Os.WINDOWS || Tools.usesMinGwOnWindows(host) ? "mingw-static" : "windows-static";
        }
        return processor(platform) + "-" + system;
    }

    private static String processor(Platform platform) {
        return switch (platform.cpu()) {
            case "ix86" -> "x86";
            case "aarch64" -> "arm64";
            case "arm" -> platform.isWindows() || platform.isMacos() ? "arm64" : "arm";
            default -> "x64";
        };
    }

    private static Stream<Path> candidates(Workspace workspace) {
        Host host = workspace.host();
        Stream<String> nearby = Stream.of("../vcpkg", "../../vcpkg", "../../../vcpkg", "vcpkg");
        return Stream.concat(
                workspace.overrides().vcpkg().stream(),
                Stream.concat(nearby, host.variable("VCPKG_ROOT").stream()).map(host::resolve));
    }
}
