package act.command.init;

import act.base.diagnostic.Spelling;
import act.base.host.Console;
import act.build.require.RequirePreview;
import act.program.Insistence;
import act.program.PackageUse;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import act.project.workspace.Workspace;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Shell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Writes {@code .require} for each package that can be bundled from this machine, and says what is wrong with the rest. */
final class RequirementLines {
    private final ProgramModel program;
    private final Set<String> supplied;
    private final NavigableMap<String, List<Wish>> wanted = new TreeMap<>();

    /** {@code request} has the arguments of {@code package require}. C code's has no place that is known. */
    private record Wish(List<String> request, boolean optional, Optional<PackageUse> use) {
        boolean isOnlyTried() {
            return use.filter(each -> each.insistence() == Insistence.TRIES).isPresent();
        }
    }

    /** {@code supplied} has the packages that other lines bring. */
    RequirementLines(ProgramModel program, Set<String> supplied) {
        this.program = program;
        this.supplied = supplied;
        lacking(program).forEach(this::add);
    }

    /** What the program requires by name, and does not find by its own doing. */
    static List<PackageUse> lacking(ProgramModel program) {
        return program.packageUses().stream()
                .filter(use -> !use.isComputed()
                        && program.suppliersOf(use.name(), use.guessed()).isEmpty())
                .toList();
    }

    /** For a script that a native build installs. */
    void add(SourceFile script) {
        script.packages().required().stream()
                .filter(mention -> mention.context().code())
                .forEach(mention -> add(new PackageUse(script, false, Insistence.ALWAYS, mention)));
    }

    /** For a package that C code asks for. */
    void addFromC(String name) {
        add(name, new Wish(List.of(name), false, Optional.empty()));
    }

    private void add(PackageUse use) {
        add(
                use.name(),
                new Wish(use.mention().request(), use.mention().context().guarded(), Optional.of(use)));
    }

    private void add(String name, Wish wish) {
        if (!supplied.contains(name) && !CorePackages.isTcl(name) && !name.matches("critcl(::.*)?")) {
            wanted.computeIfAbsent(name, unused -> new ArrayList<>()).add(wish);
        }
    }

    /** Returns the names of all the packages that are accounted for. */
    Set<String> write(ManifestDraft draft, Shell shell, Workspace workspace) throws IOException {
        boolean hasTk = supplied.contains("Tk") || shell.builtIn().equals("Tk");
        boolean graphical = wanted.keySet().stream().anyMatch(CorePackages::isTk);
        Set<List<String>> requests = new LinkedHashSet<>();
        wanted.entrySet().stream()
                .filter(each -> !CorePackages.isTk(each.getKey()))
                .flatMap(each -> requests(each.getValue()))
                .forEach(requests::add);
        // An executable has no expect to run it, and neither may the user of a module.
        if (shell.builtIn().equals("Expect") && !wanted.containsKey("Expect")) {
            requests.add(List.of("Expect"));
        }
        boolean tkIsThere = hasTk || graphical;
        List<RequirePreview> previews = preview(
                List.copyOf(requests),
                workspace,
                name -> supplied.contains(name)
                        || !program.suppliersOf(name, false).isEmpty()
                        || (tkIsThere && name.equals("Tk")));
        draft.section(
                "Packages from this machine (.require), and those that the user's machine must have (.external).");
        Set<String> settled = new HashSet<>();
        for (RequirePreview preview : previews) {
            if (preview.obstacle().isEmpty()) {
                ManifestLine line = withEvidence(Key.REQUIRE.line(String.join(" ", preview.request())), preview.name());
                if (isOnlyTriedByAGuess(preview.name())) {
                    draft.suggest(line);
                } else {
                    draft.line(line);
                    graphical |= preview.needsTk();
                }
                settled.add(preview.name());
            }
        }
        for (RequirePreview preview : previews) {
            if (settled.add(preview.name())) {
                explain(preview, draft);
            }
        }
        if (graphical && !hasTk) {
            draft.line(withEvidence(Key.EXTERNAL.line("Tk"), "Tk"));
        }
        Set<String> accounted = new HashSet<>(supplied);
        accounted.addAll(wanted.keySet());
        accounted.add(shell.builtIn());
        return accounted;
    }

    /** A script that may not even run, and that can do without the package, is no reason to carry it. */
    private boolean isOnlyTriedByAGuess(String name) {
        return wanted.containsKey(name)
                && wanted.get(name).stream()
                        .allMatch(wish -> wish.optional()
                                && wish.use().filter(PackageUse::guessed).isPresent());
    }

    private ManifestLine withEvidence(ManifestLine line, String name) {
        return wanted.getOrDefault(name, List.of()).stream()
                .flatMap(wish -> wish.use().stream())
                .findFirst()
                .map(use -> ManifestDraft.withEvidence(line, use.at(), program))
                .orElse(line);
    }

    /** A package that is not installed gets no line, so that each build warns of it until the author has decided. */
    private void explain(RequirePreview preview, ManifestDraft draft) {
        String name = preview.name();
        List<Wish> wishes = wanted.getOrDefault(name, List.of());
        boolean optional = wishes.stream().anyMatch(Wish::optional)
                && wishes.stream()
                        .flatMap(wish -> wish.use().stream())
                        .noneMatch(use -> use.mention().context().certain());
        if (preview.isInstalled()) {
            draft.doubt(preview.obstacle().orElseThrow() + "; so " + name
                    + (optional ? " is used only if the target has it" : " is expected on the target"));
            draft.line(withEvidence(Key.EXTERNAL.line(name), name));
        } else if (!optional && !wishes.isEmpty() && wishes.stream().allMatch(Wish::isOnlyTried)) {
            // The build cannot know that the program runs here without it.
            draft.comment("The program tries for code that needs " + name + ", which is not installed here.");
            draft.line(withEvidence(Key.EXTERNAL.line(name), name));
        } else if (!optional) {
            String place = withEvidence(Key.REQUIRE.line(name), name)
                    .evidence()
                    .map(at -> ", which " + at.file() + ":" + at.line() + " requires")
                    .orElse("");
            draft.doubt(preview.obstacle().orElseThrow() + place + "; install it and add "
                    + Key.REQUIRE.line(name).quoted() + ", or add "
                    + Key.EXTERNAL.line(name).quoted() + " if the target machine has it");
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
    private static Stream<List<String>> requests(List<Wish> wishes) {
        boolean versioned = wishes.stream().anyMatch(wish -> wish.request().size() > 1);
        return wishes.stream().map(Wish::request).filter(request -> !versioned || request.size() > 1);
    }
}
