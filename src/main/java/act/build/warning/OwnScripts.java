package act.build.warning;

import static java.util.Objects.requireNonNull;

import act.format.module.Bundle;
import act.format.module.Item;
import act.project.input.ListedFiles;
import act.project.input.ProgramScripts;
import act.project.input.Scripts;
import act.tcl.script.ScriptFacts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The project's own scripts in a module: those that the manifest lists, and those that {@code .dir} brings. */
public final class OwnScripts implements ProgramScripts.Reader {
    private final Scripts scripts;
    private final ListedFiles listed;
    private final Set<Item> listedScripts;
    private final Map<String, Item> byPath = new LinkedHashMap<>();
    private @Nullable Set<String> reached;

    public OwnScripts(Scripts scripts, ListedFiles listed, List<Item> inDirectories) throws IOException {
        this.scripts = scripts;
        this.listed = listed;
        listedScripts = new LinkedHashSet<>(listed.scripts());
        for (Collection<Item> group : List.of(listedScripts, inDirectories)) {
            for (Item script : group) {
                byPath.put(script.path(), script);
            }
        }
        scripts.scan(inDirectories);
    }

    public Collection<Item> all() {
        return byPath.values();
    }

    /** False for a test, a tool or a leftover that nothing in the program leads to. It may take parsing every script. */
    boolean canRun(Item script) throws IOException {
        if (listedScripts.contains(script)) {
            return true;
        }
        if (reached == null) {
            // With no listed script, whoever loads the module may source any of them.
            List<String> start = listedScripts.isEmpty()
                    ? byPath.keySet().stream()
                            .filter(path -> !ProgramScripts.isInSupportFolder(path))
                            .toList()
                    : listedScripts.stream().map(Item::path).toList();
            reached = ProgramScripts.reached(start, byPath.keySet(), this);
        }
        return reached.contains(script.path());
    }

    public List<Item> runnable() throws IOException {
        List<Item> runnable = new ArrayList<>();
        for (Item script : all()) {
            if (canRun(script)) {
                runnable.add(script);
            }
        }
        return runnable;
    }

    /** The path that {@code $argv0} stands for. */
    public String mainPath() {
        List<Bundle.Script> sources = listed.sources();
        return sources.isEmpty()
                ? "main.tcl"
                : sources.get(sources.size() - 1).file().path();
    }

    @Override
    public String text(String path) throws IOException {
        return Scripts.text(requireNonNull(byPath.get(path)));
    }

    @Override
    public ScriptFacts facts(String path) throws IOException {
        return scripts.facts(requireNonNull(byPath.get(path)));
    }
}
