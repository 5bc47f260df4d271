package act.command.check;

import static act.command.check.Finding.quoted;

import act.base.host.Folders;
import act.build.require.RequirePreview;
import act.command.check.WatchLog.FailedRequire;
import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.LoadedPackage;
import act.command.check.WatchLog.UnloadablePackage;
import act.format.module.Bundle;
import act.format.module.Names;
import act.format.module.Tree;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The packages that a run took from this machine, and those of a library that did not load. */
record PackageFindings(Observation seen) {
    /** @param lacksFiles a package may have failed only for want of those, so failures wait for the next run */
    List<Finding> all(boolean lacksFiles) throws IOException {
        List<Finding> findings = fromMachine();
        if (lacksFiles) {
            return findings;
        }
        for (UnloadablePackage failure : seen.log().unloadable()) {
            findings.add(unloadable(failure));
        }
        if (!seen.isLibrary()) {
            findings.addAll(brokenInProgram());
        }
        return findings;
    }

    /** A program may catch the error, show it in a window, and end as if all were well. */
    private List<Finding> brokenInProgram() throws IOException {
        Set<String> own = seen.bundle().ownPackageNames();
        Map<String, String> errors = new LinkedHashMap<>();
        Set<String> failedForAnother = new HashSet<>(seen.log().unsuited());
        for (FailedRequire failed : seen.log().failedRequires()) {
            if (own.contains(failed.name()) && !failedForAnother.contains(failed.name())) {
                errors.putIfAbsent(failed.name(), failed.error());
                failedForAnother.addAll(failed.loading());
            }
        }
        List<Finding> findings = new ArrayList<>();
        for (RequirePreview installed : RequirePreview.of(
                errors.keySet().stream().map(List::of).toList(),
                seen.project().workspace(),
                seen.allowed()::includes)) {
            String name = installed.name();
            String message = "the module's package " + quoted(name) + " does not load: " + errors.get(name);
            if (installed.isInstalled()) {
                findings.add(Finding.uncured(
                        message,
                        "mend it; or, to ship this machine's copy, leave out the project's and add "
                                + quoted(".require " + name)));
            } else if (seen.exitStatus() == 0) {
                findings.add(Finding.unsure(message, "that is fine if the program can do without it on this system"));
            }
        }
        return findings;
    }

    private List<Finding> fromMachine() throws IOException {
        AllowedPackages allowed = seen.allowed();
        List<LoadedPackage> taken = seen.machinePackages();
        Set<String> names = seen.machinePackageNames();
        List<Finding> findings = new ArrayList<>();
        boolean takesTk = taken.stream().map(LoadedPackage::name).anyMatch(CorePackages::isTk);
        if (takesTk && !allowed.includes("Tk")) {
            findings.add(Finding.cured(seen.subject() + " takes Tk from this machine", ".external Tk"));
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
        List<RequirePreview> previews = RequirePreview.of(
                foreign.stream().map(this::request).toList(),
                seen.project().workspace(),
                name -> allowed.includes(name) || (takesTk && name.equals("Tk")));
        for (int i = 0; i < foreign.size(); i++) {
            findings.add(foreign(foreign.get(i), previews.get(i)));
        }
        return findings;
    }

    /** The module may have the package in a version that did not serve. */
    private List<String> request(LoadedPackage loaded) {
        return seen.bundle().packageNames().contains(loaded.name())
                ? List.of(loaded.name(), loaded.version())
                : List.of(loaded.name());
    }

    private String takes(LoadedPackage loaded) {
        return seen.subject() + " takes package " + quoted(loaded.name()) + " from this machine";
    }

    private Optional<Finding> installedCopyOfOwn(LoadedPackage loaded) throws IOException {
        if (seen.bundle().ownPackageNames().contains(loaded.name())) {
            if (seen.log().unsuited().contains(loaded.name())) {
                return Optional.of(Finding.uncured(
                        takes(loaded) + ", since the module's copy has a version that the code does not accept",
                        "require the module's version; or, to ship this machine's copy, leave out the project's and add "
                                + quoted(".require " + loaded.name() + " " + loaded.version())));
            }
            return Optional.of(Finding.unsure(
                    takes(loaded) + ", so the module's own copy was not checked",
                    "Tcl preferred version " + loaded.version() + " in " + quoted(folderOf(loaded))
                            + "; uninstall that, or require the module's version with -exact"));
        }
        Optional<String> index = seen.files().indexOf(loaded.name());
        if (index.isEmpty()) {
            return Optional.empty();
        }
        String message = takes(loaded) + ", but the project has its own copy";
        String folder = Names.folder(index.get());
        if (seen.files().canShipWhole(folder)) {
            return Optional.of(Finding.cured(message, ".lib " + folder));
        }
        Optional<String> script = seen.log()
                .firstFileOf(loaded)
                .filter(file -> file.use() == WatchLog.Use.SOURCE)
                .map(FileUse::path)
                .flatMap(seen.files()::namesakeOf);
        return Optional.of(
                script.isPresent()
                        ? Finding.cured(message, listing(loaded, script.get()))
                        : Finding.uncured(
                                message,
                                "add " + quoted(".lib " + (folder.isEmpty() ? "." : folder))
                                        + ", and exclude whatever in that folder users must not get"));
    }

    /** The lines that make one script a package of the module. */
    static String[] listing(LoadedPackage loaded, String script) {
        return new String[] {".vsn " + loaded.name() + " = " + loaded.version(), loaded.name() + " " + script};
    }

    private Finding foreign(LoadedPackage loaded, RequirePreview preview) {
        if (preview.obstacle().isEmpty()) {
            return Finding.cured(takes(loaded), ".require " + String.join(" ", preview.request()));
        }
        if (!preview.isInstalled()) {
            return Finding.uncured(
                    takes(loaded) + ", in " + quoted(folderOf(loaded)),
                    "Tcl does not search that folder by itself, so .require cannot find the package; to ship the folder, add "
                            + quoted(".lib " + folderOf(loaded)));
        }
        return new Finding(
                Finding.Certainty.SURE,
                takes(loaded),
                List.of(".external " + loaded.name()),
                List.of("it cannot be bundled: " + preview.obstacle().get()));
    }

    private String folderOf(LoadedPackage loaded) {
        Path file = loaded.index().or(() -> seen.log().originOf(loaded)).orElseThrow();
        return Folders.slashed(Folders.parent(file));
    }

    /** The run had the whole project and this machine to draw on, so such a package is broken in the project too. */
    private Finding unloadable(UnloadablePackage failure) {
        Bundle bundle = seen.bundle();
        if (bundle.ownPackageNames().isEmpty()) {
            return Finding.uncured("the module does not load: " + failure.error());
        }
        String message = "package " + quoted(failure.name()) + " does not load: " + failure.error();
        boolean isEssential = failure.name().equals(bundle.program().name())
                || bundle.packages().stream().anyMatch(listed -> listed.name().equals(failure.name()))
                || seen.log().unloadable().size() >= bundle.ownPackageNames().size();
        if (isEssential) {
            return Finding.uncured(message);
        }
        String unseen = "what it needs was not seen; if it is no part of the library, ";
        return Finding.unsure(
                message,
                unseen
                        + ownPlace(failure.name())
                                .map(place -> "add " + quoted(".exclude " + place))
                                .orElse("remove it from its pkgIndex.tcl"));
    }

    /** The file or folder that holds this package and no other. */
    private Optional<String> ownPlace(String name) {
        for (Tree tree : seen.bundle().trees()) {
            for (Tree.Index index : tree.indexes()) {
                if (!index.packages().isEmpty()
                        && index.packages().stream()
                                .allMatch(each -> each.name().equals(name))) {
                    String path = tree.pathOf(index.member());
                    return Optional.of(path.endsWith(".tm") ? path : Names.folder(path))
                            .filter(place -> !place.isEmpty());
                }
            }
        }
        return Optional.empty();
    }
}
