package act.command.init;

import static java.util.Objects.requireNonNull;

import act.format.module.Names;
import act.project.workspace.Workspace;
import act.tcl.script.FileUses;
import act.tcl.script.PathExpression;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a project consists of, and how its parts are best shipped.
 *
 * @param ownPackages the packages that are the project's own, in the order of their claim to its name
 * @param principal the package that the project as a whole seems to be
 * @param loosePackages the scripts that provide a package and have no index
 * @param running the scripts that the module can run
 * @param directory the folder to ship as it is, if the code uses files near itself
 */
record Layout(
        Libraries libraries,
        List<Named> ownPackages,
        Optional<Named> principal,
        MainScript main,
        List<ProjectScript> loosePackages,
        List<ProjectScript> running,
        Optional<String> directory) {

    /** {@code chosen} is the main script, if the user named one. */
    static Layout of(ProjectFiles project, NativeCode nativeCode, Optional<String> chosen, Workspace workspace)
            throws IOException {
        List<ProjectScript> scripts = project.candidates().stream()
                .filter(script -> !nativeCode.claims(script.path()))
                .toList();
        Libraries libraries = Libraries.find(project, scripts, nativeCode, workspace);
        List<ProjectScript> loose = new ArrayList<>(scripts);
        loose.removeIf(script -> script.provided().isEmpty() || script.isSupport() || libraries.hold(script.path()));
        List<Named> top = new ArrayList<>(nativeCode.packages);
        List<Named> own = new ArrayList<>(nativeCode.packages);
        for (Libraries.Indexed each : libraries.packages()) {
            if (!each.isVendored()) {
                own.add(each.named());
            }
            if (Names.folder(each.path()).isEmpty()) {
                top.add(each.named());
            }
        }
        loose.forEach(script -> own.add(ListedPackages.provided(script)));
        Optional<Named> principal = Identity.principal(project.name(), own, top);
        MainScript main = chosen.isPresent()
                ? MainScript.named(requireNonNull(project.scripts.get(chosen.get())))
                : MainScript.find(project, libraries, principal, nativeCode);
        // A program that provides a package is a library too only if it checks how it was started.
        main.chosen().filter(script -> !script.top().guarded()).ifPresent(loose::remove);
        List<ProjectScript> running = running(project, scripts, libraries, main, loose);
        return new Layout(
                libraries, own, principal, main, loose, running, directory(project, libraries, main, loose, running));
    }

    /** A program runs what its main script leads to. A library's users may ask for any of its packages. */
    private static List<ProjectScript> running(
            ProjectFiles project,
            List<ProjectScript> scripts,
            Libraries libraries,
            MainScript main,
            List<ProjectScript> loose)
            throws IOException {
        Set<ProjectScript> start = new LinkedHashSet<>(main.chosen().stream().toList());
        if (main.chosen().isEmpty() || main.chosen().get().top().guarded()) {
            Set<String> offering = libraries.packages().stream()
                    .filter(each -> !each.isVendored())
                    .map(Libraries.Indexed::path)
                    .collect(Collectors.toSet());
            scripts.stream().filter(script -> offering.contains(script.path())).forEach(start::add);
            start.addAll(loose);
        }
        while (true) {
            List<ProjectScript> reached = ProjectScript.reached(start, project.scripts);
            Set<String> required = requiredBy(reached);
            boolean computes = reached.stream()
                    .anyMatch(script -> !script.packages().computed().isEmpty());
            if (!start.addAll(loose.stream()
                    .filter(script -> computes
                            || required.contains(script.provided().orElseThrow().name()))
                    .toList())) {
                return reached;
            }
        }
    }

    static Set<String> requiredBy(List<ProjectScript> scripts) {
        return scripts.stream()
                .flatMap(script -> script.packages().required().stream())
                .map(Mention::name)
                .collect(Collectors.toSet());
    }

    private static Optional<String> directory(
            ProjectFiles project,
            Libraries libraries,
            MainScript main,
            List<ProjectScript> loose,
            List<ProjectScript> running) {
        if (main.chosen().filter(MainScript::isStarkitMain).isPresent()) {
            return main.chosen().map(ProjectScript::folder);
        }
        List<ProjectScript> listed = Stream.concat(
                        main.chosen().stream(), loose.stream().filter(running::contains))
                .toList();
        boolean whole = listed.stream().anyMatch(script -> looksAround(script, project))
                || main.chosen()
                        .filter(script -> libraries.hold(script.path())
                                || new PathsInUse(project.root, script, running)
                                        .workingFolder()
                                        .isPresent())
                        .isPresent();
        return whole ? Optional.of("") : Optional.empty();
    }

    /** In a project of one script, whatever that sources must be its user's. */
    private static boolean looksAround(ProjectScript script, ProjectFiles project) {
        return script.files().firstLookNearItself().isPresent()
                || (project.scripts.size() > 1
                        && script.files().that(FileUses.Action.SOURCE).stream()
                                .anyMatch(use -> use.path().origin() != PathExpression.Place.OUTSIDE));
    }

    /** True for a program that sets its own path. It may choose among libraries, by platform for one, and is left to. */
    boolean findsItsOwnPackages() {
        return directory.isPresent()
                && main.chosen().isPresent()
                && principal.isEmpty()
                && running.stream()
                        .filter(script -> !libraries.hold(script.path())
                                || main.chosen().get().equals(script))
                        .anyMatch(script ->
                                !script.files().that(FileUses.Action.SEARCH).isEmpty()
                                        || script.text().contains("starkit::startup"));
    }

    /** The values of the {@code .lib} lines. A library whose code reaches above its own folder needs the project round it. */
    List<String> libraryPlaces(ProjectFiles project, NativeCode nativeCode) {
        if (findsItsOwnPackages()) {
            return List.of();
        }
        boolean climbs = directory.isEmpty()
                && libraries.places().stream().anyMatch(place -> !place.endsWith(".tm"))
                && running.stream()
                        .filter(script -> libraries.hold(script.path()))
                        .flatMap(script -> script.files().namesAboveItsFolder().stream())
                        .anyMatch(name -> Files.exists(project.root.resolve(name)) && !libraries.hold(name));
        if (climbs) {
            return List.of("");
        }
        // A program would unpack a library that it never uses all the same. What C code requires cannot be seen.
        boolean onlyUsed =
                main.chosen().filter(script -> !script.top().guarded()).isPresent() && !nativeCode.exists();
        return libraries.places().stream()
                .filter(place -> !onlyUsed || running.stream().anyMatch(script -> Names.within(place, script.path())))
                .toList();
    }
}
