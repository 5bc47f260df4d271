package act.command.init;

import act.base.host.Folders;
import act.format.module.Names;
import act.program.PackageProviders;
import act.program.SourceFile;
import act.project.workspace.Workspace;
import act.tcl.script.NamesInCode;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.Versions;
import act.tcl.tclsh.Versions.Named;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A project's ready-made packages, as its own indexes state them.
 *
 * @param places the outermost folders that have an index, the tops of module paths, and lone .tm files
 * @param packages outermost first
 */
record Libraries(List<String> places, List<Indexed> packages) {
    /** A package, and the index or module that offers it. */
    record Indexed(Named named, String path) {}

    static Libraries find(Survey project, NativeCode nativeCode, Workspace workspace) throws IOException {
        List<SourceFile> scripts = project.candidates().stream()
                .filter(script -> !nativeCode.claims(script.path()))
                .toList();
        Set<String> found = new TreeSet<>(nativeCode.indexedFolders);
        List<Indexed> packages = new ArrayList<>();
        Map<Path, String> indexes = new LinkedHashMap<>();
        for (SourceFile script : scripts) {
            String path = script.path();
            Optional<Named> module = Versions.ofModule(Names.tail(path));
            // An index that loads a library, or a script for critcl, may be for one that the build installs elsewhere.
            boolean replaced = script.isIndex() && nativeCode.replacesIndexes() && isForBuiltCode(script, nativeCode);
            if (script.isIndex() && !replaced) {
                found.add(Names.folder(path));
                indexes.put(project.folder.root().resolve(path), "");
            } else if (module.isPresent()) {
                String name = moduleName(path, scripts);
                packages.add(new Indexed(new Named(name, module.get().version()), path));
                found.add(PackageProviders.placeOf(name, path));
            }
        }
        Offer.of(indexes, workspace)
                .forEach(offer -> packages.add(
                        new Indexed(offer.named(), Folders.relative(project.folder.root(), offer.file()))));
        packages.sort(Comparator.comparing(each -> each.path().split("/", -1).length));
        Libraries libraries = new Libraries(new ArrayList<>(), packages);
        found.stream().filter(place -> !libraries.hold(place)).forEachOrdered(libraries.places()::add);
        return libraries;
    }

    private static boolean isForBuiltCode(SourceFile index, NativeCode nativeCode) {
        NamesInCode names = index.names();
        return names.has("load")
                || names.words().stream().anyMatch(word -> nativeCode.claims(Names.join(index.folder(), word)));
    }

    /** For each script that an index or a module's name leads to outright, the packages that it loads. */
    Map<String, List<String>> packagesByScript(Survey project) {
        PackageProviders providers = new PackageProviders(project.files);
        Map<String, List<String>> loaded = new HashMap<>();
        for (Indexed each : packages) {
            providers.scriptsOf(each.named().name(), each.path()).stream()
                    .flatMap(List::stream)
                    .forEach(path -> loaded.computeIfAbsent(path, unused -> new ArrayList<>())
                            .add(each.named().name()));
        }
        return loaded;
    }

    boolean hold(String path) {
        return places.stream().anyMatch(place -> Names.within(place, path));
    }

    /** How many of its folders are part of a module's name shows in how the project requires it. */
    static String moduleName(String path, List<SourceFile> scripts) {
        String full = "::" + path.substring(0, path.lastIndexOf('/') + 1).replace("/", "::")
                + Names.tail(path).split("-", 2)[0];
        return scripts.stream()
                .flatMap(script -> Stream.concat(script.packages().required().stream(), script.provided().stream()))
                .map(Mention::name)
                .filter(name -> full.endsWith("::" + name))
                .max(Comparator.comparing(String::length))
                .orElse(full.substring(full.lastIndexOf(':') + 1));
    }
}
