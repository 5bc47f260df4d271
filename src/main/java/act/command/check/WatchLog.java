package act.command.check;

import act.base.host.Folders;
import act.base.host.Runner;
import act.tcl.tclsh.TclshReply;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What the interpreters of a watched run reported. The scripts in tcl/watch write the rows.
 *
 * @param shells one for each Tcl that took part; none if the run was not watched at all
 * @param failedRequires packages that were not found, or that failed to load
 * @param unsuited packages that the module has, but not in a version that the code asked for
 * @param systemLibraries those that {@code load} found by name alone, in the system's folders
 * @param background the processes that were started with {@code exec ... &}
 * @param faults errors in the watcher itself
 */
record WatchLog(
        List<TclShell> shells,
        List<FileUse> files,
        List<LoadedPackage> packages,
        List<FailedRequire> failedRequires,
        List<String> unsuited,
        List<Request> systemLibraries,
        List<UnloadablePackage> unloadable,
        Tcltest tcltest,
        ModuleCode moduleCode,
        List<Long> background,
        List<String> backgroundErrors,
        List<String> faults) {

    /** What Tcl code did with a file. */
    enum Use {
        SOURCE,
        /** Sourced it to define a command that a tclIndex names. */
        AUTOLOAD,
        LOAD,
        READ,
        WRITE,
        /** Asked about it, as with {@code file exists}. */
        PROBE,
        /** Found it with {@code glob}. */
        LIST,
        /** Found it with a {@code glob} pattern that matches every name. */
        BROWSE;

        boolean runsIt() {
            return this == SOURCE || this == AUTOLOAD || this == LOAD;
        }
    }

    record TclShell(Path library, Path executable) {}

    /**
     * @param relativeName the name that the code gave, if that starts from the current directory
     * @param loading the packages that were being loaded, innermost last
     */
    record FileUse(Use use, Path path, Optional<String> relativeName, boolean existed, List<String> loading) {
        /** Tcl reads every index that it comes across, so reading one shows no need. */
        boolean isIndex() {
            return WatchLog.isIndex(Folders.name(path));
        }

        boolean isFor(String packageName) {
            return !loading.isEmpty() && loading.get(loading.size() - 1).equals(packageName);
        }
    }

    /**
     * @param isModules the module registered it, or its script names a file of the watched run's own folder
     * @param index the pkgIndex.tcl that registered it
     * @param script its {@code package ifneeded} script
     * @param loading the packages that were being loaded when it was required
     */
    record LoadedPackage(
            String name,
            String version,
            boolean isModules,
            Optional<Path> index,
            String script,
            List<String> loading) {}

    record Request(String name, List<String> loading) {}

    /** @param error Tcl's message, which is only for showing */
    record FailedRequire(String name, String error, List<String> loading) {}

    /** The packages that the module's own code got, and the files that it reached through the current directory. */
    record ModuleCode(List<String> packages, List<Path> files) {}

    record UnloadablePackage(String name, String error) {}

    /**
     * @param brokenFiles the names of the sourced *.test files that ended in an error
     * @param reportedFailure {@code runAllTests} said that something failed, as when a file ends in an error
     */
    record Tcltest(
            boolean loaded,
            int passed,
            int skipped,
            List<String> failed,
            List<String> brokenFiles,
            boolean reportedFailure,
            boolean exitedInCase) {
        int ran() {
            return passed + failed.size();
        }
    }

    static boolean isIndex(String fileName) {
        return fileName.equals("pkgIndex.tcl") || fileName.equals("tclIndex");
    }

    static WatchLog parse(String text) {
        // A killed process may leave half a row.
        String whole = text.substring(0, text.lastIndexOf('\n') + 1);
        TclshReply rows = new TclshReply(Path.of(""), whole, new Runner.Outcome(0, ""));
        List<FileUse> files = new ArrayList<>();
        for (List<String> row : rows.rows("file")) {
            Use use = Use.valueOf(row.get(0).toUpperCase(Locale.ROOT));
            path(row.get(1))
                    .ifPresent(path -> files.add(new FileUse(
                            use, path, unlessEmpty(row.get(2)), row.get(3).equals("1"), from(4, row))));
        }
        return new WatchLog(
                rows.rows("started").stream()
                        .map(row -> new TclShell(Path.of(row.get(0)), Path.of(row.get(1))))
                        .distinct()
                        .toList(),
                files.stream().distinct().toList(),
                rows.rows("package").stream()
                        .map(row -> new LoadedPackage(
                                row.get(0),
                                row.get(1),
                                row.get(2).equals("1"),
                                path(row.get(3)),
                                row.get(4),
                                from(5, row)))
                        .distinct()
                        .toList(),
                rows.rows("failed").stream()
                        .map(row -> new FailedRequire(row.get(0), row.get(1), from(2, row)))
                        .distinct()
                        .toList(),
                rows.values("unsuited"),
                requests(rows.rows("systemLibrary")),
                rows.rows("unloadable").stream()
                        .map(row -> new UnloadablePackage(row.get(0), row.get(1)))
                        .toList(),
                new Tcltest(
                        rows.values("tcltest").contains("loaded"),
                        cases(rows, "Passed").size(),
                        cases(rows, "Skipped").size(),
                        cases(rows, "Failed"),
                        rows.values("brokenTestFile"),
                        rows.values("tcltest").contains("failed"),
                        rows.values("tcltest").contains("exited")),
                new ModuleCode(rows.values("requiredByModule"), rows.paths("readByModule")),
                rows.values("background").stream().map(Long::valueOf).toList(),
                rows.values("backgroundError"),
                rows.values("fault").stream().distinct().toList());
    }

    /** The first file that a package's script names and that it used. Tcl's search for the package uses others. */
    Optional<FileUse> firstFileOf(LoadedPackage loaded) {
        return files.stream()
                .filter(file -> file.isFor(loaded.name()) && file.existed() && !file.isIndex())
                .filter(file -> file.use().runsIt() || file.use() == Use.READ)
                .filter(file -> loaded.script().replace("\\", "").contains(Folders.name(file.path())))
                .findFirst();
    }

    /** Where a package came from; empty for one that the program itself defined. */
    Optional<Path> originOf(LoadedPackage loaded) {
        return firstFileOf(loaded).map(FileUse::path).or(loaded::index);
    }

    private static List<String> cases(TclshReply rows, String outcome) {
        return rows.rows("case").stream()
                .filter(row -> row.get(0).equals(outcome))
                .map(row -> row.get(1))
                .toList();
    }

    private static List<Request> requests(List<List<String>> rows) {
        return rows.stream()
                .map(row -> new Request(row.get(0), from(1, row)))
                .distinct()
                .toList();
    }

    private static List<String> from(int start, List<String> row) {
        return row.subList(start, row.size());
    }

    private static Optional<String> unlessEmpty(String field) {
        return Optional.of(field).filter(text -> !text.isEmpty());
    }

    /** A program may ask about any string, such as one with a "?" on Windows. */
    private static Optional<Path> path(String field) {
        try {
            return unlessEmpty(field).map(Path::of).filter(Path::isAbsolute);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
