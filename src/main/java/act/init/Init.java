package act.init;

import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.diagnostic.Location;
import act.host.Folders;
import act.init.Survey.Source;
import act.module.Names;
import act.project.Workspace;
import act.tcl.CorePackages;
import act.tcl.Glance;
import act.tcl.ScriptFacts.Mention;
import act.tcl.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a project and writes a manifest that builds it. */
public final class Init {
    private static final Pattern LOCATES =
            Pattern.compile("info script|file dirname[^\\n]*argv0|auto_path|tm::path|tm path");

    private final Workspace workspace;
    private final Survey survey;
    private final NativeCode nativeCode;
    private final ManifestDraft draft = new ManifestDraft();
    private final Set<String> supplied = new HashSet<>();
    private final List<String> libraries = new ArrayList<>();

    private Init(Workspace workspace) throws IOException {
        this.workspace = workspace;
        survey = new Survey(workspace);
        nativeCode = NativeCode.find(survey);
        supplied.addAll(nativeCode.packages());
        supplied.addAll(nativeCode.loads());
    }

    public static void run(Workspace workspace, Diagnostics diagnostics) throws IOException {
        Path file = workspace.root().resolve("manifest.txt");
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new Failure("manifest.txt exists already", "edit it, or move it away and run \"act init\" again");
        }
        ManifestDraft draft = new Init(workspace).write();
        draft.doubts().forEach(doubt -> diagnostics.warning(Location.of("manifest.txt"), doubt));
        workspace.console().report(diagnostics.drain());
        if (workspace.runner().dryRun()) {
            workspace.console().result(draft.text().stripTrailing());
            return;
        }
        Files.writeString(file, draft.text(), StandardOpenOption.CREATE_NEW);
        workspace.console().say("Wrote manifest.txt. Look it over, then try \"act run\".");
    }

    private ManifestDraft write() throws IOException {
        List<Source> scripts = survey.scripts.values().stream()
                .filter(script -> !Survey.isAside(script.path()))
                .filter(script ->
                        nativeCode.teaFolders().stream().noneMatch(folder -> Names.within(folder, script.path())))
                .toList();
        if (scripts.isEmpty()
                && nativeCode.teaFolders().isEmpty()
                && nativeCode.loads().isEmpty()) {
            throw new Failure(
                    "there is no Tcl script or extension here", "run \"act init\" in the project's top directory");
        }
        findLibraries(scripts);
        List<Source> loose =
                scripts.stream().filter(script -> !isInLibrary(script)).toList();
        MainScript main = MainScript.find(survey, libraries.contains("") ? scripts : loose);
        List<Source> packages = loose.stream()
                .filter(script -> !main.chosen().equals(Optional.of(script))
                        && provided(script).isPresent())
                .toList();
        scripts.forEach(script -> Glance.of(script.text()).supplied().forEach(named -> supplied.add(named.name())));

        output(main, scripts);
        draft.section("The program. It runs after everything else.");
        main.chosen().ifPresent(script -> draft.line(".source", script.path()));
        if (!main.rivals().isEmpty()) {
            draft.doubt("the main script could also be "
                    + String.join(" or ", main.rivals().stream().limit(5).toList()));
        } else if (main.chosen().isEmpty() && packages.isEmpty() && libraries.isEmpty() && !loose.isEmpty()) {
            draft.doubt("no script looks like the program; name it on a .source line");
        }
        List<Source> listed =
                Stream.concat(main.chosen().stream(), packages.stream()).toList();
        listPackages(packages);
        draft.section("Ready-made packages.");
        libraries.forEach(library -> draft.line(".lib", library.isEmpty() ? "." : library));
        boolean wholeDirectory = directory(listed);
        nativeLines();
        requirements(Stream.concat(
                        wholeDirectory ? loose.stream() : listed.stream(),
                        scripts.stream().filter(this::isInLibrary))
                .toList());
        return draft;
    }

    /** The outermost folders that have an index, and the tops of module paths. */
    private void findLibraries(List<Source> scripts) {
        Set<String> folders = new TreeSet<>();
        for (Source script : scripts) {
            String path = script.path();
            if (Names.tail(path).equals("pkgIndex.tcl")) {

                // An index for a library that is yet to be built is of no use.
                if (!script.text().contains("load ") || nativeCode.loads().isEmpty()) {
                    folders.add(Names.folder(path));
                }
            } else if (Versions.ofModule(Names.tail(path)).isPresent()) {
                String name = moduleName(path, scripts);
                supplied.add(name);
                String top = Names.folder(path);
                for (int at = name.indexOf("::"); at >= 0; at = name.indexOf("::", at + 2)) {
                    top = Names.folder(top);
                }
                folders.add(top.isEmpty() && !name.contains("::") ? path : top);
            }
        }
        folders.stream()
                .filter(folder -> libraries.stream().noneMatch(outer -> Names.within(outer, folder)))
                .forEachOrdered(libraries::add);
    }

    /** How many of its folders are part of a module's name shows in how the project requires it. */
    private static String moduleName(String path, List<Source> scripts) {
        String full = "::" + path.substring(0, path.lastIndexOf('/') + 1).replace("/", "::")
                + Names.tail(path).split("-", 2)[0];
        return scripts.stream()
                .flatMap(
                        script -> Stream.concat(script.facts().required().stream(), script.facts().provided().stream()))
                .map(Mention::name)
                .filter(name -> full.endsWith("::" + name))
                .max(Comparator.comparing(String::length))
                .orElse(full.substring(full.lastIndexOf(':') + 1));
    }

    private boolean isInLibrary(Source script) {
        return libraries.stream().anyMatch(library -> Names.within(library, script.path()));
    }

    private static Optional<Mention> provided(Source script) {
        return script.facts().provided().stream()
                .filter(mention -> mention.context().code()
                        && !mention.context().deferred()
                        && !mention.name().matches("[.#].*|.*[\\s=].*"))
                .findFirst();
    }

    private void output(MainScript main, List<Source> scripts) {
        String name = Folders.name(survey.root)
                .replaceFirst("-v?\\d[\\d.]*$", "")
                .replaceAll("[^A-Za-z0-9_]+", "_")
                .replaceFirst("^(?=\\d|$)", "app");
        List<Mention> provides = scripts.stream()
                .flatMap(script -> provided(script).stream())
                .filter(each -> !each.versions().isEmpty())
                .toList();
        // A library is best named after its package, so that one "package require" loads it.
        Optional<Mention> namesake = provides.stream()
                .filter(each ->
                        each.name().equalsIgnoreCase(name) || (main.chosen().isEmpty() && provides.size() == 1))
                .filter(each -> each.name().matches("[A-Za-z_]\\w*"))
                .findFirst();
        String file = namesake.map(each -> (main.chosen().isEmpty() ? each.name() : name) + "-"
                        + each.versions().get(0))
                .orElse(name + "-1.0");
        draft.section("The module to write.");
        Path folder = workspace.usualBuildDirectory();
        draft.line(
                ".out",
                Names.join(
                        folder.startsWith(survey.root) ? Folders.relative(survey.root, folder) : "build",
                        file + ".tm"));
    }

    private void listPackages(List<Source> packages) {
        draft.section("The project's own packages. Files load in the order listed.");
        Map<String, String> versions = new HashMap<>();
        for (Source script : packages) {
            Mention mention = provided(script).orElseThrow();
            String version = mention.versions().stream().findFirst().orElseGet(() -> guessVersion(script));
            String earlier = versions.putIfAbsent(mention.name(), version);
            if (earlier == null) {
                if (mention.versions().isEmpty()) {
                    draft.doubt(script.path() + " computes the version of " + mention.name() + "; " + version
                            + " is a guess");
                }
                draft.line(".vsn", mention.name() + " = " + version);
            }
            if (earlier == null || Versions.same(earlier, version)) {
                draft.line(mention.name(), script.path());
            } else {
                draft.doubt(script.path() + " provides another version of " + mention.name() + ", and is not listed");
            }
        }
    }

    private static String guessVersion(Source script) {
        Matcher assignment = Pattern.compile("(?i)(?:set|variable)\\s+\\S*version\\S*\\s+[\"{]?(\\d+(?:\\.\\d+)*)")
                .matcher(script.text());
        return assignment.find() ? assignment.group(1) : "1.0";
    }

    /** Returns whether the project's directory is shipped. */
    private boolean directory(List<Source> listed) {
        boolean needed = listed.stream()
                .anyMatch(script -> script.facts().lookup().isPresent()
                        || !script.paths().sourced().isEmpty()
                        || script.paths().sourcesComputedNames()
                        || LOCATES.matcher(script.text())
                                .results()
                                .anyMatch(match -> !match.group().equals("info script")));
        draft.section(
                needed
                        ? "The code looks for files near itself, so the directory is shipped as it is."
                        : "What .lib leaves out.");
        if (needed) {
            draft.line(".dir", ".");
        }
        if (needed || libraries.contains("")) {
            String code = survey.scripts.values().stream()
                    .filter(script -> !Survey.isAside(script.path()))
                    .map(Source::text)
                    .collect(Collectors.joining("\n"));
            // A folder that the code names in a path stays, as a help viewer's "doc" would.
            survey.asideFolders().stream()
                    .filter(folder -> !Pattern.compile("(/|file join[^\\n]* \"?)" + folder + "\\b|\\b" + folder + "/")
                            .matcher(code)
                            .find())
                    .forEach(folder -> draft.line(".exclude", folder));
            Stream.of("act", "act.bat", "act.jar", ".github", ".env")
                    .filter(name -> Files.exists(survey.root.resolve(name)))
                    .forEach(name -> draft.line(".exclude", name));
        }
        for (Source script : listed) {
            Matcher relative = Pattern.compile("(?m)^\\s*source\\s+\"?([\\w.][\\w./-]*)\"?\\s*$")
                    .matcher(script.text());
            if (relative.find()) {
                draft.doubt(script.path() + " sources " + relative.group(1)
                        + " from the current directory, which the module does not change;"
                        + " use [file dirname [info script]]");
            }
        }
        return needed;
    }

    private void nativeLines() {
        draft.section("Native extensions.");
        nativeCode.teaFolders().forEach(folder -> draft.line(".tea", folder.isEmpty() ? "." : folder));
        nativeCode.loads().forEach(library -> draft.line(".load", library));
        for (String prefix : nativeCode.strayInits()) {
            draft.doubt("no CMake library is named after " + prefix + "_Init; name one so, and add \".load "
                    + prefix.toLowerCase(Locale.ROOT) + "\"");
        }
    }

    private void requirements(List<Source> scripts) throws IOException {
        NavigableMap<String, List<Mention>> wanted = new TreeMap<>();
        scripts.stream()
                .flatMap(script -> script.facts().required().stream())
                .filter(mention -> mention.context().code()
                        && !supplied.contains(mention.name())
                        && !CorePackages.isTcl(mention.name()))
                .forEach(mention -> wanted.computeIfAbsent(mention.name(), unused -> new ArrayList<>())
                        .add(mention));
        draft.section("Packages from this machine (.require), and those expected on the target (.external).");
        new RequirementLines(workspace, supplied, draft).write(wanted);
    }
}
