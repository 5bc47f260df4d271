package act.command.init;

import act.base.diagnostic.Spelling;
import act.base.host.Console;
import act.build.require.RequirePreview;
import act.project.workspace.Workspace;
import act.tcl.script.Context;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Shell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Writes {@code .require} for each package that can be bundled from this machine, and says what is wrong with the rest. */
final class RequirementLines {
    private final Set<String> supplied;
    private final NavigableMap<String, List<Mention>> wanted = new TreeMap<>();

    /** {@code supplied} has the packages that the module has without a line. */
    RequirementLines(Collection<ProjectScript> running, Set<String> supplied) {
        this.supplied = supplied;
        running.forEach(script -> script.packages().required().forEach(this::add));
    }

    /** For a package that C code asks for. */
    void addFromC(String name) {
        add(new Mention(name, List.of(), false, 0, new Context(true, false, true, true)));
    }

    private void add(Mention mention) {
        String name = mention.name();
        if (mention.context().code()
                && !supplied.contains(name)
                && !CorePackages.isTcl(name)
                && !name.matches("critcl(::.*)?")) {
            wanted.computeIfAbsent(name, unused -> new ArrayList<>()).add(mention);
        }
    }

    /** The packages that the scripts require and that the project does not supply. */
    Set<String> names() {
        return wanted.keySet();
    }

    void write(ManifestDraft draft, Shell shell, Workspace workspace) throws IOException {
        boolean hasTk = supplied.contains("Tk") || shell.builtIn().equals("Tk");
        boolean graphical = wanted.keySet().stream().anyMatch(CorePackages::isTk);
        Set<List<String>> requests = new LinkedHashSet<>();
        wanted.values().stream()
                .filter(mentions -> !CorePackages.isTk(mentions.get(0).name()))
                .flatMap(RequirementLines::requests)
                .forEach(requests::add);
        // An executable has no expect to run it, and neither may the user of a module.
        if (shell.builtIn().equals("Expect") && !wanted.containsKey("Expect")) {
            requests.add(List.of("Expect"));
        }
        boolean tkIsThere = hasTk || graphical;
        List<RequirePreview> previews = preview(
                List.copyOf(requests), workspace, name -> supplied.contains(name) || (tkIsThere && name.equals("Tk")));
        draft.section(
                "Packages from this machine (.require), and those that the user's machine must have (.external).");
        Set<String> settled = new HashSet<>();
        for (RequirePreview preview : previews) {
            if (preview.obstacle().isEmpty()) {
                draft.line(".require", String.join(" ", preview.request()));
                settled.add(preview.name());
                graphical |= preview.needsTk();
            }
        }
        for (RequirePreview preview : previews) {
            if (settled.add(preview.name())) {
                explain(preview, draft);
            }
        }
        if (graphical && !hasTk) {
            draft.line(".external", "Tk");
        }
    }

    /** A package that is not installed gets no line, so that each build warns of it until the author has decided. */
    private void explain(RequirePreview preview, ManifestDraft draft) {
        String name = preview.name();
        List<Mention> mentions = wanted.getOrDefault(name, List.of());
        boolean optional = !mentions.isEmpty()
                && mentions.stream().allMatch(mention -> mention.context().guarded());
        if (preview.isInstalled()) {
            draft.doubt(preview.obstacle().orElseThrow() + "; so " + name
                    + (optional ? " is used only if the target has it" : " is expected on the target"));
            draft.line(".external", name);
        } else if (!optional) {
            draft.doubt(preview.obstacle().orElseThrow() + "; install it and add \".require " + name
                    + "\", or add \".external " + name + "\" if the target machine has it");
        }
    }

    static List<RequirePreview> preview(List<List<String>> requests, Workspace workspace, Predicate<String> supplied)
            throws IOException {
        if (requests.isEmpty()) {
            return List.of();
        }
        // A dry run prints the manifest, which may be going to a file.
        Console console = workspace.runner().dryRun() ? workspace.console().onErrorStream() : workspace.console();
        console.say("Looking for "
                + Spelling.some(requests.stream()
                        .map(request -> String.join(" ", request))
                        .toList()) + ".");
        return RequirePreview.of(requests, workspace, supplied);
    }

    /** A mention without a version is served by any that has one. */
    private static Stream<List<String>> requests(List<Mention> mentions) {
        boolean versioned =
                mentions.stream().anyMatch(mention -> !mention.versions().isEmpty());
        return mentions.stream()
                .filter(mention -> !versioned || !mention.versions().isEmpty())
                .map(Mention::request);
    }
}
