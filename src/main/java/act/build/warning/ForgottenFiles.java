package act.build.warning;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Spelling;
import act.format.module.Item;
import act.format.module.Names;
import act.program.NeededFiles;
import act.program.NeededFiles.Need;
import act.program.PathUse;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.input.ProjectFolder;
import act.project.manifest.Key;
import act.tcl.script.FileUses.Action;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Warns of the files that the program uses in its source tree, and will not find when it runs from the module. */
public record ForgottenFiles(ProgramModel program, ProjectFolder folder, Diagnostics diagnostics) {
    /** For a manifest with no {@code .dir}; once for each folder, since one line cures it. */
    public void checkScriptsInMemory(List<Item> listed) {
        Set<String> reported = new HashSet<>();
        for (Item item : listed) {
            SourceFile script = program.files().script(item);
            OptionalInt at = reported.contains(script.folder()) ? OptionalInt.empty() : script.lookNearItself();
            if (at.isPresent()) {
                reported.add(script.folder());
                diagnostics.warning(
                        script.locate(at.getAsInt(), 1),
                        "this looks for files near [info script], but the script will run from memory",
                        "add " + Key.DIR.line(script.folder()).quoted()
                                + " to ship its whole directory, or a .dir line for each file that it needs");
            }
        }
    }

    /** For a manifest with {@code .dir}. What an {@code .exclude} line matches is not missed. */
    public void checkNeighbours() throws IOException {
        if (!program.mayUseItsFiles()) {
            return;
        }
        List<SourceFile> own = program.ownScripts();
        Set<String> reported = new HashSet<>();
        for (Need need : NeededFiles.of(program)) {
            List<String> lacking = need.guessed() || !own.contains(need.use().script()) ? List.of() : lacking(need);
            if (reported.addAll(lacking)) {
                String place =
                        need.kind() == NeededFiles.Kind.NEIGHBOURS ? need.use().path() : need.place();
                diagnostics.warning(
                        need.at(),
                        "this uses " + Spelling.some(lacking) + ", which the module lacks",
                        "add " + Key.DIR.line(place).quoted() + " to the manifest, or "
                                + Key.EXCLUDE.line(place).quoted() + " if the program can do without");
            }
        }
        for (PathUse use : program.paths()) {
            if (isSurelySourced(use) && !program.files().isFile(use.path()) && reported.add(use.path())) {
                diagnostics.warning(
                        use.at(),
                        "this sources " + use.path() + ", which the module lacks",
                        folder.isFile(use.path())
                                ? "an .exclude or .test line leaves it out"
                                : "it is not in the project either; if a command makes it, add a .run line");
            }
        }
    }

    /** For any manifest. */
    public void checkOtherPlaces() {
        if (!program.mayUseItsFiles()) {
            return;
        }
        program.workingFolder()
                .filter(found ->
                        !found.use().guessed() && !found.use().context().guarded())
                .ifPresent(found -> diagnostics.warning(
                        found.use().at(),
                        "this path starts at the current directory, which will be the user's",
                        "start it with [file dirname [info script]], or add "
                                + Key.WORKDIR.line(found.folder()).quoted() + " to the manifest"));
        program.zipfsUse()
                .ifPresent(
                        use -> diagnostics.warning(
                                use.at(),
                                "this path is in zipfs, where act mounts nothing",
                                "write [file dirname [info script]] in the place of //zipfs:/app, and ship the files with .dir"));
    }

    private boolean isSurelySourced(PathUse use) {
        return use.action() == Action.SOURCE
                && use.isInProject()
                && !use.isComputed()
                && use.context().certain()
                && program.main().filter(use.script()::equals).isPresent();
    }

    /** A folder that is shipped in part was chosen with care, unless the code says which names it means. What the program writes is its user's. */
    private List<String> lacking(Need need) throws IOException {
        List<String> lacking = new ArrayList<>();
        boolean anyName = need.use().isAnyName() || !need.use().isComputed();
        boolean inPart = need.kind() != NeededFiles.Kind.FILE
                && anyName
                && (need.kind() == NeededFiles.Kind.NEIGHBOURS
                        || program.files().isShipped(need.place()));
        for (String path : inPart || !need.use().context().code()
                ? List.<String>of()
                : NeededFiles.filesOf(need, program.files())) {
            if (!program.files().isShipped(path)
                    && !program.isSeenToWrite(path)
                    && !folder.isSecret(path)
                    && !Names.tail(path).startsWith(".")) {
                lacking.add(path);
            }
        }
        return lacking;
    }
}
