package act.command.check;

import static act.command.check.Finding.add;

import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.host.Folders;
import act.format.module.Bundle;
import act.format.module.Names;
import act.program.BundledProgram;
import act.program.ProgramFiles;
import act.program.ProgramModel;
import act.project.input.ProjectFolder;
import act.project.manifest.Key;
import act.project.manifest.Manifest;
import act.project.manifest.ManifestLine;
import act.project.manifest.Value;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The project's folder as it was before a watched run, and which of its files {@code --fix} may ship. */
final class CheckedProject {
    static final int MOST_WATCHED = 20_000;
    private static final String MADE_BY_CHECKS = "act-check-made.txt";

    final Manifest manifest;
    final String manifestName;
    final Path root; // with links followed, as Tcl reports paths
    final FolderSnapshot atStart;
    private final Project project;
    final ProjectFolder folder;

    /**
     * @param lines each with the files that it ships
     * @param refused the files that {@code --fix} must not ship, each with the reason and the line
     */
    record DirLines(Map<ManifestLine, List<String>> lines, Map<String, String> refused) {}

    CheckedProject(Project project) throws IOException {
        this.project = project;
        manifest = project.manifest();
        manifestName = Folders.relative(project.root(), project.manifestFile());
        root = project.root().toRealPath();
        folder = ProjectFolder.of(project, new Diagnostics());
        atStart = snapshot(folder);
    }

    /** Takes the entries nearest to the root first. Hidden folders are other tools', and can be huge. */
    private FolderSnapshot snapshot(ProjectFolder listed) {
        List<String> names = new ArrayList<>(listed.entries(""));
        for (int i = 0; i < names.size() && names.size() < MOST_WATCHED; i++) {
            if (!Names.tail(names.get(i)).startsWith(".") || !folder.isFolder(names.get(i))) {
                names.addAll(listed.entries(names.get(i)));
            }
        }
        return FolderSnapshot.of(root, names.subList(0, Math.min(names.size(), MOST_WATCHED)));
    }

    ProgramModel read(Bundle bundle) {
        return BundledProgram.whole(bundle, new ProgramFiles(folder, project.caller()));
    }

    boolean isWhole() {
        return atStart.files().size() + atStart.folders().size() < MOST_WATCHED;
    }

    /** The files that have been made or changed since, and the new folders. */
    Set<String> written() {
        return snapshot(ProjectFolder.of(project, new Diagnostics())).writtenSince(atStart);
    }

    /** Adds to the list of what checks have made here, and returns all of it. So a second run agrees with the first. */
    Set<String> rememberMade(Set<String> written) throws IOException {
        Path list = project.workspace().buildDirectory().resolve(MADE_BY_CHECKS);
        Set<String> made = new TreeSet<>(Files.exists(list) ? Files.readAllLines(list) : List.of());
        made.removeIf(name -> !atStart.has(name.replaceFirst("/$", "")));
        if (made.addAll(written.stream().filter(name -> !atStart.has(name)).toList())) {
            Folders.create(Folders.parent(list));
            Files.write(list, made);
        }
        return made;
    }

    /** The name of a path in the project, if it is in the project. */
    Optional<String> nameOf(Path path) {
        return path.startsWith(root) ? Optional.of(Folders.relative(root, path)) : Optional.empty();
    }

    boolean isData(String name) {
        return namesOn(manifest.data()).anyMatch(data -> !data.isEmpty() && Names.within(data, name));
    }

    boolean isExcludedByName(String name) {
        return namesOn(manifest.excludes()).anyMatch(name::equals);
    }

    boolean isLeftOutOnPurpose(String name) throws IOException {
        return isExcludedByName(name) || folder.ignoredPart(name).isPresent() || folder.isSecret(name);
    }

    /** Why {@code --fix} must not ship a file, if it must not. Ignored code is usually built, and so is not private. */
    private Optional<String> whyPrivate(String name) throws IOException {
        if (folder.isSecret(name)) {
            return Optional.of("looks like a secret");
        }
        boolean isCode = name.matches(".*(\\.tcl|\\.tm|tclIndex)") || SharedLibrary.isNamedLikeOne(name);
        return folder.ignoredPart(name).filter(part -> !isCode).map(part -> "is ignored by git");
    }

    /** True if one line for a folder would ship all of its files, and nothing private or unseen. */
    boolean canShipWhole(String name) throws IOException {
        for (String entry : folder.entries(name)) {
            boolean isExcluded = folder.exclusions().excludes(project.root().resolve(entry));
            if (isExcluded || !atStart.has(entry) || whyPrivate(entry).isPresent() || !canShipWhole(entry)) {
                return false;
            }
        }
        return !name.isEmpty();
    }

    /** A line names a folder if that holds several files and all are needed, and else one file. */
    DirLines dirLines(Collection<String> needed) throws IOException {
        Map<ManifestLine, List<String>> lines = new LinkedHashMap<>();
        Map<String, String> refused = new TreeMap<>();
        Set<String> wanted = new TreeSet<>(needed);
        String place = "";
        for (String name : wanted) {
            Optional<String> why = whyPrivate(name);
            why.ifPresent(it -> refused.put(name, it + "; if every user may have it, " + add(Key.DIR, name)));
            if (why.isEmpty()) {
                place = !place.isEmpty() && Names.within(place, name) ? place : outermostWanted(name, wanted);
                lines.computeIfAbsent(Key.DIR.line(place), key -> new ArrayList<>())
                        .add(name);
            }
        }
        return new DirLines(lines, refused);
    }

    private String outermostWanted(String name, Set<String> wanted) throws IOException {
        String place = name;
        for (String above = Names.folder(name); !above.isEmpty(); above = Names.folder(above)) {
            Set<String> inside = Names.under(above, atStart.files()).keySet();
            place = inside.size() > 1 && wanted.containsAll(inside) && canShipWhole(above) ? above : place;
        }
        return place;
    }

    /** The project's files that have the same name as one elsewhere. */
    Stream<String> namesakesOf(Path elsewhere) {
        return atStart.files().keySet().stream().filter(name -> Names.tail(name).equals(Folders.name(elsewhere)));
    }

    /** The one of those that has the same bytes too. */
    Optional<String> originalOf(Path elsewhere) {
        try {
            for (String name : namesakesOf(elsewhere).toList()) {
                if (Files.size(elsewhere) > 0 && Files.mismatch(root.resolve(name), elsewhere) < 0) {
                    return Optional.of(name);
                }
            }
        } catch (IOException e) {
            // The run has deleted one of them.
        }
        return Optional.empty();
    }

    private static Stream<String> namesOn(List<Value> lines) {
        return lines.stream().flatMap(line -> Names.resolve("", line.asPath()).stream());
    }
}
