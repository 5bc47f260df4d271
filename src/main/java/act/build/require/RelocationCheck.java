package act.build.require;

import static java.util.Objects.requireNonNull;

import act.base.host.Folders;
import act.base.host.Scratch;
import act.project.input.DiskFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Loads copies of package folders from {@code stage}, to prove that they work without the originals. */
record RelocationCheck(LoadObserver observer, Scratch scratch, Path stage) {

    /** Says why packages cannot be moved, under their ids. An index that is at fault is replaced, and tried again. */
    Map<String, String> objections(Collection<PackageFolder> folders) throws IOException {
        while (true) {
            Map<String, String> objections = loadCopies(folders);
            boolean mended = false;
            for (PackageFolder folder : folders) {
                if (folder.packages.stream().anyMatch(each -> objections.containsKey(each.id()))) {
                    mended |= folder.replaceIndex(List.of(), scratch);
                }
            }
            if (!mended) {
                return objections;
            }
        }
    }

    private Map<String, String> loadCopies(Collection<PackageFolder> folders) throws IOException {
        LoadObserver.Copies copies = new LoadObserver.Copies(new ArrayList<>(), new ArrayList<>());
        List<InstalledPackage> originals = new ArrayList<>();
        for (PackageFolder folder : folders) {
            copy(folder);
            originals.addAll(folder.packages);
            (folder.index().isPresent() ? copies.indexes() : copies.modulePaths())
                    .add(Folders.slashed(staged(folder.index().orElse(folder.home))));
        }
        List<List<String>> requests = originals.stream()
                .map(each -> List.of("-exact", each.name(), each.version()))
                .toList();
        Map<String, InstalledPackage> loaded = new HashMap<>();
        observer.observe(requests, copies).packages().forEach(copy -> loaded.put(copy.id(), copy));
        Map<String, String> objections = new HashMap<>();
        for (InstalledPackage original : originals) {
            objection(original, loaded).ifPresent(reason -> objections.put(original.id(), reason));
        }
        return objections;
    }

    private Optional<String> objection(InstalledPackage original, Map<String, InstalledPackage> loaded) {
        InstalledPackage copy = loaded.get(original.id());
        if (copy == null) {
            return Optional.of("its index does not register it from another place");
        }
        for (Path path : copy.touched()) {
            if (!path.startsWith(stage)) {
                return Optional.of("it reaches \"" + path + "\" by an absolute path");
            }
        }
        // Report a failure only for the package that caused it, and not for those that require that one.
        boolean inherited = copy.required().stream()
                .map(exact -> loaded.get(exact.get(1) + " " + exact.get(2)))
                .anyMatch(other -> other != null && other.result().equals(copy.result()));
        // The linker puts the libraries that an extension needs beside it later.
        if (inherited || original.result().error().isPresent() || copy.result() instanceof LoadResult.LacksLibrary) {
            return Optional.empty();
        }
        return copy.result()
                .error()
                .map(error -> "a copy of its folder does not load: " + error.replace(stage.toString(), ""));
    }

    private void copy(PackageFolder folder) throws IOException {
        for (Map.Entry<Path, DiskFile> file : folder.files.entrySet()) {
            Path copy = staged(file.getKey());
            if (!file.getValue().file().equals(file.getKey()) || !copy.toFile().exists()) {
                Folders.create(Folders.parent(copy));
                Files.copy(file.getValue().file(), copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private Path staged(Path original) {
        return stage.resolve(requireNonNull(original.getRoot()).relativize(original));
    }
}
