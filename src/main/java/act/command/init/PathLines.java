package act.command.init;

import act.base.diagnostic.Spelling;
import act.format.module.Names;
import act.program.PathUse;
import act.program.ProgramFiles;
import act.program.ProgramModel;
import act.project.input.Scripts;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import act.tcl.script.FileUses.Action;
import act.tcl.script.PathResolver.Start;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Writes the {@code .workdir} and {@code .data} lines.
 *
 * @param shipped says whether the module has a file
 */
record PathLines(ProgramModel program, ManifestDraft draft, Predicate<String> shipped) {
    void write() {
        workingFolder();
        filesOfTheUser();
        data();
    }

    private void workingFolder() {
        draft.section("The program opens its own files by relative paths, so it starts in this folder of the module.");
        program.workingFolder().ifPresent(found -> {
            ManifestLine line = ManifestDraft.withEvidence(
                    Key.WORKDIR.line(found.folder()), found.use().at(), program);
            if (found.use().guessed()) {
                draft.section(
                        "A script that the program may source takes its files from the current directory. If it fails, try this.");
                draft.suggest(line);
            } else {
                draft.line(line);
                draft.doubt(
                        "the program takes its own files from the current directory, so it will start in its own folder, and"
                                + " relative paths will not lead to its user's files; to avoid that, start its own paths with [file dirname [info script]], and remove .workdir");
            }
        });
    }

    private void filesOfTheUser() {
        String folder = program.main().orElseThrow().folder();
        Set<String> taken = new TreeSet<>();
        Set<String> written = new TreeSet<>();
        // A procedure of a program that knows its place may put that before a name that it is passed.
        boolean knowsItsPlace = program.knowsItsPlace();
        for (PathUse use : program.paths()) {
            boolean isPassed = use.action() == Action.PASS && !Scripts.hasScriptName(use.path());
            boolean reads = use.action() == Action.READ || (isPassed && !knowsItsPlace);
            if (use.start() == Start.CURRENT_DIRECTORY && use.context().code() && !use.guessed()) {
                (reads ? taken : use.action() == Action.WRITE ? written : new TreeSet<String>()).add(use.path());
            }
        }
        taken.removeIf(path -> written.contains(path) || !program.files().isFile(ProgramFiles.join(folder, path)));
        if (!taken.isEmpty()) {
            draft.section("Files in the current directory.");
            draft.doubt("the program seems to read " + Spelling.some(taken)
                    + " from its user's current directory; to use the project's own copy, ship it with .dir and add "
                    + Key.WORKDIR.line(folder).quoted());
        }
    }

    /** Any line makes every write last. A line of its own also keeps an upgrade from ever replacing the file. */
    private void data() {
        Map<String, PathUse> named = new TreeMap<>();
        Set<String> seeds = new TreeSet<>();
        for (PathUse use : program.writes()) {
            named.putIfAbsent(program.dataPathFor(use), use);
            program.filesWrittenBy(use).stream().filter(shipped).forEach(seeds::add);
        }
        if (!named.isEmpty()) {
            program.unknownWrite().ifPresent(use -> named.putIfAbsent("", use));
        }
        draft.section("The program writes beside its scripts. These lines make that last.");
        named.forEach((path, use) -> {
            if (named.keySet().stream()
                    .noneMatch(outer -> outer.endsWith("/") && !outer.equals(path) && path.startsWith(outer))) {
                ManifestLine line = Key.DATA.line(path);
                draft.line(
                        path.isEmpty() ? line.because(use.at()) : ManifestDraft.withEvidence(line, use.at(), program));
            }
        });
        seeds.stream()
                .filter(seed -> named.keySet().stream()
                        .noneMatch(path -> !path.isEmpty() && Names.within(path.replaceFirst("/$", ""), seed)))
                .forEach(seed -> draft.line(Key.DATA.line(seed)));
        if (!seeds.isEmpty()) {
            draft.doubt("the program writes " + Spelling.some(seeds)
                    + ", and each user will start with the copy that is here; if that is your own data, add "
                    + Key.EXCLUDE.line(seeds.iterator().next()).quoted()
                    + (seeds.size() > 1 ? ", and such a line for each of the others" : ""));
        }
    }
}
