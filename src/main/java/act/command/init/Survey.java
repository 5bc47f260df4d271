package act.command.init;

import act.base.host.Folders;
import act.base.host.Progress;
import act.format.module.Names;
import act.program.NameGuesses;
import act.program.ProgramFiles;
import act.program.SourceFile;
import act.project.input.ProjectFolder;
import act.project.input.Scripts;
import act.project.workspace.Workspace;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.Tclsh;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A whole project before it is known which part is the program: its files, and the packages that its scripts provide. */
final class Survey {
    private static final Pattern VERSION =
            Pattern.compile("(?i)(?:set|variable)\\s+\\S*version\\S*\\s+[\"{]?(\\d+(?:\\.\\d+)*)");

    final ProjectFolder folder;
    final ProgramFiles files;
    final NavigableSet<String> paths;
    final NavigableMap<String, SourceFile> scripts = new TreeMap<>();
    private final Set<String> secondNames = new HashSet<>();
    private final Map<String, String> evaluatedVersions = new HashMap<>();

    Survey(Workspace workspace) throws IOException {
        folder = ProjectFolder.withoutManifest(workspace);
        files = new ProgramFiles(folder, workspace.host());
        paths = folder.filesBelow("");
        try (Progress progress = workspace.console().progress("Reading the project", paths.size())) {
            for (String path : paths) {
                if (!List.of("act", "project.tcl").contains(path)
                        && !Names.tail(path).startsWith(".")
                        && Scripts.isScript(folder.root().resolve(path))) {
                    scripts.put(path, files.script(path));
                    if (isInLinkedFolder(path)) {
                        secondNames.add(path);
                    }
                }
                progress.advance(1);
            }
        }
        ProgramFiles.search(scripts.values());
        if (!workspace.runner().dryRun()) {
            evaluateVersions(workspace.tclsh());
        }
    }

    /** Has tclsh work out the versions that scripts compute. See provided.tcl. */
    private void evaluateVersions(Tclsh tclsh) throws IOException {
        List<String> arguments = new ArrayList<>();
        for (SourceFile script : scripts.values()) {
            script.provided()
                    .filter(mention -> mention.versions().isEmpty() && !NameGuesses.isInTopSupportFolder(script.path()))
                    .ifPresent(mention -> arguments.addAll(List.of(script.path(), mention.name())));
        }
        if (!arguments.isEmpty() && tclsh.find().isPresent()) {
            tclsh.ask("provided", arguments)
                    .rows("version")
                    .forEach(row -> evaluatedVersions.put(row.get(0), row.get(1)));
        }
    }

    /** The version of the package that a script provides, if the script states it or tclsh could work it out. */
    Optional<String> version(SourceFile script) {
        return script.provided()
                .flatMap(mention -> mention.versions().stream().findFirst())
                .or(() -> Optional.ofNullable(evaluatedVersions.get(script.path())));
    }

    /** The package that a script provides, with a guess for a version that is not known. */
    Named provided(SourceFile script) {
        Mention mention = script.provided().orElseThrow();
        return new Named(mention.name(), version(script).orElseGet(() -> {
            Matcher assignment = VERSION.matcher(script.text());
            return assignment.find() ? assignment.group(1) : "1.0";
        }));
    }

    /** True for a second name of a project file, by way of a link to its folder. */
    private boolean isInLinkedFolder(String path) throws IOException {
        Path place = folder.root().resolve(Names.folder(path)).toRealPath();
        String real = Names.join(Folders.relative(folder.root().toRealPath(), place), Names.tail(path));
        return !real.equals(path) && has(real);
    }

    /** The scripts that may be the program or its packages. A sample or an extra is one only if the others require it. */
    List<SourceFile> candidates() {
        List<SourceFile> distinct = scripts.values().stream()
                .filter(script -> !secondNames.contains(script.path()))
                .toList();
        Predicate<SourceFile> extra =
                script -> NameGuesses.isInSupportFolder(script.path()) || NameGuesses.isExtra(script.path());
        Predicate<SourceFile> notAside = script -> !NameGuesses.isInTopSupportFolder(script.path());
        List<SourceFile> plain = distinct.stream().filter(extra.negate()).toList();
        if (plain.stream().allMatch(Survey::isSupport)) {
            return distinct.stream().filter(notAside).toList();
        }
        Set<String> lacking = new HashSet<>();
        plain.stream()
                .filter(script -> !isSupport(script))
                .forEach(script -> script.packages().required().forEach(mention -> lacking.add(mention.name())));
        plain.forEach(script -> script.packages().supplied().forEach(lacking::remove));
        Set<String> needed = distinct.stream()
                .filter(notAside)
                .filter(script -> script.packages().supplied().stream().anyMatch(lacking::contains))
                .map(SourceFile::folder)
                .collect(Collectors.toSet());
        return distinct.stream()
                .filter(script -> !extra.test(script) || needed.contains(script.folder()))
                .toList();
    }

    /** True for one that indexes, builds, installs, tests or shows off the program. */
    static boolean isSupport(SourceFile script) {
        return script.isIndex() || NameGuesses.hasSupportName(script.path());
    }

    String name() {
        return NameGuesses.projectName(Folders.name(folder.root()));
    }

    boolean has(String path) {
        return paths.contains(path);
    }

    String text(String path) throws IOException {
        return Scripts.text(folder.root().resolve(path));
    }
}
