package act.init;

import act.diagnostic.Diagnostic;
import act.diagnostic.Diagnostics;
import act.host.Scratch;
import act.project.Workspace;
import act.require.Requirements;
import act.tcl.CorePackages;
import act.tcl.ScriptFacts.Mention;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;

/** Writes {@code .require} for each package that can be bundled from this machine, and {@code .external} for the rest. */
record RequirementLines(Workspace workspace, Set<String> supplied, ManifestDraft draft) {
    void write(NavigableMap<String, List<Mention>> wanted) {
        boolean graphical = wanted.keySet().removeIf(CorePackages::isTk);
        for (Map.Entry<String, List<Mention>> entry : wanted.entrySet()) {
            List<Mention> mentions = entry.getValue();
            boolean optional =
                    mentions.stream().allMatch(mention -> mention.context().guarded());
            List<List<String>> requests = mentions.stream()
                    .filter(mention -> !mention.versions().isEmpty()
                            || mentions.stream()
                                    .allMatch(each -> each.versions().isEmpty()))
                    .map(Requirements::request)
                    .distinct()
                    .toList();
            for (List<String> request : requests) {
                graphical |= writeOne(entry.getKey(), request, optional);
            }
        }
        if (graphical) {
            draft.line(".external", "Tk");
        }
    }

    /** Returns whether the package needs Tk. */
    private boolean writeOne(String name, List<String> request, boolean optional) {
        Diagnostics trial = new Diagnostics();
        try (Scratch scratch = new Scratch()) {
            new Requirements(workspace, supplied::contains, scratch, trial).require(name, request, Diagnostic.NOWHERE);
        }
        List<Diagnostic> found = trial.drain();
        Optional<Diagnostic> error = found.stream()
                .filter(each -> each.severity() == Diagnostic.Severity.ERROR)
                .findFirst();
        if (error.isEmpty()) {
            draft.line(".require", String.join(" ", request));
            return found.stream().anyMatch(each -> each.message().contains("requires Tk"));
        }
        if (!optional) {
            draft.doubt(error.get().message() + "; so " + name + " is expected on the target");
            draft.line(".external", name);
        }
        return false;
    }
}
