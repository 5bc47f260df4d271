package act.init;

import act.init.ProjectFiles.Source;
import act.module.Names;
import act.tcl.ScriptFacts.Mention;
import act.tcl.Versions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A project's ready-made packages.
 *
 * @param places the outermost folders that have an index, the tops of module paths, and lone .tm files
 * @param modules the names of the .tm files' packages
 */
record Libraries(List<String> places, Set<String> modules) {
    /** With {@code builtHere}, an index that loads a library is for one that does not exist yet. */
    static Libraries find(List<Source> scripts, boolean builtHere) {
        Set<String> found = new TreeSet<>();
        Set<String> modules = new HashSet<>();
        for (Source script : scripts) {
            String path = script.path();
            if (Names.tail(path).equals("pkgIndex.tcl")
                    && !(builtHere && script.text().contains("load "))) {
                found.add(Names.folder(path));
            } else if (Versions.ofModule(Names.tail(path)).isPresent()) {
                String name = moduleName(path, scripts);
                modules.add(name);
                String top = Names.folder(path);
                for (int at = name.indexOf("::"); at >= 0; at = name.indexOf("::", at + 2)) {
                    top = Names.folder(top);
                }
                found.add(top.isEmpty() && !name.contains("::") ? path : top);
            }
        }
        Libraries libraries = new Libraries(new ArrayList<>(), modules);
        found.stream().filter(place -> !libraries.hold(place)).forEachOrdered(libraries.places()::add);
        return libraries;
    }

    boolean hold(String path) {
        return places.stream().anyMatch(place -> Names.within(place, path));
    }

    /** How many of its folders are part of a module's name shows in how the project requires it. */
    private static String moduleName(String path, List<Source> scripts) {
        String full = "::" + path.substring(0, path.lastIndexOf('/') + 1).replace("/", "::")
                + Names.tail(path).split("-", 2)[0];
        return scripts.stream()
                .flatMap(script -> Stream.concat(
                        script.summary().required().stream(),
                        script.provided().stream().map(Mention::name)))
                .filter(name -> full.endsWith("::" + name))
                .max(Comparator.comparing(String::length))
                .orElse(full.substring(full.lastIndexOf(':') + 1));
    }
}
