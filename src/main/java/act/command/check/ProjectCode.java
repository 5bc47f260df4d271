package act.command.check;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.host.Folders;
import act.command.check.WatchLog.Use;
import act.format.module.Names;
import act.program.NameGuesses;
import act.program.NeededFiles;
import act.program.PackageProviders;
import act.program.PathUse;
import act.program.ProgramModel;
import act.tcl.script.FileUses;
import act.tcl.script.NamesInCode;
import act.tcl.script.PathResolver.Start;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What reading the project's code adds to watching it run. */
final class ProjectCode {
    final NamesInCode words; // of the program's scripts, and of any other that ran from the project
    private final CheckedProject project;
    private final ProgramModel program;

    ProjectCode(CheckedProject project, ProgramModel program, List<UsedFile> used) {
        this.project = project;
        this.program = program;
        Stream<Path> sourced =
                used.stream().filter(file -> file.has(Use.SOURCE)).map(UsedFile::path);
        words = program.namesWith(
                sourced.flatMap(path -> project.nameOf(path).stream()).toList());
    }

    /** The project's files that the code surely refers to, and that are neither shipped nor left out on purpose. */
    Set<String> namedAndLacking() {
        Set<String> lacking = new TreeSet<>();
        for (NeededFiles.Need need : NeededFiles.of(program)) {
            boolean isSure = !need.guessed() && !Names.tail(need.use().path()).equals("*");
            for (String name : isSure ? NeededFiles.filesOf(need, program.files()) : List.<String>of()) {
                if (!program.files().isShipped(name) && !project.folder.isExcluded(name) && !project.isData(name)) {
                    lacking.add(name);
                }
            }
        }
        return lacking;
    }

    /** True if the code spells out a path from the current directory that fits this one. */
    boolean opensRelative(String path) {
        return program.paths().stream()
                .anyMatch(use ->
                        use.start() == Start.CURRENT_DIRECTORY && !use.path().startsWith("*") && use.fits(path));
    }

    /** True if the code sources a file of this name inside {@code catch} or {@code try}. */
    boolean triesToSource(Path file) {
        Stream<PathUse> tried =
                program.paths().stream().filter(use -> use.context().guarded());
        return tried.anyMatch(
                use -> use.action() == FileUses.Action.SOURCE && use.path().endsWith(Folders.name(file)));
    }

    /** The pkgIndex.tcl of the project that registers a package, and can serve on this machine. */
    Optional<String> indexOfPackage(String name) throws IOException {
        PackageProviders providers = new PackageProviders(program.files());
        indexes("pkgIndex.tcl").forEach(providers::addFile);
        for (String index : providers.of(name)) {
            if (suitsThisMachine(Names.folder(index))) {
                return Optional.of(index);
            }
        }
        return Optional.empty();
    }

    Optional<String> indexOfCommand(String command) {
        Pattern entry = Pattern.compile("auto_index\\((::)?" + Pattern.quote(command.replaceFirst("^::", "")) + "\\)");
        Predicate<String> offers = entry.asPredicate();
        return indexes("tclIndex")
                .filter(name -> offers.test(program.files().script(name).text()))
                .findFirst();
    }

    private Stream<String> indexes(String fileName) {
        return project.namesakesOf(Path.of(fileName)).filter(name -> !NameGuesses.isInSupportFolder(name));
    }

    /** False for a folder whose shared libraries are all for other systems. */
    private boolean suitsThisMachine(String folder) throws IOException {
        Set<String> libraries =
                new HashSet<>(Names.under(folder, project.atStart.files()).keySet());
        libraries.removeIf(name -> !SharedLibrary.isNamedLikeOne(name));
        for (String name : libraries) {
            if (SharedLibrary.isOneFor(Platform.current(), project.root.resolve(name))) {
                return true;
            }
        }
        return libraries.isEmpty() || folder.isEmpty();
    }
}
