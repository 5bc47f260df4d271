package act.init;

import static java.util.Objects.requireNonNull;

import act.diagnostic.Spelling;
import act.project.Workspace;
import act.require.Trial;
import act.tcl.CorePackages;
import act.tcl.ScriptFacts.Mention;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Stream;

/** Writes {@code .require} for each package that can be bundled from this machine, and {@code .external} for the rest. */
record RequirementLines(Workspace workspace, Set<String> supplied, ManifestDraft draft) {
    void write(NavigableMap<String, List<Mention>> wanted) throws IOException {
        boolean graphical = wanted.keySet().removeIf(CorePackages::isTk) || supplied.contains("Tk");
        List<List<String>> requests =
                wanted.values().stream().flatMap(RequirementLines::requests).toList();
        if (!requests.isEmpty()) {
            workspace.console().say("Trying " + Spelling.some(wanted.keySet()) + ".");
        }
        boolean hasTk = graphical;
        List<Trial> trials =
                Trial.of(requests, workspace, name -> supplied.contains(name) || (hasTk && name.equals("Tk")));
        Set<String> bundled = new HashSet<>();
        for (int i = 0; i < requests.size(); i++) {
            if (trials.get(i).obstacle().isEmpty()) {
                draft.line(".require", String.join(" ", requests.get(i)));
                bundled.add(Trial.nameIn(requests.get(i)));
                graphical |= trials.get(i).needsTk();
            }
        }
        for (int i = 0; i < requests.size(); i++) {
            String name = Trial.nameIn(requests.get(i));
            boolean optional = requireNonNull(wanted.get(name)).stream()
                    .allMatch(mention -> mention.context().guarded());
            if ((!optional || trials.get(i).isInstalled()) && bundled.add(name)) {
                draft.doubt(trials.get(i).obstacle() + "; so " + name
                        + (optional ? " is used only if the target has it" : " is expected on the target"));
                draft.line(".external", name);
            }
        }
        if (graphical && !supplied.contains("Tk")) {
            draft.line(".external", "Tk");
        }
    }

    /** A mention without a version is served by any that has one. */
    private static Stream<List<String>> requests(List<Mention> mentions) {
        boolean versioned =
                mentions.stream().anyMatch(mention -> !mention.versions().isEmpty());
        return mentions.stream()
                .filter(mention -> !versioned || !mention.versions().isEmpty())
                .map(Mention::request)
                .distinct();
    }
}
