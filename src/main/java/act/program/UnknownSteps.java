package act.program;

import act.format.module.Names;
import act.project.input.Scripts;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an unknown step may reach: the project's scripts, but not another program, a test or an example. */
final class UnknownSteps {
    private static final Pattern SCRIPT_PATH =
            Pattern.compile("(?<![\\w%.+-])[\\w+-][\\w./+-]{0,200}\\.(tcl|tk|itcl|exp)\\b");

    private final ProgramFiles files;
    private final StartingPoint start;
    private final Set<String> answered = new HashSet<>();
    private @Nullable PackageProviders offPath;

    UnknownSteps(ProgramFiles files, StartingPoint start) {
        this.files = files;
        this.start = start;
    }

    /** The packages of the project, whether or not anything puts them on Tcl's path. */
    PackageProviders offPath() {
        if (offPath == null) {
            offPath = new PackageProviders(files);
            for (String path : start.scope()) {
                if (PackageProviders.isFoundByTcl(path) && !NameGuesses.isInSupportFolder(path)) {
                    offPath.addFile(path);
                }
            }
        }
        return offPath;
    }

    /** What a {@code source} may mean, besides the files that fit its path. Each is answered once. */
    Set<String> sourcedBy(PathUse use, boolean unknown) {
        Set<String> found = new LinkedHashSet<>();
        if (!answered.add(use.script().path() + "\n" + use.start() + use.path())) {
            return found;
        }
        if (!use.isComputed() && !use.path().isEmpty()) {
            // A path that leads to no file may have come from a variable that was misread.
            boolean leadsNowhere = !unknown && !files.isFile(use.path());
            found.addAll(
                    unknown ? endingWith(use) : leadsNowhere ? inScopeEndingWith(Names.tail(use.path())) : List.of());
            return found;
        }
        if (unknown) {
            SCRIPT_PATH
                    .matcher(use.script().text().replaceAll("(?m)^\\h*#.*", ""))
                    .results()
                    .map(name -> ProgramFiles.join(use.script().folder(), name.group()))
                    .filter(path -> !path.startsWith("../") && files.isFile(path) && isPart(path))
                    .forEach(found::add);
        }
        // A computed part may also stand for several folders.
        found.addAll(partsIn(use.isInProject() ? use.resolved().fixedPart() : "", use.script()));
        return found;
    }

    /** A folder on {@code auto_path} may get its tclIndex only when the program or its makefile runs. */
    List<String> autoloadedFrom(PathUse use) {
        return use.isInProject()
                        && !use.isComputed()
                        && !files.isFile(Names.join(use.path(), "pkgIndex.tcl"))
                        && use.script().names().has("auto_mkindex")
                ? partsIn(use.path(), use.script())
                : List.of();
    }

    /** The files that a path may be, if only its end is known. Never one from above the script's folder. */
    List<String> endingWith(PathUse use) {
        String end = use.path().replaceFirst("^(\\.\\./)+", "");
        List<String> near = Stream.of(use.script().folder(), start.mainFolder())
                .map(folder -> Names.join(folder, end))
                .filter(files::isFile)
                .limit(1)
                .toList();
        return !near.isEmpty() && end.equals(use.path()) ? near : inScopeEndingWith(end);
    }

    private List<String> inScopeEndingWith(String end) {
        return start.scope().stream()
                .filter(path -> path.endsWith(end) && ("/" + path).endsWith("/" + end))
                .filter(path -> !NameGuesses.isInSupportFolder(path.substring(0, path.length() - end.length())))
                .toList();
    }

    /** A package with an index of its own is reached by its name, and not by the paths of others. */
    private List<String> partsIn(String folder, SourceFile user) {
        String home = packageFolderOf(user.path());
        return start.scope().stream()
                .filter(path -> Names.within(folder, path)
                        && Scripts.hasScriptName(path)
                        && !PackageProviders.isFoundByTcl(path))
                .filter(path -> !NameGuesses.isSupport(Names.below(folder, path)))
                .filter(path -> packageFolderOf(path).equals(home) && isPart(path))
                .toList();
    }

    private boolean isPart(String path) {
        SourceFile script = files.script(path);
        return !script.hasShebang()
                && !NameGuesses.isStarkitMain(path)
                && !script.packages().requires("tcltest");
    }

    /** The innermost folder round a path that has an index and does not hold the program; else the project's root. */
    private String packageFolderOf(String path) {
        String folder = Names.folder(path);
        boolean isPackage = start.scope().contains(Names.join(folder, "pkgIndex.tcl"))
                && (start.main().isEmpty() || !Names.within(folder, start.mainFolder()));
        return folder.isEmpty() || isPackage ? folder : packageFolderOf(folder);
    }
}
