package act.command.check;

import static act.command.check.Finding.add;
import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.host.Folders;
import act.build.require.RequirePreview;
import act.command.check.WatchLog.Event;
import act.command.check.WatchLog.FailedRequire;
import act.command.check.WatchLog.LoadedPackage;
import act.format.module.Bundle;
import act.format.module.Names;
import act.project.manifest.Key;
import act.project.workspace.Workspace;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The packages that a run took from this machine, and those of a library that did not load. */
record PackageFindings(Observation seen, AllowedPackages allowed, Workspace workspace) {
    /** @param lacksFiles a package may have failed only for want of those, so failures wait for the next run */
    List<Finding> all(boolean lacksFiles, boolean endedWell) throws IOException {
        List<Finding> findings = fromMachine();
        if (!lacksFiles) {
            seen.log.unloadable().forEach((error, names) -> findings.add(unloadable(names, error)));
            findings.addAll(seen.isLibrary() ? List.of() : brokenInProgram(endedWell));
        }
        otherVersion().ifPresent(findings::add);
        return findings;
    }

    /** Tests have only the packages that the manifest gives them, and those that they find for themselves. */
    List<Finding> suppliedByTests() {
        Set<String> names = seen.machinePackageNames();
        names.retainAll(seen.log.all(Event.REQUIRED_BY_MODULE));
        names.removeIf(
                name -> allowed.includes(name) || seen.bundle.packageNames().contains(name));
        String message = seen.subject + " requires " + some(names) + ", which only the tests have";
        String cure = "unless that is optional, ship it with .require or .lib";
        return names.isEmpty() ? List.of() : List.of(Finding.warning(message, cure));
    }

    /** The build compares the versions that the manifest and the indexes state. Native code may provide another. */
    Optional<Finding> otherVersion() {
        Bundle.Program module = seen.bundle.program();
        boolean isKnown = seen.bundle.packageNames().contains(module.name()) || !Versions.isValid(module.version());
        for (String loaded : seen.log.all(Event.NAMESAKE)) {
            if (!isKnown
                    && !Versions.same(loaded, module.version())
                    && !seen.machinePackageNames().contains(module.name())) {
                String message = "the module's version is " + module.version() + ", but its code provides package "
                        + quoted(module.name()) + " " + loaded;
                String cure = "\"package require\" fails unless the two agree; change the version in .out to " + loaded;
                return Optional.of(seen.isLibrary() ? Finding.error(message, cure) : Finding.warning(message, cure));
            }
        }
        return Optional.empty();
    }

    /** A program may catch the error, show it in a window, and end as if all were well. */
    private List<Finding> brokenInProgram(boolean endedWell) throws IOException {
        Set<String> own = seen.bundle.ownPackageNames();
        Map<String, String> errors = new LinkedHashMap<>();
        Set<String> failedForAnother = new HashSet<>(seen.log.all(Event.UNSUITED));
        for (FailedRequire failed : seen.log.failedRequires()) {
            if (own.contains(failed.name()) && !failedForAnother.contains(failed.name())) {
                errors.putIfAbsent(failed.name(), failed.error());
                failedForAnother.addAll(failed.loading());
            }
        }
        List<Finding> findings = new ArrayList<>();
        for (RequirePreview installed :
                RequirePreview.of(errors.keySet().stream().map(List::of).toList(), workspace, allowed::includes)) {
            String name = installed.name();
            String message = "the module's package " + quoted(name) + " does not load: " + errors.get(name);
            if (installed.isInstalled()) {
                findings.add(Finding.error(
                        message,
                        "mend it; or, to ship this machine's copy, leave out the project's and "
                                + add(Key.REQUIRE, name)));
            } else if (endedWell) {
                findings.add(Finding.warning(message, "that is fine if the program can do without it on this system"));
            }
        }
        return findings;
    }

    private List<Finding> fromMachine() throws IOException {
        List<LoadedPackage> taken = seen.machinePackages();
        Set<String> names = seen.machinePackageNames();
        List<Finding> findings = new ArrayList<>();
        boolean takesTk = taken.stream().map(LoadedPackage::name).anyMatch(CorePackages::isTk);
        if (takesTk && !allowed.includes("Tk")) {
            findings.add(Finding.error(seen.subject + " takes Tk from this machine", Key.EXTERNAL.line("Tk")));
        }
        // A .require line also brings what its package requires.
        Map<String, LoadedPackage> outermost = new LinkedHashMap<>();
        taken.stream()
                .filter(loaded -> !allowed.includes(loaded.name()) && !CorePackages.isTk(loaded.name()))
                .filter(loaded -> loaded.loading().stream().noneMatch(names::contains))
                .forEach(loaded -> outermost.putIfAbsent(loaded.name(), loaded));
        List<LoadedPackage> foreign = new ArrayList<>();
        for (LoadedPackage loaded : outermost.values()) {
            installedCopyOfOwn(loaded).ifPresentOrElse(findings::add, () -> foreign.add(loaded));
        }
        Predicate<String> supplied = name -> allowed.includes(name) || (takesTk && name.equals("Tk"));
        var previews = RequirePreview.of(foreign.stream().map(this::request).toList(), workspace, supplied);
        for (int i = 0; i < foreign.size(); i++) {
            findings.add(foreign(foreign.get(i), previews.get(i)));
        }
        return findings;
    }

    /** The module may have the package in a version that did not serve. */
    private List<String> request(LoadedPackage loaded) {
        boolean isBundled = seen.bundle.packageNames().contains(loaded.name());
        return isBundled ? List.of(loaded.name(), loaded.version()) : List.of(loaded.name());
    }

    private String takes(LoadedPackage loaded) {
        return seen.subject + " takes package " + quoted(loaded.name()) + " from this machine";
    }

    private Optional<Finding> installedCopyOfOwn(LoadedPackage loaded) throws IOException {
        if (seen.bundle.ownPackageNames().contains(loaded.name())) {
            if (seen.log.all(Event.UNSUITED).contains(loaded.name())) {
                return Optional.of(Finding.error(
                        takes(loaded) + ", since the module's copy has a version that the code does not accept",
                        "require the module's version; or, to ship this machine's copy, leave out the project's and "
                                + add(Key.REQUIRE, loaded.name() + " " + loaded.version())));
            }
            return Optional.of(Finding.warning(
                    takes(loaded) + ", so the module's own copy was not checked",
                    "Tcl preferred version " + loaded.version() + " in " + quoted(folderOf(loaded))
                            + "; uninstall that, or require the module's version with -exact"));
        }
        Optional<String> index = seen.code.indexOfPackage(loaded.name());
        if (index.isEmpty()) {
            return Optional.empty();
        }
        String message = takes(loaded) + ", but the project has its own copy";
        String folder = Names.folder(index.get());
        String choice = add(Key.LIB, folder) + ", and exclude whatever in that folder users must not get";
        boolean isWhole = seen.project.canShipWhole(folder);
        return Optional.of(isWhole ? Finding.error(message, Key.LIB.line(folder)) : Finding.error(message, choice));
    }

    private Finding foreign(LoadedPackage loaded, RequirePreview preview) {
        if (preview.obstacle().isEmpty()) {
            return Finding.error(takes(loaded), Key.REQUIRE.line(String.join(" ", preview.request())));
        }
        if (!preview.isInstalled()) {
            return Finding.error(
                    takes(loaded) + ", in " + quoted(folderOf(loaded)),
                    "Tcl does not search that folder by itself, so .require cannot find the package; to ship the folder, "
                            + add(Key.LIB, folderOf(loaded)));
        }
        String why = "it cannot be bundled: " + preview.obstacle().get();
        return Finding.error(takes(loaded), Key.EXTERNAL.line(loaded.name()), why);
    }

    private String folderOf(LoadedPackage loaded) {
        Path file = loaded.index().or(() -> seen.log.originOf(loaded)).orElseThrow();
        return Folders.slashed(Folders.parent(file));
    }

    /** The run had the whole project and this machine to draw on, so such a package is broken in the project too. */
    private Finding unloadable(List<String> names, String error) {
        Bundle bundle = seen.bundle;
        if (names.contains("")) {
            return Finding.error("the module does not load: " + error);
        }
        String message = (names.size() == 1 ? "package " + some(names) + " does" : "packages " + some(names) + " do")
                + " not load: " + error;
        int failures =
                seen.log.unloadable().values().stream().mapToInt(List::size).sum();
        boolean isEssential = names.contains(bundle.program().name())
                || bundle.packages().stream().anyMatch(listed -> names.contains(listed.name()))
                || failures >= bundle.ownPackageNames().size();
        String note =
                "what it needs was not seen; if it is no part of the library, exclude it or take it out of its index";
        return isEssential ? Finding.error(message) : Finding.warning(message, note);
    }
}
