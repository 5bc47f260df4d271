package act.project.workspace;

import act.base.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The CMakeCache.txt of a build directory, and act's notes of how it configured that directory. */
public record CMakeCache(Path directory) {
    /** The folder that act builds in when the build directory is set up for the user or for another target. */
    static final String OWN_FOLDER = "act-cmake";

    public static final String SETTINGS = "act-settings.txt";
    /** Begins the first line of the settings. */
    public static final String TARGET = "target ";

    static final String BUILD_TYPE = "act-build-type.txt";
    static final String INPUTS = "act-inputs.txt";
    static final String ADOPTED = "act-adopted.txt";

    public Path settingsNote() {
        return directory.resolve(SETTINGS);
    }

    public Path buildTypeNote() {
        return directory.resolve(BUILD_TYPE);
    }

    public Path inputsNote() {
        return directory.resolve(INPUTS);
    }

    /** It exists while act builds with a cache that the user made, and that may hold the user's own values. */
    public Path adoptionNote() {
        return directory.resolve(ADOPTED);
    }

    /** Empty if the variable is not there, is empty, or says that something was not found. */
    public Optional<String> value(String variable) throws IOException {
        return entry(variable).filter(value -> !value.isEmpty() && !value.endsWith("NOTFOUND"));
    }

    /** What act last configured the directory for; see {@link Workspace#targetName}. */
    Optional<String> target() throws IOException {
        String first =
                Files.exists(settingsNote()) ? Folders.text(settingsNote()).split("\n", 2)[0] : "";
        return first.startsWith(TARGET) ? Optional.of(first.substring(TARGET.length())) : Optional.empty();
    }

    /** True if the user configured the directory, and act has never done so. */
    public boolean isOnlyTheUsers() {
        return Files.exists(directory.resolve("CMakeCache.txt")) && !Files.exists(settingsNote());
    }

    /** True if the user gave the directory a build type, or none, and building as {@code type} would change that. */
    boolean hasUsersTypeOtherThan(String type) throws IOException {
        Optional<String> cached = entry("CMAKE_BUILD_TYPE");
        if (cached.isEmpty() || cached.get().equalsIgnoreCase(type)) {
            return false;
        }
        return Files.exists(buildTypeNote())
                ? !Folders.text(buildTypeNote()).equals(cached.get())
                : !Files.exists(settingsNote());
    }

    private Optional<String> entry(String variable) throws IOException {
        Path cache = directory.resolve("CMakeCache.txt");
        return (Files.isRegularFile(cache) ? Folders.text(cache) : "")
                .lines()
                .filter(line -> line.startsWith(variable + ":"))
                .map(line -> line.substring(line.indexOf('=') + 1))
                .findFirst();
    }
}
