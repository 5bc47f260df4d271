package act.require;

import act.binary.SharedLibrary;
import act.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * A package of the build machine, as it was seen to load. See observe.tcl.
 *
 * @param rows what was reported of it, under each key
 */
record InstalledPackage(String name, String version, Optional<Path> index, Map<String, List<List<String>>> rows) {
    String id() {
        return name + " " + version;
    }

    List<List<String>> rows(String key) {
        return rows.getOrDefault(key, List.of());
    }

    /** Why it did not load, or "" if it did. */
    String failure() {
        if (rows("ended").isEmpty()) {
            return "tclsh stopped or hung while loading it";
        }
        return rows("failed").isEmpty() ? "" : rows("failed").get(0).get(0);
    }

    /** The files that it read while loading, in order. */
    List<Path> used() {
        return paths("used");
    }

    /** Those, and what its index names. */
    Set<Path> touched() {
        Set<Path> files = new TreeSet<>(paths("named"));
        files.addAll(used());
        return files;
    }

    /** Its file, if it is a Tcl module. */
    Optional<Path> module() {
        return index.isPresent()
                ? Optional.empty()
                : used().stream()
                        .filter(file -> Folders.name(file).endsWith("-" + version + ".tm"))
                        .findFirst();
    }

    /** The libraries that {@code library} opened by name: those that came with it, and that nothing is linked to. */
    List<String> opened(Path library) throws IOException {
        Set<String> names = new TreeSet<>();
        Set<String> linked = new HashSet<>();
        for (List<String> row : rows("mapped")) {
            Path file = Path.of(row.get(1));
            Optional<SharedLibrary> found = row.get(0).equals(library.toString()) && Files.isRegularFile(file)
                    ? SharedLibrary.read(file)
                    : Optional.empty();
            if (found.isPresent()) {
                linked.addAll(found.get().needed());
                // An extension that it required in its turn is no library of its own.
                if (found.get().prefixes().isEmpty() && !Files.isSameFile(file, library)) {
                    names.add(found.get().ownName());
                }
            }
        }
        names.removeAll(linked);
        names.removeIf(name -> name.isEmpty() || SharedLibrary.isTclItself(name) || name.startsWith("libnss_"));
        return List.copyOf(names);
    }

    private List<Path> paths(String key) {
        return rows(key).stream()
                .map(row -> Path.of(row.get(0)).normalize())
                .distinct()
                .toList();
    }
}
