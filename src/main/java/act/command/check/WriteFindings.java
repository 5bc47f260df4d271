package act.command.check;

import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.host.Folders;
import act.command.check.WatchLog.FileUse;
import act.format.module.Item;
import act.format.module.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What a run wrote where it will not last, or where its users may not write. */
record WriteFindings(Observation seen) {
    private static final String USE_DATA_DIRECTORY = "change the code to write below [::act::data]";

    List<Finding> all() {
        List<Finding> findings = new ArrayList<>();
        Stage stage = seen.stage();
        // With no .dir, the scripts are in memory, and there is no tree for a .data line to keep.
        stage.aroundModule().ifPresent(folder -> findings.addAll(besideScripts(folder, firstScript())));
        if (seen.project().manifest().data().isEmpty()) {
            stage.unpacked()
                    .ifPresent(folder -> findings.addAll(besideScripts(
                            folder, stage.aroundModule().isPresent() ? firstScript() : Optional.empty())));
        }
        stage.otherTrees().forEach((top, before) -> {
            Set<String> written = FolderSnapshot.of(top).writtenSince(before);
            if (!written.isEmpty()) {
                findings.add(Finding.uncured(
                        seen.subject() + " writes " + some(written)
                                + " among the files of a bundled package, where that will not last",
                        USE_DATA_DIRECTORY));
            }
        });
        Set<String> besideTclsh = besideTclsh();
        if (!besideTclsh.isEmpty()) {
            findings.add(Finding.uncured(
                    seen.subject() + " writes " + some(besideTclsh)
                            + " beside [info nameofexecutable], which is a tclsh and not the program",
                    USE_DATA_DIRECTORY));
        }
        return findings;
    }

    private List<Finding> besideScripts(StandInFolder folder, Optional<String> scriptToUnpack) {
        Set<String> places = new TreeSet<>();
        Set<String> read = folder.lentAndRead();
        folder.written().forEach(name -> places.add(outermostUnshipped(name, folder, read)));
        List<Finding> findings = new ArrayList<>();
        for (String place : places) {
            List<String> lines = new ArrayList<>();
            scriptToUnpack.ifPresent(script -> lines.add(".dir " + script));
            // A .data line takes an unshipped name with no dot for a folder's, and may not name a script.
            boolean canBeNamed = place.endsWith("/")
                    || (!isListed(place)
                            && (Names.tail(place).contains(".")
                                    || folder.shipped().has(place)));
            lines.add(".data " + (canBeNamed ? place : "."));
            findings.add(new Finding(
                    Finding.Certainty.SURE,
                    seen.subject() + " writes " + quoted(place) + " beside its scripts, where that will not last",
                    lines,
                    folder.written().stream()
                            .filter(name -> read.contains(name) && (name.equals(place) || name.startsWith(place)))
                            .map(name -> "the run began with the project's " + quoted(name)
                                    + ", which users will not get; to give it to them, add " + quoted(".dir " + name))
                            .toList()));
        }
        return findings;
    }

    /** The file, or the outermost folder round it that holds nothing of the program's. A folder ends with a slash. */
    private String outermostUnshipped(String name, StandInFolder folder, Set<String> read) {
        Set<String> needed = new TreeSet<>(read);
        needed.removeAll(folder.written());
        String place = name;
        for (String above = Names.folder(name); !above.isEmpty(); above = Names.folder(above)) {
            String candidate = above;
            if (!folder.shipped().has(above)
                    && needed.stream().noneMatch(file -> Names.within(candidate, file))
                    && seen.bundle().items().stream().noneMatch(item -> Names.within(candidate, item.path()))) {
                place = above + "/";
            }
        }
        return place;
    }

    private boolean isListed(String name) {
        return seen.bundle().sources().stream()
                .anyMatch(script -> script.file().path().equals(name));
    }

    private Optional<String> firstScript() {
        return Stage.mainScript(seen.bundle())
                .or(() -> seen.bundle().items().stream().map(Item::path).findFirst());
    }

    /** The log has the attempts that the system refused, and the folder's listing has what C code made. */
    private Set<String> besideTclsh() {
        Set<String> names = new TreeSet<>(seen.newBesideTclsh());
        for (WatchLog.TclShell shell : seen.log().shells()) {
            Path folder = Folders.parent(shell.executable());
            for (FileUse file : seen.log().files()) {
                if (file.use() == WatchLog.Use.WRITE
                        && file.path().startsWith(folder)
                        && !file.path().equals(folder)
                        && file.relativeName().isEmpty()
                        && seen.isElsewhere(file.path())) {
                    names.add(folder.relativize(file.path()).getName(0).toString());
                }
            }
        }
        return names;
    }
}
