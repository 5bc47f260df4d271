package act.build.warning;

import act.base.diagnostic.Diagnostics;
import act.build.trees.TreeBuilder;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import act.project.input.Scripts;
import act.tcl.script.IndexFacts;
import act.tcl.script.PackageCommands;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Warns, once for each, of packages that the program requires and that nothing supplies. */
public final class ForgottenPackages {
    private final BundledPackageNames bundled;
    private final Scripts scripts;
    private final Diagnostics diagnostics;
    private final Set<String> seen = new HashSet<>();
    private final Map<String, List<Item>> libraryScripts = new HashMap<>();
    private final List<TreeBuilder> libraries;

    /** {@code libraries} are the trees of {@code .lib} and {@code .tea}, whose packages count once they are required. */
    public ForgottenPackages(
            BundledPackageNames bundled, Scripts scripts, List<TreeBuilder> libraries, Diagnostics diagnostics) {
        this.bundled = bundled;
        this.scripts = scripts;
        this.libraries = libraries;
        this.diagnostics = diagnostics;
    }

    /** {@code module} is the package that Tcl takes the module itself for, which its users will require. */
    public void check(OwnScripts own, Optional<String> module) throws IOException {
        for (TreeBuilder tree : libraries) {
            for (Tree.Index index : tree.indexes) {
                mapScripts(tree, index);
            }
        }
        Deque<Item> reached = new ArrayDeque<>();
        if (module.isPresent()) {
            reached.addAll(libraryScripts.getOrDefault(module.get(), List.of()));
        }
        for (Item script : own.all()) {
            PackageCommands packages = scripts.packages(script);
            for (Mention mention : packages.computed()) {
                if (isNeeded(mention) && !isLikeBundledNames(mention) && own.canRun(script)) {
                    computedName(script, mention);
                    break;
                }
            }
            for (Mention mention : packages.required()) {
                boolean settled = bundled.has(mention.name()) && !libraryScripts.containsKey(mention.name());
                if (isNeeded(mention) && !settled && own.canRun(script)) {
                    check(script, mention, reached);
                }
            }
        }
        // A library's procedures often serve features that the program never uses, so only its top level counts.
        while (!reached.isEmpty()) {
            Item script = reached.remove();
            scripts.scan(List.of(script));
            bundled.addAll(scripts.packages(script).supplied());
            for (Mention mention : scripts.packages(script).required()) {
                if (mention.context().certain()) {
                    check(script, mention, reached);
                }
            }
        }
    }

    private static boolean isNeeded(Mention mention) {
        return mention.context().code() && !mention.context().guarded();
    }

    /** A computed name that starts as some bundled ones do is presumably one of those. */
    private boolean isLikeBundledNames(Mention mention) {
        String start = mention.name().substring(0, mention.name().length() - 1);
        return !start.isEmpty() && bundled.hasAnyStarting(start);
    }

    private void computedName(Item script, Mention mention) throws IOException {
        diagnostics.warning(
                scripts.locate(script, mention.offset(), 1),
                "the name of this package is computed, so the module may lack it",
                "add a .require line for each package that the name can stand for");
    }

    private void check(Item script, Mention mention, Deque<Item> reached) throws IOException {
        String name = mention.name();
        if (!seen.add(name)) {
            return;
        }
        reached.addAll(libraryScripts.getOrDefault(name, List.of()));
        if (!bundled.mayHave(name)) {
            String cure = CorePackages.isTk(name)
                    ? "add \".external " + name
                            + "\" to the manifest; a module uses its user's Tk, and an executable carries its own"
                    : "add \".require " + name + "\" to bundle it, or \".external " + name
                            + "\" if the target machine has it";
            diagnostics.warning(
                    scripts.locate(script, mention.offset(), name.length()),
                    "package \"" + name + "\" is required here, but is not in the module",
                    cure);
        }
    }

    /** Of a package with several versions it is not known which will load, so none is followed. */
    private void mapScripts(TreeBuilder tree, Tree.Index index) throws IOException {
        if (index.kind() == Tree.Kind.MODULE) {
            index.packages().forEach(named -> map(named.name(), List.of(tree.member(index.member()))));
        } else if (index.kind() != Tree.Kind.AUTOLOAD) {
            for (IndexFacts.Registration each :
                    IndexFacts.of(Scripts.text(tree.member(index.member()))).registrations()) {
                map(
                        each.name(),
                        Arrays.stream(each.script().split("[\\s\\[\\]{}\";]+|\\$dir/", -1))
                                .filter(Scripts::hasScriptName)
                                .flatMap(file -> Stream.ofNullable(
                                        tree.members.get(Names.join(Names.folder(index.member()), file))))
                                .toList());
            }
        }
    }

    private void map(String name, List<Item> files) {
        libraryScripts.merge(name, files, (earlier, later) -> List.of());
    }
}
