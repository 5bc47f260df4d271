package act.build.warning;

import static java.util.Objects.requireNonNull;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Spelling;
import act.format.module.Item;
import act.format.module.Names;
import act.project.input.FileSet;
import act.project.input.Inputs;
import act.project.input.ProgramScripts;
import act.project.input.Scripts;
import act.project.input.Secrets;
import act.project.manifest.Glob;
import act.project.manifest.Value;
import act.project.workspace.Git;
import act.project.workspace.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Warns of what directories and globs have swept in, or failed to leave out, against the author's likely wish. */
public record UnwantedFiles(Project project, Inputs inputs, Diagnostics diagnostics) {
    public void check() throws IOException {
        Map<Item, Value> unnamed = inputs.unnamed();
        List<Item> others = new ArrayList<>();
        for (Map.Entry<Item, Value> file : unnamed.entrySet()) {
            String path = file.getKey().path();
            if (Secrets.isLikely(path, file.getKey().content())) {
                diagnostics.warning(
                        file.getValue().at(),
                        "this ships \"" + path + "\", which looks like a secret",
                        "leave it out with \".exclude " + path + "\", or ship it knowingly with \".dir " + path + "\"");
            } else {
                others.add(file.getKey());
            }
        }
        if (!others.isEmpty()) {
            ignored(others, unnamed);
        }
        for (Value line : inputs.exclusions().unused()) {
            diagnostics.warning(line.at(), "the pattern matches nothing", hint(line, unnamed.keySet()));
        }
        for (Value line : inputs.exclusions().testFolders()) {
            codeAmongTests(line);
        }
    }

    /** In a folder that is named for tests, the other scripts are taken for the tests' helpers. */
    private void codeAmongTests(Value line) throws IOException {
        String folder = Names.resolve("", line.asPath()).orElse(line.asPath());
        if (ProgramScripts.isInSupportFolder(folder + "/")) {
            return;
        }
        List<String> code = FileSet.walk(inputs.locate(folder), path -> false, odd -> {}).files().keySet().stream()
                .filter(path -> Scripts.hasScriptName(path) && !ProgramScripts.hasSupportName(path))
                .map(path -> Names.join(folder, path))
                .toList();
        if (!code.isEmpty()) {
            diagnostics.warning(
                    line.at(),
                    "this leaves the whole folder out of the module, and with it " + Spelling.some(code),
                    "to leave out only the tests, write \".test " + Names.join(folder, "*.test") + "\"");
        }
    }

    /** What a line reaches inside an ignored folder is meant, and so is what a build made for loading. */
    private void ignored(List<Item> files, Map<Item, Value> lines) throws IOException {
        Set<String> ignored = new HashSet<>(new Git(project.workspace().runner()).ignored());
        Map<String, Value> shipped = new TreeMap<>();
        for (Item file : ignored.isEmpty() ? List.<Item>of() : files) {
            Value line = requireNonNull(lines.get(file));
            String top = Names.resolve("", Glob.fixedPart(line.asPath() + "/")).orElse("");
            boolean meant = !file.platform().isEmpty()
                    || Names.tail(file.path()).equals("pkgIndex.tcl")
                    || Glob.isPattern(line.asPath());
            String outermost = "";
            for (String path = file.path(); !path.isEmpty(); path = Names.folder(path)) {
                outermost = ignored.contains(path) ? path : outermost;
            }
            if (!meant && !outermost.isEmpty() && !Names.within(outermost, top) && !isNamed(outermost)) {
                shipped.putIfAbsent(outermost, line);
            }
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
