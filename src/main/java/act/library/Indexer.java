package act.library;

import act.host.Workers;
import act.input.DiskFile;
import act.input.Scripts;
import act.module.Item;
import act.module.Names;
import act.module.Tree.Index;
import act.module.Tree.Kind;
import act.module.Tree.Scope;
import act.tcl.IndexFacts;
import act.tcl.PathUse;
import act.tcl.ScriptText;
import act.tcl.Versions;
import act.tcl.Versions.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which package each of a library's indexes offers, and how little can be unpacked for it to work. */
public final class Indexer {
    /** Folders that are conventionally the top of a module path, and so no part of a module's name. */
    private static final Pattern MODULE_ROOT = Pattern.compile("modules|tm|lib|site-tcl|tcl\\d?");

    private static final Pattern PLAIN_USE_OF_DIR =
            Pattern.compile("(source|load)\\s+(-encoding \\S+ )?(\\[file join \\$dir|\\$dir/)");

    private final TreeBuilder tree;
    private final boolean whole;
    private final Set<String> done = new HashSet<>();

    private record Candidate(String member, ScriptText script, IndexFacts facts) {
        String text() {
            return script.text();
        }

        Kind kind(boolean covered) {
            if (!facts.listsItsPackages()) {
                return Kind.UNLISTED;
            }
            return covered ? Kind.COVERED : Kind.SOURCED;
        }

        String folder() {
            return Names.folder(member);
        }

        boolean isAbove(Candidate other) {
            return !member.equals(other.member) && Names.within(folder(), other.folder());
        }

        Stream<Named> packages() {
            return facts.registrations().stream()
                    .map(each -> new Named(each.name(), each.version()))
                    .distinct();
        }
    }

    public Indexer(TreeBuilder tree) {
        this(tree, false);
    }

    private Indexer(TreeBuilder tree, boolean whole) {
        this.tree = tree;
        this.whole = whole;
    }

    /** For a tree that is unpacked whole, so that its scripts need not be read. */
    public static Indexer whole(TreeBuilder tree) {
        return new Indexer(tree, true);
    }

    /**
     * Adds the indexes at or below {@code root}, and says whether there are any.
     *
     * @param rootMayName the root's own name may be the first part of its modules' names
     */
    public boolean index(String root, boolean rootMayName) throws IOException {
        List<String> names = List.copyOf(Names.under(root, tree.members).keySet());
        List<Candidate> candidates = new ArrayList<>();
        boolean found = false;
        for (String name : names) {
            if (Names.tail(name).equals("pkgIndex.tcl")) {
                ScriptText script = Scripts.decode(DiskFile.fileOf(tree.member(name)));
                candidates.add(new Candidate(name, script, IndexFacts.of(script.text())));
            } else if (name.endsWith(".tm")) {
                found |= indexModule(name, moduleFileNames(Names.below(rootMayName ? "" : root, name), rootMayName));
            }
        }
        for (String name : names) {
            // Inside a package, a tclIndex is that package's own affair.
            if (Names.tail(name).equals("tclIndex")
                    && (Names.folder(name).equals(root)
                            || candidates.stream().noneMatch(index -> Names.within(index.folder(), name)))) {
                add(new Index(Kind.AUTOLOAD, name, scope(Names.folder(name), true), List.of()));
                found = true;
            }
        }
        indexPackages(root, candidates);
        return found || !candidates.isEmpty();
    }

    /** Offers a .tm file under those of the file names that Tcl would accept. */
    boolean indexModule(String member, List<String> fileNames) throws IOException {
        List<Named> packages = fileNames.stream()
                .flatMap(name -> Versions.ofModule(name).stream())
                .toList();
        if (!packages.isEmpty()) {
            boolean locates = PathUse.locatesItself(Scripts.text(tree.member(member)));
            String folder = Names.folder(member);
            add(new Index(Kind.MODULE, member, locates ? scope(folder, true) : new Scope(folder, false), packages));
        }
        return !packages.isEmpty();
    }

    /** {@code a/b/c-1.tm} is {@code a::b::c}; it is also {@code b::c} if {@code a} looks like the top of a module path. */
    private static List<String> moduleFileNames(String path, boolean firstMayBeTop) {
        List<String> parts = List.of(path.split("/", -1));
        List<String> names = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            boolean top = i == 0
                    || (i == 1 && firstMayBeTop)
                    || MODULE_ROOT.matcher(parts.get(i - 1)).matches()
                    || Versions.ofModule(parts.get(i - 1) + "-0.tm").isEmpty();
            if (top) {
                names.add(String.join("::", parts.subList(i, parts.size())));
            }
        }
        return names;
    }

    private void indexPackages(String root, List<Candidate> candidates) throws IOException {
        List<Candidate> unlisted = candidates.stream()
                .filter(index -> !index.facts().listsItsPackages() && !isDispensable(index, candidates))
                .toList();
        List<Candidate> listing = candidates.stream()
                .filter(index -> index.facts().listsItsPackages())
                .toList();
        Set<Candidate> nested = new HashSet<>();
        listing.forEach(outer -> candidates.stream().filter(outer::isAbove).forEach(nested::add));
        // Tcl's own scan goes one folder deep. A deeper index is welcome, but not as the rival of one that Tcl would
        // read.
        Set<Candidate> deep = new HashSet<>(candidates);
        deep.removeIf(index ->
                index.folder().equals(root) || Names.folder(index.folder()).equals(root));
        Set<String> shallowNames = candidates.stream()
                .filter(index -> !deep.contains(index))
                .flatMap(Candidate::packages)
                .map(Named::name)
                .collect(Collectors.toSet());
        nested.removeIf(index -> Names.folder(index.folder()).equals(root));
        Set<String> outerNames = listing.stream()
                .filter(index -> !nested.contains(index))
                .flatMap(Candidate::packages)
                .map(Named::name)
                .collect(Collectors.toSet());
        List<Candidate> kept = candidates.stream()
                .filter(index -> index.facts().listsItsPackages() || unlisted.contains(index))
                // Of two for one version the first counts, and in Tcl the root's does.
                .sorted(Comparator.comparing(index -> !index.folder().equals(root)))
                .toList();
        List<Scope> scopes = Workers.map(kept, this::scope);
        for (int i = 0; i < kept.size(); i++) {
            Candidate index = kept.get(i);
            boolean covered = unlisted.stream().anyMatch(outer -> outer.isAbove(index));
            boolean listed = index.facts().listsItsPackages();
            // Tcl would not come upon these by itself; they are often a package's test fixtures.
            if (!listed && (covered || nested.contains(index))) {
                continue;
            }
            List<Named> packages = index.packages()
                    .filter(each -> !nested.contains(index) || !outerNames.contains(each.name()))
                    .filter(each -> covered || !deep.contains(index) || !shallowNames.contains(each.name()))
                    .toList();
            if (listed && packages.isEmpty()) {
                continue;
            }
            add(new Index(index.kind(covered), index.member(), scopes.get(i), packages));
        }
    }

    /** An index that only leads to others, like tcllib's, is skipped unless it has a choice to make among them. */
    private boolean isDispensable(Candidate index, List<Candidate> candidates) {
        List<Candidate> below = candidates.stream().filter(index::isAbove).toList();
        Set<Named> seen = new HashSet<>();
        return index.facts().onlyDelegates()
                && index.facts().registrations().isEmpty()
                && !tree.members.containsKey(Names.join(index.folder(), "tclIndex"))
                && !below.isEmpty()
                && below.stream()
                        .filter(inner -> below.stream().noneMatch(outer -> outer.isAbove(inner)))
                        .allMatch(inner -> inner.packages().allMatch(seen::add)
                                && index.facts().variables().stream()
                                        .noneMatch(name -> inner.text().contains("$" + name)));
    }

    private Scope scope(Candidate index) throws IOException {
        if (PathUse.of(index.text()).climbs()) {
            return Scope.WHOLE;
        }
        boolean handsOverDir = !index.facts().onlyComputes()
                || PLAIN_USE_OF_DIR.matcher(index.text()).replaceAll("").contains("$dir");
        return scope(index.folder(), handsOverDir);
    }

    /** A package gets its own folder, or the whole tree if its code could reach beyond that. */
    private Scope scope(String folder, boolean knowsItsPlace) throws IOException {
        if (whole) {
            return Scope.WHOLE;
        }
        List<String> texts = new ArrayList<>();
        boolean knows = knowsItsPlace;
        for (Map.Entry<String, Item> member : Names.under(folder, tree.members).entrySet()) {
            if (!member.getValue().platform().isEmpty()) {
                return Scope.WHOLE;
            }
            if (!folder.isEmpty() && Scripts.isScript(member.getValue())) {
                texts.add(Scripts.text(member.getValue()));
                knows |= PathUse.locatesItself(texts.get(texts.size() - 1));
            }
        }
        return knows && texts.stream().anyMatch(text -> PathUse.of(text).climbs())
                ? Scope.WHOLE
                : new Scope(folder, true);
    }

    private void add(Index index) {
        if (done.add(index.member())) {
            tree.indexes.add(index);
        }
    }
}
