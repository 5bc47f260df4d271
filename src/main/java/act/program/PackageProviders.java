package act.program;

import act.format.module.Names;
import act.project.input.Scripts;
import act.tcl.script.IndexFacts;
import act.tcl.script.NamesInCode;
import act.tcl.tclsh.Versions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What offers each package: an index, a module, or a script that provides it. */
public final class PackageProviders {
    private final ProgramFiles files;
    private final NavigableMap<String, Set<String>> byName = new TreeMap<>();
    private final Set<String> listed = new HashSet<>();
    private final Set<String> readIndexes = new HashSet<>();
    private final Set<String> computingIndexes = new TreeSet<>();
    private final Set<String> searchedFolders = new TreeSet<>();
    private final Map<String, IndexFacts> indexFacts = new HashMap<>();
    private final Map<String, Map<String, List<String>>> providedBelowIndex = new HashMap<>();

    public PackageProviders(ProgramFiles files) {
        this.files = files;
    }

    public static boolean isIndex(String path) {
        return Names.tail(path).equals("pkgIndex.tcl");
    }

    /** True for an index or a module, which Tcl reads to find a package. */
    static boolean isFoundByTcl(String path) {
        return isIndex(path) || Versions.ofModule(Names.tail(path)).isPresent();
    }

    /** What a {@code .lib} line names for a package that this index or module offers. */
    public static String placeOf(String name, String file) {
        String top = Names.folder(file);
        for (int at = name.indexOf("::"); at >= 0 && !isIndex(file); at = name.indexOf("::", at + 2)) {
            top = Names.folder(top);
        }
        return top.isEmpty() && !isIndex(file) && !name.contains("::") ? file : top;
    }

    public void add(String name, String file) {
        byName.computeIfAbsent(name, unused -> new LinkedHashSet<>()).add(file);
    }

    /** A script that a manifest lists for a package is not read as an index, whatever its name. */
    void addListed(String name, String script) {
        add(name, script);
        listed.add(script);
    }

    /** Adds what an index or a module offers. A module has a name from each folder above it. */
    public void addFile(String path) {
        if (isIndex(path) && readIndexes.add(path)) {
            facts(path).registrations().forEach(each -> add(each.name(), path));
            if (!facts(path).listsItsPackages()) {
                computingIndexes.add(path);
                files.below(Names.folder(path)).stream()
                        .filter(PackageProviders::isIndex)
                        .forEach(this::addFile);
            }
        } else if (path.endsWith(".tm")) {
            List<String> parts = List.of(path.split("/", -1));
            for (int i = 0; i < parts.size(); i++) {
                Versions.ofModule(String.join("::", parts.subList(i, parts.size())))
                        .ifPresent(module -> add(module.name(), path));
            }
        }
    }

    /** Adds what Tcl finds in a folder of {@code auto_path} or the module path. Returns false if it was there already. */
    boolean addSearchedFolder(String folder) {
        if (!searchedFolders.add(folder)) {
            return false;
        }
        for (String pattern : List.of("pkgIndex.tcl", "*/pkgIndex.tcl")) {
            files.fitting(Names.join(folder, pattern)).forEach(this::addFile);
        }
        return true;
    }

    /** The files that offer a package. */
    public List<String> of(String name) {
        Set<String> found = new LinkedHashSet<>(byName.getOrDefault(name, Set.of()));
        for (String folder : searchedFolders) {
            found.addAll(files.fitting(Names.join(folder, name.replace("::", "/") + "-*.tm")));
        }
        for (String index : found.isEmpty() ? computingIndexes : Set.<String>of()) {
            if (!providing(name, index).isEmpty() || files.script(index).names().has(name)) {
                found.add(index);
            }
        }
        return new ArrayList<>(found);
    }

    /** The names that a computed one may stand for, as far as it is spelled out. */
    Set<String> startingWith(String start) {
        Set<String> names =
                new TreeSet<>(byName.subMap(start, start + Character.MAX_VALUE).keySet());
        for (String folder : searchedFolders) {
            for (String module : files.fitting(Names.join(folder, start.replace("::", "/") + "*.tm"))) {
                Versions.ofModule(Names.below(folder, module).replace("/", "::"))
                        .ifPresent(named -> names.add(named.name()));
            }
        }
        return names;
    }

    /** The scripts that one of its providers loads a package from, each list for one version or platform. */
    public List<List<String>> scriptsOf(String name, String provider) {
        if (!isIndex(provider) || listed.contains(provider)) {
            return List.of(List.of(provider));
        }
        List<List<String>> alternatives = new ArrayList<>();
        for (IndexFacts.Registration each : facts(provider).registrations()) {
            if (each.name().equals(name)) {
                List<String> named = namedBy(NamesInCode.of(each.script()), provider);
                alternatives.add(named.isEmpty() ? providing(name, provider) : named);
            }
        }
        if (alternatives.isEmpty()) {
            List<String> providing = providing(name, provider);
            alternatives.add(
                    providing.isEmpty() ? namedBy(files.script(provider).names(), provider) : providing);
        }
        return alternatives;
    }

    /** The scripts below an index that some of its code names. An index quotes its paths in too many ways to follow. */
    List<String> namedBy(NamesInCode code, String index) {
        String folder = Names.folder(index);
        List<String> named = new ArrayList<>();
        List<String> folders = new ArrayList<>(
                List.of(code.words().contains("..") ? ProgramFiles.join(folder, "..") : folder, folder));
        for (int i = 0; i < folders.size(); i++) {
            for (String word : code.words()) {
                String path = ProgramFiles.join(folders.get(i), word);
                if (Scripts.hasScriptName(word) && !isIndex(word) && files.isFile(path) && !named.contains(path)) {
                    named.add(path);
                } else if (!word.matches("\\.+")
                        && !folders.contains(path)
                        && folders.size() < 100
                        && files.isFolder(path)) {
                    folders.add(path);
                }
            }
        }
        named.sort(null);
        return named;
    }

    private List<String> providing(String name, String index) {
        return providedBelowIndex.computeIfAbsent(index, this::providedBelow).getOrDefault(name, List.of());
    }

    /** What lies beside a deeper index is that one's to offer. */
    private Map<String, List<String>> providedBelow(String index) {
        Map<String, List<String>> provided = new HashMap<>();
        String top = Names.folder(index);
        for (String path : files.below(top)) {
            if (Scripts.hasScriptName(path)
                    && (Names.folder(path).equals(top) || !files.isFile(Names.join(Names.folder(path), "pkgIndex.tcl")))
                    && !NameGuesses.isInSupportFolder(Names.below(top, path))) {
                files.script(path)
                        .packages()
                        .provided()
                        .forEach(mention -> provided.computeIfAbsent(mention.name(), unused -> new ArrayList<>())
                                .add(path));
            }
        }
        return provided;
    }

    private IndexFacts facts(String index) {
        return indexFacts.computeIfAbsent(
                index, path -> IndexFacts.of(files.script(path).text()));
    }
}
