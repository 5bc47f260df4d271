package act.command.runtime;

import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** Copies parts of an installation, so that the copy still serves when the original is gone. */
record FolderCopy(Path from, Path to) {
    /** What a build reads of a system's root. Its homes and settings may be private, and are of no use. */
    private static final List<String> PARTS_OF_A_SYSTEM =
            List.of("usr", "bin", "lib", "lib32", "lib64", "etc/alternatives", "etc/ld.so.conf.d", "var/lib/dpkg/info");

    /** {@code named} is the folder that {@code tcl} was found in. */
    static void copyInstallation(TclInstallation tcl, Path named, Path destination) throws IOException {
        FolderCopy copy = new FolderCopy(tcl.root().top().orElse(named.toRealPath()), destination);
        if (!copy.isOfASystem()) {
            copy.add("");
            return;
        }
        for (String part : PARTS_OF_A_SYSTEM) {
            copy.add(part);
        }
        for (Path folder : tcl.libraryPaths()) {
            copy.add(Folders.relative(copy.from, folder));
        }
    }

    /** Copies a file or a folder, if it is there and has not been copied. */
    void add(String name) throws IOException {
        Path source = from.resolve(name).normalize();
        Path target = to.resolve(name).normalize();
        if (source.startsWith(from) && Files.exists(source, LinkOption.NOFOLLOW_LINKS)) {
            Folders.create(Folders.parent(target));
            copy(source, target);
        }
    }

    private void copy(Path source, Path target) throws IOException {
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS) || AtomicFile.isPart(Folders.name(source))) {
            return;
        }
        if (Files.isSymbolicLink(source) && staysALink(source)) {
            Files.createSymbolicLink(target, Files.readSymbolicLink(source));
        } else if (Files.isDirectory(source) && !Folders.isLoop(source)) {
            Files.createDirectory(target);
            for (Path entry : Folders.list(source)) {
                copy(entry, target.resolve(Folders.name(entry)));
            }
        } else if (Files.isRegularFile(source)) {
            Files.copy(source, target);
        }
    }

    private boolean isOfASystem() {
        return Files.isDirectory(from.resolve("usr"));
    }

    /** In a system's root, every link is read as leading inside. Elsewhere, one that leads out becomes a copy. */
    private boolean staysALink(Path link) throws IOException {
        Path target = Files.readSymbolicLink(link);
        return isOfASystem()
                || (!target.isAbsolute()
                        && link.resolveSibling(target).normalize().startsWith(from));
    }
}
