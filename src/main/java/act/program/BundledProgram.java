package act.program;

import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Tree;
import act.program.StartingPoint.Depth;
import act.project.input.Scripts;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Versions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads the program that a module holds. */
public final class BundledProgram {
    private BundledProgram() {}

    /** How much a program needs Tk. */
    public enum TkNeed {
        NONE,
        /** A package that the module holds cannot load without it, but the program may never load that package. */
        BY_A_PACKAGE,
        /** The program requires it only inside {@code catch}, {@code try} or a branch, or only a guess says so. */
        OPTIONAL,
        NEEDED
    }

    /** The main script and every command. {@code files} may also show the project, to tell what the module lacks. */
    public static ProgramModel whole(Bundle bundle, ProgramFiles files) {
        boolean onDisk = false;
        for (Tree tree : bundle.trees()) {
            onDisk |= tree.isProjectTree();
        }
        return read(
                bundle, everyStart(bundle), files, onDisk ? Depth.LIBRARIES_AS_THEY_LOAD : Depth.PACKAGES_IN_MEMORY);
    }

    /** The same from the module alone, with the paths of every script. */
    public static ProgramModel withCommands(Bundle bundle) {
        return read(bundle, everyStart(bundle), new ProgramFiles(), Depth.LIBRARIES_AS_THEY_LOAD);
    }

    private static List<Bundle.Script> everyStart(Bundle bundle) {
        List<Bundle.Script> starts = new ArrayList<>();
        for (Bundle.Command command : bundle.program().commands()) {
            starts.add(command.script());
        }
        starts.addAll(bundle.sources());
        return starts;
    }

    /** For the main script, without the other commands. */
    public static TkNeed tkNeed(Bundle bundle) {
        if (bundle.program().shell().builtIn().equals("Tk")) {
            return TkNeed.NEEDED;
        }
        ProgramModel program = read(bundle, bundle.sources(), new ProgramFiles(), Depth.LIBRARIES_AS_THEY_LOAD);
        List<PackageUse> uses = program.packageUses().stream()
                .filter(use -> CorePackages.isTk(use.name()))
                .toList();
        if (uses.stream().anyMatch(use -> !use.guessed() && use.insistence() == Insistence.ALWAYS)) {
            return TkNeed.NEEDED;
        }
        if (!uses.isEmpty()) {
            return TkNeed.OPTIONAL;
        }
        boolean ofAnotherScript = bundle.mainScripts().size() > 1 || anyRequiresTk(bundle, true, program.files());
        if (bundle.externals().stream().anyMatch(CorePackages::isTk)) {
            // With no script that explains the line, it is there for C code.
            return ofAnotherScript ? TkNeed.OPTIONAL : TkNeed.NEEDED;
        }
        return anyRequiresTk(bundle, false, program.files()) && anyPackageLoadsTk(bundle)
                ? TkNeed.BY_A_PACKAGE
                : TkNeed.NONE;
    }

    /** Itcl, for one, has scripts that require Tk, but sources them only when a widget is made. */
    private static boolean anyPackageLoadsTk(Bundle bundle) {
        ProgramFiles files = new ProgramFiles();
        PackageProviders supplied = new PackageProviders(files);
        bundle.trees().forEach(tree -> add(tree, files, supplied));
        return bundle.packageNames().stream()
                .flatMap(name ->
                        supplied.of(name).stream().flatMap(provider -> supplied.scriptsOf(name, provider).stream()))
                .flatMap(List::stream)
                .anyMatch(path -> surelyRequiresTk(files.script(path)));
    }

    private static boolean surelyRequiresTk(SourceFile script) {
        return script.packages().required().stream()
                .anyMatch(mention ->
                        CorePackages.isTk(mention.name()) && mention.context().certain());
    }

    private static boolean anyRequiresTk(Bundle bundle, boolean inProjectTree, ProgramFiles files) {
        return bundle.trees().stream()
                .filter(tree -> tree.isProjectTree() == inProjectTree)
                .flatMap(tree -> tree.members().values().stream())
                .filter(item -> item.size() <= Scripts.LARGEST_SCANNED && Scripts.isScript(item))
                .anyMatch(item -> surelyRequiresTk(files.script(item)));
    }

    private static ProgramModel read(Bundle bundle, List<Bundle.Script> starts, ProgramFiles files, Depth depth) {
        PackageProviders supplied = new PackageProviders(files);
        List<SourceFile> listed = new ArrayList<>();
        List<String> packages = new ArrayList<>();
        for (Bundle.Listed each : bundle.packages()) {
            for (Bundle.Script script : each.scripts()) {
                listed.add(files.script(script.file()));
                supplied.addListed(each.name(), script.file().path());
            }
            packages.add(each.name());
        }
        Set<String> scope = new TreeSet<>();
        Optional<String> workdir = Optional.empty();
        for (Tree tree : bundle.trees()) {
            add(tree, files, supplied);
            if (tree.isProjectTree()) {
                tree.members().values().forEach(item -> scope.add(item.path()));
                workdir = tree.project().orElseThrow().workdir().map(tree::pathOf);
            }
        }
        for (Bundle.Script script : bundle.mainScripts()) {
            scope.remove(script.file().path());
        }
        List<SourceFile> scripts = new ArrayList<>();
        for (Bundle.Script script : starts) {
            scripts.add(files.script(script.file()));
        }
        if (scripts.isEmpty() && listed.isEmpty() && bundle.packageNames().isEmpty()) {
            // Whoever loads such a module may source any of its scripts.
            scope.stream()
                    .filter(path -> Scripts.hasScriptName(path) && !NameGuesses.isInSupportFolder(path))
                    .forEach(path -> listed.add(files.script(path)));
        }
        // A module's users require the package that it is named after.
        List<String> required = new ArrayList<>(scripts.isEmpty() ? packages : List.of());
        required.add(bundle.program().name());
        return new ProgramModel(files, new StartingPoint(scripts, required, listed, supplied, scope, workdir, depth));
    }

    private static void add(Tree tree, ProgramFiles files, PackageProviders supplied) {
        for (Item member : tree.members().values()) {
            files.ship(member.path(), member.content());
        }
        for (Tree.Index index : tree.indexes()) {
            Item file = tree.members().get(index.member());
            for (Versions.Named named : index.packages()) {
                if (file != null) {
                    supplied.add(named.name(), file.path());
                }
            }
        }
    }
}
