package act.command.check;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.host.Folders;
import act.format.module.Names;
import act.project.input.ProjectFolder;
import act.project.input.Scripts;
import act.project.manifest.Value;
import act.project.workspace.Project;
import act.tcl.script.IndexFacts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The files in the project's folder before a watched run, whether the module holds them or not. */
final class ProjectFiles {
    static final int MOST_WATCHED = 20_000;

    private final Project project;
    private final Path root;
    private final Path output;
    private final FolderSnapshot snapshot;
    private final ProjectFolder projectFolder;
    private final Set<String> excludedByName = new HashSet<>();

    ProjectFiles(Project project) throws IOException {
        this.project = project;
        root = project.root().toRealPath();
        output = project.output().toRealPath();
        snapshot = takeSnapshot();
        projectFolder = ProjectFolder.of(project, new Diagnostics());

        project.manifest().excludes().forEach(line -> nameOn(line).ifPresent(excludedByName::add));
    }

    Path root() {
        return root;
    }

    FolderSnapshot snapshot() {
        return snapshot;
    }

    /** The files that have been made or changed since. */
    Set<String> written() {
        return takeSnapshot().writtenSince(snapshot);
    }

    /** All but what {@code .data} lines name: the author's own saved data is no part of the program. */
    FolderSnapshot lendable() {
        NavigableMap<String, FolderSnapshot.Stamp> files = new TreeMap<>(snapshot.files());
        NavigableSet<String> folders = new TreeSet<>(snapshot.folders());
        files.keySet().removeIf(this::isData);
        folders.removeIf(this::isData);
        return new FolderSnapshot(files, folders, snapshot.isWhole());
    }

    boolean isData(String name) {
        return project.manifest().data().stream()
                .flatMap(line -> nameOn(line).stream())
                .anyMatch(data -> !data.isEmpty() && Names.within(data, name));
    }

    /** True for a file that an {@code .exclude} line names outright, that git ignores, or that is named like a secret. */
    boolean isLeftOutOnPurpose(String name) {
        try {
            return excludedByName.contains(name) || isIgnored(name) || isSecret(name);
        } catch (IOException e) {
            return false;
        }
    }

    /** Why {@code --fix} must not ship a file, if it must not. Ignored code is usually built, and so is not private. */
    Optional<String> whyPrivate(String name) throws IOException {
        if (isSecret(name)) {
            return Optional.of("looks like a secret");
        }
        boolean isCode = Scripts.hasScriptName(name) || name.matches(".*(tclIndex|\\.(dll|dylib|so[.\\d]*))");
        return isIgnored(name) && !isCode ? Optional.of("is ignored by git") : Optional.empty();
    }

    private boolean isIgnored(String name) throws IOException {
        return projectFolder.ignoredPart(name).isPresent();
    }

    private boolean isSecret(String name) throws IOException {
        return projectFolder.isSecret(name);
    }

    /** The name of a path in the project, if it is in the project. */
    Optional<String> nameOf(Path path) {
        return path.startsWith(root) ? Optional.of(Folders.relative(root, path)) : Optional.empty();
    }

    /** The project's file that a name leads to, which differs from the name if that is a link. */
    String targetOf(String name) {
        try {
            return nameOf(root.resolve(name).toRealPath()).orElse(name);
        } catch (IOException e) {
            return name;
        }
    }

    /** True if one line for the folder would ship all of its files, and nothing private. */
    boolean canShipWhole(String folder) throws IOException {
        if (folder.isEmpty() || !snapshot.isWhole()) {
            return false;
        }
        for (String file : Names.under(folder, snapshot.files()).keySet()) {
            for (String part = file; !part.equals(folder); part = Names.folder(part)) {
                if (projectFolder.exclusions().excludes(project.root().resolve(part))) {
                    return false;
                }
            }
            if (whyPrivate(file).isPresent()) {
                return false;
            }
        }
        return FolderSnapshot.of(root.resolve(folder)).files().size()
                == Names.under(folder, snapshot.files()).size();
    }

    /**
     * Groups files by the path that a {@code .dir} line would name for them. That is their folder if it holds several
     * files and all are needed, and else each file itself.
     */
    Map<String, List<String>> groupForDirLines(Collection<String> needed) throws IOException {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        Map<String, Boolean> whole = new TreeMap<>();
        Set<String> wanted = new TreeSet<>(needed);
        for (String name : wanted) {
            String place = name;
            for (String folder = Names.folder(name); !folder.isEmpty(); folder = Names.folder(folder)) {
                if (!whole.containsKey(folder)) {
                    Set<String> inside = Names.under(folder, snapshot.files()).keySet();
                    whole.put(folder, inside.size() > 1 && wanted.containsAll(inside) && canShipWhole(folder));
                }
                place = whole.getOrDefault(folder, false) ? folder : place;
            }
            groups.computeIfAbsent(place, key -> new ArrayList<>()).add(name);
        }
        return groups;
    }

    /** The project's file of the same name as one elsewhere: one with the same bytes if there is one. */
    Optional<String> namesakeOf(Path elsewhere) {
        return snapshot.files().keySet().stream()
                .filter(name -> Names.tail(name).equals(Folders.name(elsewhere)))
                .max(Comparator.comparing((String name) -> isSame(name, elsewhere))
                        .thenComparing(elsewhere::endsWith)
                        .thenComparing(name -> -name.length()));
    }

    boolean isSame(String name, Path elsewhere) {
        try {
            return Files.isRegularFile(elsewhere) && Files.mismatch(root.resolve(name), elsewhere) < 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** The pkgIndex.tcl of the project that registers a package, and can serve on this machine. */
    Optional<String> indexOf(String packageName) throws IOException {
        for (String name : snapshot.files().keySet()) {
            if (Names.tail(name).equals("pkgIndex.tcl")
                    && IndexFacts.of(Scripts.text(root.resolve(name))).registrations().stream()
                            .anyMatch(registration -> registration.name().equals(packageName))
                    && !holdsOnlyForeignLibraries(Names.folder(name))) {
                return Optional.of(targetOf(name));
            }
        }
        return Optional.empty();
    }

    private boolean holdsOnlyForeignLibraries(String folder) throws IOException {
        boolean holdsAny = false;
        for (String name : Names.under(folder, snapshot.files()).keySet()) {
            if (SharedLibrary.isNamedLikeOne(Names.tail(name))) {
                if (SharedLibrary.isOneFor(Platform.current(), root.resolve(name))) {
                    return false;
                }
                holdsAny = true;
            }
        }
        return holdsAny && !folder.isEmpty();
    }

    /** Hidden folders hold version control and other tools' caches, which can be huge. */
    private FolderSnapshot takeSnapshot() {
        return FolderSnapshot.of(
                root,
                MOST_WATCHED,
                path -> !path.equals(output) && !(Folders.name(path).startsWith(".") && Files.isDirectory(path)));
    }

    private static Optional<String> nameOn(Value line) {
        return Names.resolve("", line.asPath());
    }
}
