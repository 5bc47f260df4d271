package act.project.input;

import act.base.host.Folders;
import act.base.host.Scratch;
import act.format.module.Names;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Unpacks the archive that {@code --runtime} names, so that a compiler can read it. No link leads out of the result. */
public final class ArchivedSystem {
    private static final int LONGEST_CHAIN = 40;

    private ArchivedSystem() {}

    /** Returns a new folder in {@code scratch}. */
    public static Path unpack(Path archive, Scratch scratch) throws IOException {
        Archive.Entries entries = Archive.readWithLinks(archive, scratch);
        Path top = Files.createDirectory(scratch.newFile());
        for (Map.Entry<String, DiskFile> file : entries.files().entrySet()) {
            Optional<Path> place = makeRoomFor(file.getKey(), top);
            if (place.isPresent()) {
                Files.move(file.getValue().file(), place.get(), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        Map<String, String> links = targetsInside(entries);
        for (Map.Entry<String, String> link : links.entrySet()) {
            Optional<Path> place = makeRoomFor(link.getKey(), top);
            if (place.isPresent() && !Files.exists(place.get(), LinkOption.NOFOLLOW_LINKS)) {
                link(place.get(), link.getValue(), links, top);
            }
        }
        return top;
    }

    /** Each link's target as a name in the archive. An absolute one starts from the folder that holds {@code usr}. */
    private static Map<String, String> targetsInside(Archive.Entries entries) {
        String root = entries.files().keySet().stream()
                .map(name -> "/" + name)
                .filter(name -> name.contains("/usr/"))
                .map(name -> name.substring(0, name.indexOf("/usr/")))
                .min(Comparator.comparing(String::length))
                .orElse("");
        Map<String, String> links = new TreeMap<>();
        entries.links()
                .forEach((name, target) -> Names.resolve(
                                target.startsWith("/") ? root : Names.folder(name), target.replace('\\', '/'))
                        .ifPresent(inside -> links.put(name, inside)));
        return links;
    }

    /** Empty for a name that this system cannot hold, or that lies below a link or a file. */
    private static Optional<Path> makeRoomFor(String name, Path top) throws IOException {
        try {
            Path place = top.resolve(name);
            if (!place.startsWith(top)
                    || Stream.iterate(Folders.parent(place), path -> path.startsWith(top), Folders::parent)
                            .anyMatch(path -> Files.isSymbolicLink(path) || Files.isRegularFile(path))) {
                return Optional.empty();
            }
            Folders.create(Folders.parent(place));
            return Optional.of(place);
        } catch (InvalidPathException colonOnWindows) {
            return Optional.empty();
        }
    }

    private static void link(Path place, String target, Map<String, String> links, Path top) throws IOException {
        try {
            Files.createSymbolicLink(
                    place, Path.of(".").resolve(Folders.parent(place).relativize(top.resolve(target))));
        } catch (FileSystemException | InvalidPathException notAllowed) {
            // Windows lets few users make links.
            String last = target;
            for (int i = 0; i < LONGEST_CHAIN; i++) {
                last = links.getOrDefault(last, last);
            }
            Optional<Path> file = makeRoomFor(last, top);
            if (file.isPresent() && Files.isRegularFile(file.get())) {
                Files.copy(file.get(), place);
            }
        }
    }
}
