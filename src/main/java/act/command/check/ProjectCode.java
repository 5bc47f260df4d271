package act.command.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.command.check.WatchLog.Use;
import act.format.module.Bundle;
import act.format.module.Names;
import act.project.input.Scripts;
import act.tcl.script.IndexFacts;
import act.tcl.script.NamesInCode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What reading the project's code adds to watching it run. */
final class ProjectCode {
    private final CheckedProject project;
    private final NamesInCode words = new NamesInCode();

    ProjectCode(CheckedProject project, Bundle bundle, List<UsedFile> used) throws IOException {
        this.project = project;
        Set<String> scripts = new TreeSet<>();
        bundle.listedScripts().forEach(script -> scripts.add(script.file().path()));
        bundle.items().stream().filter(Scripts::isScript).forEach(item -> scripts.add(item.path()));
        used.stream()
                .filter(file -> file.has(Use.SOURCE))
                .forEach(file -> project.nameOf(file.path()).ifPresent(scripts::add));
        for (String name : scripts) {
            if (Files.isRegularFile(project.root.resolve(name))) {
                words.add(Scripts.text(project.root.resolve(name)));
            }
        }
    }

    /** True if the module's scripts, or the project's that ran, have this name where a path would. */
    boolean names(String name) {
        return words.has(name);
    }

    boolean namesFolder(String name) {
        return words.hasInPath(name);
    }

    boolean computesNamesLike(String name) {
        return words.computesNamesEnding(name.replaceFirst(".*\\.", "."));
    }

    static boolean isTest(String name) {
        return Pattern.compile("(?i)(?:^|/)(?:t/|test|specs?/)|\\.test$")
                .matcher(name)
                .find();
    }

    /** The pkgIndex.tcl of the project that registers a package, and can serve on this machine. */
    Optional<String> indexOfPackage(String packageName) throws IOException {
        for (String name : project.atStart.files().keySet()) {
            if (Names.tail(name).equals("pkgIndex.tcl")
                    && !isTest(name)
                    && IndexFacts.of(Scripts.text(project.root.resolve(name))).registrations().stream()
                            .anyMatch(registration -> registration.name().equals(packageName))
                    && suitsThisMachine(Names.folder(name))) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
    }

    Optional<String> indexOfCommand(String command) throws IOException {
        Pattern entry = Pattern.compile("auto_index\\((::)?" + Pattern.quote(command.replaceFirst("^::", "")) + "\\)");
        for (String name : project.atStart.files().keySet()) {
            if (name.endsWith("tclIndex")
                    && entry.matcher(Files.readString(project.root.resolve(name), ISO_8859_1))
                            .find()) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
    }

    /** False for a folder whose shared libraries are all for other systems. */
    private boolean suitsThisMachine(String folder) throws IOException {
        boolean holdsAny = false;
        for (String name : Names.under(folder, project.atStart.files()).keySet()) {
            holdsAny |= SharedLibrary.isNamedLikeOne(name);
            if (SharedLibrary.isNamedLikeOne(name)
                    && SharedLibrary.isOneFor(Platform.current(), project.root.resolve(name))) {
                return true;
            }
        }
        return !holdsAny || folder.isEmpty();
    }
}
