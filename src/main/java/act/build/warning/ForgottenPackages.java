package act.build.warning;

import act.base.diagnostic.Diagnostics;
import act.program.Insistence;
import act.program.PackageProviders;
import act.program.PackageUse;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns, once for each, of packages that the program requires and that nothing supplies. */
public record ForgottenPackages(BundledPackageNames bundled, ProgramModel program, Diagnostics diagnostics) {
    /** {@code module} is the package that Tcl takes the module itself for. */
    public void check(String module) throws IOException {
        List<PackageUse> uses = program.packageUses();
        Set<String> tried = new HashSet<>();
        for (PackageUse use : uses) {
            if (use.mention().context().guarded()) {
                tried.add(use.name());
            }
        }
        Set<String> settled = new HashSet<>(List.of(module));
        Set<SourceFile> computing = new HashSet<>();
        for (PackageUse use : uses) {
            // Code that has tried for a package goes on to use it only if it is there.
            if (tried.contains(use.name()) && !use.mention().context().certain()) {
                continue;
            }
            if (use.isComputed()) {
                if (!isLikeBundledNames(use) && use.onScript() == Insistence.ALWAYS && computing.add(use.script())) {
                    diagnostics.warning(
                            use.at(),
                            "the name of this package is computed, so the module may lack it",
                            "add a .require line for each package that the name can stand for");
                }
            } else if (settled.add(use.name()) && !bundled.mayHave(use.name(), use.guessed())) {
                missing(use);
            }
        }
    }

    /** A computed name that starts as some bundled ones do is presumably one of those. */
    private boolean isLikeBundledNames(PackageUse use) {
        String start = use.name().substring(0, use.name().length() - 1);
        return !start.isEmpty() && (bundled.hasAnyStarting(start) || program.hasPackageLike(use));
    }

    private void missing(PackageUse use) {
        String name = use.name();
        String required = "package \"" + name + "\" is required here, but ";
        List<String> offPath = program.anywhere(name);
        if (!offPath.isEmpty()) {
            String file = offPath.get(0);
            diagnostics.warning(
                    use.at(),
                    required + "act cannot see the program put " + file + " on Tcl's path",
                    "add " + Key.LIB.line(PackageProviders.placeOf(name, file)).quoted() + " to the manifest");
        } else if (CorePackages.isTk(name)) {
            diagnostics.warning(
                    use.at(),
                    required + "is not in the module",
                    "add " + Key.EXTERNAL.line(name).quoted()
                            + " to the manifest; a module uses its user's Tk, and an executable carries its own");
        } else {
            diagnostics.warning(
                    use.at(),
                    required + "is not in the module",
                    "add " + Key.REQUIRE.line(name).quoted() + " to bundle it, or "
                            + Key.EXTERNAL.line(name).quoted() + " if the target machine has it");
        }
    }
}
