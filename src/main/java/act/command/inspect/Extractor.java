package act.command.inspect;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.ModuleReader;
import act.format.module.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Writes a module's files into a directory, and nowhere else. */
public final class Extractor {
    private final Path target;
    private final Host host;
    private final Diagnostics diagnostics;
    private final Set<String> folders = new HashSet<>();

    public Extractor(Path target, Host host, Diagnostics diagnostics) {
        this.target = target;
        this.host = host;
        this.diagnostics = diagnostics;
    }

    /** Checks the module and every destination before it writes anything. Returns the number of files. */
    public int extract(ModuleReader module, boolean overwrite, boolean dryRun) throws IOException {
        module.verify();
        Layout layout = new Layout(module.bundle());
        Set<String> names = new HashSet<>(layout.paths().values());
        for (String name : layout.paths().values()) {
            diagnostics.attempt(Location.of(module.name()), () -> checkFile(name, names, overwrite));
        }
        for (String name : layout.emptyFolders()) {
            diagnostics.attempt(Location.of(module.name()), () -> checkFolders(name, names));
        }
        if (folders.size() > Bundle.MOST_FILES) {
            diagnostics.error(
                    Location.of(module.name()), "holds more than the limit of " + Bundle.MOST_FILES + " folders");
        }
        diagnostics.stopIfFailed();
        if (dryRun) {
            return names.size();
        }
        Folders.create(target);
        for (String name : layout.emptyFolders()) {
            Folders.create(resolve(name));
        }
        for (Map.Entry<Item, String> entry : layout.paths().entrySet()) {
            write(entry.getKey(), resolve(entry.getValue()), overwrite);
        }
        return names.size();
    }

    private void checkFile(String name, Set<String> names, boolean overwrite) {
        Path file = resolve(name);
        checkFolders(Names.folder(name), names);
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new Failure(
                    "cannot write \"" + host.display(file) + "\": a directory is in the way",
                    "move it, or extract into another directory");
        }
        if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new Failure(
                    "\"" + host.display(file) + "\" exists",
                    "extract into another directory, or overwrite with --force");
        }
    }

    /** A link among them could lead anywhere. */
    private void checkFolders(String innermost, Set<String> files) {
        for (String name = innermost;
                !name.isEmpty() && folders.size() <= Bundle.MOST_FILES && folders.add(name);
                name = Names.folder(name)) {
            Path folder = resolve(name);
            boolean taken = Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS);
            if (taken || files.contains(name)) {
                throw new Failure(
                        "cannot write below \"" + host.display(folder) + "\": it is a link or a file",
                        "move it, or extract into another directory");
            }
        }
    }

    private Path resolve(String name) {
        Path path = target.resolve(name).normalize();
        if ((host.os() == Os.WINDOWS && !Names.suitsWindows(name)) || !path.startsWith(target)) {
            throw new Failure("\"" + name + "\" cannot be a file name here");
        }
        return path;
    }

    private static void write(Item item, Path file, boolean overwrite) throws IOException {
        Folders.create(Folders.parent(file));
        try (InputStream in = item.content().open()) {
            if (overwrite) {
                Files.deleteIfExists(file);
            }
            Files.copy(in, file);
        }
        if (item.executable()) {
            AtomicFile.makeExecutable(file);
        }
    }
}
