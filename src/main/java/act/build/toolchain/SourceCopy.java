package act.build.toolchain;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Os;
import act.format.module.Names;
import act.format.module.OwnOutputs;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.project.workspace.CompiledFile;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What goes into the copy that a TEA extension is built in: its sources, without what a build in the original has left
 * there. The extension may reach its neighbours through {@code ..}. They are copied too, but for hidden
 * ones and large ones with no C code, which are links.
 *
 * @param mirror stands for the project's root, or for an extension that is outside the project
 * @param top the extension's own folder in that
 * @param files under their names in the mirror
 * @param links from a place in the mirror to the neighbour that it stands for
 */
record SourceCopy(Path mirror, Path top, NavigableMap<String, DiskFile> files, NavigableMap<Path, Path> links) {
    private static final Pattern LEFTOVER = Pattern.compile(
            "\\.(git|hg|svn|libs|deps)|autom4te\\.cache|config\\.(status|log|cache)|.*\\.(lo|la)|.*~|\\..*\\.sw[a-p]|\\.?#.*");
    private static final long LARGE = 1 << 23;
    private static final Pattern LIBRARY = Pattern.compile(".*\\.(so[.\\d]*|dylib|dll|a)");

    static SourceCopy of(Workspace workspace, Path source, Path mirror) throws IOException {
        Path root = source.startsWith(workspace.root()) ? workspace.root() : source;
        SourceCopy copy =
                new SourceCopy(mirror, mirror.resolve(root.relativize(source)), new TreeMap<>(), new TreeMap<>());
        copy.add(Folders.relative(root, source), walk(workspace, source, source));
        for (Path folder = source; !folder.equals(root); folder = Folders.parent(folder)) {
            for (Path neighbour : Folders.list(Folders.parent(folder))) {
                if (!neighbour.equals(folder) && !workspace.buildDirectory().startsWith(neighbour)) {
                    copy.addNeighbour(workspace, neighbour, source);
                }
            }
        }
        return copy;
    }

    /** Windows lets few users make links. */
    void makeLinks(Os os) throws IOException {
        for (Map.Entry<Path, Path> link : links.entrySet()) {
            if (os != Os.WINDOWS && !Files.exists(link.getKey(), LinkOption.NOFOLLOW_LINKS)) {
                Files.createSymbolicLink(link.getKey(), link.getValue());
            }
        }
    }

    /** The extension's own files that configure and the makefile are made from. */
    List<Path> buildScripts() {
        Pattern script = Pattern.compile("configure(\\.ac|\\.in)?|Makefile\\.(in|am)|.*\\.m4");
        List<Path> scripts = new ArrayList<>();
        for (Map.Entry<String, DiskFile> file : files.entrySet()) {
            if (script.matcher(Names.tail(file.getKey())).matches()
                    && mirror.resolve(file.getKey()).startsWith(top)) {
                scripts.add(file.getValue().file());
            }
        }
        return scripts;
    }

    private void add(String folder, Map<String, DiskFile> found) {
        for (Map.Entry<String, DiskFile> file : found.entrySet()) {
            files.put(file.getKey().isEmpty() ? folder : Names.join(folder, file.getKey()), file.getValue());
        }
    }

    private void addNeighbour(Workspace workspace, Path neighbour, Path source) throws IOException {
        String name = Folders.relative(workspace.root(), neighbour);
        boolean hidden = Folders.name(neighbour).startsWith(".");
        if (!hidden && isLeftover(workspace, neighbour, source)) {
            return;
        }
        Map<String, DiskFile> found = hidden ? Map.of() : filesToCopy(workspace, neighbour, source);
        add(name, found);
        if (found.isEmpty()) {
            links.put(mirror.resolve(name), neighbour);
        }
    }

    /** None if it is better linked to. A file is under the name "". */
    private static Map<String, DiskFile> filesToCopy(Workspace workspace, Path neighbour, Path source) {
        if (Vcpkg.isRoot(neighbour) || Files.exists(neighbour.resolve("CMakeCache.txt"))) {
            return Map.of();
        }
        try {
            Map<String, DiskFile> found = Files.isRegularFile(neighbour)
                    ? Map.of("", DiskFile.of(neighbour))
                    : walk(workspace, neighbour, source);
            long size = 0;
            boolean hasCode = false;
            for (Map.Entry<String, DiskFile> file : found.entrySet()) {
                if (!Files.isReadable(file.getValue().file())) {
                    return Map.of();
                }
                size += Math.max(file.getValue().size(), 4096);
                hasCode |= SourceKind.of(file.getKey()).isCode();
            }
            return hasCode || size < LARGE ? found : Map.of();
        } catch (IOException | Failure e) {
            // What cannot be copied can still be linked to, and may be none of the build's business.
            return Map.of();
        }
    }

    private static Map<String, DiskFile> walk(Workspace workspace, Path folder, Path source) throws IOException {
        return FileSet.filesIn(folder, path -> isLeftover(workspace, path, source));
    }

    private static boolean isLeftover(Workspace workspace, Path path, Path source) {
        String name = Folders.name(path);
        if (path.equals(workspace.buildDirectory())
                || path.equals(workspace.usualBuildDirectory())
                || (Files.isSymbolicLink(path) && source.startsWith(realOf(path)))
                || LEFTOVER.matcher(name).matches()
                || ((name.endsWith(".o") || name.endsWith(".obj")) && CompiledFile.is(path))) {
            return true;
        }
        boolean configured = (name.equals("Makefile") || name.equals("pkgIndex.tcl") || name.endsWith("Config.sh"))
                && Files.exists(path.resolveSibling(name + ".in"));
        // A library in a subfolder or a neighbour may be one that the extension links.
        return (configured && path.startsWith(source))
                || (source.equals(path.getParent()) && LIBRARY.matcher(name).matches())
                || ((SourceKind.of(name) == SourceKind.OTHER || name.endsWith(".tm")) && OwnOutputs.includes(path));
    }

    private static Path realOf(Path link) {
        try {
            return link.toRealPath();
        } catch (IOException broken) {
            return link;
        }
    }
}
