package act.command.check;

import act.command.check.WatchLog.FileUse;
import act.command.check.WatchLog.LoadedPackage;
import act.command.check.WatchLog.Use;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** All that a run did with one path, in order. */
record UsedFile(List<FileUse> uses) {
    /** Each path that the module's code used, but only those indexes that served it. Tcl reads all that it comes across. */
    static List<UsedFile> allIn(WatchLog log, List<Path> accessed, Set<String> bundled) {
        Set<Path> served = new HashSet<>();
        for (LoadedPackage loaded : log.packages) {
            boolean isOwn = loaded.isModules() && bundled.contains(loaded.name());
            loaded.index().filter(any -> !isOwn).ifPresent(served::add);
        }
        // A read shows on a file and on every link to it. Where Tcl code opened one of those, only that name counts.
        Set<Path> onlyAccessed = accessed.stream().map(UsedFile::target).collect(Collectors.toCollection(TreeSet::new));
        for (FileUse file : log.files) {
            if (file.existed() && file.use().opensIt()) {
                onlyAccessed.remove(target(file.path()));
            }
            for (Path above = file.path(); file.use() == Use.AUTOLOAD && above != null; above = above.getParent()) {
                served.add(above.resolve("tclIndex"));
            }
        }
        List<FileUse> all = new ArrayList<>(log.files);
        onlyAccessed.forEach(path -> all.add(new FileUse(Use.ACCESS, path, "", true, false, true, List.of())));
        Map<Path, List<FileUse>> byPath = all.stream()
                .filter(file -> file.isByModule() && (!file.isIndex() || served.contains(file.path())))
                .filter(file -> file.existed() || !file.isIndex())
                .collect(Collectors.groupingBy(FileUse::path, LinkedHashMap::new, Collectors.toList()));
        return byPath.values().stream().map(UsedFile::new).toList();
    }

    /** Where a path leads, through any links. */
    static Path target(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path;
        }
    }

    /** It shows whether the run found the file there, made it, or asked about it and so may be ready to do without. */
    FileUse first() {
        return uses.get(0);
    }

    Path path() {
        return first().path();
    }

    boolean any(Predicate<FileUse> test) {
        return uses.stream().anyMatch(test);
    }

    boolean has(Use use) {
        return any(each -> each.use() == use);
    }

    /** As a script, a library or a program. */
    boolean wasRun() {
        return any(each -> each.use().runsIt());
    }

    boolean wasOpened() {
        return any(each -> each.use().opensIt());
    }

    boolean wasGlobbed() {
        return has(Use.LIST) || has(Use.BROWSE);
    }

    boolean wasAskedAboutFirst() {
        return first().use() == Use.ASK;
    }
}
