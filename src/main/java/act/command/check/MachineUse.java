package act.command.check;

import static act.command.check.Finding.add;
import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostic.Severity;
import act.base.host.Folders;
import act.command.check.WatchLog.Event;
import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.Use;
import act.format.module.Names;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a run took from this machine outside the project, other than packages and what those take. */
final class MachineUse {
    /** What is here describes or belongs to the system, and the target has its own. */
    private static final Pattern OF_SYSTEM = Pattern.compile(
            "(?i)(/private)?/(proc|sys|dev|etc|run|System|(usr/)?(s?bin|lib(32|64)?)|usr/share/zoneinfo)/.*|\\w:/Windows/.*");

    private final Observation seen;
    private final Path home;
    private final Set<String> packages;
    private final List<UsedFile> files = new ArrayList<>();

    MachineUse(Observation seen, Path home) {
        this.seen = seen;
        this.home = home;
        packages = seen.machinePackageNames();
        Set<Path> installations = installations();
        for (UsedFile file : seen.used) {
            Path path = file.path();
            boolean isOfPackage =
                    file.any(this::isOfPackage) || installations.stream().anyMatch(path::startsWith);
            boolean isTaken =
                    file.has(Use.START) || !(isOfPackage || file.first().isIndex());
            if (isTaken && seen.isElsewhere(path) && !seen.isUsers(path) && isOlderThanRun(file)) {
                files.add(file);
            }
        }
    }

    /** The code that was loaded, which the module must ship. */
    List<Finding> findings() throws IOException {
        Map<Path, List<UsedFile>> byFolder = new LinkedHashMap<>();
        for (UsedFile file : files.stream().filter(this::isPartOfProgram).toList()) {
            byFolder.computeIfAbsent(Folders.parent(file.path()), folder -> new ArrayList<>())
                    .add(file);
        }
        List<Finding> findings = new ArrayList<>();
        for (List<UsedFile> neighbours : byFolder.values()) {
            findings.add(finding(neighbours));
        }
        for (FileUse file : seen.log.files) {
            // The system found it, although nothing is at its path.
            boolean isByName = file.use() == Use.LOAD && file.existed() && !Files.exists(file.path());
            if (isByName && !file.name().contains("/") && file.isByModule() && !isOfPackage(file)) {
                findings.add(Finding.error(
                        seen.subject + " loads " + quoted(file.name()) + " from this machine's system libraries",
                        "ship it with a .load line, or require its package and add a .require line"));
            }
        }
        List<Path> shells = seen.log.all(Event.SHELL).stream().map(Path::of).toList();
        if (files.stream().anyMatch(file -> file.has(Use.READ) && shells.contains(file.path()))) {
            findings.add(Finding.warning(
                    seen.subject + " reads or copies [info nameofexecutable], which is a tclsh and not the program",
                    "the path of the module or executable is $::act::module"));
        }
        return findings;
    }

    /** What the target machine must have, as phrases. */
    List<String> targetNeeds() {
        Set<String> needs = new LinkedHashSet<>();
        for (UsedFile file : files) {
            String path = Folders.slashed(file.path());
            boolean isListed =
                    !isPartOfProgram(file) && !OF_SYSTEM.matcher(path).matches();
            if (file.has(Use.START)) {
                Stream<FileUse> starts = file.uses().stream().filter(use -> use.use() == Use.START);
                starts.forEach(use -> needs.add("the program " + quoted(use.name())));
            } else if (isListed && file.has(Use.MAP) && !SharedLibrary.isTclItself(path)) {
                String name = Names.tail(path).replaceFirst("(\\.so)[.\\d]*$", "$1");
                needs.add("the library " + quoted(path) + "; to ship it, " + add(Key.SHLIB, name));
            } else if (isListed && (file.has(Use.READ) || file.has(Use.PASS)) && !file.wasAskedAboutFirst()) {
                needs.add("the file " + quoted(path));
            }
        }
        return List.copyOf(needs);
    }

    private boolean isOfPackage(FileUse use) {
        return use.loading().stream().anyMatch(packages::contains);
    }

    /** A file that is only read may be anything of the user's, unless it is an installed copy of the project's. */
    private boolean isPartOfProgram(UsedFile file) {
        boolean isLoaded = file.has(Use.SOURCE) || file.has(Use.AUTOLOAD) || file.has(Use.LOAD);
        boolean isCopy =
                file.has(Use.READ) && seen.project.originalOf(file.path()).isPresent();
        return !file.has(Use.START) && (isLoaded || isCopy);
    }

    /** A program may write a file and then use it. A copy keeps the time of its original. */
    private boolean isOlderThanRun(UsedFile file) {
        File onDisk = file.path().toFile();
        boolean isOld = onDisk.lastModified() < seen.folders.start().toMillis();
        return isOld
                && onDisk.isFile()
                && file.first().existed()
                && file.first().use() != Use.WRITE;
    }

    /** The folders of Tcl, Tk and the machine's packages, all of which load further scripts when they need them. */
    private Set<Path> installations() {
        Set<Path> folders = new HashSet<>();
        seen.log.all(Event.LIBRARY).forEach(library -> folders.add(Path.of(library)));
        seen.machinePackages()
                .forEach(loaded -> loaded.index().map(Folders::parent).ifPresent(folders::add));
        for (FileUse file : seen.log.files) {
            boolean startsTk =
                    file.path().endsWith("tk.tcl") && Files.exists(file.path().resolveSibling("ttk"));
            if (file.use() == Use.SOURCE && !file.isIndex() && (isOfPackage(file) || startsTk)) {
                folders.add(Folders.parent(file.path()));
            }
        }
        return folders;
    }

    private Finding finding(List<UsedFile> neighbours) throws IOException {
        List<Path> paths = neighbours.stream().map(UsedFile::path).toList();
        String message = seen.subject + " loads "
                + some(paths.stream().map(Folders::slashed).toList()) + " from this machine";
        if (neighbours.stream().allMatch(this::isOptionalSettings)) {
            return Finding.warning(message, "that is fine for settings, if the program can do without");
        }
        List<String> namesakes =
                paths.stream().flatMap(seen.project::namesakesOf).toList();
        String place = namesakes.isEmpty() ? "copy that into the project" : "the project has " + some(namesakes);
        // Only the same bytes prove that a file of the same name is the one to ship.
        List<String> toShip = paths.stream()
                .flatMap(path -> seen.project.originalOf(path).stream())
                .filter(name -> !seen.folders.isBesideScripts(name))
                .toList();
        List<ManifestLine> lines =
                List.copyOf(seen.project.dirLines(toShip).lines().keySet());
        String cure = place + "; ship it with .dir, and " + Finding.START_FROM_SCRIPT;
        return new Finding(Severity.ERROR, message, lines, List.of(cure));
    }

    /**
     * What the code asks about or only tries, what is in /etc, and such as ~/.apprc and ~/.config/app/settings.tcl. The
     * project may have a file of defaults under the same name; only an exact copy of that counts as installed.
     */
    private boolean isOptionalSettings(UsedFile file) {
        boolean isSettings = file.path().startsWith("/etc")
                || Folders.relative(home, file.path()).matches("\\.(?!\\./|local/).*");
        return file.wasAskedAboutFirst()
                || seen.code.triesToSource(file.path())
                || (isSettings && seen.project.originalOf(file.path()).isEmpty());
    }
}
