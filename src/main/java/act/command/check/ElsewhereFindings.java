package act.command.check;

import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.binary.SharedLibrary;
import act.base.host.Folders;
import act.build.link.SharedLibraryFinder;
import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.Use;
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
import java.util.Optional;
import java.util.Set;

/** The scripts and libraries that a run loaded from outside the project, other than as packages. */
record ElsewhereFindings(Observation seen) {
    List<Finding> all() throws IOException {
        Set<String> packages = seen.machinePackageNames();
        Set<Path> installations = installations(packages);
        Map<Path, Set<Path>> byFolder = new LinkedHashMap<>();
        for (FileUse file : seen.log().files()) {
            if (isStray(file)
                    && file.loading().stream().noneMatch(packages::contains)
                    && installations.stream().noneMatch(file.path()::startsWith)) {
                byFolder.computeIfAbsent(Folders.parent(file.path()), folder -> new LinkedHashSet<>())
                        .add(file.path());
            }
        }
        List<Finding> findings = new ArrayList<>();
        for (Set<Path> files : byFolder.values()) {
            findings.add(finding(files));
        }
        seen.log().systemLibraries().stream()
                .filter(library -> library.loading().stream().noneMatch(packages::contains))
                .forEach(library -> findings.add(Finding.uncured(
                        seen.subject() + " loads " + quoted(library.name()) + " from this machine's system libraries",
                        "ship it with a .load line, or require its package and add a .require line")));
        seen.bundle().systemLibraries().forEach(name -> onSearchPath(name).ifPresent(findings::add));
        return findings;
    }

    /** The run finds such a library, though it may be no part of any system. Tcl's own comes with the user's tclsh. */
    private Optional<Finding> onSearchPath(String library) {
        return seen.project().workspace().host().searchPath("LD_LIBRARY_PATH").stream()
                .filter(folder -> !SharedLibrary.isTclItself(library)
                        && !SharedLibraryFinder.isSystem(folder)
                        && new File(folder.toFile(), library).isFile())
                .findFirst()
                .map(folder -> Finding.unsure(
                        quoted(library) + " is left to the target system, but this run had it from LD_LIBRARY_PATH",
                        "to ship it, add " + quoted(".shlib " + library)));
    }

    private boolean isStray(FileUse file) {
        Path path = file.path();
        if (!file.existed()
                || file.isIndex()
                || !seen.isElsewhere(path)
                || seen.named().includes(path)) {
            return false;
        }
        // A file that is only read may be anything of the user's, unless it is an installed copy of the project's.
        boolean counts = file.use().runsIt()
                || (file.use() == Use.READ
                        && path.toFile().length() > 0
                        && seen.files()
                                .namesakeOf(path)
                                .filter(name -> seen.files().isSame(name, path))
                                .isPresent());
        return counts && isOlderThanRun(path);
    }

    /** A program may write a script and then source it. */
    private boolean isOlderThanRun(Path file) {
        try {
            return Files.getLastModifiedTime(file).compareTo(seen.start()) < 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** The folders of Tcl, Tk and the machine's packages, all of which load further scripts when they need them. */
    private Set<Path> installations(Set<String> packages) {
        Set<Path> folders = new HashSet<>();
        seen.log().shells().forEach(shell -> folders.add(shell.library()));
        seen.machinePackages()
                .forEach(loaded -> loaded.index().map(Folders::parent).ifPresent(folders::add));
        for (FileUse file : seen.log().files()) {
            boolean ofPackage = file.loading().stream().anyMatch(packages::contains) && !file.isIndex();
            boolean startsTk =
                    file.path().endsWith("tk.tcl") && Files.exists(file.path().resolveSibling("ttk"));
            if (file.use() == Use.SOURCE && (ofPackage || startsTk)) {
                folders.add(Folders.parent(file.path()));
            }
        }
        return folders;
    }

    private Finding finding(Set<Path> files) throws IOException {
        String message = seen.subject() + " loads "
                + some(files.stream().map(Folders::slashed).toList()) + " from this machine";
        List<String> copies = new ArrayList<>();
        for (Path file : files) {
            Optional<String> copy = seen.files().namesakeOf(file);
            if (copy.isPresent() && seen.files().whyPrivate(copy.get()).isEmpty()) {
                copies.add(copy.get());
            }
        }
        if (files.stream().allMatch(this::isUsersSettings)) {
            return Finding.unsure(message, "that is fine for a user's own settings, if the program can do without");
        }
        if (copies.isEmpty()) {
            return Finding.uncured(
                    message,
                    "copy that into the project, ship it with .dir, and reach it from [file dirname [info script]]");
        }
        List<String> unshipped = copies.stream()
                .filter(name -> seen.stage().aroundModule().isPresent()
                        || seen.bundle().items().stream()
                                .noneMatch(item -> item.path().equals(name)))
                .toList();
        return new Finding(
                Finding.Certainty.SURE,
                message,
                seen.files().groupForDirLines(unshipped).keySet().stream()
                        .map(place -> ".dir " + place)
                        .toList(),
                List.of("the project has a copy: " + some(copies)
                        + "; change the code to reach that from [file dirname [info script]]"));
    }

    /**
     * Such as ~/.apprc, ~/.app/init.tcl and ~/.config/app/settings.tcl, but not what is installed in ~/.local. The project
     * may have a file of defaults under the same name; only an exact copy of that counts as installed.
     */
    private boolean isUsersSettings(Path file) {
        Path home = seen.project().caller().home();
        String name = Folders.relative(home, file);
        return file.startsWith(home)
                && name.startsWith(".")
                && !name.startsWith(".local/")
                && seen.files()
                        .namesakeOf(file)
                        .filter(copy -> seen.files().isSame(copy, file))
                        .isEmpty();
    }
}
