package act.command.exe;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Scratch;
import act.format.module.Bundle;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.payload.ExecutableWriter.Flag;
import act.program.BundledProgram.TkNeed;
import act.project.manifest.Manifest;
import act.project.workspace.Project;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** {@code act exe}: makes executables of a project's built module, one for the program and one for each command. */
public record Executable(Project project, TclInstallation tcl, Diagnostics diagnostics) {
    /** Finds the terms that must travel in an executable, once it is known what that carries. */
    public interface LicenceSource {
        /** Returns files for {@code //act:/licenses}, by name. Tcl's and Tk's own terms are there already. */
        Map<String, byte[]> filesFor(Map<String, Path> borrowed) throws IOException;
    }

    /** Where it goes unless another place is named: beside the module, under the program's name. */
    public Path usualPlace() {
        return besideMain(project.output(), project.programName());
    }

    /** Every file that is written when the main program's is {@code main}. */
    public List<Path> places(Path main) {
        List<Path> places = new ArrayList<>(List.of(main));
        for (Manifest.Command command : project.manifest().commands()) {
            Path place = besideMain(main, command.name().text());
            if (Folders.name(place).equalsIgnoreCase(Folders.name(main))) {
                throw new Failure(
                        command.name().at(),
                        "this command and the main program would both be \"" + project.display(main) + "\"",
                        "rename the command, or name the main program something else with -o");
            }
            places.add(place);
        }
        return places;
    }

    private Path besideMain(Path main, String name) {
        return main.resolveSibling(name + (tcl.platform().isWindows() ? ".exe" : ""));
    }

    /** Refuses a file that the built module was made from. */
    public void refuseAnInputAsOutput(Path output) throws IOException {
        try (ModuleFile file = openModule()) {
            new ExecutableChecks(project, new ModuleReader(file).bundle(), diagnostics).refuseAnInputAsOutput(output);
        }
    }

    /**
     * Writes the executables, and reports warnings. It prints nothing else.
     *
     * @param output the main program's; those of the commands go beside it
     * @param ofModule where the package folders and libraries in the module came from, by name
     */
    public WrittenExecutables write(Path output, Map<String, Path> ofModule, LicenceSource licences)
            throws IOException {
        try (Scratch scratch = new Scratch();
                ModuleFile file = openModule()) {
            Bundle bundle = new ModuleReader(file).bundle();
            new ExecutableChecks(project, bundle, diagnostics).check(tcl, output);
            return write(bundle, output, ofModule, licences, scratch);
        }
    }

    private ModuleFile openModule() throws IOException {
        return ModuleFile.open(project.output(), project.display(project.output()));
    }

    private WrittenExecutables write(
            Bundle built, Path main, Map<String, Path> ofModule, LicenceSource licences, Scratch scratch)
            throws IOException {
        List<EntryPoint> entries =
                EntryPoint.of(built, project.manifest().shell().isPresent());
        TkNeed tk = Collections.max(entries.stream().map(EntryPoint::tk).toList());
        SharedContents contents = SharedContents.gather(project.workspace(), tcl, built, tk, scratch, diagnostics);
        TclRuntime runtime = contents.runtime();
        Map<String, Path> borrowed = new TreeMap<>(ofModule);
        borrowed.putAll(contents.libraries());
        runtime.addLicences(licences.filesFor(borrowed));
        Optional<WindowsProgram> windows = tcl.platform().isWindows()
                ? Optional.of(WindowsProgram.of(project, built.program().name(), runtime.tclVersion(), diagnostics))
                : Optional.empty();
        if (runtime.hasTk()) {
            windows.flatMap(WindowsProgram::icon).ifPresent(runtime::showOnWindows);
        }

        ExecutableAssembler assembler = new ExecutableAssembler(project, contents, windows, scratch);
        List<WrittenExecutables.File> files = new ArrayList<>();
        List<String> report = new ArrayList<>(contents.report());
        for (EntryPoint entry : entries) {
            Path output = entry.command().isPresent() ? besideMain(main, entry.name()) : main;
            assembler.write(entry, output);
            files.add(new WrittenExecutables.File(entry.name(), output, entry.tk() == TkNeed.NEEDED));
            report.add(String.format(
                    Locale.ROOT,
                    "Wrote %s: %.1f MB, with %s.",
                    project.display(output),
                    Files.size(output) / 1e6,
                    runtime.description()));
            if (windows.isPresent() && runtime.hasTk() && entry.tk() != TkNeed.NONE && !entry.namesItsShell()) {
                report.add(whichKind(entry, entry.flags(built, true).contains(Flag.IS_WISH)));
            }
        }
        project.workspace().console().report(diagnostics.drain());
        report.addAll(contents.needs().report());
        report.addAll(PlugIns.report(contents.bundle(), tcl));
        return new WrittenExecutables(files, borrowed, runtime.licences(), contents.needs(), report);
    }

    private static String whichKind(EntryPoint entry, boolean isGraphical) {
        String kind = isGraphical ? "It is a GUI program." : "It is a console program.";
        if (entry.command().isPresent()) {
            return kind;
        }
        return kind
                + (isGraphical
                        ? " For a console program, add \".shell tclsh\" to the manifest."
                        : " For a GUI program, add \".shell wish\" to the manifest.");
    }
}
