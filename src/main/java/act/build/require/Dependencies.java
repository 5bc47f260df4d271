package act.build.require;

import act.build.require.Requirement.Need;
import act.program.InstalledScripts;
import act.tcl.script.ScriptFacts.Mention;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What an installed package requires: what it was seen to load, and what its scripts may require later. */
record Dependencies(Requirement parent, InstalledPackage installed, List<InstalledScripts.Reading> scripts) {
    /** A shorter start, as of {@code t$name}, says nothing about which packages are meant. */
    private static final int SHORTEST_PREFIX = 4;

    List<Requirement> requirements(PackageSearch search) {
        Set<String> installedNames = search.names();
        Need ceiling =
                parent.need().atMost(installed.result() instanceof LoadResult.Loaded ? Need.USED : Need.ESSENTIAL);
        Set<Path> loaded = installed.touched();
        Map<String, Need> stated = new HashMap<>();
        List<Requirement> mentioned = new ArrayList<>();
        for (InstalledScripts.Reading script : scripts) {
            for (Mention mention : script.required()) {
                Need need = !mention.context().code()
                        ? Need.POSSIBLE
                        : loaded.contains(script.file()) && mention.context().certain()
                                ? Need.ESSENTIAL
                                : Need.OPTIONAL;
                stated.merge(mention.name(), mention.context().guarded() ? Need.OPTIONAL : Need.USED, Need::atMost);
                mentioned.add(requirement(mention.request(), need.atMost(ceiling)));
            }
            script.computed().stream()
                    .filter(mention -> mention.context().code())
                    .forEach(mention -> plugIns(mention, installedNames)
                            .forEach(name -> mentioned.add(requirement(List.of(name), Need.POSSIBLE.atMost(ceiling)))));
        }
        List<Requirement> seen = new ArrayList<>();
        Set<String> settled = new HashSet<>();
        for (List<String> request : installed.required()) {
            String name = Requirement.nameIn(request);
            // What was seen to load settles the version, unless the package will come from another Tcl.
            if (!search.isInRuntime(name) || search.isInRuntime(installed.name())) {
                settled.add(name);
                seen.add(requirement(
                        request, stated.getOrDefault(name, Need.USED).atMost(ceiling)));
            } else if (!stated.containsKey(name)) {
                seen.add(requirement(List.of(name), Need.USED.atMost(ceiling)));
            }
        }
        for (String name : installed.missing()) {
            boolean fatal = installed.result() instanceof LoadResult.LacksPackage lack
                    && lack.name().equals(name);
            seen.add(requirement(List.of(name), fatal ? ceiling : Need.OPTIONAL.atMost(ceiling)));
        }
        mentioned.removeIf(each -> settled.contains(each.name()));
        seen.addAll(mentioned);
        return seen;
    }

    /** The packages that a computed name may stand for: those that start as it does, or else as this package does. */
    private List<String> plugIns(Mention computed, Set<String> installedNames) {
        String typed = computed.name().substring(0, computed.name().length() - 1);
        String start = typed.length() < SHORTEST_PREFIX ? installed.name() + "::" : typed;
        return installedNames.stream().filter(name -> name.startsWith(start)).toList();
    }

    private Requirement requirement(List<String> request, Need need) {
        return new Requirement(request, need, Optional.of(installed.name()), parent.at());
    }
}
