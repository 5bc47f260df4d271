package act.command.init;

import act.base.binary.Platform;
import act.format.module.Names;
import act.program.NameGuesses;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One way that a project builds its C code, as manifest lines.
 *
 * @param folder where the build's own files are
 */
record NativeRecipe(Tool tool, String folder, List<ManifestLine> lines) {
    private static final String MESON_INSTALL = "build/meson/installed";
    private static final String CRITCL_OUTPUT = "build/critcl";

    /** Only a shell can put a variable into an argument. The folder is $0, so that the shell does not read its name. */
    private static final String CONFIGURE_CMAKE =
            "cmake -S \"$0\" -B build/cmake -DCMAKE_BUILD_TYPE=\"$ACT_BUILD_TYPE\" -DTCL_TCLSH=\"$ACT_TCLSH\""
                    + " -DTCL_INCLUDE_PATH=\"$ACT_TCL_INCLUDE\" -DTCL_STUB_LIBRARY=\"$ACT_TCL_STUBS\"";

    private static final boolean HAS_SH = !Platform.current().isWindows();
    private static final Pattern C_FILE = Pattern.compile(".*\\.(c|cc|cpp|cxx|m|i|rs|go)");
    private static final Pattern USES_TCL = Pattern.compile("\\bT(cl|k)_[A-Z]|\\bt(cl|k)\\.h\\b|(?m)^%module");

    /** A makefile names a source, an object, a library or a compiler, or it hands the work to another. */
    private static final Pattern COMPILES = Pattern.compile(
            "(?m)\\.(c|cc|cpp|cxx|o|so|dylib|dll)\\b|\\b(CC|CXX|MAKE|g?cc|clang|cargo|swig|go build|c?make|meson)\\b|^[-.]?include\\b");

    /** A makefile's variable whose whole value is one thing of Tcl's. */
    private static final Pattern TCL_VARIABLE = Pattern.compile(
            "(?m)^(\\w+)\\h*[:?]?=\\h*(?:((?:/\\S*/)?tclsh[\\d.]*)|(-I)?(/\\S*/include/tcl[\\d.]*/?)|(?:-l|/\\S*/lib)tclstub[\\d.]*a?)\\h*$");

    private static final Pattern CRITCL_CODE = Pattern.compile("(?m)^\\h*(::)?critcl::c(code|proc|command|sources)\\s");
    private static final Pattern LOOKS_FOR_CRITCL =
            Pattern.compile("\\[package provide critcl]|catch\\s*\\{\\s*package require critcl");

    /** What does the building. */
    enum Tool {
        TEA,
        CMAKE,
        MESON,
        /** Any command that leaves its libraries somewhere in the project. */
        MAKE,
        CRITCL
    }

    /** The folder that the lines install into, if they name one. */
    Optional<String> output() {
        return switch (tool) {
            case MESON -> Optional.of(MESON_INSTALL);
            case CRITCL -> Optional.of(CRITCL_OUTPUT);
            case TEA, CMAKE, MAKE -> Optional.empty();
        };
    }

    /** The project's files that are written against Tcl's C interface. */
    static List<String> cFiles(Survey project) throws IOException {
        List<String> found = new ArrayList<>();
        for (String path : project.paths) {
            if (C_FILE.matcher(path).matches()
                    && !NameGuesses.isInSupportFolder(path)
                    && USES_TCL.matcher(project.text(path)).find()) {
                found.add(path);
            }
        }
        return found;
    }

    /** The scripts that hold C code for critcl. */
    static List<SourceFile> critclScripts(Survey project) {
        return project.scripts.values().stream()
                .filter(script -> !NameGuesses.isInSupportFolder(script.path())
                        && script.provided().isPresent()
                        && CRITCL_CODE.matcher(script.text()).find())
                .toList();
    }

    /** Each TEA extension, and one recipe for the rest of the C code. */
    static List<NativeRecipe> find(Survey project) throws IOException {
        List<NativeRecipe> recipes = new ArrayList<>(tea(project));
        List<String> rest = cFiles(project).stream()
                .filter(path -> recipes.stream().noneMatch(tea -> Names.within(tea.folder, path)))
                .toList();
        if (project.has("CMakeLists.txt") && recipes.stream().noneMatch(tea -> tea.folder.isEmpty())) {
            recipes.add(new NativeRecipe(Tool.CMAKE, "", List.of()));
        } else {
            Optional<NativeRecipe> critcl = critcl(project);
            (critcl.isPresent() ? critcl : forFiles(project, rest))
                    .filter(other -> recipes.stream().noneMatch(tea -> tea.folder.equals(other.folder)))
                    .ifPresent(recipes::add);
        }
        return recipes;
    }

    private static List<NativeRecipe> tea(Survey project) throws IOException {
        List<NativeRecipe> recipes = new ArrayList<>();
        List<String> outermostFirst = project.paths.stream()
                .filter(path ->
                        Names.tail(path).matches("configure(\\.ac|\\.in)?") && !NameGuesses.isInTopSupportFolder(path))
                .sorted(Comparator.comparing((String path) -> Names.folder(path).length())
                        .thenComparing(Comparator.reverseOrder()))
                .toList();
        for (String path : outermostFirst) {
            String folder = Names.folder(path);
            String text = project.text(path);
            boolean indexed = project.has(Names.join(folder, "pkgIndex.tcl.in"));
            boolean tea = text.contains("TEA_INIT") || (text.contains("tclConfig.sh") && indexed);
            // Some programs with no C use TEA only to install their scripts.
            boolean needed = indexed
                    || !project.has(Names.join(folder, "pkgIndex.tcl"))
                    || project.folder.filesBelow(folder).stream().anyMatch(C_FILE.asMatchPredicate());
            if (tea && needed && recipes.stream().noneMatch(outer -> Names.within(outer.folder, folder))) {
                List<ManifestLine> lines = new ArrayList<>(List.of(Key.TEA.line(folder)));
                if (Pattern.compile("(?m)^\\s*TEA_PATH_TKCONFIG").matcher(text).find()) {
                    lines.add(Key.EXTERNAL.line("Tk"));
                }
                recipes.add(new NativeRecipe(Tool.TEA, folder, lines));
            }
        }
        return recipes;
    }

    /** The critcl scripts that the project cannot do without. The others only make it faster, and are left alone. */
    static List<SourceFile> neededCritclScripts(Survey project) {
        return critclScripts(project).stream()
                .filter(script -> isNeeded(script, project))
                .toList();
    }

    static boolean isNeeded(SourceFile critclScript, Survey project) {
        return !worksWithoutCritcl(critclScript) && isAskedFor(critclScript, project);
    }

    private static boolean worksWithoutCritcl(SourceFile script) {
        return LOOKS_FOR_CRITCL.matcher(script.text()).find()
                && script.packages().required().stream()
                        .noneMatch(mention -> mention.name().equals("critcl")
                                && !mention.context().guarded());
    }

    /** False if the index beside the script does not name its package, and no code insists on that. */
    private static boolean isAskedFor(SourceFile script, Survey project) {
        SourceFile index = project.scripts.get(Names.join(script.folder(), "pkgIndex.tcl"));
        String name = script.provided().orElseThrow().name();
        return index == null
                || index.packages().supplied().contains(name)
                || project.scripts.values().stream()
                        .flatMap(other -> other.packages().required().stream())
                        .anyMatch(mention -> mention.name().equals(name)
                                && !mention.context().guarded());
    }

    private static Optional<NativeRecipe> critcl(Survey project) {
        List<ManifestLine> lines = neededCritclScripts(project).stream()
                .map(script -> run(
                        "critcl -cache build/critcl-cache -libdir " + CRITCL_OUTPUT + " -pkg " + quoted(script.path())))
                .toList();
        return lines.isEmpty() ? Optional.empty() : Optional.of(new NativeRecipe(Tool.CRITCL, "", lines));
    }

    /** Looks in each folder on the way to a C file, outermost first, and then in unix/. */
    private static Optional<NativeRecipe> forFiles(Survey project, List<String> cFiles) throws IOException {
        Set<String> folders = new TreeSet<>();
        for (String file : cFiles) {
            for (String path = file; !path.isEmpty(); path = Names.folder(path)) {
                folders.add(Names.folder(path));
            }
        }
        for (String subfolder : List.of("", "unix")) {
            for (String folder : folders) {
                Optional<NativeRecipe> recipe =
                        inFolder(project, subfolder.isEmpty() ? folder : Names.join(folder, subfolder));
                if (recipe.isPresent()) {
                    return recipe;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<NativeRecipe> inFolder(Survey project, String folder) throws IOException {
        Predicate<String> has = name -> project.has(Names.join(folder, name));
        String make = folder.isEmpty() ? "make" : "make -C " + quoted(folder);
        String makefile = makefile(project, folder);
        List<ManifestLine> lines;
        if (has.test("meson.build")) {
            return Optional.of(new NativeRecipe(
                    Tool.MESON,
                    folder,
                    List.of(
                            run("meson setup --buildtype=release build/meson"
                                    + (folder.isEmpty() ? "" : " " + quoted(folder))),
                            // Meson never removes what it installed earlier.
                            run(
                                    HAS_SH
                                            ? "rm -rf " + MESON_INSTALL
                                            : "cmd /c if exist %1$s rmdir /s /q %1$s"
                                                    .formatted(MESON_INSTALL.replace('/', '\\'))),
                            run("meson install -C build/meson --destdir " + Names.tail(MESON_INSTALL)))));
        } else if (COMPILES.matcher(makefile).find()) {
            // Any other makefile is for its author's chores, and its first target may well commit or publish.
            lines = List.of(run(make + tclArguments(makefile)));
        } else if (has.test("CMakeLists.txt")) {
            lines = List.of(
                    run(
                            HAS_SH
                                    ? "sh -c '" + CONFIGURE_CMAKE + "' " + quoted(folder)
                                    : "cmake -S " + quoted(folder) + " -B build/cmake -DCMAKE_BUILD_TYPE=Release"),
                    run("cmake --build build/cmake"));
        } else if (has.test("configure") && has.test("Makefile.in")) {
            // The folder is an argument, so that the shell does not read its name.
            lines = List.of(
                    run(folder.isEmpty() ? "sh configure" : "sh -c 'cd \"$0\" && sh configure' " + quoted(folder)),
                    run(make));
        } else {
            return Optional.empty();
        }
        return Optional.of(new NativeRecipe(Tool.MAKE, folder, lines));
    }

    /** The text that make reads in a folder, without comments; "" if there is none. */
    private static String makefile(Survey project, String folder) throws IOException {
        for (String name : List.of("GNUmakefile", "makefile", "Makefile")) {
            String path = Names.join(folder, name);
            if (project.has(path)) {
                return project.text(path).replaceAll("#.*", "");
            }
        }
        return "";
    }

    /** Sets the variables that name a Tcl to the one that act builds for. make itself expands $(NAME). */
    private static String tclArguments(String makefile) {
        return TCL_VARIABLE
                .matcher(makefile)
                .results()
                .map(found -> " " + found.group(1) + "=" + (found.group(3) == null ? "" : "-I")
                        + (found.group(2) != null
                                ? "$(ACT_TCLSH)"
                                : found.group(4) != null ? "$(ACT_TCL_INCLUDE)" : "$(ACT_TCL_STUBS)"))
                .distinct()
                .collect(Collectors.joining());
    }

    private static ManifestLine run(String command) {
        return Key.RUN.line(command);
    }

    /** A path as one argument, which no tool can take for an option. */
    private static String quoted(String path) {
        String argument = path.startsWith("-") ? "./" + path : path;
        return argument.matches("[\\w./+-]+") ? argument : "\"" + argument.replace("\"", "\"'\"'\"") + "\"";
    }
}
