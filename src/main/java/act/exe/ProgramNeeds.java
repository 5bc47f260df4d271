package act.exe;

import act.binary.Libc;
import act.binary.Platform;
import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.diagnostic.Location;
import act.diagnostic.Spelling;
import act.input.Scripts;
import act.module.Bundle;
import act.module.Item;
import act.module.Target;
import act.module.Tree;
import act.project.Project;
import act.tcl.CorePackages;
import act.tcl.ScriptFacts;
import act.tcl.ScriptText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What a module asks of the Tcl that an executable carries, and of the machine that runs that. */
record ProgramNeeds(Project project, Bundle bundle) {
    /** True if the manifest, the shell or the program's own code asks for Tk. */
    boolean tk() throws IOException {
        if (bundle.program().shell().builtIn().equals("Tk")
                || bundle.externals().stream().anyMatch(CorePackages::isTk)) {
            return true;
        }
        Set<Item> scripts = new LinkedHashSet<>();
        bundle.sources().forEach(script -> scripts.add(script.file()));
        bundle.packages().forEach(listed -> listed.scripts().forEach(script -> scripts.add(script.file())));
        bundle.trees().stream()
                .filter(tree -> !tree.start().isEmpty())
                .forEach(tree -> tree.members().values().stream()
                        .filter(Scripts::isScript)
                        .forEach(scripts::add));
        for (Item script : scripts) {
            String text = script.size() > Scripts.LARGEST_SCANNED
                    ? ""
                    : ScriptText.of(script.content().read()).text();
            if (ScriptFacts.of(text).required().stream()
                    .anyMatch(mention -> CorePackages.isTk(mention.name())
                            && mention.context().code()
                            && !mention.context().guarded())) {
                return true;
            }
        }
        return false;
    }

    /** Those that the module leaves to the system, and the manifest does not expect on the target. */
    List<String> systemLibraries() {
        return bundle.systemLibraries().stream()
                .filter(name -> !bundle.externals().contains(name))
                .toList();
    }

    void check(Platform platform, String version, Diagnostics diagnostics) {
        Platform wanted = project.workspace().platform();
        if (!platform.suits(wanted)) {
            throw new Failure(
                    "the Tcl to carry is for " + platform + ", but the executable is for " + wanted,
                    "add --platform " + platform);
        }
        for (Target target : bundle.targets()) {
            if (!target.platform().suits(platform)
                    || !(target.tcl().equals(Platform.ANY) || version.startsWith(target.tcl()))) {
                throw new Failure(
                        "the module has native code for " + target + ", but the Tcl to carry is " + version + " for "
                                + platform,
                        "a .require takes this machine's build of a package; ship the target's own with .lib");
            }
        }
        List<String> missing = new ArrayList<>(bundle.externals());
        if (bundle.program().shell().builtIn().equals("Expect")
                && !bundle.packageNames(false).contains("Expect")) {
            throw new Failure(
                    "the program is written for expect, which the executable would lack",
                    "add \".require Expect\" to the manifest");
        }
        missing.removeIf(name -> CorePackages.isTk(name)
                || CorePackages.isTcl(name)
                || bundle.systemLibraries().contains(name));
        if (!missing.isEmpty()) {
            diagnostics.warning(
                    Location.of(project.display(project.manifestFile())),
                    "the executable will find " + Spelling.some(missing) + " only through TCLLIBPATH",
                    "it sees no Tcl that is installed; to carry a package, make its .external line a .require");
        }
    }

    /** For people: the system, and the libraries that are left to it. */
    List<String> ofTheTarget(TclRuntime runtime, Libc launcher, boolean graphical) {
        Libc libc = bundle.trees().stream()
                .filter(tree -> !tree.optional())
                .map(Tree::libc)
                .reduce(runtime.libraries.libc().and(launcher), Libc::and);
        List<String> needs = new ArrayList<>(List.of(runtime.platform
                + (libc.equals(Libc.ANY) ? "" : " with " + libc + (libc.floor().isEmpty() ? "" : " or newer"))));
        if (graphical && !runtime.platform.isWindows() && !runtime.platform.isMacos()) {
            needs.add("X11 and a font");
        }
        Set<String> libraries = new TreeSet<>(runtime.libraries.leftOut);
        bundle.systemLibraries().stream()
                .filter(name -> !CarriedLibraries.isAlwaysThere(name) && !runtime.libraries.files.containsKey(name))
                .forEach(libraries::add);
        needs.addAll(libraries);
        return needs;
    }
}
