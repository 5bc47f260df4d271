package act.command.exe;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.host.Folders;
import act.base.host.Scratch;
import act.format.module.Bundle;
import act.program.BundledProgram.TkNeed;
import act.project.manifest.Key;
import act.project.workspace.Workspace;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What every executable of a module holds, whichever script it starts.
 *
 * @param bundle the module, with its native code made fit to carry
 * @param isEdited it differs from the module's own file
 * @param libraries where each carried system library came from
 * @param report lines for the build's output on what was carried and edited
 */
record SharedContents(
        Launchers.Launcher launcher,
        TclRuntime runtime,
        Bundle bundle,
        boolean isEdited,
        Map<String, Path> libraries,
        TargetNeeds needs,
        List<String> report) {

    /** {@code tk} is the most that any of the executables needs it. */
    static SharedContents gather(
            Workspace workspace, TclInstallation tcl, Bundle built, TkNeed tk, Scratch scratch, Diagnostics diagnostics)
            throws IOException {
        boolean windows = tcl.platform().isWindows();
        OldGlibc oldGlibc = new OldGlibc();
        CarriedLibraries libraries = new CarriedLibraries(workspace, tcl, built.externals(), oldGlibc);
        Launchers.Launcher launcher = new Launchers(workspace.runner()).find(tcl.platform(), libraries.libc());
        TclRuntime runtime = new TclRuntime(tcl, libraries, scratch, diagnostics);
        if (tk == TkNeed.NEEDED || (tk != TkNeed.NONE && tcl.tkLibrary().isPresent())) {
            runtime.addTk();
        } else if (tk == TkNeed.OPTIONAL) {
            diagnostics.warning(
                    Diagnostic.NOWHERE, "the program may require Tk, but " + runtime.lackOfTk(), runtime.howToGetTk());
        }
        Set<String> ofTcl = Set.copyOf(libraries.taken().keySet());

        // On Windows, a DLL that Tcl has loaded serves every extension too.
        NativeMembers natives = new NativeMembers(scratch);
        ExecutablesModule copy = new ExecutablesModule(
                tcl.platform(), libraries, name -> !(windows && runtime.hasLibrary(name)), natives, scratch);
        Bundle bundle = copy.adapt(built);
        List<String> carried = new ArrayList<>(libraries.taken().keySet());
        carried.removeAll(ofTcl);
        if (!windows) {
            Certificates.startScript(bundle).ifPresent(runtime::runAtStart);
        }
        runtime.addGlibcSupport(launcher, oldGlibc);

        HelperPrograms helpers = new HelperPrograms(tcl.platform(), libraries.libc());
        List<NativeFile> compiled = natives.of(bundle);
        helpers.warnOfForeignOnes(compiled, diagnostics);
        List<NativeFile> suitable = compiled.stream().filter(helpers::suits).toList();
        List<String> leftOut = new ArrayList<>(bundle.systemLibraries());
        leftOut.removeIf(runtime::hasLibrary);
        TargetNeeds needs = TargetNeeds.of(tcl.platform(), runtime.nativeFiles(launcher), suitable, leftOut);
        warnOfVisualCpp(needs, built.externals(), tcl, diagnostics);

        List<String> report = new ArrayList<>();
        if (!carried.isEmpty()) {
            report.add("Carrying " + String.join(", ", carried) + ", whose licences apply.");
        }
        if (tk == TkNeed.BY_A_PACKAGE && runtime.hasTk()) {
            report.add("Carrying Tk, because a package in the module requires it.");
        }
        report.addAll(oldGlibc.report());
        report.addAll(HelperPrograms.report(suitable));
        return new SharedContents(launcher, runtime, bundle, copy.hasChangedAFile(), libraries.taken(), needs, report);
    }

    private static void warnOfVisualCpp(
            TargetNeeds needs, List<String> externals, TclInstallation tcl, Diagnostics diagnostics) {
        for (String name : needs.libraries()) {
            if (LibraryNames.isOfVisualCpp(name) && !externals.contains(name)) {
                diagnostics.warning(
                        Diagnostic.NOWHERE,
                        "the executable needs " + name + ", which a fresh Windows does not have",
                        "to carry it, copy it into \"" + Folders.parent(tcl.library())
                                + "\" from the Microsoft Visual C++ Redistributable or from a Python for Windows",
                        "or have your users install that Redistributable, and add "
                                + Key.EXTERNAL.line(name).quoted());
            }
        }
    }
}
