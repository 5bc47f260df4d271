package act.command.check;

import static act.command.check.Finding.add;
import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.host.Folders;
import act.build.require.RequirePreview;
import act.command.check.WatchLog.Event;
import act.command.check.WatchLog.FailedRequire;
import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.LoadedPackage;
import act.command.check.WatchLog.Use;
import act.format.module.Item;
import act.program.NameGuesses;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import act.project.workspace.Project;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Explains why a test may have failed on a good module, and warns of one that did not test the module. */
record TestAdvice(Project project, WatchedRun run, TestScripts scripts) {
    /** The manifest lines that may make a failed script pass, as sentences. */
    List<String> cures(TestResult result) throws IOException {
        List<String> cures = packageCures(result.log());
        folderCure(result).ifPresent(cures::add);
        return cures;
    }

    /** Gives the reasons to doubt the scripts that passed. */
    void warn(List<TestResult> passed, WatchLog ofAll, Diagnostics diagnostics) throws IOException {
        Map<Set<String>, List<String>> scriptsByCode = new LinkedHashMap<>();
        for (TestResult result : passed) {
            String name = project.display(result.script());
            Path script = result.script().toRealPath();
            Set<String> code = codeFromProject(result.log());
            scriptsByCode.computeIfAbsent(code, key -> new ArrayList<>()).add(name);
            boolean isHelper = passed.stream().anyMatch(other -> other.casesRun() > 0 && other.used(script));
            if (!isHelper && result.idleness().isPresent()) {
                diagnostics.warning(Location.of(name), result.idleness().get(), "-v shows what the script printed");
            }
            if (result.log().all(Event.EXIT_BY_MODULE).contains(Folders.slashed(script))) {
                diagnostics.warning(Location.of(name), "the module's code called exit before this script's end");
            }
            String[] cures = packageCures(result.log()).toArray(String[]::new);
            if (cures.length > 0) {
                diagnostics.warning(Location.of(name), "this passed without a package that it asked for", cures);
            }
        }
        Set<String> own = run.bundle.ownPackageNames();
        scriptsByCode.remove(Set.of());
        scriptsByCode.forEach((code, same) -> diagnostics.warning(
                Location.of(same.get(0)),
                "this loads " + some(code) + " from the project's folder, so it does not test the module's copy",
                same.size() == 1 ? "" : "the same goes for " + some(same.subList(1, same.size())),
                own.isEmpty()
                        ? "the module has no package for a test to require; make that code a package, or try the program with \"act check\""
                        : "load the code with \"package require\"; the module's packages are already registered"));
        // A test may also run the module as a program.
        Path module = project.output().toRealPath();
        boolean wasUsed = run.bundle.hasExtensions()
                || ofAll.packages.stream().anyMatch(loaded -> own.contains(loaded.name()))
                || passed.stream().anyMatch(result -> result.used(module));
        boolean allPassed = passed.size() == scripts.files().size();
        if (allPassed && !wasUsed && !own.isEmpty() && scriptsByCode.isEmpty()) {
            diagnostics.warning(
                    Location.of(project.display(project.manifestFile())),
                    "no test loaded any of the module's packages, so the module was not tested",
                    "start the tests with \"package require " + own.iterator().next() + "\"");
        }
    }

    private Set<String> codeFromProject(WatchLog log) {
        Set<String> shipped = run.bundle.items().stream().map(Item::path).collect(Collectors.toSet());
        boolean usesModule = log.packages.stream().anyMatch(LoadedPackage::isModules);
        Set<Path> started = new HashSet<>(scripts.files());
        started.add(project.output());
        Set<String> code = new TreeSet<>();
        for (FileUse file : log.files) {
            String name = Folders.relative(run.project.root, file.path());
            boolean isShipped = shipped.contains(name);
            boolean isCode = file.use().runsIt() || (file.use() == Use.READ && name.endsWith(".tcl") && isShipped);
            boolean isTest = NameGuesses.isInSupportFolder(name) || NameGuesses.isTest(name);
            boolean isOwn = isShipped || (!usesModule && file.path().startsWith(run.project.root));
            boolean isByTest = file.existed() && !file.isByModule() && !file.isIndex();
            if (isCode
                    && isOwn
                    && isByTest
                    && !isTest
                    && !started.contains(project.root().resolve(name))) {
                code.add(name);
            }
        }
        return code;
    }

    private List<String> packageCures(WatchLog log) throws IOException {
        Set<String> bundled = run.bundle.packageNames();
        Map<String, Boolean> moduleAsked = new LinkedHashMap<>();
        for (FailedRequire failed : log.failedRequires()) {
            moduleAsked.putIfAbsent(failed.name(), failed.loading().stream().anyMatch(bundled::contains));
        }
        moduleAsked.keySet().removeIf(name -> run.allowed.includes(name) || bundled.contains(name));
        List<List<String>> requests =
                moduleAsked.keySet().stream().map(List::of).toList();
        List<String> cures = new ArrayList<>();
        for (RequirePreview preview : RequirePreview.of(requests, project.workspace(), run.allowed::includes)) {
            String name = preview.name();
            ManifestLine toShip = (CorePackages.isTk(name) ? Key.EXTERNAL : Key.REQUIRE).line(name);
            String cure = moduleAsked.getOrDefault(name, false)
                    ? "the module asked for it, so add " + toShip.quoted()
                    : add(Key.TEST_REQUIRE, name) + ", or " + toShip.quoted() + " if the module needs it";
            if (CorePackages.isTk(name) || preview.isInstalled()) {
                cures.add("this machine's package " + quoted(name) + " is hidden from the tests; " + cure);
            }
        }
        return cures;
    }

    /** Many suites are written to be started in their own folder. */
    private Optional<String> folderCure(TestResult result) throws IOException {
        Path current = scripts.folder().toRealPath();
        Path own = Folders.parent(result.script());
        if (own.toRealPath().equals(current)) {
            return Optional.empty();
        }
        String cure = add(Key.TEST_DIR, Folders.relative(project.root(), own));
        for (FileUse file : result.log().files) {
            String name = Folders.relative(current, file.path());
            if (!file.existed() && file.use() != Use.WRITE && Files.exists(own.resolve(name))) {
                return Optional.of("the script did not find " + quoted(name)
                        + ", which is there from its own folder; to run it there, " + cure);
            }
        }
        boolean foundNoCase = result.idleness().equals(Optional.of(TestResult.NO_CASE));
        return foundNoCase ? Optional.of("if the script must run in its own folder, " + cure) : Optional.empty();
    }
}
