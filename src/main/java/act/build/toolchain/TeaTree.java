package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.host.Folders;
import act.base.host.Os;
import act.format.module.Names;
import act.project.input.DiskFile;
import act.project.workspace.BuildProducts;
import act.project.workspace.CMakeCache;
import act.project.workspace.CompiledFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Keeps the copy that a TEA extension is built in up to date, with the least work that leaves no stale code.
 *
 * <p>TEA's makefiles track only that an object depends on its C file. So act sees for itself which step uses a file: each
 * copy gets an old access time, which reading it renews. Where the file system keeps no such time, names must do.
 */
final class TeaTree {
    /** A checkout's times are chance, and would have make regenerate files with tools that may be missing. */
    private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000_000_000L);

    /** Some systems renew an access time only if it is older than the file. */
    private static final FileTime UNREAD = FileTime.fromMillis(900_000_000_000L);

    private static final long LARGEST_SUMMED = 1 << 24;

    private final Path work;
    private final Path noteFile;
    private final SourceCopy copy;
    private final Os os;
    private final String script;
    private final Map<String, String> checksums = new TreeMap<>();
    private TeaNote note;

    /** What a change calls for. Each includes those before it. */
    private enum Work {
        MAKE,
        COMPILE_ALL,
        CONFIGURE
    }

    /** {@code script} is the text of configure, or of what it is made from. */
    TeaTree(Path work, SourceCopy copy, Os os, String script) throws IOException {
        this.work = work;
        this.copy = copy;
        this.os = os;
        this.script = script;
        noteFile = work.resolve(CMakeCache.SETTINGS);
        note = TeaNote.read(noteFile);
        for (Map.Entry<String, DiskFile> file : copy.files().entrySet()) {
            checksums.put(file.getKey(), checksum(file.getValue()));
        }
    }

    /** Brings the copy up to date. Returns false if it is a new one, which must be configured. */
    boolean update(String fingerprint) throws IOException {
        Set<String> changed = Tools.changedFiles(note.checksums, checksums);
        Work needed =
                note.fingerprint.equals(fingerprint) && Files.exists(copy.top().resolve("Makefile"))
                        ? Work.MAKE
                        : Work.CONFIGURE;
        for (String name : changed) {
            if (needed != Work.CONFIGURE) {
                Work own = checksums.containsKey(name) && note.checksums.containsKey(name)
                        ? forEdit(name)
                        : forNewOrRemoved(name);
                needed = own.compareTo(needed) > 0 ? own : needed;
            }
        }
        // If act is killed from here on, the next build starts afresh.
        Files.deleteIfExists(noteFile);
        if (needed == Work.CONFIGURE) {
            startAfresh();
            return false;
        }
        copyChanges(changed);
        if (needed == Work.COMPILE_ALL) {
            removeWhatMakeMade();
        }
        copy.makeLinks(os);
        note.write(noteFile);
        return true;
    }

    void noteConfigured(String fingerprint) throws IOException {
        Path configure = copy.top().resolve("configure");
        Path control = checksums.containsKey(nameOf(configure))
                ? configure
                : configure.resolveSibling(
                        Files.exists(configure.resolveSibling("configure.ac")) ? "configure.ac" : "configure.in");
        // Windows may put off writing an access time for an hour.
        note.observed = os != Os.WINDOWS && Files.exists(control) && wasRead(nameOf(control));
        for (String name : sourcesAndFolders()) {
            boolean isFile = checksums.containsKey(name);
            if ((isFile && !isAsCopied(name))
                    || (note.observed ? wasRead(name) : !isFile || mayBeReadByConfigure(name))) {
                note.readByConfigure.add(name);
            }
        }
        note.madeByConfigure.addAll(products());
        note.fingerprint = fingerprint;
        note.write(noteFile);
    }

    /** Call it after make has run, even if that failed. */
    void noteMade() throws IOException {
        for (String name : checksums.keySet()) {
            if (isReadByMake(name)) {
                note.readByMake.add(name);
            }
        }
        note.write(noteFile);
    }

    /** True if the makefile lacks a dependency: make has not read the new text of a file that it uses, or has compiled nothing since. */
    boolean makeOverlookedAnEdit() throws IOException {
        long compiled = 0;
        for (String name : note.observed ? List.<String>of() : products()) {
            compiled = Math.max(
                    compiled, CompiledFile.is(path(name)) ? path(name).toFile().lastModified() : 0);
        }
        for (String name : note.readByMake) {
            if (Files.exists(path(name))
                    && (note.observed
                            ? !wasRead(name)
                            : compiled > 0 && path(name).toFile().lastModified() > compiled)) {
                return true;
            }
        }
        return false;
    }

    /** Has the next make compile everything. */
    void dropObjects() throws IOException {
        Files.deleteIfExists(noteFile);
        removeWhatMakeMade();
        copy.makeLinks(os);
        note.write(noteFile);
    }

    /** What only the install step read must not count as read by the next make. */
    void noteInstalled() throws IOException {
        for (String name : checksums.keySet()) {
            if (note.observed && !note.readByMake.contains(name) && wasRead(name)) {
                times(path(name)).setTimes(null, UNREAD, null);
            }
        }
    }

    private Work forEdit(String name) throws IOException {
        if (note.readByConfigure.contains(name)) {
            return Work.CONFIGURE;
        }
        if (!isReadByMake(name)) {
            return Work.MAKE;
        }
        SourceKind kind = SourceKind.of(name);
        boolean tracked = kind == SourceKind.COMPILED || (kind.isScriptOrUnused() && !makeGeneratesCode());
        return tracked && !isIncluded(name) && !isTooSoonForMake() ? Work.MAKE : Work.COMPILE_ALL;
    }

    /** A build that was killed has read more than it noted. */
    private boolean isReadByMake(String name) throws IOException {
        return note.readByMake.contains(name)
                || (note.observed ? wasRead(name) : SourceKind.of(name).isCode());
    }

    private Work forNewOrRemoved(String name) {
        SourceKind kind = SourceKind.of(name);
        String folder = Names.folder(name);
        while (!folder.isEmpty() && !Files.isDirectory(path(folder))) {
            folder = Names.folder(folder);
        }
        boolean mayBeSeen = kind != SourceKind.UNUSED
                && (note.readByConfigure.contains(folder) || script.contains(Names.tail(name)));
        if (mayBeSeen || note.readByConfigure.contains(name) || note.madeByConfigure.contains(name)) {
            return Work.CONFIGURE;
        }
        // A header may begin or cease to hide another, and a makefile may take every C file of a folder.
        return kind.isScriptOrUnused() && !note.readByMake.contains(name) ? Work.MAKE : Work.COMPILE_ALL;
    }

    /** A file system that counts in whole seconds may give an edit the time of the last build's objects. */
    private boolean isTooSoonForMake() throws IOException {
        long built = Files.getLastModifiedTime(noteFile).toMillis();
        return !note.observed && built % 1000 == 0 && System.currentTimeMillis() < built + 2000;
    }

    private boolean mayBeReadByConfigure(String name) {
        String tail = Names.tail(name);
        return SourceKind.of(name) == SourceKind.OTHER
                || (script.contains(tail)
                        && Tools.hasMatch(script, "\\b(e?grep|sed|awk|cat|head)\\b.*" + Pattern.quote(tail)));
    }

    /** True if other code that make has read names the file, as an #include or a macro for one would. */
    private boolean isIncluded(String name) throws IOException {
        String tail = Names.tail(name);
        Pattern inclusion = Pattern.compile("[\"</(]" + Pattern.quote(tail) + "[\">)\\\\]");
        for (Map.Entry<String, DiskFile> other : copy.files().entrySet()) {
            // The makefile's own sources name every C file.
            boolean isCode = SourceKind.of(other.getKey()).isCode() || !note.readByConfigure.contains(other.getKey());
            if (isCode
                    && !other.getKey().equals(name)
                    && note.readByMake.contains(other.getKey())
                    && other.getValue().size() < LARGEST_SUMMED) {
                String text = Files.readString(other.getValue().file(), ISO_8859_1);
                if (text.contains(tail) && inclusion.matcher(text).find()) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean makeGeneratesCode() throws IOException {
        return products().stream()
                .anyMatch(name -> SourceKind.of(name).isCode() && !note.madeByConfigure.contains(name));
    }

    private void startAfresh() throws IOException {
        for (String part : BuildProducts.TEA_PARTS) {
            Folders.delete(work.resolve(part));
        }
        note = new TeaNote();
        note.checksums.putAll(checksums);
        for (String name : checksums.keySet()) {
            copyFile(name, LONG_AGO);
        }
        copy.makeLinks(os);
        for (String name : sourcesAndFolders()) {
            times(path(name)).setTimes(null, UNREAD, null);
        }
    }

    private void copyChanges(Set<String> changed) throws IOException {
        for (String name : changed) {
            if (!checksums.containsKey(name)) {
                Folders.delete(path(name));
                for (String folder = Names.folder(name);
                        !folder.isEmpty() && Folders.list(path(folder)).isEmpty();
                        folder = Names.folder(folder)) {
                    Folders.delete(path(folder));
                }
            }
        }
        for (String name : changed) {
            if (checksums.containsKey(name)) {
                copyFile(name, FileTime.fromMillis(System.currentTimeMillis()));
            }
        }
        note.checksums.clear();
        note.checksums.putAll(checksums);
    }

    /** Leaves the copy as it was just after configure, but for the edits. */
    private void removeWhatMakeMade() throws IOException {
        for (String name : products()) {
            if (!note.madeByConfigure.contains(name)) {
                Folders.delete(path(name));
            }
        }
        for (String name : checksums.keySet()) {
            if (!note.readByConfigure.contains(name) && (!isAsCopied(name) || wasRead(name))) {
                copyFile(name, LONG_AGO);
            }
        }
        note.readByMake.clear();
    }

    /** Whatever is in the copy and is not a source. Links are not followed. */
    private List<String> products() throws IOException {
        List<String> found = new ArrayList<>();
        List<Path> pending = new ArrayList<>(Folders.list(copy.mirror()));
        while (!pending.isEmpty()) {
            Path entry = pending.remove(pending.size() - 1);
            found.add(nameOf(entry));
            if (Folders.isReal(entry)) {
                pending.addAll(Folders.list(entry));
            }
        }
        found.removeAll(sourcesAndFolders());
        return found;
    }

    private Set<String> sourcesAndFolders() {
        Set<String> names = new TreeSet<>(Set.of(""));
        for (String name : checksums.keySet()) {
            for (String part = name; names.add(part); ) {
                part = Names.folder(part);
            }
        }
        return names;
    }

    private void copyFile(String name, FileTime modified) throws IOException {
        Path target = path(name);
        Folders.delete(target);
        Folders.create(Folders.parent(target));
        Files.copy(Objects.requireNonNull(copy.files().get(name)).file(), target);
        target.toFile().setWritable(true);
        times(target).setTimes(modified, UNREAD, null);
    }

    private boolean wasRead(String name) throws IOException {
        Path path = path(name);
        return path.toFile().exists()
                && Files.readAttributes(path, BasicFileAttributes.class)
                                .lastAccessTime()
                                .compareTo(LONG_AGO)
                        > 0;
    }

    private boolean isAsCopied(String name) {
        return path(name).toFile().lastModified() == LONG_AGO.toMillis();
    }

    private Path path(String name) {
        return copy.mirror().resolve(name);
    }

    private String nameOf(Path path) {
        return Folders.relative(copy.mirror(), path);
    }

    private static BasicFileAttributeView times(Path path) {
        return Files.getFileAttributeView(path, BasicFileAttributeView.class);
    }

    /** Every source is summed at every build. A JVM that has just started computes CRCs many times faster than SHA-256. */
    private static String checksum(DiskFile file) throws IOException {
        String start = file.size() + (file.executable() ? "x" : "-");
        if (file.size() >= LARGEST_SUMMED) {
            return start + Files.getLastModifiedTime(file.file());
        }
        byte[] bytes = Files.readAllBytes(file.file());
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        first.update(bytes);
        second.update(bytes);
        return start + Long.toHexString(first.getValue() << 32 | second.getValue());
    }
}
