package act.command.check;

import static act.command.check.Finding.add;
import static act.command.check.Finding.quoted;

import act.base.diagnostic.Diagnostic.Severity;
import act.command.check.WatchLog.Event;
import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.LoadedPackage;
import act.command.check.WatchLog.Use;
import act.format.module.Names;
import act.program.NameGuesses;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The packages that the project has and the module lacks, each with the lines that ship it whole. */
final class ProjectPackages {
    private final Observation seen;
    final List<Finding> findings = new ArrayList<>();
    /** The files and folders that those lines ship. */
    private final Set<String> cured = new HashSet<>();

    ProjectPackages(Observation seen) throws IOException {
        this.seen = seen;
        Set<String> bundled = seen.bundle.packageNames();
        for (LoadedPackage loaded : seen.log.packages) {
            if (!bundled.contains(loaded.name())) {
                addLoaded(loaded);
            }
        }
        for (String name : seen.log.all(Event.UNKNOWN_PACKAGE)) {
            if (seen.log.packages.stream().noneMatch(loaded -> loaded.name().equals(name))) {
                addUnfound("package " + quoted(name), seen.code.indexOfPackage(name));
            }
        }
        for (String command : seen.log.all(Event.UNKNOWN_COMMAND)) {
            addUnfound("the command " + quoted(command), seen.code.indexOfCommand(command));
        }
    }

    /** True for a file that needs no line of its own. */
    boolean cures(String name) {
        return cured.stream().anyMatch(place -> Names.within(place, name));
    }

    /** A bundled package is found however the code spells its folder, so these lines need no {@code .workdir}. */
    private void addLoaded(LoadedPackage loaded) throws IOException {
        Optional<Path> path = seen.log.originOf(loaded);
        Optional<String> origin = path.flatMap(seen::nameInProject);
        boolean isOnlyForTests = seen.log.has(Event.TESTING)
                && NameGuesses.isSupport(origin.orElse(""))
                && !seen.log.all(Event.REQUIRED_BY_MODULE).contains(loaded.name());
        if (origin.isEmpty() || cures(origin.get()) || isOnlyForTests || seen.isUsers(path.orElseThrow())) {
            return;
        }
        Optional<String> index = loaded.index().flatMap(seen::nameInProject);
        String folder = Names.folder(index.orElse(""));
        Stream<FileUse> run = seen.log.files.stream().filter(file -> file.isFor(loaded.name()));
        boolean isOneScript = run.map(FileUse::use).toList().equals(List.of(Use.SOURCE));
        String message =
                "the run loads the project's package " + quoted(loaded.name()) + ", which is not in the module";
        if (!Names.within(folder, Names.folder(seen.mainScript)) && seen.project.canShipWhole(folder)) {
            findings.add(Finding.error(message, Key.LIB.line(folder)));
            cured.add(folder);
        } else if (!loaded.isModules() && isOneScript) {
            ManifestLine version = Key.VSN.line(loaded.name() + " = " + loaded.version());
            ManifestLine file = ManifestLine.ofPackage(loaded.name(), origin.get());
            findings.add(new Finding(Severity.ERROR, message, List.of(version, file), List.of()));
            cured.add(origin.get());
            index.ifPresent(cured::add);
        }
    }

    private void addUnfound(String what, Optional<String> index) throws IOException {
        if (index.isEmpty()) {
            return;
        }
        String message = "the run does not find " + what + ", which " + quoted(index.get()) + " offers";
        String folder = Names.folder(index.get());
        boolean isSure = seen.failed && seen.project.canShipWhole(folder);
        Finding possible = Finding.warning(message, "if it is needed, " + add(Key.LIB, folder));
        findings.add(isSure ? Finding.error(message, Key.LIB.line(folder)) : possible);
    }
}
