package act.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.diagnostic.Location;
import act.host.AtomicFile;
import act.host.Folders;
import act.init.ProjectFiles.Source;
import act.module.Names;
import act.project.Workspace;
import act.tcl.CorePackages;
import act.tcl.ScriptFacts;
import act.tcl.ScriptFacts.Mention;
import act.tcl.Versions;
import act.tcl.Versions.Named;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a project and writes a manifest that builds it. */
public final class Init {
    private static final Pattern SETS_PATH =
            Pattern.compile("(lappend|set) +(::)?auto_path|tm::(path +)?add|tm path add|tm::roots");
    private static final Pattern NEAR_PROGRAM = Pattern.compile("file dirname[^\\n]*argv0");
    private static final Pattern RELATIVE_SOURCE =
            Pattern.compile("(?m)^\\s*source\\S*\\s+\"?([\\w.][\\w./-]*)\"?\\s*$");

    private final Workspace workspace;
    private final ProjectFiles survey;
    private final NativeCode nativeCode;
    private final List<Source> scripts;
    private final Libraries libraries;
    private final MainScript main;
    private final ManifestDraft draft = new ManifestDraft();

    private Init(Workspace workspace) throws IOException {
        this.workspace = workspace;
        survey = new ProjectFiles(workspace);
        nativeCode = NativeCode.find(survey);
        scripts = survey.scripts.values().stream()
                .filter(script -> !ProjectFiles.isAside(script.path()) && !nativeCode.installs(script.path()))
                .toList();
        libraries = Libraries.find(scripts, !nativeCode.loads().isEmpty());
        main = MainScript.find(survey, scripts);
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
        AtomicFile.write(file, false, out -> out.write(draft.text().getBytes(UTF_8)));
        workspace.console().say("Wrote manifest.txt. Look it over, then try \"act run\".");
    }

    private ManifestDraft write() throws IOException {
        if (scripts.isEmpty()
                && nativeCode.teaFolders().isEmpty()
                && nativeCode.loads().isEmpty()) {
            throw new Failure(
                    "there is no Tcl script or extension here", "run \"act init\" in the project's top directory");
        }
        List<Source> loose = scripts.stream()
                .filter(script -> !libraries.hold(script.path()) && !script.isChore() && !isMain(script))
                .toList();
        List<Source> packages =
                loose.stream().filter(script -> script.provided().isPresent()).toList();
        List<Source> listed =
                Stream.concat(main.chosen().stream(), packages.stream()).toList();
        // A script that no line would list is presumably reached by some path.
        boolean wholeDirectory = listed.stream().anyMatch(Init::looksAround)
                || (main.chosen().isPresent() && packages.size() < loose.size());
        // A program that sets its own path may choose among libraries, by platform for one, and is left to.
        boolean findsItsOwn = wholeDirectory
                && main.chosen().isPresent()
                && Stream.concat(main.chosen().stream(), loose.stream())
                        .anyMatch(script -> SETS_PATH.matcher(script.text()).find());

        output();
        program(packages.isEmpty() && libraries.places().isEmpty() && !loose.isEmpty());
        if (!findsItsOwn) {
            listPackages(wholeDirectory && main.chosen().isPresent() ? requiredByName(packages) : packages);
            draft.section("Ready-made packages.");
            libraries.places().forEach(place -> draft.line(".lib", place.isEmpty() ? "." : place));
        }
        directory(wholeDirectory);
        listed.forEach(this::checkRelativeSource);
        nativeLines();
        requirements(scripts.stream()
                .filter(script -> wholeDirectory || listed.contains(script) || libraries.hold(script.path()))
                .toList());
        return draft;
    }

    private List<Source> requiredByName(List<Source> packages) {
        Set<String> required = scripts.stream()
                .flatMap(script -> script.summary().required().stream())
                .collect(Collectors.toSet());
        return packages.stream()
                .filter(script ->
                        required.contains(script.provided().orElseThrow().name()))
                .toList();
    }

    private boolean isMain(Source script) {
        return main.chosen()
                .filter(chosen -> chosen.path().equals(script.path()))
                .isPresent();
    }

    private static boolean looksAround(Source script) {
        return ScriptFacts.of(script.text()).lookup().isPresent()
                || !script.paths().sourced().isEmpty()
                || script.paths().sourcesComputedNames()
                || NEAR_PROGRAM.matcher(script.text()).find();
    }

    /** A library is named after its package, so that one {@code package require} loads it. */
    private void output() {
        String project = Folders.name(survey.root)
                .replaceFirst("-(v?\\d[\\d.]*|master|main)$", "")
                .replaceAll("[^A-Za-z0-9_]+", "_")
                .replaceFirst("^(?=\\d|$)", "app");
        List<Named> provided = new ArrayList<>(nativeCode.packages());
        scripts.stream()
                .flatMap(script -> script.provided().stream())
                .forEach(mention ->
                        mention.versions().forEach(version -> provided.add(new Named(mention.name(), version))));
        boolean sole = main.chosen().isEmpty()
                && provided.stream().map(Named::name).distinct().count() == 1;
        Named named = provided.stream()
                .filter(each -> (sole || each.name().equalsIgnoreCase(project))
                        && each.name().matches("[A-Za-z_]\\w*")
                        && Versions.isValid(each.version()))
                .findFirst()
                .orElse(new Named(project, "1.0"));
        Path folder = workspace.usualBuildDirectory();
        draft.section("The module to write.");
        draft.line(
                ".out",
                Names.join(
                        folder.startsWith(survey.root) ? Folders.relative(survey.root, folder) : "build",
                        named.name() + "-" + named.version() + ".tm"));
    }

    private void program(boolean expected) {
        draft.section("The program. It runs after everything else.");
        main.chosen().ifPresent(script -> draft.line(".source", script.path()));
        if (!main.rivals().isEmpty()) {
            draft.doubt("the main script could also be "
                    + String.join(" or ", main.rivals().stream().limit(5).toList()));
        } else if (main.chosen().isEmpty() && expected) {
            draft.doubt("no script looks like the program; name it on a .source line");
        }
    }

    private void listPackages(List<Source> packages) {
        draft.section("The project's own packages. Files load in the order listed.");
        Map<String, Source> first = new HashMap<>();
        for (Source script : packages) {
            Mention mention = script.provided().orElseThrow();
            Source earlier = first.putIfAbsent(mention.name(), script);
            if (earlier == null) {
                if (mention.versions().isEmpty()) {
                    draft.doubt(script.path() + " computes the version of " + mention.name() + "; " + version(script)
                            + " is a guess");
                }
                draft.line(".vsn", mention.name() + " = " + version(script));
            } else if (!Versions.same(version(earlier), version(script))
                    || !Names.folder(earlier.path()).equals(Names.folder(script.path()))) {
                draft.doubt(script.path() + " provides " + mention.name() + " too, and is not listed");
                continue;
            }
            draft.line(mention.name(), script.path());
        }
    }

    private static String version(Source script) {
        Matcher assignment = Pattern.compile("(?i)(?:set|variable)\\s+\\S*version\\S*\\s+[\"{]?(\\d+(?:\\.\\d+)*)")
                .matcher(script.text());
        return script.provided().orElseThrow().versions().stream()
                .findFirst()
                .orElseGet(() -> assignment.find() ? assignment.group(1) : "1.0");
    }

    private void directory(boolean whole) {
        draft.section(
                whole
                        ? "The code uses files near itself, so the directory is shipped as it is."
                        : "What .lib leaves out.");
        if (whole) {
            draft.line(".dir", ".");
        } else if (!libraries.places().contains("")) {
            return;
        }
        String code = scripts.stream()
                .filter(script -> !script.isChore())
                .map(Source::text)
                .collect(Collectors.joining("\n"));
        // A folder that the code names in a path stays, as a help viewer's "doc" would.
        survey.asideFolders().stream()
                .filter(folder -> !Pattern.compile("(?m)^[^#\\n]*(/|file join[^\\n]* \"?)" + folder + "\\b")
                        .matcher(code)
                        .find())
                .forEach(folder -> draft.line(".exclude", folder));
        Stream.of("act", "act.bat", "act.jar", "vcpkg", ".github", ".env")
                .filter(name -> Files.exists(survey.root.resolve(name)))
                .forEach(name -> draft.line(".exclude", name));
    }

    private void checkRelativeSource(Source script) {
        Matcher relative = RELATIVE_SOURCE.matcher(script.text());
        if (relative.find()) {
            draft.doubt(
                    script.path() + " sources " + relative.group(1)
                            + " from the current directory, so it runs only from there; start the path with [file dirname [info script]]");
        }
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

    private void requirements(List<Source> shipped) throws IOException {
        Set<String> supplied = new HashSet<>(libraries.modules());
        supplied.addAll(nativeCode.loads());
        Stream.concat(
                        nativeCode.packages().stream(),
                        shipped.stream().flatMap(script -> script.summary().supplied().stream()))
                .forEach(named -> supplied.add(named.name()));
        NavigableMap<String, List<Mention>> wanted = new TreeMap<>();
        shipped.stream()
                .flatMap(script -> ScriptFacts.of(script.text()).required().stream())
                .filter(mention -> mention.context().code()
                        && !supplied.contains(mention.name())
                        && !CorePackages.isTcl(mention.name()))
                .forEach(mention -> wanted.computeIfAbsent(mention.name(), unused -> new ArrayList<>())
                        .add(mention));
        draft.section("Packages from this machine (.require), and those expected on the target (.external).");
        new RequirementLines(workspace, supplied, draft).write(wanted);
    }
}
