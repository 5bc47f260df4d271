package act.command.check;

import act.base.host.Folders;
import act.base.host.Runner;
import act.format.module.Names;
import act.tcl.tclsh.TclshReply;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the interpreters of a watched run reported. The scripts in tcl/watch write the rows. */
final class WatchLog {
    /** What was done with a file. Those up to {@link #MAP} run it, and those up to {@link #ACCESS} open it. */
    enum Use {
        SOURCE,
        AUTOLOAD, // sourced to define a command that a tclIndex names
        LOAD,
        START, // as a program
        MAP, // as a shared library that something else needed
        READ,
        ACCESS, // only its access time shows the read
        WRITE,
        PASS, // in the arguments of another program
        ASK, // whether it exists
        STAT, // taken for granted, as by "file size"
        LIST, // found by glob
        BROWSE; // found by a glob pattern that matches every name

        boolean runsIt() {
            return compareTo(MAP) <= 0;
        }

        boolean opensIt() {
            return compareTo(ACCESS) <= 0;
        }
    }

    /** The rows that hold one value. */
    enum Event {
        TESTING, // the run is one of "act test"
        LIBRARY, // the script library of each Tcl that took part
        SHELL, // and its executable
        UNWATCHED, // a child tclsh that could not be watched
        FAULT, // an error in the watcher itself
        UNSUITED, // a package that the module has, but not in a version that the code asked for
        REQUIRED_BY_MODULE, // a package, in a test
        NAMESAKE, // the version of the package that the module is named after
        UNKNOWN_PACKAGE,
        UNKNOWN_COMMAND,
        BACKGROUND, // a process that was started with "exec ... &"
        BACKGROUND_ERROR,
        EXIT, // a status that was given to "exit"
        EXIT_BY_MODULE, // the main script of a process that the module's code ended
        TCLTEST, // see tcltest.tcl
        BROKEN_TEST_FILE
    }

    /**
     * @param name as the code gave it
     * @param isFromStartFolder the path depended on the folder that the run was started in
     * @param isByModule false if a test script used it
     * @param loading the packages that were being loaded, innermost last
     */
    record FileUse(
            Use use,
            Path path,
            String name,
            boolean existed,
            boolean isFromStartFolder,
            boolean isByModule,
            List<String> loading) {
        boolean isIndex() {
            return Names.isIndex(Folders.name(path));
        }

        /** True if it was opened for that package itself, and not for one that the package requires. */
        boolean isFor(String name) {
            boolean isInnermost = !loading.isEmpty() && loading.indexOf(name) == loading.size() - 1;
            return isInnermost && existed && use.opensIt() && !isIndex();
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

    record FailedRequire(String name, String error, List<String> loading) {}

    final List<FileUse> files = new ArrayList<>();
    final List<LoadedPackage> packages = new ArrayList<>();
    private final TclshReply rows;

    WatchLog(String text) {
        rows = new TclshReply(Path.of(""), text, new Runner.Outcome(0, ""));
        for (List<String> row : new LinkedHashSet<>(rows.rows("file"))) {
            Use use = Use.valueOf(row.get(0).toUpperCase(Locale.ROOT));
            for (Path path : path(row.get(1)).stream().toList()) {
                files.add(new FileUse(use, path, row.get(2), is(3, row), is(4, row), is(5, row), from(6, row)));
            }
        }
        for (List<String> row : new LinkedHashSet<>(rows.rows("package"))) {
            packages.add(
                    new LoadedPackage(row.get(0), row.get(1), is(2, row), path(row.get(3)), row.get(4), from(5, row)));
        }
    }

    List<String> all(Event event) {
        return List.copyOf(new LinkedHashSet<>(rows.values(event.name())));
    }

    boolean has(Event event) {
        return rows.has(event.name());
    }

    /** The first file that a package's script names and that it used, else its index. None if the program defined it. */
    Optional<Path> originOf(LoadedPackage loaded) {
        return files.stream()
                .filter(file -> file.isFor(loaded.name()))
                .map(FileUse::path)
                .filter(path -> loaded.script().replace("\\", "").contains(Folders.name(path)))
                .findFirst()
                .or(loaded::index);
    }

    List<FailedRequire> failedRequires() {
        return rows.rows("failed").stream()
                .map(row -> new FailedRequire(row.get(0), row.get(1), from(2, row)))
                .toList();
    }

    /** The packages of a library that did not load, by their errors. */
    Map<String, List<String>> unloadable() {
        Map<String, List<String>> names = new LinkedHashMap<>();
        for (List<String> row : rows.rows("unloadable")) {
            names.computeIfAbsent(row.get(1), error -> new ArrayList<>()).add(row.get(0));
        }
        return names;
    }

    /** The names of the tcltest cases with an outcome: Passed, Failed or Skipped. */
    List<String> cases(String outcome) {
        return rows.values(outcome);
    }

    private static boolean is(int field, List<String> row) {
        return row.get(field).equals("1");
    }

    private static List<String> from(int start, List<String> row) {
        return row.subList(start, row.size());
    }

    /** A program may ask about any string, such as one with a "?" on Windows. */
    private static Optional<Path> path(String field) {
        try {
            return Optional.of(Path.of(field)).filter(Path::isAbsolute);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
