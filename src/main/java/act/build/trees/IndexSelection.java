package act.build.trees;

import act.format.module.Names;
import act.format.module.Tree.Index;
import act.format.module.Tree.Kind;
import act.project.input.Scripts;
import act.tcl.script.IndexFacts;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which of the pkgIndex.tcl files below one folder Tcl is to read, and which packages each one offers. */
final class IndexSelection {
    private final TreeBuilder tree;
    private final String root;
    private final List<Candidate> all = new ArrayList<>();

    /** Those that name their packages literally. */
    private final List<Candidate> literal;

    /** Those that must be run to learn their packages, and that may choose among the indexes below them. */
    private final List<Candidate> choosers;

    private final Set<String> namesInReach;
    private final Set<String> namesOutsidePackages;

    private record Candidate(String member, String text, IndexFacts facts) {
        String folder() {
            return Names.folder(member);
        }

        boolean isAbove(Candidate other) {
            return !member.equals(other.member) && Names.within(folder(), other.folder());
        }

        boolean isBelowAny(List<Candidate> others) {
            return others.stream().anyMatch(outer -> outer.isAbove(this));
        }

        Stream<Named> packages() {
            return facts.registrations().stream()
                    .map(each -> new Named(each.name(), each.version()))
                    .distinct();
        }
    }

    IndexSelection(TreeBuilder tree, String root) throws IOException {
        this.tree = tree;
        this.root = root;
        for (String name : Names.under(root, tree.members).keySet()) {
            if (Names.tail(name).equals("pkgIndex.tcl")) {
                String text = Scripts.text(tree.member(name));
                all.add(new Candidate(name, text, IndexFacts.of(text)));
            }
        }
        literal = all.stream().filter(index -> index.facts().listsItsPackages()).toList();
        choosers = all.stream()
                .filter(index -> !index.facts().listsItsPackages() && !onlyLeadsToOthers(index))
                .toList();
        namesInReach = packageNames(all.stream().filter(this::isInReach));
        namesOutsidePackages = packageNames(literal.stream().filter(index -> !isInsideAPackage(index)));
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    /** True if a pkgIndex.tcl lies in this file's folder, or above it. */
    boolean hasIndexAbove(String member) {
        return all.stream().anyMatch(index -> Names.within(index.folder(), member));
    }

    List<Index> selected() {
        return all.stream()
                .flatMap(index ->
                        (index.facts().listsItsPackages() ? literalIndex(index) : computedIndex(index)).stream())
                .toList();
    }

    /** A deeper index is welcome, but not as the rival of one that Tcl would read. */
    private Optional<Index> literalIndex(Candidate index) {
        boolean covered = index.isBelowAny(choosers);
        List<Named> packages = new ArrayList<>(index.packages().toList());
        if (isInsideAPackage(index)) {
            packages.removeIf(each -> namesOutsidePackages.contains(each.name()));
        }
        if (!covered && !isInReach(index)) {
            packages.removeIf(each -> namesInReach.contains(each.name()));
        }
        return packages.isEmpty()
                ? Optional.empty()
                : Optional.of(new Index(covered ? Kind.COVERED : Kind.SOURCED, index.member(), packages));
    }

    private Optional<Index> computedIndex(Candidate index) {
        if (index.isBelowAny(choosers) || isInsideAPackage(index)) {
            return Optional.empty();
        }
        Kind kind = choosers.contains(index) ? Kind.UNLISTED : Kind.SOURCED;
        return Optional.of(new Index(kind, index.member(), index.packages().toList()));
    }

    /** Tcl's own search reads the index of a folder, and those one folder down. */
    private boolean isInReach(Candidate index) {
        return index.folder().equals(root) || Names.folder(index.folder()).equals(root);
    }

    /** Such an index is often a fixture of that package's tests. */
    private boolean isInsideAPackage(Candidate index) {
        return !isInReach(index) && index.isBelowAny(literal);
    }

    /** True for an index like tcllib's, which leads to those below it and makes no choice among them. */
    private boolean onlyLeadsToOthers(Candidate index) {
        List<Candidate> below = all.stream().filter(index::isAbove).toList();
        Set<Named> seen = new HashSet<>();
        return index.facts().onlyDelegates()
                && index.facts().registrations().isEmpty()
                && !tree.members.containsKey(Names.join(index.folder(), "tclIndex"))
                && !below.isEmpty()
                && below.stream()
                        .filter(inner -> !inner.isBelowAny(below))
                        .allMatch(inner -> inner.packages().allMatch(seen::add)
                                && index.facts().variables().stream()
                                        .noneMatch(name -> inner.text().contains("$" + name)));
    }

    private static Set<String> packageNames(Stream<Candidate> indexes) {
        return indexes.flatMap(Candidate::packages).map(Named::name).collect(Collectors.toSet());
    }
}
