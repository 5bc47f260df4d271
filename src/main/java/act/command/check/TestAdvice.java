package act.command.check;

import static act.command.check.Finding.quoted;
import static act.command.check.Finding.some;
import static java.util.Objects.requireNonNull;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.host.Folders;
import act.build.require.RequirePreview;
import act.command.check.WatchLog.FailedRequire;
import act.command.check.WatchLog.FileUse;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Names;
import act.project.input.Scripts;
import act.project.workspace.Project;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Explains why a test may have failed on a good module, and warns of one that did not test the module. */
record TestAdvice(Project project, Bundle bundle, TestScripts scripts, AllowedPackages allowed) {
    private static final Pattern PART_OF_TESTS = Pattern.compile("(?i)(?:^|/)(?:t/|test|specs?/)|\\.test$");

    /** The manifest lines that may make a failed script pass, as sentences. */
    List<String> cures(TestResult result) throws IOException {
        if (result.log().shells().isEmpty()) {
            return List.of("name another tclsh with --tclsh PATH");
        }
        List<String> cures = packageCures(result.log());
        folderCure(result).ifPresent(cures::add);
        return cures;
    }

    /** Scripts that load the same files share one warning. */
    void warnOfBypass(List<TestResult> results, Diagnostics diagnostics) throws IOException {
        Map<Set<String>, List<TestResult>> resultsByCode = new LinkedHashMap<>();
        for (TestResult result : results) {
            Set<String> code = codeFromProject(result);
            if (!code.isEmpty()) {
                resultsByCode.computeIfAbsent(code, key -> new ArrayList<>()).add(result);
            }
        }
        if (resultsByCode.isEmpty() && passWithoutModule(results)) {
            diagnostics.warning(
                    Location.of(project.display(project.manifestFile())),
                    "no test loaded any of the module's packages, so the module was not tested",
                    "start the tests with "
                            + quoted("package require "
                                    + bundle.ownPackageNames().iterator().next()));
        }
        for (var entry : resultsByCode.entrySet()) {
            List<String> same = entry.getValue().stream()
                    .map(result -> project.display(result.script()))
                    .toList();
            diagnostics.warning(
                    Location.of(same.get(0)),
                    "this loads " + some(entry.getKey())
                            + " from the project's folder, so it does not test the module's copy",
                    same.size() == 1 ? "" : "the same goes for " + some(same.subList(1, same.size())),
                    bypassCure(entry.getValue().get(0).log(), entry.getKey()));
        }
    }

    /** A test may also run the module as a program. */
    private boolean passWithoutModule(List<TestResult> results) throws IOException {
        Set<String> own = bundle.ownPackageNames();
        Path module = project.output().toRealPath();
        return !own.isEmpty()
                && results.stream()
                        .allMatch(result -> result.failure().isEmpty()
                                && result.log().packages().stream().noneMatch(loaded -> own.contains(loaded.name()))
                                && result.log().files().stream()
                                        .noneMatch(file -> file.path().equals(module)));
    }

    private String bypassCure(WatchLog log, Set<String> code) throws IOException {
        Path root = project.root().toRealPath();
        Set<String> bundled = bundle.packageNames();
        Set<String> names = new TreeSet<>();
        Set<String> folders = new TreeSet<>();
        for (WatchLog.LoadedPackage loaded : log.packages()) {
            Optional<Path> index = loaded.index().filter(path -> path.startsWith(root));
            boolean isInCode = log.firstFileOf(loaded)
                    .filter(file -> code.contains(Folders.relative(root, file.path())))
                    .isPresent();
            if (index.isPresent() && isInCode && !bundled.contains(loaded.name())) {
                names.add(loaded.name());
                folders.add(Names.folder(Folders.relative(root, index.get())));
            }
        }
        if (!names.isEmpty()) {
            List<String> lines = folders.stream()
                    .filter(inner ->
                            folders.stream().noneMatch(outer -> !outer.equals(inner) && Names.within(outer, inner)))
                    .map(folder -> ".lib " + (folder.isEmpty() ? "." : folder))
                    .toList();
            return "the module does not register " + some(names) + "; add " + some(lines);
        }
        return bundle.ownPackageNames().isEmpty()
                ? "the module has no package for a test to require; make that code a package, or try the program with \"act check\""
                : "load the code with \"package require\"; the module's packages are already registered";
    }

    /** The module's code got these only because it ran in a test. */
    void warnOfWhatTestsSupplied(List<TestResult> results, Diagnostics diagnostics) throws IOException {
        Location manifest = Location.of(project.display(project.manifestFile()));
        AllowedPackages onTarget = AllowedPackages.forProgram(project.manifest(), bundle);
        Path root = project.root().toRealPath();
        Set<String> packages = new TreeSet<>();
        Set<String> files = new TreeSet<>();
        for (TestResult result : results) {

            result.log().packages().stream()
                    .filter(loaded ->
                            !loaded.isModules() && !loaded.script().isEmpty() && !onTarget.includes(loaded.name()))
                    .map(WatchLog.LoadedPackage::name)
                    .filter(result.log().moduleCode().packages()::contains)
                    .forEach(packages::add);
            result.log().moduleCode().files().stream()
                    .filter(file -> file.startsWith(root) && Files.exists(file) && !wasWritten(file, result))
                    .map(file -> Folders.relative(root, file))
                    .filter(name -> !PART_OF_TESTS.matcher(name).find())
                    .forEach(files::add);
        }
        packages.removeAll(bundle.packageNames());
        if (!packages.isEmpty()) {
            diagnostics.warning(
                    manifest,
                    "the module's code requires " + some(packages) + ", which only the tests have",
                    "unless that is optional, ship it with .require or .lib");
        }
        if (!files.isEmpty()) {
            diagnostics.warning(
                    manifest,
                    "the module's code reads " + some(files) + " through the current directory",
                    "unless a test named that, ship it with .dir and reach it from [file dirname [info script]]");
        }
    }

    private static boolean wasWritten(Path path, TestResult result) {
        return result.log().files().stream()
                .anyMatch(
                        file -> file.use() == WatchLog.Use.WRITE && file.path().equals(path));
    }

    /** A constraint often asks whether a package is there. */
    void warnOfSkips(List<TestResult> results, Diagnostics diagnostics) throws IOException {
        for (TestResult result : results) {
            List<String> cures =
                    result.failure().isEmpty() && result.cases().skipped() > 0 ? packageCures(result.log()) : List.of();
            if (!cures.isEmpty()) {
                diagnostics.warning(
                        Location.of(project.display(result.script())),
                        "some cases were skipped, perhaps for want of a package",
                        cures.toArray(String[]::new));
            }
        }
    }

    private Set<String> codeFromProject(TestResult result) throws IOException {
        Path root = project.root().toRealPath();
        Set<String> shipped = bundle.items().stream().map(Item::path).collect(Collectors.toSet());
        boolean usesModule = result.log().packages().stream().anyMatch(WatchLog.LoadedPackage::isModules);
        Set<String> bypassing = new TreeSet<>();
        for (FileUse file : result.log().files()) {
            String name = Folders.relative(root, file.path());
            boolean isCode = (file.use().runsIt()
                            || (file.use() == WatchLog.Use.READ
                                    && Scripts.hasScriptName(name)
                                    && shipped.contains(name)))
                    && file.existed()
                    && !file.isIndex()
                    && !PART_OF_TESTS.matcher(name).find()
                    && !scripts.files().contains(project.root().resolve(name))
                    && !project.root().resolve(name).equals(project.output());
            if (isCode && (shipped.contains(name) || (!usesModule && file.path().startsWith(root)))) {
                bypassing.add(name);
            }
        }
        return bypassing;
    }

    private List<String> packageCures(WatchLog log) throws IOException {
        Map<String, FailedRequire> missing = new LinkedHashMap<>();
        log.failedRequires().forEach(request -> missing.putIfAbsent(request.name(), request));
        Set<String> bundled = bundle.packageNames();
        List<String> cures = new ArrayList<>();
        List<List<String>> requests = missing.keySet().stream()
                .filter(name -> !allowed.includes(name) && !bundled.contains(name))
                .map(List::of)
                .toList();
        for (RequirePreview preview : RequirePreview.of(requests, project.workspace(), allowed::includes)) {
            String name = preview.name();
            boolean isTk = CorePackages.isTk(name);
            if (!isTk && !preview.isInstalled()) {
                continue;
            }
            String toShip = quoted((isTk ? ".external " : ".require ") + name);
            boolean moduleAsked =
                    requireNonNull(missing.get(name)).loading().stream().anyMatch(bundled::contains);
            cures.add("this machine's package " + quoted(name) + " is hidden from the tests; "
                    + (moduleAsked
                            ? "the module asked for it, so add " + toShip
                            : "add " + quoted(".test-require " + name) + ", or " + toShip + " if the module needs it"));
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
        String folder = Folders.relative(project.root(), own);
        String line = quoted(".test-dir " + (folder.isEmpty() ? "." : folder));
        for (FileUse file : result.log().files()) {
            String name = file.relativeName().orElseGet(() -> Folders.relative(current, file.path()));
            if (!file.existed() && file.use() != WatchLog.Use.WRITE && Files.exists(own.resolve(name))) {
                return Optional.of("the script did not find " + quoted(name)
                        + ", which is there from its own folder; to run it there, add " + line);
            }
        }
        return result.outcome().status() == 0
                        && result.cases().loaded()
                        && result.cases().ran() == 0
                ? Optional.of("if the script must run in its own folder, add " + line)
                : Optional.empty();
    }
}
