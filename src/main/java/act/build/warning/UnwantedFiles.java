package act.build.warning;

import static java.util.Objects.requireNonNull;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.format.module.Item;
import act.format.module.Names;
import act.program.NameGuesses;
import act.project.input.Inputs;
import act.project.input.Scripts;
import act.project.manifest.Glob;
import act.project.manifest.Key;
import act.project.manifest.Value;
import act.project.workspace.BuildProducts;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Warns of what directories and globs have brought in, or failed to leave out, against the author's likely wish. */
public record UnwantedFiles(Project project, Inputs inputs, Diagnostics diagnostics) {
    public void check() throws IOException {
        Map<Item, Value> unnamed = inputs.unnamed();
        List<Item> others = new ArrayList<>();
        for (Map.Entry<Item, Value> file : unnamed.entrySet()) {
            String path = file.getKey().path();
            if (inputs.folder().isSecret(path, file.getKey().content())) {
                diagnostics.warning(
                        file.getValue().at(),
                        "this ships \"" + path + "\", which looks like a secret",
                        "leave it out with " + Key.EXCLUDE.line(path).quoted() + ", or ship it knowingly with "
                                + Key.DIR.line(path).quoted());
            } else {
                others.add(file.getKey());
            }
        }
        if (!others.isEmpty()) {
            ignored(others, unnamed);
        }
        if (!project.manifest().dirs().isEmpty()) {
            scriptsInBuildDirectory();
        }
        for (Value line : inputs.folder().exclusions().unused()) {
            diagnostics.warning(line.at(), "the pattern matches nothing", hint(line, unnamed.keySet()));
        }
        for (Value line : inputs.folder().exclusions().testFolders()) {
            codeAmongTests(line);
        }
    }

    /** A folder named "build" may hold sources. Beside CMake's output those cannot all be told, so they are only named. */
    private void scriptsInBuildDirectory() throws IOException {
        Path build = project.workspace().usualBuildDirectory();
        boolean isAround = project.manifest().dirs().stream()
                .map(line -> inputs.locate(Glob.fixedPart(line.asPath() + "/")))
                .anyMatch(folder -> build.startsWith(folder) && !build.equals(folder));
        if (!isAround
                || !Files.exists(build.resolve("CMakeCache.txt"))
                || inputs.folder().exclusions().excludes(build)) {
            return;
        }
        List<String> scripts = BuildProducts.of(build).others().stream()
                .map(project::display)
                .filter(Scripts::hasScriptName)
                .toList();
        if (!scripts.isEmpty()) {
            diagnostics.warning(
                    Location.of(project.display(project.manifestFile())),
                    "the build directory is left out, and with it " + Spelling.some(scripts),
                    "ship a script from there with a .dir line of its own, or end this warning with .exclude");
        }
    }

    /** In a folder that is named for tests, the other scripts are taken for the tests' helpers. */
    private void codeAmongTests(Value line) throws IOException {
        String folder = Names.resolve("", line.asPath()).orElse(line.asPath());
        if (NameGuesses.isInSupportFolder(folder + "/")) {
            return;
        }
        List<String> code = inputs.folder().filesBelow(folder).stream()
                .filter(path -> Scripts.hasScriptName(path) && !NameGuesses.hasSupportName(path))
                .toList();
        if (!code.isEmpty()) {
            diagnostics.warning(
                    line.at(),
                    "this leaves the whole folder out of the module, and with it " + Spelling.some(code),
                    "to leave out only the tests, write "
                            + Key.TEST.line(Names.join(folder, "*.test")).quoted());
        }
    }

    /** What a line reaches inside an ignored folder is meant, and so is what a build made for loading. */
    private void ignored(List<Item> files, Map<Item, Value> lines) throws IOException {
        Map<String, Value> shipped = new TreeMap<>();
        for (Item file : files) {
            Value line = requireNonNull(lines.get(file));
            boolean meant = !file.platform().isEmpty() || Names.isIndex(file.path()) || Glob.isPattern(line.asPath());
            Optional<String> part = meant ? Optional.empty() : inputs.folder().ignoredPart(file.path());
            if (part.isPresent() && !shipped.containsKey(part.get()) && !isNamed(part.get())) {
                shipped.put(part.get(), line);
            }
        }
        Optional<String> failure = inputs.folder().gitFailure();
        if (failure.isPresent()) {
            diagnostics.warning(
                    requireNonNull(lines.get(files.get(0))).at(),
                    failure.get(),
                    "\"act list\" shows what the module holds");
        }
        if (!shipped.isEmpty()) {
            diagnostics.warning(
                    shipped.values().iterator().next().at(),
                    "this ships what git ignores: " + Spelling.some(shipped.keySet()),
                    "leave each out with .exclude, or ship it knowingly with a .dir line of its own");
        }
    }

    private boolean isNamed(String path) {
        return project.manifest().inputs().stream()
                .anyMatch(line ->
                        Names.within(path, Names.resolve("", line.asPath()).orElse("")));
    }

    private String hint(Value line, Set<Item> shipped) {
        if (project.manifest().excludes().stream()
                        .filter(other -> other.at().line() == line.at().line())
                        .count()
                > 1) {
            return "the line is read as several patterns, and the others still apply; if it is one name, put it in quotes";
        }
        Glob deeper = new Glob("**/" + line.asPath().replaceAll("^/+|/+$", ""));
        for (Item file : shipped) {
            for (String path = file.path(); !path.isEmpty(); path = Names.folder(path)) {
                if (deeper.matches(path)) {
                    return "\"" + path
                            + "\" is shipped; a pattern starts at the project's root, and **/ before it reaches any depth";
                }
            }
        }
        return line.text().contains(" ") ? "write one pattern on each line" : "";
    }
}
