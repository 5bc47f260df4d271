package act.require;

import static java.util.Objects.requireNonNull;

import act.diagnostic.Failure;
import act.host.Folders;
import act.host.Scratch;
import act.input.DiskFile;
import act.input.FileSet;
import act.input.Scripts;
import act.tcl.PathUse;
import act.tcl.ScriptFacts;
import act.tcl.TclList;
import act.tcl.Tclsh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that an installed package needs to work from another place, and proves it: they are copied, and the
 * copy must load without going back to the original.
 */
final class Relocator {
    /** A package's own data is rarely more; past this, its index has named some general directory. */
    private static final int MOST_OUTSIDE_FILES = 5000;

    private final Tclsh tclsh;
    private final Scratch scratch;
    private @Nullable Path stage;

    /**
     * What to ship.
     *
     * @param home the directory where its index is, or the top of its module path
     * @param files what goes at each path, which is the file there or else a generated index
     */
    record Footprint(Path home, NavigableMap<Path, DiskFile> files, Set<Path> emptyFolders) {
        Footprint(Path home) {
            this(home, new TreeMap<>(), new TreeSet<>());
        }
    }

    Relocator(Tclsh tclsh, Scratch scratch) {
        this.tclsh = tclsh;
        this.scratch = scratch;
    }

    /** Fails, with the reason, for a package that cannot be moved. */
    Footprint footprint(InstalledPackage installed) throws IOException {
        Optional<Path> module = installed.touched().stream()
                .filter(file -> Folders.name(file).endsWith("-" + installed.version() + ".tm"))
                .findFirst();
        if (installed.index().isEmpty() && module.isPresent()) {
            return ofModule(installed, module.get());
        }
        String reason = "no pkgIndex.tcl registers it";
        if (installed.index().isPresent()) {
            Path index = installed.index().get();
            Footprint footprint = new Footprint(Folders.parent(index));
            // In a directory of auto_path, the folders with indexes of their own are other packages.
            addFolder(
                    footprint,
                    footprint.home(),
                    installed.answer().paths("searched").contains(footprint.home()));
            reason = objection(installed, footprint, index);
            if (reason.isEmpty()) {
                return footprint;
            }
        }
        Optional<Footprint> rewritten = withNewIndex(installed);
        if (rewritten.isPresent()) {
            reason =
                    objection(installed, rewritten.get(), rewritten.get().home().resolve("pkgIndex.tcl"));
            if (reason.isEmpty()) {
                return rewritten.get();
            }
        }
        throw new Failure(reason);
    }

    private Footprint ofModule(InstalledPackage installed, Path file) throws IOException {
        Path home = Folders.parent(file);
        for (int at = installed.name().indexOf("::");
                at >= 0;
                at = installed.name().indexOf("::", at + 2)) {
            home = Folders.parent(home);
        }
        Footprint footprint = new Footprint(home);
        footprint.files().put(file, DiskFile.of(file));
        if (installed.touched().size() > 1
                || ScriptFacts.of(Scripts.text(file)).lookup().isPresent()) {
            addFolder(footprint, Folders.parent(file), true);
        }
        for (Path used : installed.touched()) {
            if (!footprint.files().containsKey(used)) {
                throw new Failure("it reads \"" + used + "\", which is outside its folder");
            }
        }
        return footprint;
    }

    /** An index that just loads or sources one file by its absolute path is replaced by one that does so in place. */
    private Optional<Footprint> withNewIndex(InstalledPackage installed) throws IOException {
        List<String> command =
                installed.answer().rows("command").stream().findFirst().orElse(List.of());
        Optional<String> named =
                command.stream().filter(word -> Path.of(word).isAbsolute()).findFirst();
        if (named.isEmpty() || !Files.isRegularFile(Path.of(named.get()))) {
            return Optional.empty();
        }
        Path file = Folders.parent(Path.of(named.get())).toRealPath().resolve(Folders.name(Path.of(named.get())));
        Footprint footprint = new Footprint(Folders.parent(file));
        footprint.files().put(file, DiskFile.of(file));
        if (command.get(0).equals("source")
                && ScriptFacts.of(Scripts.text(file)).lookup().isPresent()) {
            addFolder(footprint, footprint.home(), true);
        }
        String words = command.stream()
                .map(word -> word.equals(named.get())
                        ? "[file join $dir " + TclList.quote(Folders.name(file)) + "]"
                        : TclList.quote(word))
                .collect(Collectors.joining(" "));
        Path index = footprint.home().resolve("pkgIndex.tcl");
        String registration = TclList.of(List.of("package", "ifneeded", installed.name(), installed.version()))
                + " [list " + words + "]\n";
        footprint.files().put(index, DiskFile.of(Files.writeString(scratch.newFile(), registration)));
        return Optional.of(footprint);
    }

    /** Adds what the package reaches by relative paths. Returns why it would still not work elsewhere, or "". */
    private String objection(InstalledPackage installed, Footprint footprint, Path index) throws IOException {
        InstalledPackage copy = loadCopy(installed, footprint, index);
        Set<Path> outside = outside(installed, footprint);
        if (escape(copy).isEmpty() && !outside.isEmpty()) {
            for (Path path : outside) {
                Path folder = Files.isDirectory(path) ? path : Folders.parent(path);
                boolean needsFolder = Files.isDirectory(path)
                        || (Scripts.hasScriptName(Folders.name(path)) && PathUse.locatesItself(Scripts.text(path)));
                if (needsFolder && footprint.home().startsWith(folder)) {
                    return "it reaches up to \"" + path + "\", and may use anything there";
                }
                if (needsFolder) {
                    addFolder(footprint, folder, false);
                } else {
                    footprint.files().put(path, DiskFile.of(path));
                }
            }
            copy = loadCopy(installed, footprint, index);
        }
        if (escape(copy).isPresent()) {
            return "it reaches \"" + escape(copy).get() + "\" by an absolute path";
        }
        if (!copy.exists()) {
            return "its index does not register it from another place";
        }
        // A library's own dependencies are seen to later, when it is linked.
        boolean worse = installed.failure().isEmpty()
                && !copy.failure().isEmpty()
                && !copy.failure().contains("couldn't load");
        return worse ? "a copy of its folder does not load: " + copy.failure().replace(stage().toString(), "") : "";
    }

    private static Set<Path> outside(InstalledPackage installed, Footprint footprint) throws IOException {
        Set<Path> outside = new TreeSet<>(installed.touched());
        for (Path script : installed.scripts()) {
            String text = Scripts.text(script);
            for (String sibling : PathUse.locatesItself(text) ? PathUse.of(text).siblings() : Set.<String>of()) {
                Stream.of(Folders.parent(script).resolveSibling(sibling))
                        .filter(Files::exists)
                        .forEach(outside::add);
            }
        }
        outside.removeIf(path ->
                footprint.files().containsKey(path) || (Files.isDirectory(path) && path.startsWith(footprint.home())));
        return outside;
    }

    private Optional<Path> escape(InstalledPackage copy) throws IOException {
        Path top = stage();
        return copy.touched().stream().filter(path -> !path.startsWith(top)).findFirst();
    }

    private InstalledPackage loadCopy(InstalledPackage installed, Footprint footprint, Path index) throws IOException {
        for (Map.Entry<Path, DiskFile> file : footprint.files().entrySet()) {
            Path copy = staged(file.getKey());
            if (!Files.exists(copy) || file.getKey().equals(index)) {
                Folders.create(Folders.parent(copy));
                Files.copy(file.getValue().file(), copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
        return InstalledPackage.ask(
                tclsh,
                installed.name(),
                List.of("-exact", installed.name(), installed.version()),
                Optional.of(staged(index)));
    }

    private Path staged(Path original) throws IOException {
        return stage().resolve(requireNonNull(original.getRoot()).relativize(original));
    }

    private Path stage() throws IOException {
        if (stage == null) {
            stage = scratch.newFile();
        }
        return stage;
    }

    private static void addFolder(Footprint footprint, Path folder, boolean withoutOtherPackages) throws IOException {
        int[] seen = {0};
        boolean own = folder.equals(footprint.home()) && !withoutOtherPackages;
        FileSet set = FileSet.walk(
                folder,
                path -> {
                    if (!own && ++seen[0] > MOST_OUTSIDE_FILES) {
                        throw new Failure("it uses \"" + folder + "\", which holds far more than one package");
                    }
                    return withoutOtherPackages && Files.exists(path.resolve("pkgIndex.tcl"));
                },
                odd -> {});
        set.files().values().forEach(found -> footprint.files().put(found.file(), found));
        set.emptyFolders().forEach(name -> footprint.emptyFolders().add(folder.resolve(name)));
    }
}
