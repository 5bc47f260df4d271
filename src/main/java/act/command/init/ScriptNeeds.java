package act.command.init;

import act.base.host.Folders;
import act.format.module.Content;
import act.format.module.Names;
import act.project.input.FileSet;
import act.project.input.Scripts;
import act.project.workspace.Workspace;
import act.tcl.script.FileUses.Action;
import act.tcl.script.Keywords;
import act.tcl.script.NamesInCode;
import act.tcl.script.PackageCommands;
import act.tcl.script.PathExpression;
import act.tcl.script.PathResolver;
import act.tcl.script.PathResolver.Resolved;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.Versions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The files that one script needs: those that it names beside itself, and those that they name in turn. It lists no
 * folder that the script does not lead to, since the script may lie among private files. A path may start with "../".
 */
final class ScriptNeeds {
    final ProjectScript main;
    /** The files and folders to ship, besides the main script. */
    final SortedSet<String> places = new TreeSet<>();
    /** The folders round the main script in which the code computes names, so that any file there may be needed. */
    final SortedSet<String> computedIn = new TreeSet<>();

    private final Path root;
    private final Map<String, ProjectScript> scripts = new LinkedHashMap<>();
    private final SortedSet<String> secrets = new TreeSet<>();
    private final SortedSet<String> writtenFolders = new TreeSet<>();
    private List<ProjectScript> running;
    private PathsInUse paths;

    ScriptNeeds(Path root, String script) throws IOException {
        this.root = root;
        main = ProjectScript.read(root, script);
        scripts.put(script, main);
        // A script that is taken may name more, or give a meaning to a variable of an earlier one.
        Set<ProjectScript> start = new LinkedHashSet<>(List.of(main));
        int known;
        do {
            known = scripts.size() + start.size();
            running = ProjectScript.reached(start, scripts);
            paths = new PathsInUse(root, main, running);
            follow();
            places.stream()
                    .filter(scripts::containsKey)
                    .filter(path -> !path.endsWith("pkgIndex.tcl"))
                    .map(scripts::get)
                    .forEach(start::add);
        } while (scripts.size() + start.size() > known);
        places.remove(script);
        places.removeAll(
                places.stream().filter(path -> isTaken(Names.folder(path))).toList());
    }

    /** The scripts that the program can run. */
    List<ProjectScript> running() {
        return running;
    }

    /** The packages that the taken scripts supply. */
    Set<String> supplied() {
        Set<String> names = new HashSet<>();
        for (ProjectScript script : scripts.values()) {
            if (script.isIndex() || running.contains(script)) {
                names.addAll(script.packages().supplied());
            }
            Versions.ofModule(Names.tail(script.path()))
                    .ifPresent(unused -> names.add(Libraries.moduleName(script.path(), running)));
        }
        return names;
    }

    /** How many folders above the root the needs reach. */
    int levelsUp() {
        return Stream.of(places, computedIn, paths.workingFolder().stream().toList())
                .flatMap(Collection::stream)
                .mapToInt(path -> Names.levelsUp(path + "/"))
                .reduce(0, Math::max);
    }

    /** Writes every line but {@code .out} and those for tests. Returns the names of the packages that are accounted for. */
    Set<String> write(ManifestDraft draft, Workspace workspace) throws IOException {
        Shell shell = MainScript.write(draft, main, running);
        draft.section("The files that the program uses near itself.");
        places.forEach(path -> draft.line(".dir", path));
        if (places.isEmpty()
                && (main.files().firstLookNearItself().isPresent()
                        || paths.workingFolder().isPresent())) {
            draft.line(".dir", main.path());
        }
        for (String folder : writtenFolders) {
            // The program expects the folder to be there, but what it holds now is the author's.
            if (!isTaken(folder) && Names.under(folder, new TreeMap<>(scripts)).isEmpty()) {
                draft.line(".dir", folder);
                if (!Folders.list(root.resolve(folder)).isEmpty()) {
                    draft.line(".exclude", folder + "/*");
                }
            }
        }
        for (String secret : secrets) {
            if (isTaken(secret)) {
                draft.line(".exclude", secret);
            }
            draft.doubt(secret + " looks like a secret, so it is left out; to ship it, add \".dir " + secret + "\"");
        }
        for (ProjectScript script : paths.sourcingBlindly()) {
            draft.doubt(script.path()
                    + " sources a file that act cannot work out, so the module may lack it; \"act check\" will tell");
        }
        paths.write(draft, path -> isTaken(path) && file(path).isFile());
        Set<String> supplied = supplied();
        RequirementLines requirements = new RequirementLines(running, supplied);
        requirements.write(draft, shell, workspace);
        supplied.addAll(requirements.names());
        supplied.add(shell.builtIn());
        return supplied;
    }

    private void follow() throws IOException {
        boolean locatesItself = running.stream().anyMatch(script -> Keywords.mayUseOwnPath(script.text()));
        for (String path : paths.perhapsSourced()) {
            take(path, true);
        }
        List<Resolved> uses = new ArrayList<>();
        for (PathsInUse.Found each : paths.all()) {
            Resolved path = each.resolved();
            paths.inProject(path).ifPresent(uses::add);
            // The folder may have come through a procedure, which is not followed.
            boolean mayBeNear =
                    path.start() == PathResolver.Start.UNKNOWN && locatesItself && path.action() != Action.WRITE;
            if (mayBeNear
                    && (!path.fixedPart().isEmpty()
                            || (path.action() == Action.SOURCE && path.path().endsWith(".tcl")))) {
                uses.add(new Resolved(
                        path.use(),
                        PathResolver.Start.PROJECT,
                        PathsInUse.join(each.script().folder(), path.path())));
            }
        }
        Set<String> onlyWritten = new HashSet<>();
        uses.stream().filter(use -> use.action() == Action.WRITE).forEach(use -> onlyWritten.add(use.path()));
        uses.stream()
                .filter(use -> use.action() == Action.READ || use.action() == Action.SOURCE)
                .forEach(use -> onlyWritten.remove(use.path()));
        for (Resolved use : uses) {
            if (!onlyWritten.contains(use.path())) {
                follow(use);
            } else if (!isAround(Names.folder(use.path()))
                    && file(Names.folder(use.path())).isDirectory()) {
                writtenFolders.add(Names.folder(use.path()));
            }
        }
    }

    private void follow(Resolved use) throws IOException {
        String place = use.fixedPart();
        boolean opens = use.action() != Action.COMPUTE && use.action() != Action.PASS;
        if (file(use.path()).isFile()) {
            take(use.path(), use.action() == Action.SOURCE);
        } else if (!file(place).isDirectory()) {
            return;
        } else if (!isAround(place)) {
            if (use.isComputed() || use.action() != Action.COMPUTE) {
                takeFolder(place);
            }
        } else if (use.isComputed()) {
            // "$argv0 $options" is a message, and "page$n.html" may be anything.
            boolean plainWord = use.use().path().origin() == PathExpression.Place.CURRENT_DIRECTORY;
            if (opens || !(plainWord || use.path().contains(" ") || use.path().startsWith(main.path()))) {
                computedIn.add(place);
            }
        } else if (use.action() == Action.SEARCH) {
            takePackagesIn(place);
        }
    }

    /** From a folder on the program's path, only what offers a package that it requires. */
    private void takePackagesIn(String folder) throws IOException {
        Set<String> required = Layout.requiredBy(running);
        for (Path entry : Folders.list(root.resolve(folder))) {
            String path = Names.join(folder, Folders.name(entry));
            String name = Folders.name(entry);
            if (name.equals("tclIndex") || (name.equals("pkgIndex.tcl") && offersAny(entry, required))) {
                take(path, true);
                for (String word : NamesInCode.of(Scripts.text(entry)).words()) {
                    if (word.contains(".") && file(Names.join(folder, word)).isFile()) {
                        take(Names.join(folder, word), false);
                    }
                }
            } else if (Versions.ofModule(name)
                    .filter(module -> required.contains(module.name()))
                    .isPresent()) {
                take(path, true);
            } else if (Files.isDirectory(entry)
                    && !isAround(path)
                    && (offersAny(entry.resolve("pkgIndex.tcl"), required)
                            || required.stream().anyMatch(each -> each.startsWith(name + "::")))) {
                takeFolder(path);
            }
        }
    }

    private static boolean offersAny(Path index, Set<String> names) throws IOException {
        return Files.isReadable(index)
                && PackageCommands.of(Scripts.text(index)).supplied().stream().anyMatch(names::contains);
    }

    private void take(String path, boolean isScript) throws IOException {
        if (!isScript && isSecret(path)) {
            return;
        }
        places.add(path);
        if (!scripts.containsKey(path) && (isScript || ProjectScript.isOne(root.resolve(path)))) {
            scripts.put(path, ProjectScript.read(root, path));
        }
    }

    private void takeFolder(String folder) throws IOException {
        if (isTaken(folder)) {
            return;
        }
        places.add(folder);
        for (String name : FileSet.walk(root.resolve(folder), path -> false, odd -> {})
                .files()
                .keySet()) {
            String path = Names.join(folder, name);
            if (!isSecret(path) && Scripts.hasScriptName(name) && !scripts.containsKey(path)) {
                scripts.put(path, ProjectScript.read(root, path));
            }
        }
    }

    private boolean isSecret(String path) throws IOException {
        if (act.project.input.Secrets.isLikely(
                path, new Content.OnDisk(root.resolve(path), file(path).length()))) {
            secrets.add(path);
        }
        return secrets.contains(path);
    }

    private boolean isTaken(String path) {
        return !path.isEmpty() && (places.contains(path) || isTaken(Names.folder(path)));
    }

    /** True for the main script's own folder, and for those above it. */
    private boolean isAround(String folder) {
        return file(folder).isDirectory()
                && root.resolve(main.path())
                        .normalize()
                        .startsWith(root.resolve(folder).normalize());
    }

    /** A File takes any name, while a Path refuses some on Windows. */
    private File file(String path) {
        return new File(root.toFile(), path);
    }
}
