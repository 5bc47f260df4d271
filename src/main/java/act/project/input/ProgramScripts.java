package act.project.input;

import act.format.module.Names;
import act.tcl.script.FileUses;
import act.tcl.script.NamesInCode;
import act.tcl.script.ScriptFacts;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.Versions;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells the scripts that a program can run from the tests, examples and tools that lie in the same folders. */
public final class ProgramScripts {
    private static final Pattern SUPPORT_FOLDER = Pattern.compile(
            "(?i)(unit[-_]?)?tests?|testsuite|t|specs?|examples?|samples?|demos?|bench(marks?)?|docs?|playpen");
    private static final Pattern SUPPORT_NAME = Pattern.compile(
            "(?i)(setup|install(er)?|uninstall|configure|build|make|all|release|make_?docs?|run[-_]?(all)?[-_]?tests?"
                    + "|(examples?|ex(?=\\d)|demos?|samples?|bench\\w*|tests?)\\d*([-_].*)?|.*[-_.](tests?|spec|demo|example|sample))(\\..*)?");

    private ProgramScripts() {}

    /** Gives the text and the facts of a script, by its path in the project. */
    public interface Reader {
        String text(String path) throws IOException;

        ScriptFacts facts(String path) throws IOException;
    }

    /** True for the usual names of folders of tests, examples and docs. */
    public static boolean isSupportFolder(String name) {
        return SUPPORT_FOLDER.matcher(name).matches();
    }

    /** True if some folder of the path is one of tests, examples or docs. */
    public static boolean isInSupportFolder(String path) {
        return Arrays.stream(Names.folder(path).split("/", -1)).anyMatch(ProgramScripts::isSupportFolder);
    }

    /** True if the script is named like one that builds, installs, tests or shows off a program. */
    public static boolean hasSupportName(String path) {
        return SUPPORT_NAME.matcher(Names.tail(path)).matches();
    }

    /**
     * The scripts that those of {@code start} can lead to: each script that a reached one names, and each index or module
     * that offers what a reached one requires. A script that computes what it sources leads to all its neighbours, but
     * not to tests, examples and tools.
     */
    public static Set<String> reached(Collection<String> start, Collection<String> all, Reader reader)
            throws IOException {
        Map<String, List<String>> byName = all.stream().collect(Collectors.groupingBy(Names::tail));
        Set<String> packageFolders = new HashSet<>();
        NavigableMap<String, List<String>> offering = new TreeMap<>();
        Deque<String> pending = new ArrayDeque<>(start);
        for (String path : all) {
            if (isFoundByTcl(path) && !isInSupportFolder(path)) {
                List<String> names = offeredBy(path, reader);
                names.forEach(name -> offering.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(path));
                if (names.isEmpty()) {
                    pending.add(path);
                } else if (!path.endsWith(".tm")
                        && start.stream()
                                .noneMatch(first -> !isFoundByTcl(first) && Names.within(Names.folder(path), first))) {
                    packageFolders.add(Names.folder(path));
                }
            }
        }
        Set<String> reached = new LinkedHashSet<>();
        Set<String> opened = new HashSet<>();
        while (!pending.isEmpty()) {
            String script = pending.remove();
            if (!reached.add(script)) {
                continue;
            }
            ScriptFacts facts = reader.facts(script);
            facts.packages()
                    .required()
                    .forEach(mention -> pending.addAll(offering.getOrDefault(mention.name(), List.of())));
            for (Mention mention : facts.packages().computed()) {
                String first = mention.name().substring(0, mention.name().length() - 1);
                offering.subMap(first, first + Character.MAX_VALUE).values().forEach(pending::addAll);
            }
            NamesInCode names = NamesInCode.of(reader.text(script));
            names.words().stream()
                    .filter(word -> byName.containsKey(word) && names.hasInPath(word) && !word.equals("pkgIndex.tcl"))
                    .flatMap(word -> byName.getOrDefault(word, List.of()).stream())
                    .filter(path -> !(isInSupportFolder(path) || hasSupportName(path))
                            || isSourcedBy(script, facts, path, names))
                    .forEach(pending::add);
            String home = packageFolderOf(script, packageFolders);
            if ((facts.files().sourcesComputedNames()
                            || names.computesNamesEnding(".tcl")
                            || mayAutoLoad(script, facts.files()))
                    && opened.add(home)) {
                all.stream()
                        .filter(path -> !isInSupportFolder(path) && !hasSupportName(path) && !isFoundByTcl(path))
                        .filter(path -> packageFolderOf(path, packageFolders).equals(home))
                        .forEach(pending::add);
            }
        }
        return reached;
    }

    private static boolean isFoundByTcl(String path) {
        return Names.tail(path).equals("pkgIndex.tcl")
                || Versions.ofModule(Names.tail(path)).isPresent();
    }

    /** The names that an index states literally, or that a module has from each folder above it. */
    private static List<String> offeredBy(String path, Reader reader) throws IOException {
        if (!path.endsWith(".tm")) {
            return reader.facts(path).packages().supplied();
        }
        List<String> parts = List.of(path.split("/", -1));
        return IntStream.range(0, parts.size())
                .mapToObj(i -> Versions.ofModule(String.join("::", parts.subList(i, parts.size()))))
                .flatMap(Optional::stream)
                .map(Named::name)
                .toList();
    }

    /** The innermost of the folders that holds a path; the project's root if none does. */
    private static String packageFolderOf(String path, Set<String> folders) {
        String folder = Names.folder(path);
        return folder.isEmpty() || folders.contains(folder) ? folder : packageFolderOf(folder, folders);
    }

    /** A folder on auto_path may have a tclIndex, which names scripts of its own. */
    private static boolean mayAutoLoad(String script, FileUses files) {
        return !isFoundByTcl(script) && !files.that(FileUses.Action.SEARCH).isEmpty();
    }

    /** A test or a tool is often named in a message, so it takes more than its name to reach one. */
    private static boolean isSourcedBy(String script, ScriptFacts facts, String path, NamesInCode names) {
        boolean nearby = Names.folder(path).equals(Names.folder(script))
                || !isInSupportFolder(path)
                || names.hasInPath(Names.tail(Names.folder(path)));
        return nearby
                && (isFoundByTcl(script)
                        || facts.files().sourcesComputedNames()
                        || facts.files().sourcedNames().contains(Names.tail(path)));
    }
}
