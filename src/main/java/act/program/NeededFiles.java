package act.program;

import act.base.diagnostic.Location;
import act.format.module.Names;
import act.project.input.Scripts;
import act.tcl.script.FileUses.Action;
import act.tcl.script.PathExpression;
import act.tcl.script.PathResolver.Resolved;
import act.tcl.script.PathResolver.Start;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The files and folders of its project that a program's paths lead to. */
public final class NeededFiles {
    private final ProgramModel program;
    private final ProgramFiles files;
    private final Map<String, Need> needs = new LinkedHashMap<>();

    /** What is needed of a place. */
    public enum Kind {
        FILE,
        /** The code lists the folder, hands it to a command, or computes names in it. */
        FOLDER,
        /** The same for the main script's own folder, or one round it, which holds much else. */
        NEIGHBOURS,
        /** The code writes into the folder, and so expects it to be there. */
        FOLDER_TO_WRITE_IN
    }

    /** {@code guessed} is true if only a guess reaches the code, or only the end of the path is known. */
    public record Need(String place, Kind kind, PathUse use, boolean guessed) {
        public Location at() {
            return use.at();
        }
    }

    private NeededFiles(ProgramModel program) {
        this.program = program;
        files = program.files();
    }

    /** One for each path, with evidence if there is any. What is not in the project is left out. */
    public static List<Need> of(ProgramModel program) {
        NeededFiles found = new NeededFiles(program);
        Set<String> onlyWritten = new HashSet<>();
        program.paths().stream().filter(PathUse::writesInProject).forEach(use -> onlyWritten.add(use.path()));
        program.paths().stream()
                .filter(use -> use.isInProject() && (use.action() == Action.READ || use.action() == Action.SOURCE))
                .forEach(use -> onlyWritten.remove(use.path()));
        for (PathUse use : program.paths()) {
            if (use.isInProject() && onlyWritten.contains(use.path())) {
                found.addWritten(use);
            } else if (use.isInProject()) {
                found.add(use, use.guessed());
            }
        }
        if (program.knowsItsPlace()) {
            program.paths().forEach(found::addIfNear);
        }
        return new ArrayList<>(found.needs.values());
    }

    /** The files that a need stands for: those that fit a computed name, or all that a folder holds. */
    public static List<String> filesOf(Need need, ProgramFiles files) {
        List<String> found = new ArrayList<>();
        for (String path : need.kind() == Kind.FOLDER_TO_WRITE_IN
                ? List.<String>of()
                : files.fitting(need.use().path())) {
            found.addAll(
                    files.isFile(path) ? List.of(path) : need.kind() == Kind.FOLDER ? files.below(path) : List.of());
        }
        return found;
    }

    /** The script's folder may have come through a procedure, which is not followed. */
    private void addIfNear(PathUse use) {
        boolean namesSomething = !use.resolved().fixedPart().isEmpty()
                || (use.action() == Action.SOURCE && Scripts.hasScriptName(use.path()));
        boolean writes = use.action() == Action.WRITE || use.action() == Action.MAKE_FOLDER;
        if (use.start() == Start.UNKNOWN
                && namesSomething
                && !writes
                && !use.path().startsWith("..")) {
            String path = Names.join(use.script().folder(), use.path());
            add(new PathUse(use.script(), true, new Resolved(use.resolved().use(), Start.PROJECT, path)), true);
        }
    }

    private void addWritten(PathUse use) {
        String folder = Names.folder(use.path());
        if (files.isFolder(folder) && !isAround(folder)) {
            put(new Need(folder, Kind.FOLDER_TO_WRITE_IN, use, use.guessed()));
        }
    }

    private void add(PathUse use, boolean guessed) {
        String place = use.resolved().fixedPart();
        boolean opens = use.action() != Action.COMPUTE && use.action() != Action.PASS;
        if (files.isFile(use.path())) {
            put(new Need(place, Kind.FILE, use, guessed));
        } else if (files.isFolder(place) && !isAround(place)) {
            if (use.isComputed() || use.action() != Action.COMPUTE) {
                put(new Need(place, Kind.FOLDER, use, guessed));
            }
        } else if (use.isComputed() && isAround(place) && (opens || !isText(use))) {
            put(new Need(place, Kind.NEIGHBOURS, use, guessed));
        }
    }

    /** "$argv0 $options" is a message, and a bare "page$n.html" may be anything. */
    private boolean isText(PathUse use) {
        return use.resolved().use().path().origin() == PathExpression.Place.CURRENT_DIRECTORY
                || use.path().contains(" ")
                || use.path().startsWith(program.main().orElse(use.script()).path());
    }

    private void put(Need need) {
        needs.putIfAbsent(need.kind() + need.use().path(), need);
    }

    private boolean isAround(String folder) {
        return Names.within(folder, program.main().map(SourceFile::folder).orElse("")) || files.holdsProject(folder);
    }
}
