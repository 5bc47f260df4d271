package act.build.require;

import static java.util.Objects.requireNonNull;

import act.base.binary.SharedLibrary;
import act.base.host.Folders;
import act.base.host.Workers;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.project.input.Scripts;
import act.tcl.script.Keywords;
import act.tcl.script.NamesInCode;
import act.tcl.script.PackageCommands;
import act.tcl.script.ScriptFacts;
import act.tcl.script.ScriptFacts.Mention;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds and reads the scripts of installed packages, each once. */
final class PackageScripts {
    private final Map<Path, Reading> readings = new HashMap<>();
    private final Map<Path, Map<String, List<Path>>> folders = new HashMap<>();

    /**
     * What one script says.
     *
     * @param sourced the names of the files that it may source
     * @param siblings the names that it uses in the folder above its own
     * @param locatesItself it may build paths from its own
     */
    record Reading(
            Path file,
            List<Mention> required,
            List<Mention> computed,
            Set<String> sourced,
            boolean sourcesComputedNames,
            Set<String> siblings,
            boolean locatesItself) {
        static Reading of(Path file) throws IOException {
            String text = Scripts.text(file);
            // C in Tcl's clothing: it runs only under the critcl compiler.
            boolean critcl = text.contains("critcl::c") && text.contains("package require critcl");
            String code = critcl ? "" : text;
            boolean usesOwnPath = Keywords.mayUseOwnPath(code) || code.contains("info frame");
            // Following paths is the costly part of reading, and most scripts have none.
            if (!usesOwnPath && !code.contains("source") && !code.contains("ifneeded")) {
                PackageCommands packages = PackageCommands.of(code);
                return new Reading(file, packages.required(), packages.computed(), Set.of(), false, Set.of(), false);
            }
            ScriptFacts facts = ScriptFacts.of(code);
            boolean locates = usesOwnPath || !facts.packages().registered().isEmpty();
            return new Reading(
                    file,
                    facts.packages().required(),
                    facts.packages().computed(),
                    facts.files().sourcedNames(),
                    facts.files().sourcesComputedNames(),
                    locates ? facts.files().namesAboveItsFolder() : Set.of(),
                    locates);
        }
    }

    /** The scripts that it loaded, and those that their text says it may source later. */
    List<Reading> of(InstalledPackage installed) throws IOException {
        Set<Path> files = new LinkedHashSet<>(installed.touched());
        files.removeIf(file -> !Files.isRegularFile(file) || SharedLibrary.isNamedLikeOne(Folders.name(file)));
        if (installed.index().isEmpty()) {
            return read(files);
        }
        Path index = installed.index().get();
        Map<String, List<Path>> beside = scriptsBeside(index);
        // One that loads through tclIndex or from C names no script at all.
        boolean anyMay = files.isEmpty() || Files.exists(index.resolveSibling("tclIndex"));
        boolean tookAll = false;
        List<Reading> found = new ArrayList<>();
        Set<Path> fresh = new LinkedHashSet<>(files);
        do {
            List<Reading> latest = read(fresh);
            found.addAll(latest);
            fresh = new LinkedHashSet<>();
            for (Reading reading : latest) {
                anyMay |= reading.sourcesComputedNames();
                for (String name : reading.sourced()) {
                    fresh.addAll(beside.getOrDefault(name, List.of()));
                }
            }
            if (anyMay && !tookAll) {
                tookAll = true;
                fresh.addAll(unclaimed(index, beside));
            }
            fresh.removeAll(files);
        } while (files.addAll(fresh));
        return found;
    }

    /** Reads ahead, on all cores. */
    void prefetch(Collection<InstalledPackage> packages) throws IOException {
        read(packages.stream()
                .flatMap(each -> each.used().stream())
                .filter(file -> Scripts.hasScriptName(Folders.name(file)))
                .distinct()
                .toList());
    }

    /** A script that the index names is another package's. */
    private static List<Path> unclaimed(Path index, Map<String, List<Path>> beside) throws IOException {
        Set<String> claimed = NamesInCode.of(Scripts.text(index)).words();
        return beside.entrySet().stream()
                .filter(entry -> !claimed.contains(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .toList();
    }

    private Map<String, List<Path>> scriptsBeside(Path index) throws IOException {
        Map<String, List<Path>> byName = folders.get(index);
        if (byName == null) {
            byName = new TreeMap<>();
            for (DiskFile found : FileSet.walk(Folders.parent(index), PackageFolder::hasIndex, odd -> {})
                    .files()
                    .values()) {
                if (Scripts.hasScriptName(Folders.name(found.file()))
                        && !found.file().equals(index)) {
                    byName.computeIfAbsent(Folders.name(found.file()), unused -> new ArrayList<>())
                            .add(found.file());
                }
            }
            folders.put(index, byName);
        }
        return byName;
    }

    private List<Reading> read(Collection<Path> files) throws IOException {
        for (Reading reading : Workers.map(
                files.stream().filter(file -> !readings.containsKey(file)).toList(), Reading::of)) {
            readings.put(reading.file(), reading);
        }
        return files.stream().map(file -> requireNonNull(readings.get(file))).toList();
    }
}
