package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Folders;
import act.project.workspace.CMakeCache;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A CMake build directory: its cache, and what its File API reports. */
final class CMakeTree {
    private static final String CLIENT = "client-act";

    private final Path directory;
    private final CMakeCache cache;

    CMakeTree(Path directory) {
        this.directory = directory;
        cache = new CMakeCache(directory);
    }

    /**
     * Asks for the code model, and drops the cache if the settings have changed: CMake would silently keep its old
     * toolchain, compiler and search results. A cache that act did not make is kept if it fits, for its owner's sake.
     */
    void prepare(List<String> settings, Path source, Optional<String> toolchain, CMakeInputs inputs)
            throws IOException {
        Path query = directory.resolve(".cmake/api/v1/query/" + CLIENT);
        Folders.create(query);
        Files.write(query.resolve("codemodel-v2"), new byte[0]);
        Path stamp = cache.settingsNote();
        String current = String.join("\n", settings) + "\n";
        boolean fits = Files.exists(stamp)
                ? new String(Files.readAllBytes(stamp), UTF_8).equals(current)
                : cached("CMAKE_HOME_DIRECTORY").map(Path::of).equals(Optional.of(source))
                        && cached("CMAKE_TOOLCHAIN_FILE").map(source::resolve).equals(toolchain.map(source::resolve));
        if (fits && cache.isOnlyTheUsers()) {
            Files.writeString(cache.adoptionNote(), "");
        }
        if (!fits || (inputs.haveNewCMakeCode() && !Files.exists(cache.adoptionNote()))) {
            Files.deleteIfExists(cache.adoptionNote());
            Files.deleteIfExists(directory.resolve("CMakeCache.txt"));
            Folders.delete(directory.resolve("CMakeFiles"));
        }
        Files.writeString(stamp, current);
    }

    Optional<String> cached(String variable) throws IOException {
        return cache.value(variable);
    }

    /** Notes the build type that act's configure step left, to tell it later from one that the user chose. */
    void noteBuildType() throws IOException {
        Files.writeString(cache.buildTypeNote(), cached("CMAKE_BUILD_TYPE").orElse(""));
    }

    /** True if an install script names an index or a module, or copies a whole directory, which may hold one. */
    boolean installsPackages() throws IOException {
        if (!Files.isDirectory(directory)) {
            return false;
        }
        try (Stream<Path> scripts = Files.find(
                directory.toRealPath(),
                Integer.MAX_VALUE,
                (path, attributes) -> path.endsWith("cmake_install.cmake"))) {
            for (Path script : scripts.toList()) {
                if (Pattern.compile("pkgIndex|pkg_mkIndex|\\.tm\"|TYPE DIRECTORY")
                        .matcher(Files.readString(script, ISO_8859_1))
                        .find()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The shared libraries that were built, each under its target's name. */
    Map<String, Path> libraries(String buildType) throws IOException {
        Path replies = directory.resolve(".cmake/api/v1/reply");
        Optional<Path> index = Folders.list(replies).stream()
                .filter(file -> Folders.name(file).startsWith("index-"))
                .reduce((earlier, later) -> later);
        Map<String, Path> libraries = new TreeMap<>();
        if (index.isEmpty()) {
            return libraries;
        }
        ObjectMapper mapper = new ObjectMapper();
        JsonNode model =
                mapper.readTree(index.get().toFile()).path("reply").path(CLIENT).path("codemodel-v2");
        JsonNode configurations = follow(mapper, replies, model).path("configurations");
        for (JsonNode configuration : configurations) {
            // A multi-config generator lists the configurations that were not built too.
            if (configurations.size() > 1
                    && !configuration.path("name").asText().equalsIgnoreCase(buildType)) {
                continue;
            }
            for (JsonNode reference : configuration.path("targets")) {
                JsonNode target = follow(mapper, replies, reference);
                for (JsonNode artifact : target.path("artifacts")) {
                    Path file =
                            directory.resolve(artifact.path("path").asText()).normalize();
                    if (target.path("type").asText().matches("(SHARED|MODULE)_LIBRARY")
                            && Folders.name(file)
                                    .equals(target.path("nameOnDisk").asText())
                            && Files.isRegularFile(file)) {
                        libraries.put(target.path("name").asText(), file);
                    }
                }
            }
        }
        return libraries;
    }

    private static JsonNode follow(ObjectMapper mapper, Path replies, JsonNode reference) throws IOException {
        return reference.has("jsonFile")
                ? mapper.readTree(
                        replies.resolve(reference.path("jsonFile").asText()).toFile())
                : mapper.missingNode();
    }
}
