package act.command.exe;

import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Tree;
import act.project.input.Scripts;
import act.tcl.script.Context;
import act.tcl.script.PackageCommands;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** How much a program needs Tk. */
enum TkUse {
    NONE,
    /** A package that the module holds cannot load without it, but the program may never load that package. */
    BY_A_PACKAGE,
    /** The program requires it, but only inside {@code catch}, {@code try} or a branch. */
    OPTIONAL,
    NEEDED;

    static TkUse of(Bundle bundle) throws IOException {
        if (bundle.program().shell().builtIn().equals("Tk")) {
            return NEEDED;
        }
        List<Context> own = requiresOfTk(ownScripts(bundle));
        if (!own.isEmpty()) {
            return own.stream().allMatch(context -> context.guarded() || context.conditional()) ? OPTIONAL : NEEDED;
        }
        if (bundle.externals().stream().anyMatch(CorePackages::isTk)) {
            return NEEDED;
        }
        for (Tree tree : bundle.trees()) {
            if (!tree.isProjectTree() && requiresOfTk(scriptsOf(tree)).stream().anyMatch(Context::certain)) {
                return BY_A_PACKAGE;
            }
        }
        return NONE;
    }

    /** The scripts that the program's author wrote. */
    static Set<Item> ownScripts(Bundle bundle) {
        Set<Item> scripts = new LinkedHashSet<>();
        bundle.sources().forEach(script -> scripts.add(script.file()));
        bundle.packages().forEach(listed -> listed.scripts().forEach(script -> scripts.add(script.file())));
        bundle.trees().stream().filter(Tree::isProjectTree).forEach(tree -> scripts.addAll(scriptsOf(tree)));
        scripts.removeIf(script -> script.size() > Scripts.LARGEST_SCANNED);
        return scripts;
    }

    private static List<Item> scriptsOf(Tree tree) {
        return tree.members().values().stream()
                .filter(item -> item.size() <= Scripts.LARGEST_SCANNED && Scripts.isScript(item))
                .toList();
    }

    private static List<Context> requiresOfTk(Collection<Item> scripts) throws IOException {
        List<Context> contexts = new ArrayList<>();
        for (Item script : scripts) {
            PackageCommands.of(ScriptText.of(script.content().read()).text()).required().stream()
                    .filter(mention -> CorePackages.isTk(mention.name())
                            && mention.context().code())
                    .forEach(mention -> contexts.add(mention.context()));
        }
        return contexts;
    }
}
