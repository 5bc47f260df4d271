package act.build.require;

import act.base.binary.SharedLibrary;
import act.base.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * An installed package, and what loading it does.
 *
 * @param index the pkgIndex.tcl that registers it; empty for a Tcl module
 * @param used the files that it sources or loads, in order
 * @param named the files and folders that its {@code package ifneeded} script names
 * @param required the arguments of each {@code package require} that it makes
 * @param missing the packages that it asked for and did not get
 * @param steps the commands that its {@code package ifneeded} script runs directly
 * @param mapped the shared libraries that came into the process with each of its own
 * @param needsNewIndex reading its index or its library showed a path that will not move with it
 */
record InstalledPackage(
        String name,
        String version,
        Optional<Path> index,
        List<Path> used,
        List<Path> named,
        List<List<String>> required,
        List<String> missing,
        List<List<String>> steps,
        List<MappedLibrary> mapped,
        boolean needsNewIndex,
        LoadResult result) {

    /** {@code file} came into the process when {@code extension} was loaded. */
    record MappedLibrary(Path extension, Path file) {}

    String id() {
        return name + " " + version;
    }

    /** What it uses and what it names. */
    Set<Path> touched() {
        Set<Path> files = new TreeSet<>(named);
        files.addAll(used);
        return files;
    }

    /** The shared libraries that it loads. */
    List<Path> libraries() {
        return used.stream()
                .filter(file -> SharedLibrary.isNamedLikeOne(Folders.name(file)))
                .toList();
    }

    /** Its file, if it is a Tcl module. */
    Optional<Path> module() {
        return index.isPresent()
                ? Optional.empty()
                : used.stream()
                        .filter(file -> Folders.name(file).endsWith("-" + version + ".tm"))
                        .findFirst();
    }

    /** The libraries that {@code extension} opened by name: those that came with it, and that nothing is linked to. */
    List<String> openedBy(Path extension) throws IOException {
        Set<String> names = new TreeSet<>();
        Set<String> linked = new HashSet<>();
        for (MappedLibrary each : mapped) {
            Optional<SharedLibrary> found = each.extension().equals(extension) && Files.isRegularFile(each.file())
                    ? SharedLibrary.read(each.file())
                    : Optional.empty();
            if (found.isPresent()) {
                linked.addAll(found.get().needed());
                // One with an Init function is another package, which this one required.
                if (found.get().prefixes().isEmpty() && !Files.isSameFile(each.file(), extension)) {
                    names.add(found.get().ownName());
                }
            }
        }
        names.removeAll(linked);
        names.removeIf(name -> name.isEmpty() || SharedLibrary.isTclItself(name) || name.startsWith("libnss_"));
        return List.copyOf(names);
    }
}
