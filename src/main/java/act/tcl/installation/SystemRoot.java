package act.tcl.installation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The directory that stands for {@code /} on the system that a Tcl belongs to. An absolute link in another system's
 * root means a file of that root, and must never be followed to this machine's file of the same name.
 *
 * @param top empty for this machine's own root
 */
public record SystemRoot(Optional<Path> top) {
    public static final SystemRoot THIS_MACHINE = new SystemRoot(Optional.empty());

    /** Linux gives up after as many. */
    private static final int MOST_LINKS = 40;

    /** The file that a path below {@link #top} leads to. It need not exist. */
    public Path resolve(Path path) throws IOException {
        if (top.isEmpty() || !path.startsWith(top.get())) {
            return path;
        }
        Path root = top.get();
        Deque<String> names = new ArrayDeque<>();
        prepend(Folders.slashed(path).substring(Folders.slashed(root).length()), names);
        Path reached = root;
        for (int links = 0; !names.isEmpty() && links <= MOST_LINKS; ) {
            String name = names.removeFirst();
            if (name.equals("..")) {
                reached = reached.equals(root) ? root : Folders.parent(reached);
            } else if (Files.isSymbolicLink(reached.resolve(name))) {
                String target = Folders.slashed(Files.readSymbolicLink(reached.resolve(name)));
                reached = target.startsWith("/") ? root : reached;
                prepend(target, names);
                links++;
            } else {
                reached = reached.resolve(name);
            }
        }
        return names.isEmpty() ? reached : root.resolve("too many links");
    }

    /** The file that an absolute path means on that system. */
    public Path locate(String absolute) throws IOException {
        return top.isEmpty() ? Path.of(absolute) : resolve(Path.of(top.get() + "/" + absolute));
    }

    /** The folders that packages have added to the dynamic linker's search, such as /usr/lib64/mysql. */
    List<Path> configuredLibraryFolders() throws IOException {
        List<Path> folders = new ArrayList<>();
        for (Path entry : Folders.list(locate("/etc/ld.so.conf.d"))) {
            Path list = resolve(entry);
            boolean counts =
                    Folders.name(entry).endsWith(".conf") && Files.isRegularFile(list) && Files.isReadable(list);
            for (String line : counts ? Files.readAllLines(list, ISO_8859_1) : List.<String>of()) {
                if (line.startsWith("/")) {
                    folders.add(locate(line.strip()));
                }
            }
        }
        return folders;
    }

    private static void prepend(String path, Deque<String> names) {
        List<String> parts = List.of(path.split("/", -1));
        for (int i = parts.size() - 1; i >= 0; i--) {
            if (!parts.get(i).isEmpty() && !parts.get(i).equals(".")) {
                names.addFirst(parts.get(i));
            }
        }
    }
}
