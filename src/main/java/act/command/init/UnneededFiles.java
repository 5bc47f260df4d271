package act.command.init;

import act.base.binary.SharedLibrary;
import act.format.module.Names;
import act.project.input.DiskFile;
import act.project.input.Secrets;
import act.tcl.script.NamesInCode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a directory that is shipped whole should leave out. Anything that the code names in a path stays. */
final class UnneededFiles {
    /** Pictures and downloads, which a project often has only for its web page. */
    private static final Pattern MEDIA = Pattern.compile(
            "(?i).*\\.(png|jpe?g|gif|svg|webp|bmp|pdf|mp4|webm|mov|psd|xcf|zip|gz|tgz|bz2|xz|7z|kit|exe|msi|dmg|deb|rpm)");

    private static final Pattern COMPILER_FILE = Pattern.compile(".*\\.(c|cc|cpp|cxx|h|hpp|o|a)");

    private final ProjectFiles project;
    private final List<ProjectScript> running;
    private final List<String> ignored;
    private final NamesInCode code = new NamesInCode();
    private final Set<String> foldersWithScripts = new HashSet<>();
    private final Set<String> foldersWithMoreThanMedia = new HashSet<>();
    private final Set<String> foldersWithNamedMedia = new HashSet<>();

    UnneededFiles(ProjectFiles project, List<ProjectScript> running) throws IOException {
        this.project = project;
        this.running = running;
        ignored = project.ignored();
        running.forEach(script -> code.add(script.text()));
        project.scripts.values().forEach(script -> foldersWithScripts.add(script.folder()));
        for (String path : project.files.keySet()) {
            if (!MEDIA.matcher(path).matches()) {
                foldersWithMoreThanMedia.addAll(foldersOf(path));
            } else if (code.has(Names.tail(path))) {
                foldersWithNamedMedia.addAll(foldersOf(path));
            }
        }
    }

    /** The folders round a path, innermost first. */
    private static List<String> foldersOf(String path) {
        return Stream.iterate(Names.folder(path), folder -> !folder.isEmpty(), Names::folder)
                .toList();
    }

    /** The values of the {@code .exclude} lines for some folders. */
    List<String> within(List<String> tops) throws IOException {
        Set<String> excluded = new TreeSet<>(project.folder.unnameable());
        project.asideFolders().stream()
                .filter(folder -> !code.hasInPath(folder)
                        && running.stream().noneMatch(script -> Names.within(folder, script.path())))
                .forEach(excluded::add);
        Stream.of("act", "act.bat", "act.jar", "vcpkg", ".github", ".vscode", ".idea")
                .filter(name -> Files.exists(project.root.resolve(name)))
                .forEach(excluded::add);
        ignored.stream()
                .filter(path -> !isUsed(path) && !path.equals("build") && !isBuiltForLoading(path))
                .forEach(excluded::add);
        project.scripts.values().stream()
                .filter(script ->
                        script.isSupport() && script.packages().requires("tcltest") && !running.contains(script))
                .forEach(script -> excluded.add(script.path()));
        for (Map.Entry<String, DiskFile> file : project.files.entrySet()) {
            String path = file.getKey();
            if (project.folder.isSecret(path)) {
                excluded.add(path);
            } else if (MEDIA.matcher(path).matches()) {
                unusedPart(path).ifPresent(excluded::add);
            }
        }
        excluded.removeIf(path -> tops.stream().noneMatch(top -> Names.within(top, path) && !top.equals(path)));
        return excluded.stream()
                .filter(path -> foldersOf(path).stream().noneMatch(excluded::contains))
                .toList();
    }

    /** Patterns for the C sources and objects in some folders. */
    List<String> compilerFilesWithin(List<String> tops) {
        return project.files.keySet().stream()
                .filter(path -> COMPILER_FILE.matcher(path).matches()
                        && !ProjectFiles.isAside(path)
                        && tops.stream().anyMatch(top -> Names.within(top, path)))
                .map(path -> "**/*" + path.substring(path.lastIndexOf('.')))
                .distinct()
                .toList();
    }

    /** The ignored files that stay, each of which needs a line of its own to show that it is meant. */
    List<String> namedThoughIgnored() {
        return ignored.stream()
                .filter(path -> !path.equals("build") && isUsed(path) && !Secrets.isNamedLikeOne(path))
                .toList();
    }

    /** Message catalogs are often made from .po files, and mcload finds them by their folder. */
    private boolean isUsed(String path) {
        return isNamed(path)
                || (path.endsWith(".msg")
                        && running.stream().anyMatch(script -> script.text().contains("mcload")));
    }

    private boolean isNamed(String path) {
        return code.hasInPath(Names.tail(path));
    }

    private boolean isBuiltForLoading(String path) {
        return SharedLibrary.isNamedLikeOne(path)
                || path.endsWith("pkgIndex.tcl")
                || Names.under(path, project.files).keySet().stream().anyMatch(inner -> inner.endsWith("pkgIndex.tcl"));
    }

    /** If the code cannot mean a picture or download: the outermost folder round it that has nothing else, or the file. */
    private Optional<String> unusedPart(String path) {
        String name = Names.tail(path);
        String ending = name.substring(name.lastIndexOf('.'));
        String folder = Names.folder(path);
        boolean screenshot = path.toLowerCase(Locale.ROOT).contains("screenshot");
        // Code that globs, or that adds the ending to a computed name, may mean any of them.
        boolean computed = code.computesNamesEnding(ending) || code.has("glob");
        boolean mayBeMeant = code.has(name.substring(0, name.length() - ending.length()))
                || (computed && foldersWithScripts.contains(folder));
        if (code.has(name) || (mayBeMeant && !screenshot)) {
            return Optional.empty();
        }
        String part = path;
        for (String outer : foldersOf(path)) {
            if (isNamed(outer) || (computed && code.has(Names.tail(outer)))) {
                return screenshot ? Optional.of(part) : Optional.empty();
            }
            part = foldersWithMoreThanMedia.contains(outer) || foldersWithNamedMedia.contains(outer) ? part : outer;
        }
        // Among others that the code does name, it may be one whose name is computed.
        return screenshot || !foldersWithNamedMedia.contains(folder) ? Optional.of(part) : Optional.empty();
    }
}
