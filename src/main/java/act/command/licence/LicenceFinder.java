package act.command.licence;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Resources;
import act.format.module.Item;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.module.Names;
import act.format.module.Tree;
import act.project.manifest.Glob;
import act.project.manifest.Value;
import act.project.workspace.Project;
import act.tcl.installation.PackageRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds the terms of everything in a project's executable but Tcl and Tk, which bring their own. */
public final class LicenceFinder {
    private static final Pattern TERMS = Pattern.compile(
            "(?i)((un)?licen[cs]e|copying|copyright|notice)([-_][\\w-]+)?(\\.(txt|md|rst|terms|lib|lesser))?");

    private final Project project;
    private final Map<String, byte[]> files = new TreeMap<>();
    private final NavigableSet<String> lacking = new TreeSet<>();

    private LicenceFinder(Project project) {
        this.project = project;
    }

    /**
     * The project's module must have been built.
     *
     * @param borrowed the packages and libraries that came from this machine or the runtime, each with one of its files
     */
    public static Licences find(Project project, Map<String, Path> borrowed) throws IOException {
        LicenceFinder finder = new LicenceFinder(project);
        finder.addBorrowed(borrowed);
        finder.addVendored();
        finder.addOwn();
        finder.add("act", List.of(Resources.text("exe/act-license.txt")));
        return new Licences(finder.files, finder.lacking);
    }

    private void addBorrowed(Map<String, Path> borrowed) throws IOException {
        Map<Path, PackageRecords.Terms> recorded = PackageRecords.termsOf(borrowed.values());
        for (Map.Entry<String, Path> each : borrowed.entrySet()) {
            Path file = each.getValue();
            List<Path> terms = file.endsWith("pkgIndex.tcl") ? ofPackageIn(Folders.parent(file)) : List.of();
            PackageRecords.Terms ofRecord = recorded.get(file);
            if (terms.isEmpty() && ofRecord != null) {
                terms = ofRecord.own();
                for (Path common : ofRecord.common()) {
                    add(Licences.COMMON + Folders.name(common), read(List.of(common)));
                }
            }
            terms = terms.isEmpty() ? inProjectAbove(Folders.parent(file)) : terms;
            if (!terms.isEmpty() || !isProjectsOwnLibrary(file)) {
                add(each.getKey(), read(terms));
            }
        }
    }

    /** An extension may need another library of the same build. */
    private boolean isProjectsOwnLibrary(Path file) {
        return SharedLibrary.isNamedLikeOne(Folders.name(file))
                && (file.startsWith(project.root())
                        || file.startsWith(project.workspace().buildDirectory()))
                && project.workspace()
                        .runtime()
                        .filter(tcl -> file.startsWith(tcl.prefix()))
                        .isEmpty();
    }

    /** A collection such as tcllib has an index of its own above its packages, and keeps its terms there. */
    private static List<Path> ofPackageIn(Path folder) throws IOException {
        List<Path> own = termsIn(folder);
        return own.isEmpty() && Files.exists(folder.resolveSibling("pkgIndex.tcl"))
                ? termsIn(Folders.parent(folder))
                : own;
    }

    /** Others' code in the project shows itself by its terms. A folder of the project that has none is the project's own. */
    private void addVendored() throws IOException {
        NavigableMap<String, List<String>> shipped = shippedTerms();
        for (Map.Entry<String, List<String>> folder : shipped.entrySet()) {
            add(nameOf(folder.getKey()), folder.getValue());
        }
        List<Value> lines = new ArrayList<>(project.manifest().libs());
        project.manifest().teas().forEach(tea -> lines.add(tea.directory()));
        for (Value line : lines) {
            Path path = Glob.isPattern(line.asPath())
                    ? project.root()
                    : project.workspace().host().resolve(line.asPath());
            String library = Folders.relative(project.root(), path);
            if (shipped.keySet().stream().noneMatch(licensed -> Names.within(library, licensed))) {
                boolean inside = path.startsWith(project.root());
                List<Path> terms = inside ? inProjectAbove(path) : termsIn(path);
                if (!terms.isEmpty() || !inside || Files.isRegularFile(path)) {
                    add(nameOf(library), read(terms));
                }
            }
        }
    }

    /** The texts that are among the module's files, by their folders. */
    private NavigableMap<String, List<String>> shippedTerms() throws IOException {
        NavigableMap<String, List<String>> shipped = new TreeMap<>();
        try (ModuleFile module = ModuleFile.open(project.output(), project.display(project.output()))) {
            for (Item item : new ModuleReader(module).bundle().items()) {
                String folder = Names.folder(item.path());
                if (!folder.isEmpty()
                        && !Names.within(Tree.REQUIRED, folder)
                        && TERMS.matcher(Names.tail(item.path())).matches()) {
                    shipped.computeIfAbsent(folder, unused -> new ArrayList<>())
                            .add(Licences.text(item.content().read()));
                }
            }
        }
        return shipped;
    }

    /** The author may supply any terms that act cannot find, by a line in this file that holds only their name. */
    private void addOwn() throws IOException {
        Optional<Value> line = project.manifest().about().license();
        if (line.isPresent()) {
            Path file = project.workspace().host().resolve(line.get().asPath());
            if (!Files.isRegularFile(file)) {
                throw new Failure(
                        line.get().at(),
                        "cannot find the file \"" + line.get().asPath() + "\"",
                        ".license names the file that holds the project's terms, such as LICENSE");
            }
            String text = Licences.text(Files.readAllBytes(file));
            files.put(Licences.OWN, text.getBytes(UTF_8));
            text.lines().map(String::strip).forEach(lacking::remove);
        }
    }

    /** The nearest terms at or above a folder of the project, but not those at its root. */
    private List<Path> inProjectAbove(Path start) throws IOException {
        List<Path> terms = List.of();
        for (Path folder = start;
                terms.isEmpty() && folder.startsWith(project.root()) && !folder.equals(project.root()); ) {
            terms = termsIn(folder);
            folder = Folders.parent(folder);
        }
        return terms;
    }

    private void add(String name, List<String> texts) {
        if (texts.isEmpty()) {
            lacking.add(name);
        } else {
            files.put(name + Licences.ENDING, String.join("\n", texts).getBytes(UTF_8));
        }
    }

    private static String nameOf(String folder) {
        return folder.replace("../", "");
    }

    private static List<Path> termsIn(Path folder) throws IOException {
        return Folders.list(folder).stream()
                .filter(file -> TERMS.matcher(Folders.name(file)).matches() && Files.isRegularFile(file))
                .toList();
    }

    private static List<String> read(List<Path> terms) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path file : terms) {
            texts.add(Licences.text(Files.readAllBytes(file)));
        }
        return texts;
    }
}
