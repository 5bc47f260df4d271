package act.command.release;

import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.StagedFolder;
import act.format.module.Bundle;
import act.format.module.Content;
import act.format.module.OwnOutputs;
import act.format.module.ReleaseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The folder that a release is published in. It may hold the user's files too. */
record ReleaseFolder(Path folder, Host caller) {
    private static final String ALGORITHM = "SHA-256";

    /** Fails if writing a file of one of these names would lose something. */
    void requireReplaceable(List<String> names, boolean force) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new Failure("\"" + caller.display(folder) + "\" is not a folder", "name another with -o DIR");
        }
        for (String name : names) {
            Path file = folder.resolve(name);
            if (Files.isDirectory(file)) {
                throw new Failure(
                        "cannot write \"" + caller.display(file) + "\": it is a folder", "move it away, or use -o DIR");
            }
            OwnOutputs.requireReplaceable(file, caller.display(file), force);
        }
    }

    /** Adds the files and their sums, and removes the program's last release. Nothing changes until every byte is here. */
    void publish(List<PackedFile> files, String program) throws IOException {
        List<Path> earlier = lastRelease(program);
        List<PackedFile> all = new ArrayList<>(files);
        all.add(PackedFile.text(ReleaseFiles.SUMS, Checksums.list(ALGORITHM, files)));
        try (StagedFolder stage = new StagedFolder(folder)) {
            for (PackedFile file : all) {
                if (file.executable()) {
                    AtomicFile.writeExecutable(stage.resolve(file.name()), file::copyTo);
                } else {
                    AtomicFile.write(stage.resolve(file.name()), file::copyTo);
                }
            }
            for (PackedFile file : all) {
                Files.move(stage.resolve(file.name()), folder.resolve(file.name()), StandardCopyOption.ATOMIC_MOVE);
            }
        }
        // On a file system that ignores case, an earlier name may now lead to a new file.
        for (Path old : earlier) {
            if (all.stream().noneMatch(file -> file.name().equalsIgnoreCase(Folders.name(old)))) {
                Files.deleteIfExists(old);
            }
        }
    }

    /** Its files that are still as act wrote them. One that was signed afterwards is the user's. */
    private List<Path> lastRelease(String program) throws IOException {
        Map<String, String> sums = ReleaseFiles.sumsIn(folder);
        List<Path> files = new ArrayList<>();
        if (sums.keySet().stream()
                .anyMatch(name ->
                        name.endsWith(".tm") && Bundle.Program.nameOf(name).equals(program))) {
            for (Map.Entry<String, String> sum : sums.entrySet()) {
                Path file = folder.resolve(sum.getKey());
                if (Files.isRegularFile(file)
                        && Checksums.of(ALGORITHM, Content.OnDisk.of(file)).equals(sum.getValue())) {
                    files.add(file);
                }
            }
        }
        return files;
    }
}
