package act.command.check;

import static act.command.check.Finding.add;
import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.command.check.WatchLog.Use;
import act.format.module.Names;
import act.project.manifest.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files that a run looked for beside its scripts, and that are in the project but not in the module. */
final class BesideScriptsFindings {
    private enum Need {
        SURE,
        DID_WITHOUT, // the run asked for the file in vain, and went on
        POSSIBLE, // the file may be anything, so --fix must never add it
        FOLDER, // the run would have gone differently without the folder, although it read nothing in it
        ARGUMENT, // the user named it by a relative path, which .workdir leads astray
        NONE
    }

    private final Observation seen;
    private final CheckedProject project;
    private final ProjectCopy copy;
    private final Map<String, UsedFile> used = new TreeMap<>();
    private final Map<String, Need> needs = new TreeMap<>();

    BesideScriptsFindings(Observation seen, ProjectCopy copy) {
        this.seen = seen;
        this.copy = copy;
        project = seen.project;
        seen.used.forEach(file -> copy.nameOf(file.path()).ifPresent(name -> used.put(name, file)));
    }

    List<Finding> all(ProjectPackages packages) throws IOException {
        // A program that lists all that lies beside it would otherwise be given the whole project.
        List<String> tops = List.of("", Names.folder(seen.mainScript));
        boolean browsesItself = used.entrySet().stream()
                .anyMatch(file -> file.getValue().has(Use.BROWSE) && tops.contains(Names.folder(file.getKey())));
        for (var file : used.entrySet()) {
            needs.put(file.getKey(), need(file.getKey(), file.getValue(), browsesItself));
        }
        // What the program saves is the user's data, and the author's copy must not be shipped unasked.
        Set<String> written = copy.written();
        needs.keySet().removeAll(written);
        // The line for a file also brings the folders round it.
        for (String name :
                Stream.concat(named(Need.SURE).stream(), written.stream()).toList()) {
            Stream.iterate(Names.folder(name), above -> !above.isEmpty(), Names::folder)
                    .forEach(needs::remove);
        }
        needs.keySet().removeIf(packages::cures);
        return findings();
    }

    private Need need(String name, UsedFile file, boolean browsesItself) throws IOException {
        if (project.manifest.workdir().isPresent()
                && seen.usersFiles.anyRelative()
                && file.wasOpened()
                && seen.usersFiles.includes(project.root.resolve(name))) {
            return Need.ARGUMENT;
        }
        boolean isInProject =
                file.first().existed() ? copy.atStart().has(name) : Files.isRegularFile(project.root.resolve(name));
        if (!isInProject || copy.shipped().has(name) || file.first().use() == Use.WRITE) {
            return Need.NONE;
        }
        boolean onlyBrowsed = browsesItself && !file.wasOpened() && !file.has(Use.LIST);
        // As when the code opens $home/$argv.
        boolean isChosen = !name.contains("/") && seen.usersFiles.hintsAt(name) && !seen.code.words.has(name);
        boolean isUsers = !file.wasRun() && (isChosen || seen.usersFiles.includes(project.root.resolve(name)));
        if (file.first().existed()) {
            if (onlyBrowsed || isUsers) {
                return Need.POSSIBLE;
            }
            if (copy.copied().contains(name)) {
                return Need.SURE;
            }
            return project.isLeftOutOnPurpose(name) ? Need.POSSIBLE : Need.FOLDER;
        }
        if (project.isData(name) || (onlyBrowsed && file.wasGlobbed())) {
            return seen.failed && !file.wasGlobbed() ? Need.DID_WITHOUT : Need.NONE;
        }
        if (file.wasGlobbed() && !copy.copied().contains(name)) {
            return Need.POSSIBLE;
        }
        return seen.failed || (file.wasOpened() && !project.isLeftOutOnPurpose(name)) ? Need.SURE : Need.DID_WITHOUT;
    }

    private List<String> named(Need need) {
        return needs.keySet().stream().filter(name -> needs.get(name) == need).toList();
    }

    private List<Finding> findings() throws IOException {
        List<Finding> findings = new ArrayList<>();
        var sure = project.dirLines(named(Need.SURE));
        sure.refused().forEach((name, why) -> findings.add(Finding.error(lacks(List.of(name)), "it " + why)));
        sure.lines().forEach((line, names) -> findings.add(Finding.error(lacks(names), line)));
        for (String name : named(Need.DID_WITHOUT)) {
            findings.add(Finding.warning(
                    lacks(List.of(name)), "this run did without it; to ship it, " + add(Key.DIR, name)));
        }
        for (String name : named(Need.FOLDER)) {
            String message = seen.subject + " looks for the folder " + quoted(name) + ", which is not in the module";
            boolean isEmpty = Names.under(name, project.atStart.files()).isEmpty();
            boolean wasGlobbed = Objects.requireNonNull(used.get(name)).wasGlobbed();
            String choice = "to ship it with its files, " + add(Key.DIR, name) + "; if the program can do without, "
                    + add(Key.EXCLUDE, name);
            boolean isSure = (isEmpty || wasGlobbed) && project.canShipWhole(name);
            findings.add(isSure ? Finding.error(message, Key.DIR.line(name)) : Finding.error(message, choice));
        }
        if (!named(Need.ARGUMENT).isEmpty()) {
            findings.add(Finding.warning(
                    "because of .workdir, " + seen.subject + " looks for your " + some(named(Need.ARGUMENT))
                            + " in the module",
                    "name the file by its full path; or remove .workdir, and " + Finding.START_FROM_SCRIPT));
        }
        if (!named(Need.POSSIBLE).isEmpty()) {
            findings.add(Finding.warning(
                    seen.subject + " came across " + some(named(Need.POSSIBLE)) + ", which the module lacks",
                    "if the program needs any of that, add a .dir line for it"));
        }
        return findings;
    }

    private String lacks(List<String> names) {
        return seen.subject + " looks for " + some(names) + (names.size() == 1 ? ", which is" : ", which are")
                + " not in the module";
    }
}
