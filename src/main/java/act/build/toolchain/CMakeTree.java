package act.build.toolchain;

import act.base.host.Folders;
import act.format.module.Names;
import act.project.workspace.CMakeCache;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
        Path query = directory.resolve(".cmake/api/v1/query/" + CLIENT + "/codemodel-v2");
        if (!Files.exists(query)) {
            Folders.create(Folders.parent(query));
            Files.write(query, new byte[0]);
        }
        boolean fits = Files.exists(cache.settingsNote())
                ? Folders.text(cache.settingsNote()).equals(String.join("\n", settings) + "\n")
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
        if (!fits || !Files.exists(cache.settingsNote())) {
            noteSettings(settings);
        }
    }

    void noteSettings(List<String> settings) throws IOException {
        Files.writeString(cache.settingsNote(), String.join("\n", settings) + "\n");
    }

    /** True if act's last configure step was for this type and was followed by a build, and nobody has set a value since. */
    boolean isConfiguredAs(String buildType) throws IOException {
        return Files.exists(cache.buildTypeNote())
                && cached("CMAKE_BUILD_TYPE").equals(Optional.of(buildType))
                && isOlderThanLastBuild(cache.buildTypeNote())
                && isOlderThanLastBuild(directory.resolve("CMakeCache.txt"))
                && newestIndex().isPresent();
    }

    /** Objects in subfolders outlive a dropped cache, and a header that vcpkg has installed since may look older than they. */
    boolean hasObjectsOfOtherSettings() throws IOException {
        return Files.exists(cache.inputsNote()) && !isOlderThanLastBuild(cache.settingsNote());
    }

    private boolean isOlderThanLastBuild(Path file) throws IOException {
        return Files.exists(cache.inputsNote())
                && Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(cache.inputsNote())) <= 0;
    }

    /** A configure step that is killed must not pass for a finished one. */
    void noteConfiguring() throws IOException {
        Files.deleteIfExists(cache.buildTypeNote());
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
                if (Tools.hasMatch(Tools.textOf(script), "pkgIndex|pkg_mkIndex|\\.tm\"|TYPE DIRECTORY")) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The shared libraries that were built, each under its target's name. */
    Map<String, Path> libraries(String buildType) throws IOException {
        Map<String, Path> libraries = new TreeMap<>();
        Optional<Path> index = newestIndex();
        if (index.isEmpty()) {
            return libraries;
        }
        // Loading a JSON parser takes longer than compiling a small file, so the answer is kept until CMake gives
        // another.
        Path kept = directory.resolve(".cmake/act-libraries.txt");
        String heading = Folders.name(index.get()) + " " + buildType + "\n";
        String text = Files.exists(kept) ? Folders.text(kept) : "";
        if (!text.startsWith(heading) || !text.endsWith("\n\n")) {
            text = heading + String.join("", FileApi.libraries(index.get(), buildType)) + "\n";
            Files.writeString(kept, text);
        }
        for (String line : text.split("\n", -1)) {
            String[] fields = line.split("\t", 2);
            if (fields.length == 2 && Files.isRegularFile(directory.resolve(fields[1]))) {
                libraries.put(fields[0], directory.resolve(fields[1]).normalize());
            }
        }
        return libraries;
    }

    private Optional<Path> newestIndex() throws IOException {
        Optional<Path> newest = Optional.empty();
        for (Path file : Folders.list(directory.resolve(".cmake/api/v1/reply"))) {
            newest = Folders.name(file).startsWith("index-") ? Optional.of(file) : newest;
        }
        return newest;
    }

    /** A class of its own, so that Jackson is loaded only with it. */
    private static final class FileApi {
        /** A line for each shared library: its target, a tab, and its path from the build directory. */
        static List<String> libraries(Path index, String buildType) throws IOException {
            Path replies = Folders.parent(index);
            List<String> libraries = new ArrayList<>();
            ObjectMapper mapper = new ObjectMapper();
            JsonNode model =
                    mapper.readTree(index.toFile()).path("reply").path(CLIENT).path("codemodel-v2");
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
                        String file = artifact.path("path").asText();
                        if (target.path("type").asText().matches("(SHARED|MODULE)_LIBRARY")
                                && Names.tail(file)
                                        .equals(target.path("nameOnDisk").asText())) {
                            libraries.add(target.path("name").asText() + "\t" + file + "\n");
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
}
