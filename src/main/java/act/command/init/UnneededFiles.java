package act.command.init;

import act.base.binary.SharedLibrary;
import act.format.module.Names;
import act.program.NameGuesses;
import act.program.NeededFiles;
import act.program.PackageProviders;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.input.ProjectFolder;
import act.project.input.Scripts;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import act.tcl.script.NamesInCode;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a directory that is shipped whole should leave out. Anything that the code names in a path stays. */
final class UnneededFiles {
    private static final Pattern COMPILER_FILE = Pattern.compile(".*\\.(c|cc|cpp|cxx|h|hpp|o|a)");

    private final ProjectFolder folder;
    private final ProgramModel program;
    private final Set<String> paths;
    private final NamesInCode code;

    private final Set<String> needed = new HashSet<>();

    /** The top-level files and folders that are, or hold, more than pictures and downloads which no script names. */
    private final Set<String> moreThanMedia = new HashSet<>();

    /** It looks at what is below {@code top}. */
    UnneededFiles(ProjectFolder folder, ProgramModel program, String top) throws IOException {
        this.folder = folder;
        this.program = program;
        paths = folder.filesBelow(top);
        code = program.names();
        // A picture stays if any script may mean it, since the reading may have missed one that runs.
        NamesInCode anyCode = program.namesWith(paths.stream()
                .filter(path -> Scripts.hasScriptName(path) && !NameGuesses.isSupport(path))
                .toList());
        program.scripts().forEach(script -> need(script.path()));
        NeededFiles.of(program).stream()
                .filter(need -> need.kind() != NeededFiles.Kind.NEIGHBOURS)
                .forEach(need -> need(need.place()));
        for (String path : paths) {
            if (!NameGuesses.isMedia(path) || anyCode.has(Names.tail(path))) {
                moreThanMedia.add(path.split("/", 2)[0]);
            }
        }
    }

    private void need(String path) {
        needed.add(path);
        needed.addAll(foldersOf(path));
    }

    /** The folders round a path, innermost first. */
    private static List<String> foldersOf(String path) {
        return Stream.iterate(Names.folder(path), outer -> !outer.isEmpty(), Names::folder)
                .toList();
    }

    /** Writes the {@code .exclude} lines for some folders that are shipped, and returns their paths. */
    List<String> write(ManifestDraft draft, List<String> tops) throws IOException {
        Set<String> excluded = new TreeSet<>(folder.unnameable());
        Set<String> meant = new TreeSet<>();
        Stream.of("act", "act.bat", "act.jar", ".github", ".vscode", ".idea")
                .filter(name -> (folder.isFile(name) || folder.isFolder(name)) && !needed.contains(name))
                .forEach(excluded::add);
        Set<String> all = new TreeSet<>(paths);
        paths.stream().map(Names::folder).distinct().forEach(outer -> all.addAll(folder.entries(outer)));
        for (String path : all) {
            Optional<String> ignored = folder.ignoredPart(path).filter(part -> !part.equals("build"));
            if (folder.isSecret(path)) {
                excluded.add(path);
            } else if (ignored.isPresent() && isUsed(ignored.get())) {
                // The build does not doubt an index, nor a script that a line names.
                if (!Names.isIndex(ignored.get())
                        && !ignored.equals(program.main().map(SourceFile::path))) {
                    meant.add(ignored.get());
                }
            } else if (ignored.isPresent() && !isBuiltForLoading(ignored.get())) {
                excluded.add(ignored.get());
            } else if (!needed.contains(path)) {
                unusedPart(path).ifPresent(excluded::add);
            }
        }
        excluded.removeIf(path -> tops.stream().noneMatch(top -> Names.within(top, path) && !top.equals(path)));
        List<String> outermost = excluded.stream()
                .filter(path -> foldersOf(path).stream().noneMatch(excluded::contains))
                .toList();
        // An ignored file that stays needs a line of its own to show that it is meant.
        meant.stream()
                .filter(path ->
                        draft.shipsAsItIs(path) && outermost.stream().noneMatch(outer -> Names.within(outer, path)))
                .forEach(path -> draft.line(Key.DIR.line(path)));
        draft.section("Files to leave out.");
        outermost.forEach(path -> draft.line(Key.EXCLUDE.line(path)));
        if (!tops.isEmpty()) {
            folder.gitFailure().ifPresent(draft::doubt);
        }
        return outermost;
    }

    /** A {@code .dir} line of its own silences the build, so this is the author's one notice. */
    static void doubtIgnoredFiles(ManifestDraft draft, ProjectFolder folder) throws IOException {
        for (ManifestLine line : List.copyOf(draft.lines())) {
            if (line.is(Key.DIR)
                    && !isCatalog(line.value())
                    && folder.ignoredPart(line.value()).isPresent()) {
                draft.doubt("git ignores " + line.value()
                        + ", but the code names it, so it is shipped; if it is private, write "
                        + Key.EXCLUDE.line(line.value()).quoted() + " in the place of " + line.quoted());
            }
        }
    }

    /** Patterns for the C sources and objects in some folders. */
    List<String> compilerFilesWithin(List<String> tops) {
        return paths.stream()
                .filter(path -> COMPILER_FILE.matcher(path).matches()
                        && !NameGuesses.isInTopSupportFolder(path)
                        && tops.stream().anyMatch(top -> Names.within(top, path)))
                .map(path -> "**/*" + path.substring(path.lastIndexOf('.')))
                .distinct()
                .toList();
    }

    /**
     * What git ignores and the program writes is the author's own data. Message catalogs are often made from .po files,
     * and mcload finds them by their folder.
     */
    private boolean isUsed(String path) {
        boolean written = program.writes().stream()
                .anyMatch(use ->
                        use.fits(path) || Names.within(path, use.resolved().fixedPart()));
        return (!written && (needed.contains(path) || isNamed(path))) || (isCatalog(path) && code.has("mcload"));
    }

    private static boolean isCatalog(String path) {
        return path.endsWith(".msg");
    }

    private boolean isNamed(String path) {
        return code.hasInPath(Names.tail(path));
    }

    private boolean isBuiltForLoading(String path) throws IOException {
        return SharedLibrary.isNamedLikeOne(path)
                || Names.isIndex(path)
                || folder.filesBelow(path).stream().anyMatch(PackageProviders::isIndex);
    }

    /** The file, or a folder round it, if that is only for tests, examples or the project's web page. */
    private Optional<String> unusedPart(String path) {
        String top = path.split("/", 2)[0];
        if (NameGuesses.isInTopSupportFolder(path) && !needed.contains(top) && !isNamed(top)) {
            return Optional.of(top);
        }
        if (Scripts.hasScriptName(path) && NameGuesses.hasSupportName(path) && folder.isFile(path)) {
            return Optional.of(path)
                    .filter(test -> program.files().script(test).packages().requires("tcltest"));
        }
        return Optional.of(top).filter(any -> NameGuesses.isMedia(path) && isUnusedMedia(top));
    }

    /** Code that globs, or that adds an ending to a computed name, may mean a picture that it does not name. */
    private boolean isUnusedMedia(String top) {
        int dot = top.lastIndexOf('.');
        boolean mayBeMeant = folder.isFolder(top)
                ? code.has(top)
                : code.has(top.substring(0, dot)) || code.has("glob") || code.computesNamesEnding(top.substring(dot));
        return !moreThanMedia.contains(top) && !needed.contains(top) && (!mayBeMeant || NameGuesses.isScreenshot(top));
    }
}
