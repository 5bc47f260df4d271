package act.command.init;

import act.format.module.Names;
import act.program.NameGuesses;
import act.program.PackageProviders;
import act.program.PathUse;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.program.StartingPoint;
import act.tcl.script.FileUses.Action;
import act.tcl.script.PathResolver.Start;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a project consists of, and how its parts are best shipped.
 *
 * @param ownPackages the packages that are the project's own, in the order of their claim to its name
 * @param principal the package that the project as a whole seems to be
 * @param loosePackages the scripts that provide a package and have no index
 */
record ProjectShape(
        Libraries libraries,
        List<Named> ownPackages,
        Optional<Named> principal,
        MainScript main,
        List<SourceFile> loosePackages,
        ProgramModel program) {

    /** {@code chosen} is the main script, if the user named one. */
    static ProjectShape of(Survey project, Libraries libraries, NativeCode nativeCode, Optional<String> chosen)
            throws IOException {
        List<SourceFile> loose = new ArrayList<>(project.candidates());
        loose.removeIf(script -> script.provided().isEmpty()
                || nativeCode.claims(script.path())
                || Survey.isSupport(script)
                || libraries.hold(script.path()));
        List<Named> top = new ArrayList<>(nativeCode.packages);
        List<Named> own = new ArrayList<>(nativeCode.packages);
        for (Libraries.Indexed each : libraries.packages()) {
            if (!NameGuesses.isVendored(each.path())) {
                own.add(each.named());
            }
            if (Names.folder(each.path()).isEmpty()) {
                top.add(each.named());
            }
        }
        loose.forEach(script -> own.add(project.provided(script)));
        Optional<Named> principal = Identity.principal(project.name(), own, top);
        MainScript main = chosen.isPresent()
                ? MainScript.named(project.files.script(chosen.get()))
                : MainScript.find(project, libraries, principal, nativeCode);
        // A program that provides a package is a library too only if it checks how it was started.
        main.chosen().filter(script -> !main.isAlsoALibrary()).ifPresent(loose::remove);

        List<String> offered =
                main.isAlsoALibrary() ? own.stream().map(Named::name).toList() : List.of();
        ProgramModel program = read(project, libraries, main, loose, offered);
        // For a program with a path of its own, a package that lies elsewhere and has no index is a leftover.
        List<PathUse> searched = searchedFolders(program);
        if (!main.isAlsoALibrary()
                && !searched.isEmpty()
                && loose.removeIf(script -> searched.stream()
                        .allMatch(use -> use.isInProject()
                                && !Names.within(use.resolved().fixedPart(), script.path())))) {
            program = read(project, libraries, main, loose, offered);
        }
        return new ProjectShape(libraries, own, principal, main, loose, program);
    }

    /** A program runs what its main script leads to. A library's users may ask for any of its packages. */
    private static ProgramModel read(
            Survey project, Libraries libraries, MainScript main, List<SourceFile> loose, List<String> offered) {
        PackageProviders supplied = new PackageProviders(project.files);
        libraries.packages().forEach(each -> supplied.add(each.named().name(), each.path()));
        for (SourceFile script : loose) {
            String name = script.provided().orElseThrow().name();
            if (libraries.packages().stream()
                    .noneMatch(each -> each.named().name().equals(name))) {
                supplied.add(name, script.path());
            }
        }
        return new ProgramModel(
                project.files,
                new StartingPoint(
                        main.chosen().stream().toList(),
                        offered,
                        List.of(),
                        supplied,
                        project.paths,
                        Optional.empty(),
                        StartingPoint.Depth.WHOLE));
    }

    private static List<PathUse> searchedFolders(ProgramModel program) {
        return program.paths().stream()
                .filter(use -> use.action() == Action.SEARCH && use.start() != Start.OUTSIDE)
                .toList();
    }

    /** The folder to ship as it is, if the code uses files near itself. */
    Optional<String> directory(Survey project) {
        if (main.chosen()
                .filter(script -> NameGuesses.isStarkitMain(script.path()))
                .isPresent()) {
            return main.chosen().map(SourceFile::folder);
        }
        List<SourceFile> listed = Stream.concat(
                        main.chosen().stream(), loosePackages.stream().filter(program::runs))
                .toList();
        // In a project of one script, whatever that sources must be its user's.
        boolean sourcesOthers = (program.scripts().size() > 1 || project.scripts.size() > 1)
                && program.paths().stream()
                        .anyMatch(use -> use.action() == Action.SOURCE
                                && use.start() != Start.OUTSIDE
                                && listed.contains(use.script()));
        boolean whole = sourcesOthers
                || listed.stream().anyMatch(script -> script.lookNearItself().isPresent())
                || main.chosen()
                        .filter(script -> libraries.hold(script.path()) || program.mustStartInItsFolder())
                        .isPresent();
        return whole ? Optional.of("") : Optional.empty();
    }

    /** The values of the {@code .lib} lines. A library whose code reaches above its own folder needs the project round it. */
    List<String> libraryPlaces(Survey project, boolean hasNativeCode) {
        boolean climbs = directory(project).isEmpty()
                && libraries.places().stream().anyMatch(place -> !place.endsWith(".tm"))
                && program.scripts().stream()
                        .filter(script -> libraries.hold(script.path()))
                        .flatMap(script -> script.files().namesAboveItsFolder().stream())
                        .anyMatch(name -> (project.has(name) || project.files.isFolder(name)) && !libraries.hold(name));
        if (climbs) {
            return List.of("");
        }
        // A program would unpack a library that it never uses all the same. What C code requires cannot be seen.
        boolean all = main.chosen().isEmpty()
                || ((main.isAlsoALibrary() || hasNativeCode)
                        && (principal.isPresent() || searchedFolders(program).isEmpty()));
        return libraries.places().stream()
                .filter(place -> all || scriptThatNeeds(place).isPresent())
                .toList();
    }

    /** A program that sets its own path may choose among libraries, by platform for one, and is left to. */
    Optional<SourceFile> scriptThatNeeds(String place) {
        return program.scripts().stream()
                .filter(script -> Names.within(place, script.path())
                        && (principal.isPresent()
                                ? program.isLoadedByName(script)
                                : program.isFoundOnlyWithHelp(script)))
                .findFirst();
    }
}
