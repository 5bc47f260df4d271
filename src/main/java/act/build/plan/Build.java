package act.build.plan;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Spelling;
import act.base.host.Console;
import act.base.host.Os;
import act.base.host.Scratch;
import act.base.host.Workers;
import act.build.toolchain.NativeBuild;
import act.build.warning.ModuleVersion;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.OwnOutputs;
import act.format.writer.ModuleWriter;
import act.project.input.Scripts;
import act.project.workspace.Project;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;

/** The main job: native builds, then the plan, then the module. */
public final class Build {
    private static final long LARGE = 1 << 20;

    private Build() {}

    /** What the user will ship. An executable carries some of what its module leaves to the system, and reports the rest itself. */
    public enum Goal {
        MODULE,
        EXECUTABLE
    }

    /**
     * What is known of a module beyond its file.
     *
     * @param cacheEntries the module's entries in the run-time cache
     * @param borrowed the packages and libraries that it took from this machine or the runtime, each with one of its files
     */
    public record Built(Set<String> cacheEntries, Map<String, Path> borrowed) {}

    /** {@code diagnostics} comes with the manifest's own mistakes, which the planner's then join. */
    public static Built run(Project project, Goal goal, boolean force, Diagnostics diagnostics) throws IOException {
        Workspace workspace = project.workspace();
        Console console = workspace.console();
        boolean dryRun = workspace.runner().dryRun();
        Optional<NativeBuild> built = diagnostics.failed() ? Optional.empty() : Optional.of(NativeBuild.run(project));
        if (dryRun && project.runsTools()) {
            built = Optional.empty();
        }
        try (Scratch scratch = new Scratch()) {
            Planner.Plan plan = new Planner(project, built, scratch, diagnostics).plan();
            Bundle bundle = plan.bundle();
            String name = project.display(project.output());
            if (!diagnostics.failed()) {
                ModuleVersion.check(project, bundle, diagnostics);
                diagnostics.attempt(
                        project.manifest().out().orElseThrow().at(),
                        () -> OwnOutputs.requireReplaceable(project.output(), name, force));
            }
            Set<String> entries = Set.of();
            // The advice is worked out while a large module is being compressed.
            try (Workers adviser = new Workers(Item.totalSize(bundle.items()) > LARGE)) {
                Future<List<Diagnostic>> advice = adviser.submit(plan.advice());
                if (!dryRun && !diagnostics.failed()) {
                    entries = ModuleWriter.save(
                            bundle, project.output(), workspace.host().os(), console);
                }
                Workers.await(advice).forEach(diagnostics::add);
            }
            diagnostics.stopIfFailed();
            report(project, diagnostics);
            if (dryRun) {
                console.result("Would write " + name + ".");
                return new Built(entries, plan.borrowed());
            }
            // Only now, since the output may be going to one of those files.
            if (console.verbose()) {
                bundle.items().forEach(item -> console.detail("Adding " + item.path() + "."));
            }
            if (goal == Goal.MODULE && !bundle.leftToTheSystem().isEmpty()) {
                console.say("Left to the target system: " + bundle.leftToTheSystem() + ".");
            }
            if (bundle.items().isEmpty()) {
                console.say("The module holds nothing. Add a line such as \".source main.tcl\" to the manifest.");
            }
            dominating(bundle).ifPresent(console::say);
            console.say("Wrote " + name + ".");
            if (workspace.host().os() == Os.WINDOWS) {
                console.say("Wrote " + name + ".bat.");
            }
            return new Built(entries, plan.borrowed());
        }
    }

    private static void report(Project project, Diagnostics diagnostics) {
        String origin = project.display(project.manifestFile());
        List<Diagnostic> warnings = diagnostics.drain();
        Console console = project.workspace().console();
        console.report(warnings);
        if (!project.hasManifestFile() && !warnings.isEmpty()) {
            console.say("To get a manifest that you can add lines to, run \"act init " + origin + "\".");
        }
    }

    /** Says which few files of a directory make up most of a large module, if they are not code. */
    private static Optional<String> dominating(Bundle bundle) {
        long total = Item.totalSize(bundle.items());
        if (total < LARGE) {
            return Optional.empty();
        }
        List<Item> largest = bundle.trees().stream()
                .flatMap(tree -> tree.members().values().stream())
                .filter(item -> item.platform().isEmpty() && !Scripts.isScript(item) && item.size() > total / 20)
                .sorted(Comparator.comparing(Item::size).reversed())
                .limit(5)
                .toList();
        long share = Item.totalSize(largest) * 100 / total;
        return share < 50
                ? Optional.empty()
                : Optional.of(share + "% of what the module holds is "
                        + Spelling.some(largest.stream().map(Item::path).toList())
                        + "; .exclude leaves out what the program does not need.");
    }
}
