package act.command.init;

import act.format.module.Names;
import act.program.NeededFiles;
import act.program.NeededFiles.Kind;
import act.program.NeededFiles.Need;
import act.program.PackageProviders;
import act.program.PackageUse;
import act.program.PathUse;
import act.program.ProgramFiles;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.program.StartingPoint;
import act.project.input.ProjectFolder;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import act.project.workspace.Workspace;
import act.tcl.tclsh.Shell;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The manifest for one script. It ships what the script leads to and nothing else, since that may lie among private files. */
final class ScriptManifest {
    final SourceFile main;
    final ProgramModel program;

    /** The {@code .dir} line for each file and folder to ship. */
    final NavigableMap<String, ManifestLine> places = new TreeMap<>();

    private final ProjectFolder folder;
    private final List<Need> needs;
    private final SortedSet<String> secrets = new TreeSet<>();

    /** A guess may reach what is in {@code scope}. */
    private ScriptManifest(ProjectFolder folder, ProgramFiles files, String script, Set<String> scope)
            throws IOException {
        this.folder = folder;
        main = files.script(script);
        program = new ProgramModel(
                files,
                new StartingPoint(
                        List.of(main),
                        List.of(),
                        List.of(),
                        new PackageProviders(files),
                        scope,
                        Optional.empty(),
                        StartingPoint.Depth.WHOLE));
        needs = NeededFiles.of(program);
        for (SourceFile each : program.scripts()) {
            // A package's folder also holds its data.
            boolean whole = each.isIndex() && !Names.within(each.folder(), main.folder());
            String place = whole ? each.folder() : each.path();
            places.putIfAbsent(place, ManifestDraft.withEvidence(Key.DIR.line(place), each, program));
        }
        for (Need need : needs) {
            if (need.kind() == Kind.FILE && !places.containsKey(need.place()) && folder.isSecret(need.place())) {
                secrets.add(need.place());
            } else if (need.kind() == Kind.FILE || need.kind() == Kind.FOLDER) {
                places.putIfAbsent(need.place(), line(Key.DIR, need));
            }
        }
        places.remove(script);
        places.keySet().removeIf(path -> isTaken(Names.folder(path)));
    }

    /** With {@code wholeFolder}, the script's own folder is taken too. What is taken may lead to more. */
    static ScriptManifest of(ProjectFolder folder, ProgramFiles files, String script, boolean wholeFolder)
            throws IOException {
        Set<String> scope = new TreeSet<>(wholeFolder ? files.below(Names.folder(script)) : Set.of());
        while (true) {
            ScriptManifest manifest = new ScriptManifest(folder, files, script, new TreeSet<>(scope));
            int known = scope.size();
            manifest.places.keySet().forEach(place -> scope.addAll(files.below(place)));
            if (scope.size() == known) {
                return manifest;
            }
        }
    }

    /** True if the code sources what act cannot work out, or computes names in a folder that holds the script. */
    boolean computesNames() {
        return needs.stream().anyMatch(need -> need.kind() == Kind.NEIGHBOURS)
                || (program.knowsItsPlace() && !program.unknownSources().isEmpty());
    }

    /** True if the code computes names in the script's own folder, so that any file there may be needed. */
    boolean computesItsNeighbours() {
        return needs.stream()
                .anyMatch(need -> need.kind() == Kind.NEIGHBOURS && need.place().equals(main.folder()));
    }

    /** The innermost folder that holds the script, all that it takes, and the folder that it starts in. */
    String top() {
        String top = main.folder();
        Set<String> paths = new TreeSet<>(places.keySet());
        program.workingFolder().filter(found -> !found.use().guessed()).ifPresent(found -> paths.add(found.folder()));
        for (String path : paths) {
            while (Names.levelsUp(path + "/") > Names.levelsUp(top + "/")
                    || (Names.levelsUp(top + "/") == 0 && !Names.within(top, path))) {
                top = ProgramFiles.join(top, "..");
            }
        }
        return top;
    }

    /** Writes every line but {@code .out} and those for tests. Returns the names of the packages that are accounted for. */
    Set<String> write(ManifestDraft draft, boolean wholeFolder, Workspace workspace) throws IOException {
        Shell shell = MainScript.write(draft, program);
        draft.section("The files that the program uses near itself.");
        if (wholeFolder) {
            places.keySet().removeIf(path -> Names.within(main.folder(), path));
            places.put(main.folder(), Key.DIR.line(main.folder()));
        }
        places.values().forEach(draft::line);
        if (places.isEmpty() && (main.lookNearItself().isPresent() || program.mustStartInItsFolder())) {
            draft.line(Key.DIR.line(main.path()));
        }
        Set<String> excluded = writeExclusions(draft, wholeFolder);
        UnneededFiles.doubtIgnoredFiles(draft, folder);
        writeDoubts(draft);
        new PathLines(
                        program,
                        draft,
                        path -> isTaken(path) && excluded.stream().noneMatch(outer -> Names.within(outer, path)))
                .write();

        Set<String> supplied = new HashSet<>();
        draft.section("Ready-made packages.");
        for (PackageUse use : RequirementLines.lacking(program)) {
            for (String file : program.anywhere(use.name())) {
                ManifestLine line = Key.LIB.line(PackageProviders.placeOf(use.name(), file));
                draft.line(ManifestDraft.withEvidence(line, use.at(), program));
                supplied.add(use.name());
            }
        }
        return new RequirementLines(program, supplied).write(draft, shell, workspace);
    }

    private Set<String> writeExclusions(ManifestDraft draft, boolean wholeFolder) throws IOException {
        Set<String> excluded = new TreeSet<>();
        for (Need need : needs) {
            // The program expects the folder to be there, but what it holds now is the author's.
            if (need.kind() == Kind.FOLDER_TO_WRITE_IN
                    && !isTaken(need.place())
                    && Names.under(need.place(), places).isEmpty()) {
                draft.line(line(Key.DIR, need));
                if (!folder.entries(need.place()).isEmpty()) {
                    draft.line(Key.EXCLUDE.line(need.place() + "/*"));
                }
            }
        }
        if (wholeFolder) {
            excluded.addAll(new UnneededFiles(folder, program, main.folder()).write(draft, List.of(main.folder())));
        }
        for (String place : places.keySet()) {
            for (String path : folder.filesBelow(place)) {
                if (!(wholeFolder && place.equals(main.folder())) && folder.isSecret(path)) {
                    secrets.add(path);
                    excluded.add(path);
                    draft.line(Key.EXCLUDE.line(path));
                }
            }
        }
        return excluded;
    }

    private void writeDoubts(ManifestDraft draft) {
        for (String secret : secrets) {
            draft.doubt(secret + " looks like a secret, so it is left out; to ship it, add "
                    + Key.DIR.line(secret).quoted());
        }
        program.unknownSources().stream()
                .map(PathUse::script)
                .distinct()
                .forEach(
                        script -> draft.doubt(
                                script.path()
                                        + " sources a file that act cannot work out, so the module may lack it; \"act check\" will tell"));
        needs.stream()
                .filter(need -> need.kind() == Kind.NEIGHBOURS && !need.place().equals(main.folder()))
                .limit(1)
                .forEach(
                        need -> draft.doubt(
                                need.at().file() + ":" + need.at().line()
                                        + " computes a name in a folder above the script's, which act does not take; \"act check\" will tell what is needed"));
    }

    private ManifestLine line(Key key, Need need) {
        return ManifestDraft.withEvidence(key.line(need.place()), need.at(), program);
    }

    private boolean isTaken(String path) {
        return places.containsKey(path) || (!path.isEmpty() && isTaken(Names.folder(path)));
    }
}
