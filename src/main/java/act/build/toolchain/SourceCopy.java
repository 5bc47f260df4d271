package act.build.toolchain;

import act.base.host.Folders;
import act.base.host.Os;
import act.format.module.OwnOutputs;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.project.workspace.CompiledFile;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.NavigableMap;
import java.util.regex.Pattern;

/**
 * A copy of an extension's sources, to build in as its own instructions do, and without what a build in the original
 * has left there. Links to its neighbours stand round it, for sources that it reaches through {@code ..}.
 */
final class SourceCopy {
    private static final Pattern LEFTOVER = Pattern.compile(
            "(.*/)?(\\.(git|hg|svn|libs|deps)|autom4te\\.cache|config\\.(status|log|cache)|[^/]*\\.(lo|la))|[^/]*\\.(so[.\\d]*|dylib|dll|a)");
    private static final FileTime ONE_AGE = FileTime.fromMillis(1_000_000_000_000L);

    private final Workspace workspace;
    private final Path source;
    private final Path mirror;
    private final Path top;

    /** {@code mirror} stands for the project's root. */
    SourceCopy(Workspace workspace, Path source, Path mirror) {
        this.workspace = workspace;
        this.source = source;
        this.mirror = mirror;
        top = source.startsWith(workspace.root())
                ? mirror.resolve(workspace.root().relativize(source))
                : mirror;
    }

    Path top() {
        return top;
    }

    NavigableMap<String, DiskFile> files() throws IOException {
        return FileSet.walk(source, this::isLeftover, odd -> {}).files();
    }

    /** Copies the files that are new, and the scripts that have changed. */
    void update(Map<String, DiskFile> files) throws IOException {
        for (Map.Entry<String, DiskFile> file : files.entrySet()) {
            Path copy = top.resolve(file.getKey());
            boolean fresh = !Files.exists(copy);
            // A change to any other file has the whole copy made afresh, and the build may have rewritten that file.
            if (fresh
                    || (TeaInputs.isOnlyForMake(file.getKey())
                            && Files.mismatch(file.getValue().file(), copy) >= 0)) {
                Folders.create(Folders.parent(copy));
                Files.copy(file.getValue().file(), copy, StandardCopyOption.REPLACE_EXISTING);
                copy.toFile().setWritable(true);
            }
            // A checkout's times are chance, and would have make regenerate files with tools that may be missing.
            if (fresh) {
                Files.setLastModifiedTime(copy, ONE_AGE);
            }
        }
        for (Path real = source, copy = top;
                !copy.equals(mirror) && workspace.host().os() != Os.WINDOWS;
                real = Folders.parent(real), copy = Folders.parent(copy)) {
            for (Path neighbour : Folders.list(Folders.parent(real))) {
                Path link = copy.resolveSibling(Folders.name(neighbour));
                if (!workspace.buildDirectory().startsWith(neighbour)
                        && !Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
                    Files.createSymbolicLink(link, neighbour);
                }
            }
        }
    }

    private boolean isLeftover(Path path) {
        String name = Folders.name(path);
        if (path.equals(workspace.buildDirectory())
                || path.equals(workspace.usualBuildDirectory())
                || (Files.isSymbolicLink(path) && source.startsWith(realOf(path)))) {
            return true;
        }
        return LEFTOVER.matcher(Folders.relative(source, path)).matches()
                || (name.matches(".*\\.(o|obj)") && CompiledFile.is(path))
                || OwnOutputs.includes(path)
                || (name.matches("Makefile|pkgIndex\\.tcl|.*Config\\.sh")
                        && Files.exists(path.resolveSibling(name + ".in")));
    }

    private static Path realOf(Path link) {
        try {
            return link.toRealPath();
        } catch (IOException broken) {
            return link;
        }
    }
}
