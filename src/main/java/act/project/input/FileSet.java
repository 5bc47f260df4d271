package act.project.input;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.format.module.Bundle;
import act.format.module.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The files of a directory or an archive, under their relative names. */
public record FileSet(NavigableMap<String, DiskFile> files, SortedSet<String> emptyFolders) {
    private static final Set<String> VERSION_CONTROL =
            Set.of(".git", ".hg", ".svn", ".bzr", "CVS", "_darcs", ".jj", ".fslckout", "_FOSSIL_");

    public FileSet() {
        this(new TreeMap<>(), new TreeSet<>());
    }

    /** Follows links, and leaves out version-control files. {@code odd} hears of whatever is no file or folder. */
    public static FileSet walk(Path top, Predicate<Path> leftOut, Consumer<Path> odd) throws IOException {
        FileSet set = new FileSet();
        new Walk(set, leftOut, odd).enter(top, "");
        return set;
    }

    /** The files alone, passing over whatever is no file or folder. */
    public static NavigableMap<String, DiskFile> filesIn(Path top, Predicate<Path> leftOut) throws IOException {
        return walk(top, leftOut, odd -> {}).files();
    }

    /** True for the records of git or the like, and for any path inside them. */
    static boolean isVersionControl(String path) {
        for (String part : path.split("/", -1)) {
            if (VERSION_CONTROL.contains(part)) {
                return true;
            }
        }
        return false;
    }

    private static final class Walk {
        private final FileSet set;
        private final Predicate<Path> leftOut;
        private final Consumer<Path> odd;
        private final Set<Path> entered = new HashSet<>();

        Walk(FileSet set, Predicate<Path> leftOut, Consumer<Path> odd) {
            this.set = set;
            this.leftOut = leftOut;
            this.odd = odd;
        }

        void enter(Path directory, String name) throws IOException {
            Path real = directory.toRealPath();
            if (!entered.add(real)) {
                throw new Failure(
                        "the link \"" + name + "\" makes a loop: it leads back to \"" + real + "\"",
                        "remove it, or leave it out with .exclude");
            }
            int before = size();
            for (Path entry : Folders.list(directory)) {
                if (!isVersionControl(Folders.name(entry)) && !leftOut.test(entry)) {
                    visit(entry, Names.join(name, Folders.name(entry)));
                }
            }
            if (size() == before) {
                set.emptyFolders().add(name);
            }
            if (size() > Bundle.MOST_FILES) {
                throw new Failure(
                        "there are more than the limit of " + Bundle.MOST_FILES + " files",
                        "leave some out with .exclude");
            }
            entered.remove(real);
        }

        private int size() {
            return set.files().size() + set.emptyFolders().size();
        }

        private void visit(Path entry, String name) throws IOException {
            if (!Files.exists(entry)) {
                odd.accept(entry);
                return;
            }
            if (!Names.isSafe(name) || (name.indexOf(0xfffd) >= 0 && !Files.exists(Path.of(entry.toString())))) {
                throw new Failure(
                        "the name \"" + name + "\" is not valid UTF-8, or would be a path on Windows",
                        "rename it, or leave it out with .exclude");
            }
            BasicFileAttributes attributes = DiskFile.attributes(entry);
            if (attributes.isDirectory()) {
                enter(entry, name);
            } else if (attributes.isRegularFile()) {
                set.files().put(name, DiskFile.of(entry, attributes));
            } else {
                odd.accept(entry);
            }
        }
    }
}
