package act.base.host;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Where act is running.
 *
 * @param directory the current directory, absolute
 * @param inherited the variables that act was started with
 * @param changes what children get on top of those; an empty value removes the variable
 */
public record Host(Os os, Path directory, Map<String, String> inherited, Map<String, String> changes) {
    /** A variable's value as children see it, if it is set and not empty. */
    public Optional<String> variable(String name) {
        String value = changes.containsKey(name) ? changes.get(name) : inherited.get(name);
        if (value == null && os == Os.WINDOWS) {
            Map<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            anyCase.putAll(inherited);
            value = anyCase.get(name);
        }
        return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
    }

    public Host with(Map<String, String> variables) {
        Map<String, String> merged = new HashMap<>(changes);
        merged.putAll(variables);
        return new Host(os, directory, inherited, merged);
    }

    public Host in(Path other) {
        return new Host(os, other, inherited, changes);
    }

    public Path home() {
        return directory.resolve(
                variable("HOME").or(() -> variable("USERPROFILE")).orElseGet(() -> System.getProperty("user.home")));
    }

    /** An absolute path for one that a person typed, where {@code ~/} is the home directory. */
    public Path resolve(String typed) {
        Path path = typed.startsWith("~/") ? home().resolve("." + typed.substring(1)) : directory.resolve(typed);
        return path.normalize();
    }

    /** A path as a person would type it here. */
    public String display(Path path) {
        if (path.equals(directory)) {
            return ".";
        }
        return path.startsWith(directory) ? directory.relativize(path).toString() : path.toString();
    }

    /** The directories that a variable such as PATH lists. */
    public List<Path> searchPath(String variable) {
        List<Path> directories = new ArrayList<>();
        for (String entry : variable(variable).orElse("").split(os.pathSeparator(), -1)) {
            try {
                if (!entry.isEmpty()) {
                    directories.add(directory.resolve(entry.replace("\"", "")));
                }
            } catch (InvalidPathException e) {
                // The shell passes over such an entry too.
            }
        }
        return directories;
    }

    /** Finds a program as the shell would. */
    public Optional<Path> which(String program) {
        boolean hasFolder = program.contains("/") || (os == Os.WINDOWS && program.contains("\\"));
        List<String> endings = os == Os.WINDOWS ? List.of(".exe", ".bat", ".cmd", "") : List.of("");
        for (Path folder : hasFolder ? List.of(directory) : searchPath("PATH")) {
            for (String ending : endings) {
                Path candidate = in(folder).resolve(program + ending);
                if (Files.isRegularFile(candidate) && (os == Os.WINDOWS || Files.isExecutable(candidate))) {
                    return Optional.of(candidate);
                }
            }
        }
        return Optional.empty();
    }
}
