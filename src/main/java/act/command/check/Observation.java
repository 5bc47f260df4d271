package act.command.check;

import static act.command.check.Finding.some;

import act.command.check.WatchLog.Event;
import act.command.check.WatchLog.FailedRequire;
import act.command.check.WatchLog.LoadedPackage;
import act.format.module.Bundle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Everything that is known of one run of the program, or of the module's part in a run of the tests. */
final class Observation {
    final String subject; // what the messages call the thing that ran
    final Bundle bundle;
    final String mainScript;
    final CheckedProject project;
    final RunFolders folders;
    final UsersFiles usersFiles;
    final WatchLog log;
    final List<UsedFile> used; // by the module's code
    final Set<String> written; // in the project's own folder
    final ProjectCode code;
    final boolean failed; // so the run may have needed what it looked for in vain

    /** @param accessed the files whose access times show a read */
    Observation(WatchedRun run, UsersFiles usersFiles, WatchLog log, List<Path> accessed, int status)
            throws IOException {
        this.usersFiles = usersFiles;
        this.log = log;
        bundle = run.bundle;
        mainScript = RunFolders.mainScript(bundle);
        project = run.project;
        folders = run.folders;
        subject = log.has(Event.TESTING) ? "the module's code" : isLibrary() ? "the library" : "the program";
        used = UsedFile.allIn(log, accessed, bundle.packageNames());
        written = project.written();
        code = new ProjectCode(project, project.read(bundle), used);
        failed = status != 0 || !log.unloadable().isEmpty() || log.has(Event.BACKGROUND_ERROR);
    }

    boolean isLibrary() {
        return bundle.sources().isEmpty();
    }

    /** True for a path that is neither in the project nor in the module. */
    boolean isElsewhere(Path path) {
        return !path.startsWith(folders.top()) && !path.startsWith(project.root);
    }

    /** An argument such as "." names a folder that holds the project too, and says nothing of what is in it. */
    boolean isUsers(Path path) {
        Stream<Path> named = usersFiles.paths().stream().filter(folder -> !project.root.startsWith(folder));
        return usersFiles.includes(path) || named.anyMatch(path::startsWith);
    }

    /** The name of a file that the run had from the project and not from the module: the file itself, or act's copy. */
    Optional<String> nameInProject(Path path) {
        Stream<String> copied = folders.projectCopies().stream()
                .flatMap(copy -> copy.nameOf(path).filter(copy.copied()::contains).stream());
        return copied.findFirst().or(() -> project.nameOf(path));
    }

    Set<String> namesInProject(Predicate<UsedFile> wanted) {
        Set<String> names = new TreeSet<>();
        used.stream().filter(wanted).forEach(file -> nameInProject(file.path()).ifPresent(names::add));
        return names;
    }

    /** The packages that came from this machine, allowed or not. */
    List<LoadedPackage> machinePackages() {
        return log.packages.stream()
                .filter(loaded -> !loaded.isModules()
                        && log.originOf(loaded).filter(this::isElsewhere).isPresent())
                .toList();
    }

    /** Their names, and those of this machine's that failed half way. What these load is their own affair. */
    Set<String> machinePackageNames() {
        Set<String> names = new TreeSet<>();
        for (FailedRequire failure : log.failedRequires()) {
            if (log.files.stream().anyMatch(file -> file.isFor(failure.name()) && isElsewhere(file.path()))) {
                names.add(failure.name());
            }
        }
        names.removeAll(bundle.packageNames());
        machinePackages().forEach(loaded -> names.add(loaded.name()));
        return names;
    }

    /** The files and packages of the project that the module lacks. {@code made} is what checks have made there. */
    List<Finding> lacking(Path startFolder, Set<String> made) throws IOException {
        ProjectPackages packages = new ProjectPackages(this);
        List<Finding> findings = new ArrayList<>(packages.findings);
        for (ProjectCopy copy : folders.projectCopies()) {
            findings.addAll(new BesideScriptsFindings(this, copy).all(packages));
        }
        findings.addAll(new ProjectFolderFindings(this, startFolder, made).all(packages));
        Set<String> unasked = log.has(Event.TESTING) ? new TreeSet<>() : code.namedAndLacking();
        unasked.removeAll(namesInProject(file -> true));
        unasked.removeIf(packages::cures);
        if (!unasked.isEmpty()) {
            findings.add(Finding.warning(
                    "the code also refers to " + some(unasked) + ", which the module lacks",
                    "this run did not ask for that; ship it with .dir, or say with .exclude that it is not needed"));
        }
        return findings;
    }
}
