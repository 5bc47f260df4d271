package act.command.init;

import act.base.diagnostic.Spelling;
import act.format.module.Names;
import act.program.NameGuesses;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import act.project.workspace.Workspace;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.Versions;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the manifest for a whole project, section by section. */
final class ProjectManifest {
    private final Survey project;
    private final NativeCode nativeCode;
    private final ProjectShape shape;
    private final Workspace workspace;
    private final ManifestDraft draft;

    /** {@code main} is the main script, if the user named one. */
    ProjectManifest(
            Survey project, NativeCode nativeCode, Optional<String> main, Workspace workspace, ManifestDraft draft)
            throws IOException {
        this.project = project;
        this.nativeCode = nativeCode;
        this.workspace = workspace;
        this.draft = draft;
        shape = ProjectShape.of(project, Libraries.find(project, nativeCode, workspace), nativeCode, main);
    }

    /** A library is named after its package, so that one {@code package require} loads it. */
    void writeOutput() {
        Optional<SourceFile> main = shape.main().chosen();
        List<Named> own = shape.ownPackages();
        Optional<Named> named = shape.principal()
                .or(() -> main.isPresent()
                        ? main.filter(script -> script.provided().isPresent()).map(project::provided)
                        : Identity.principal(project.name(), own, own));
        // A module of the library's name would run an unguarded program at "package require".
        Optional<Named> library =
                named.filter(unused -> main.isEmpty() || main.get().top().guarded());
        String name = library.map(Named::name).orElseGet(this::programName);
        String version = named.filter(each -> library.isPresent()
                        || NameGuesses.plain(project.name()).contains(NameGuesses.plain(each.name())))
                .map(Named::version)
                .filter(Versions::isValid)
                .orElse("1.0");
        List<String> parts = List.of(name.replaceFirst("^:+", "").split("::", -1));
        List<String> parents = parts.subList(0, parts.size() - 1);
        String stem = Identity.fileName(parts.get(parents.size()));
        Init.writeOutput(draft, workspace, stem + "-" + version + ".tm");
        if (!parents.isEmpty()) {
            String folder = String.join("/", parents) + "/";
            draft.comment("Tcl finds this module only in the folder " + folder
                    + " of a module path. \"act install\" puts it there.");
            draft.line(Key.INSTALL.line(folder));
        }
        if (library.isPresent() || main.isEmpty()) {
            hiddenPackages(
                    library.isPresent() ? name : stem,
                    Stream.concat(parents.stream(), Stream.of(stem)).collect(Collectors.joining("::")));
        }
    }

    /** Tcl finds a module only by its file name, and "act install" can add only the names below that. */
    private void hiddenPackages(String library, String module) {
        if (!module.equals(library)) {
            draft.doubt("Tcl allows no module to be named \"" + library + "\", so this one is \"" + module
                    + "\"; its users must say \"package require " + module + "\" before \"package require " + library
                    + "\"");
        }
        List<String> hidden = shape.ownPackages().stream()
                .map(Named::name)
                .filter(name -> !name.equals(library) && !name.startsWith(module + "::"))
                .distinct()
                .toList();
        if (!hidden.isEmpty()) {
            draft.doubt("Tcl will find " + Spelling.some(hidden) + " only after \"package require " + module + "\"");
        }
    }

    /** The main script gives the name if it is the only script, or if it is "snake.tcl" in a folder like "snake-tcl". */
    private String programName() {
        Optional<SourceFile> naming = shape.main()
                .chosen()
                .filter(script -> !NameGuesses.isGeneric(script.stem())
                        && (program().scripts().size() == 1
                                || NameGuesses.plain(script.stem()).equals(NameGuesses.plain(project.name()))));
        return naming.map(SourceFile::stem).orElse(project.name().replaceFirst("[-.](tcl|vfs)$", ""));
    }

    /** Writes every line but {@code .out} and those for tests. Returns the names of the packages that are accounted for. */
    Set<String> writeContents() throws IOException {
        Shell shell = writeProgram();
        Set<String> supplied = new HashSet<>(ListedPackages.write(draft, project, shape));
        List<String> places = shape.libraryPlaces(project, nativeCode.exists());
        writeDirectories(places);
        nativeCode.write(draft);
        nativeCode
                .installedScripts()
                .forEach(script -> supplied.addAll(script.packages().supplied()));
        nativeCode.packages.forEach(named -> supplied.add(named.name()));
        shape.libraries().packages().stream()
                .filter(each -> places.stream().anyMatch(place -> Names.within(place, each.path())))
                .forEach(each -> supplied.add(each.named().name()));
        if (nativeCode.has(Key.EXTERNAL)) {
            supplied.add("Tk");
        }
        RequirementLines requirements = new RequirementLines(program(), supplied);
        nativeCode.installedScripts().forEach(requirements::add);
        nativeCode.required.forEach(requirements::addFromC);
        return requirements.write(draft, shell, workspace);
    }

    ProgramModel program() {
        return shape.program();
    }

    private Shell writeProgram() {
        List<String> rivals = shape.main().rivals();
        if (shape.main().chosen().isEmpty()) {
            draft.section("The module is a library, with no program of its own.");
            if (!rivals.isEmpty()) {
                draft.doubt("the module is a library; to ship " + Spelling.some(rivals)
                        + " as the program, delete manifest.txt and run \"act init " + rivals.get(0) + "\"");
            } else if (shape.ownPackages().isEmpty()
                    && shape.libraries().places().isEmpty()
                    && !nativeCode.exists()) {
                suggestAPackage();
            }
            return Shell.TCLSH;
        }
        SourceFile main = shape.main().chosen().get();
        Shell shell = MainScript.write(draft, program());
        if (!rivals.isEmpty()) {
            draft.doubt("the main script could also be " + Spelling.some(rivals)
                    + "; if so, delete manifest.txt and run \"act init " + rivals.get(0) + "\"");
        }
        shape.principal()
                .map(Named::name)
                .filter(name -> Identity.fileName(programName()).equals(name)
                        && !main.top().guarded()
                        && main.packages().requires(name))
                .ifPresent(name -> draft.doubt("the module is the program " + main.path() + ", so \"package require "
                        + name + "\" on it runs that too; for the library alone, remove the .source line"));
        return shell;
    }

    /** Scripts that only define procedures may be a library, but its name and version are the author's to choose. */
    private void suggestAPackage() {
        String name = Identity.fileName(project.name());
        List<ManifestLine> files = project.candidates().stream()
                .filter(script -> !Survey.isSupport(script) && script.path().endsWith(".tcl"))
                .map(script -> Names.join(script.folder(), "*.tcl"))
                .distinct()
                .map(pattern -> ManifestLine.ofPackage(name, pattern))
                .toList();
        String script = project.scripts.values().stream()
                .filter(each -> each.top().acts() && !NameGuesses.isTest(each.path()))
                .map(SourceFile::path)
                .findFirst()
                .orElse("SCRIPT");
        draft.doubt(
                "no script looks like the program, and none provides a package; delete manifest.txt and run \"act init "
                        + script + "\""
                        + (files.isEmpty()
                                ? ""
                                : ", or make a package of the scripts with the lines that are commented out"));
        if (!files.isEmpty()) {
            draft.suggest(Key.VSN.line(name + " = 1.0"));
            files.forEach(draft::suggest);
        }
    }

    private void writeDirectories(List<String> places) throws IOException {
        draft.section("Ready-made packages.");
        for (String place : places) {
            ManifestLine line = Key.LIB.line(place);
            draft.line(shape.scriptThatNeeds(place)
                    .map(script -> ManifestDraft.withEvidence(line, script, program()))
                    .orElse(line));
        }
        List<String> tops = new ArrayList<>(places);
        Optional<String> directory = shape.directory(project);
        if (directory.isPresent()) {
            tops.add(directory.get());
            draft.section("The code uses files near itself, so the directory is shipped as it is.");
            draft.line(Key.DIR.line(directory.get()));
        }
        UnneededFiles unneeded = new UnneededFiles(project.folder, program(), "");
        List<String> excluded = unneeded.write(draft, tops);
        UnneededFiles.doubtIgnoredFiles(draft, project.folder);
        if (nativeCode.has(Key.RUN)) {
            unneeded.compilerFilesWithin(tops).forEach(pattern -> draft.line(Key.EXCLUDE.line(pattern)));
        }
        if (shape.main().chosen().isPresent()) {
            new PathLines(program(), draft, path -> excluded.stream().noneMatch(outer -> Names.within(outer, path)))
                    .write();
        }
    }
}
