package act.build.require;

import act.base.binary.LibraryBytes;
import act.base.host.Folders;
import act.base.host.Resources;
import act.project.input.Scripts;
import act.tcl.tclsh.TclList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A pkgIndex.tcl that does what an installed one does, but with relative paths. See replacement-index.tcl. */
final class ReplacementIndex {
    private final Path home;
    private final List<InstalledPackage> packages;
    /** For each package's id, the variables such as ITCL_LIBRARY that tell its C code where its scripts are. */
    private final Map<String, Map<String, Path>> variables = new HashMap<>();

    /** {@code packagePaths} are other places where a folder with the same name as {@code home} may hold the scripts. */
    ReplacementIndex(Path home, List<InstalledPackage> packages, List<Path> packagePaths) throws IOException {
        this.home = home;
        this.packages = packages;
        for (InstalledPackage installed : packages) {
            Map<String, Path> own = new TreeMap<>();
            for (Path library : installed.libraries()) {
                for (String name : LibraryBytes.libraryVariables(library)) {
                    own.put(name, scriptFolder(installed, packagePaths));
                }
            }
            variables.put(installed.id(), own);
        }
    }

    /** The folders that it points C code to, which must be shipped. */
    Set<Path> scriptFolders() {
        return variables.values().stream()
                .flatMap(each -> each.values().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** {@code top} is the folder that holds all the shipped files. */
    String text(Path top) {
        TclList rows = new TclList();
        for (InstalledPackage installed : packages) {
            TclList folders = new TclList();
            variables
                    .getOrDefault(installed.id(), Map.of())
                    .forEach((name, folder) -> folders.add(name).add(Folders.relative(top, folder)));
            rows.add(installed.name()).add(installed.version()).add(folders).add(steps(installed, top));
        }
        TclList arguments =
                new TclList().add(home.getNameCount() - top.getNameCount()).add(rows);
        return Resources.text("tcl/replacement-index.tcl").replace("@ARGUMENTS@", arguments.toAscii());
    }

    private static TclList steps(InstalledPackage installed, Path top) {
        Set<String> paths = installed.touched().stream().map(Folders::slashed).collect(Collectors.toSet());
        TclList steps = new TclList();
        for (List<String> step : installed.steps()) {
            TclList words = new TclList();
            for (String word : step) {
                if (paths.contains(word)) {
                    words.add("path").add(Folders.relative(top, Path.of(word)));
                } else {
                    words.add("text").add(word);
                }
            }
            steps.add(words);
        }
        return steps;
    }

    private Path scriptFolder(InstalledPackage installed, List<Path> packagePaths) throws IOException {
        List<Path> candidates = new ArrayList<>();
        installed.used().stream()
                .filter(file -> Scripts.hasScriptName(Folders.name(file)))
                .forEach(file -> candidates.add(Folders.parent(file)));
        candidates.add(home);
        packagePaths.forEach(path -> candidates.add(path.resolve(Folders.name(home))));
        for (Path folder : candidates) {
            if (Folders.list(folder).stream()
                    .anyMatch(file -> Scripts.hasScriptName(Folders.name(file)) && !file.endsWith("pkgIndex.tcl"))) {
                return folder;
            }
        }
        return home;
    }
}
