package act.command.exe;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.format.module.Bundle;
import act.format.module.Target;
import act.program.BundledProgram;
import act.program.PathUse;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.manifest.Value;
import act.project.workspace.Project;
import act.tcl.installation.TclInstallation;
import act.tcl.script.FileUses.Action;
import act.tcl.script.PathResolver;
import act.tcl.script.PathResolver.Start;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds what would keep a module from working as an executable. */
record ExecutableChecks(Project project, Bundle bundle, Diagnostics diagnostics) {
    /** Even with {@code --force}, since the next build would need the file. */
    void refuseAnInputAsOutput(Path output) throws IOException {
        List<Path> inputs = new ArrayList<>(List.of(project.manifestFile()));
        bundle.items().forEach(item -> inputs.add(project.root().resolve(item.path())));
        List<Value> named = new ArrayList<>(project.manifest().inputs());
        project.manifest().icon().ifPresent(named::add);
        named.addAll(project.manifest().tests());
        // A pattern is no path on Windows, and its matches are among the items already.
        named.stream()
                .filter(value -> !value.text().matches(".*[*?].*"))
                .forEach(value -> inputs.add(project.root().resolve(value.asPath())));
        for (Path input : Files.isRegularFile(output) ? inputs : List.<Path>of()) {
            if (Files.isRegularFile(input) && Files.isSameFile(input, output)) {
                throw new Failure(
                        "will not overwrite \"" + project.display(output) + "\": it is an input of the build",
                        "name the executable something else with -o");
            }
        }
    }

    void check(TclInstallation tcl, Path output) throws IOException {
        checkNativeCode(tcl);
        checkPackages();
        warnOfStarpackHabits(BundledProgram.withCommands(bundle));
        if (!tcl.platform().isWindows()
                && output.toString().toLowerCase(Locale.ROOT).endsWith(".exe")) {
            diagnostics.warning(
                    Location.of(project.display(output)),
                    "this executable is for " + tcl.platform() + ", and will not run on Windows",
                    "to build for Windows, name a Tcl for Windows with --runtime");
        }
    }

    private void checkNativeCode(TclInstallation tcl) {
        for (Target target : bundle.targets()) {
            if (!target.platform().suits(tcl.platform())
                    || !(target.tcl().equals(Platform.ANY) || target.tcl().equals(tcl.major()))) {
                throw new Failure(
                        "the module has native code for " + target + ", but the Tcl to carry is " + tcl.version()
                                + " for " + tcl.platform(),
                        "ship libraries that were built for that Tcl, or name another Tcl with --tclsh or --runtime");
            }
        }
    }

    private void checkPackages() {
        if (bundle.program().shell().builtIn().equals("Expect")
                && !bundle.packageNames().contains("Expect")) {
            throw new Failure(
                    "the program is written for expect, which the executable would lack",
                    "add \".require Expect\" to the manifest");
        }
        List<String> missing = new ArrayList<>(bundle.externals());
        missing.removeIf(
                name -> CorePackages.isTk(name) || CorePackages.isTcl(name) || SharedLibrary.isNamedLikeOne(name));
        if (!missing.isEmpty()) {
            diagnostics.warning(
                    Location.of(project.display(project.manifestFile())),
                    "the executable will find " + Spelling.some(missing) + " only through TCLLIBPATH",
                    "an executable does not search the machine for packages",
                    "to carry a package, change its .external line to .require");
        }
    }

    /** A starpack is its own shell, and is found by [info nameofexecutable]. Only the first place in a script is named. */
    private void warnOfStarpackHabits(ProgramModel program) {
        Set<SourceFile> unwarned = new HashSet<>(program.ownScripts());
        Set<String> shells = new HashSet<>();
        for (PathUse use : program.paths()) {
            boolean itself = use.path().equals(PathResolver.SHELL);
            if (!use.context().code() || !unwarned.contains(use.script())) {
                continue;
            }
            if (use.start() == Start.EXECUTABLE && (!itself || use.action() == Action.READ)) {
                unwarned.remove(use.script());
                diagnostics.warning(
                        use.at(),
                        "in an executable, [info nameofexecutable] is a Tcl shell in the cache, and not the program",
                        itself
                                ? "the executable itself is $::act::module"
                                : "to find files beside the executable, use [file dirname $::act::module]",
                        itself ? "" : "to keep settings, use the directory that [::act::data] returns");
            } else if (use.action() == Action.RUN
                    && use.typedName().matches("(tclsh|wish)[\\d.]*t?(\\.exe)?")
                    && shells.add(use.typedName())) {
                diagnostics.warning(
                        use.at(),
                        "this runs " + use.typedName() + ", which a machine without Tcl does not have",
                        "run [info nameofexecutable] instead: it is the shell that the executable carries");
            }
        }
    }
}
