package act.command.init;

import act.base.diagnostic.Spelling;
import act.format.module.Names;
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
    private final ProjectFiles project;
    private final NativeCode nativeCode;
    private final Layout layout;
    private final Workspace workspace;
    private final ManifestDraft draft;

    /** {@code main} is the main script, if the user named one. */
    ProjectManifest(
            ProjectFiles project,
            NativeCode nativeCode,
            Optional<String> main,
            Workspace workspace,
            ManifestDraft draft)
            throws IOException {
        this.project = project;
        this.nativeCode = nativeCode;
        this.workspace = workspace;
        this.draft = draft;
        layout = Layout.of(project, nativeCode, main, workspace);
    }

    /** A library is named after its package, so that one {@code package require} loads it. */
    void writeOutput() {
        Optional<ProjectScript> main = layout.main().chosen();
        List<Named> own = layout.ownPackages();
        Optional<Named> named = layout.principal()
                .or(() -> main.isPresent()
                        ? main.filter(script -> script.provided().isPresent()).map(ListedPackages::provided)
                        : Identity.principal(project.name(), own, own));
        // A module of the library's name would run an unguarded program at "package require".
        Optional<Named> library =
                named.filter(unused -> main.isEmpty() || main.get().top().guarded());
        String name = library.map(Named::name).orElseGet(this::programName);
        String version = named.filter(each ->
                        library.isPresent() || Identity.plain(project.name()).contains(Identity.plain(each.name())))
                .map(Named::version)
                .filter(Versions::isValid)
                .orElse("1.0");
        List<String> parts = List.of(name.split("::", -1));
        List<String> parents = parts.subList(0, parts.size() - 1);
        String stem = Identity.fileName(parts.get(parents.size()));
        Init.writeOutput(draft, workspace, stem + "-" + version + ".tm");
        if (!parents.isEmpty()) {
            String folder = String.join("/", parents) + "/";
            draft.comment("Tcl finds this module only in the folder " + folder
                    + " of a module path. \"act install\" puts it there.");
            draft.line(".install", folder);
        }
        if (library.isPresent()) {
            hiddenPackages(
                    name, Stream.concat(parents.stream(), Stream.of(stem)).collect(Collectors.joining("::")));
        }
    }

    /** Tcl finds a module only by its file name, and "act install" can add only the names below that. */
    private void hiddenPackages(String library, String module) {
        if (!module.equals(library)) {
            draft.doubt("Tcl allows no module to be named \"" + library + "\", so this one is \"" + module
                    + "\"; its users must say \"package require " + module + "\" before \"package require " + library
                    + "\"");
        }
        List<String> hidden = layout.ownPackages().stream()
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
        Optional<ProjectScript> naming = layout.main()
                .chosen()
                .filter(script -> !Identity.isGeneric(script.stem())
                        && (layout.running().size() == 1
                                || Identity.plain(script.stem()).equals(Identity.plain(project.name()))));
        return naming.map(ProjectScript::stem).orElse(project.name().replaceFirst("[-.](tcl|vfs)$", ""));
    }

    /** Writes every line but {@code .out} and those for tests. Returns the names of the packages that are accounted for. */
    Set<String> writeContents() throws IOException {
        Shell shell = writeProgram();
        Set<String> supplied = new HashSet<>(ListedPackages.write(draft, layout));
        writeDirectories();
        nativeCode.write(draft);
        List<ProjectScript> running = new ArrayList<>(layout.running());
        running.addAll(nativeCode.installedScripts());
        nativeCode
                .installedScripts()
                .forEach(script -> supplied.addAll(script.packages().supplied()));
        nativeCode.packages.forEach(named -> supplied.add(named.name()));
        layout.libraries().packages().forEach(each -> supplied.add(each.named().name()));
        if (nativeCode.has(".external")) {
            supplied.add("Tk");
        }
        RequirementLines requirements = new RequirementLines(running, supplied);
        nativeCode.required.forEach(requirements::addFromC);
        requirements.write(draft, shell, workspace);
        supplied.addAll(requirements.names());
        supplied.add(shell.builtIn());
        return supplied;
    }

    List<ProjectScript> running() {
        return layout.running();
    }

    private Shell writeProgram() {
        List<String> rivals = layout.main().rivals();
        if (layout.main().chosen().isEmpty()) {
            draft.section("The module is a library, with no program of its own.");
            if (!rivals.isEmpty()) {
                draft.doubt("the module is a library; to ship " + Spelling.some(rivals)
                        + " as the program, delete manifest.txt and run \"act init " + rivals.get(0) + "\"");
            } else if (layout.ownPackages().isEmpty()
                    && layout.libraries().places().isEmpty()
                    && !nativeCode.exists()) {
                draft.doubt(
                        "no script looks like the program, and none provides a package; delete manifest.txt and run \"act init SCRIPT\"");
            }
            return Shell.TCLSH;
        }
        ProjectScript main = layout.main().chosen().get();
        Shell shell = MainScript.write(draft, main, layout.running());
        if (!rivals.isEmpty()) {
            draft.doubt("the main script could also be " + Spelling.some(rivals)
                    + "; if so, delete manifest.txt and run \"act init " + rivals.get(0) + "\"");
        }
        layout.principal()
                .map(Named::name)
                .filter(name -> Identity.fileName(programName()).equals(name)
                        && !main.top().guarded()
                        && main.packages().requires(name))
                .ifPresent(name -> draft.doubt("the module is the program " + main.path() + ", so \"package require "
                        + name + "\" on it runs that too; for the library alone, remove the .source line"));
        return shell;
    }

    private void writeDirectories() throws IOException {
        List<String> places = layout.libraryPlaces(project, nativeCode);
        draft.section("Ready-made packages.");
        places.forEach(place -> draft.line(".lib", ManifestDraft.path(place)));
        List<String> tops = new ArrayList<>(places);
        UnneededFiles unneeded = new UnneededFiles(project, layout.running());
        layout.directory().ifPresent(top -> {
            tops.add(top);
            draft.section("The code uses files near itself, so the directory is shipped as it is.");
            draft.line(".dir", ManifestDraft.path(top));
            unneeded.namedThoughIgnored().stream()
                    .filter(path -> Names.within(top, path))
                    .forEach(path -> draft.line(".dir", path));
        });
        draft.section("Files to leave out.");
        List<String> excluded = unneeded.within(tops);
        excluded.forEach(path -> draft.line(".exclude", path));
        if (!tops.isEmpty()) {
            project.folder.gitFailure().ifPresent(draft::doubt);
        }
        if (nativeCode.has(".run")) {
            unneeded.compilerFilesWithin(tops).forEach(pattern -> draft.line(".exclude", pattern));
        }
        layout.main()
                .chosen()
                .ifPresent(main -> new PathsInUse(project.root, main, layout.running())
                        .write(
                                draft,
                                path -> project.has(path)
                                        && excluded.stream().noneMatch(outer -> Names.within(outer, path))));
    }
}
