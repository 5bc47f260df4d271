package act.program;

import act.base.binary.SharedLibrary;
import act.base.host.Folders;
import act.format.module.Content;
import act.format.module.Names;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.project.input.Scripts;
import act.tcl.script.ScriptFacts.Mention;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads the packages that are installed on this machine, each script once. A path here is a full one without its root. */
public final class InstalledScripts {
    private final ProgramFiles files = new ProgramFiles();
    private final Map<String, Path> places = new HashMap<>();
    private final Map<Path, Set<String>> besideIndexes = new HashMap<>();

    /** What one script of a package says. */
    public record Reading(Path file, SourceFile script) {
        /** critcl compiles a package's C code. The package that is installed no longer needs it. */
        public List<Mention> required() {
            return script.packages().required().stream()
                    .filter(mention -> !mention.name().matches("critcl(::.*)?"))
                    .toList();
        }

        public List<Mention> computed() {
            return script.packages().computed();
        }

        /** True if it may build paths from its own. */
        public boolean locatesItself() {
            return script.mayUseOwnPath()
                    || !script.packages().registered().isEmpty()
                    || script.text().contains("info frame");
        }

        /** The names that it uses in the folder above its own. */
        public Set<String> siblings() {
            return locatesItself() ? script.files().namesAboveItsFolder() : Set.of();
        }
    }

    /** The files that a package was seen to load, and the scripts below its index that they may source later. */
    public List<Reading> of(Collection<Path> loaded, Optional<Path> index) throws IOException {
        List<SourceFile> scripts = scripts(loaded);
        Set<String> scope = index.isPresent() ? beside(index.get()) : Set.of();
        Set<String> unclaimed = new TreeSet<>(scope);
        List<SourceFile> perhaps = new ArrayList<>();
        if (index.isPresent()) {
            // A script that the index names is another package's.
            Set<String> claimed = script(index.get()).names().words();
            unclaimed.removeIf(path -> claimed.contains(Names.tail(path)));
            // A package that loads through tclIndex or from C names no script at all.
            if (scripts.isEmpty() || Files.exists(index.get().resolveSibling("tclIndex"))) {
                unclaimed.stream().filter(Scripts::hasScriptName).forEach(path -> perhaps.add(files.script(path)));
            }
        }
        StartingPoint start = new StartingPoint(
                scripts,
                List.of(),
                perhaps,
                new PackageProviders(files),
                unclaimed,
                Optional.empty(),
                StartingPoint.Depth.WHOLE);
        List<Reading> readings = new ArrayList<>();
        for (SourceFile script : new ProgramModel(files, start).scripts()) {
            Path file = places.get(script.path());
            if (file != null && (scripts.contains(script) || scope.contains(script.path()))) {
                readings.add(new Reading(file, script));
            }
        }
        return readings;
    }

    /** Reads ahead, on all cores. */
    public void prefetch(Collection<Path> loaded) throws IOException {
        ProgramFiles.search(scripts(loaded));
    }

    /**
     * True if a script provides or registers a package as it runs. The host of plug-ins does that in their interpreter,
     * or has tcllib's pluginmgr do it for the name after {@code -api}. So this looks in strings too.
     */
    public boolean makesAtRunTime(Path file, String name) throws IOException {
        return Scripts.hasScriptName(Folders.name(file))
                && Pattern.compile(
                                "(?m)^[^#\\n]*(?:provide|ifneeded|-api|-name)\\s+" + Pattern.quote(name) + "(?![\\w:])")
                        .matcher(script(file).text())
                        .find();
    }

    private List<SourceFile> scripts(Collection<Path> loaded) throws IOException {
        List<SourceFile> scripts = new ArrayList<>();
        for (Path file : loaded) {
            if (Files.isRegularFile(file) && !SharedLibrary.isNamedLikeOne(Folders.name(file))) {
                scripts.add(script(file));
            }
        }
        return scripts;
    }

    /** A folder with an index of its own holds other packages. */
    private Set<String> beside(Path index) throws IOException {
        Set<String> paths = besideIndexes.get(index);
        if (paths == null) {
            paths = new TreeSet<>();
            Predicate<Path> hasIndex = folder -> Files.exists(folder.resolve("pkgIndex.tcl"));
            for (DiskFile each :
                    FileSet.filesIn(Folders.parent(index), hasIndex).values()) {
                if (!each.file().equals(index)) {
                    paths.add(add(each.file(), each.size()));
                }
            }
            besideIndexes.put(index, paths);
        }
        return paths;
    }

    private SourceFile script(Path file) throws IOException {
        return files.script(add(file, Files.size(file)));
    }

    private String add(Path file, long size) {
        String path = ProgramFiles.join("", Folders.slashed(file));
        places.put(path, file);
        files.ship(path, new Content.OnDisk(file, size));
        return path;
    }
}
