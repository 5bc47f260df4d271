package act.build.warning;

import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.build.trees.TreeBuilder;
import act.format.module.Names;
import act.format.module.Tree;
import act.program.ProgramModel;
import act.project.input.Scripts;
import act.tcl.script.IndexFacts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of a package whose index names a file that is not in the module, as when nothing has built its library. */
public record MissingIndexedFiles(ProgramModel program, Diagnostics diagnostics) {
    private static final Pattern NAMED = Pattern.compile(
            "(?:source|load)\\s+(?:-encoding \\S+ )?(?:\\[list )?(?:\\[file join \\$dir((?: +\"?[\\w.+/-]+\"?)+)|\"?\\$dir(/[\\w.+/-]+))(\\[info sharedlibextension])?(?=[\\]\"\\s;}]|$)");

    public void check(List<TreeBuilder> trees) throws IOException {
        for (TreeBuilder tree : trees) {
            for (Tree.Index index : tree.indexes) {
                if (Names.tail(index.member()).equals("pkgIndex.tcl")) {
                    check(tree, index.member());
                }
            }
        }
    }

    /** An index may name a file for each Tcl or platform, so a package is whole if any one of its registrations is. */
    private void check(TreeBuilder tree, String index) throws IOException {
        String text = Scripts.text(tree.member(index));
        if (missing(tree, index, text).isEmpty() || text.contains("set dir")) {
            return;
        }
        Map<String, List<List<String>>> lacking = new LinkedHashMap<>();
        for (IndexFacts.Registration each : IndexFacts.of(text).registrations()) {
            List<String> files = each.script().contains("if ") ? List.of() : missing(tree, index, each.script());
            lacking.computeIfAbsent(each.name(), unused -> new ArrayList<>()).add(files);
        }
        Set<String> reported = new HashSet<>();
        lacking.forEach((name, alternatives) -> {
            List<String> last = alternatives.get(alternatives.size() - 1);
            // A program is not harmed by a package that it never asks for.
            if (alternatives.stream().noneMatch(List::isEmpty)
                    && (program.main().isEmpty() || program.requires(name))
                    && reported.add(last.get(0))) {
                String file = last.get(0);
                diagnostics.warning(
                        tree.at,
                        tree.member(index).path() + " loads package \"" + name + "\" from \"" + file
                                + "\", which is not in the module",
                        SharedLibrary.isNamedLikeOne(file)
                                ? "add a .run line with the command that builds it, such as \".run make\""
                                : "see that it is there, and that no .exclude matches it");
            }
        });
    }

    private static List<String> missing(TreeBuilder tree, String index, String script) {
        List<String> missing = new ArrayList<>();
        for (Matcher named = NAMED.matcher(script); named.find(); ) {
            String path = named.group(1) == null
                    ? named.group(2).substring(1)
                    : named.group(1).strip().replace("\"", "").replaceAll(" +", "/");
            List<String> endings = named.group(3) == null ? List.of("") : List.of(".so", ".dll", ".dylib");
            boolean computed = script.startsWith(" $", named.end()) || script.startsWith(" [", named.end());
            if (!(computed && named.group(1) != null)
                    && endings.stream()
                            .flatMap(ending -> Names.resolve(Names.folder(index), path + ending).stream())
                            .noneMatch(tree.members::containsKey)) {
                missing.add(path + endings.get(0));
            }
        }
        return missing;
    }
}
