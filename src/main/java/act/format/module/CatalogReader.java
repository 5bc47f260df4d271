package act.format.module;

import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.format.module.Bundle.Asset;
import act.format.module.Bundle.Listed;
import act.format.module.Bundle.Script;
import act.format.module.Tree.Extension;
import act.format.module.Tree.Index;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.Versions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Reads a catalog, trusting none of it. */
final class CatalogReader {
    /** Enough for the most files in several roles each. */
    private static final int MOST_ROWS = 4 * Bundle.MOST_FILES;

    private final ModuleFile module;
    private final long filesEnd;
    private final List<Item> items = new ArrayList<>();
    private final List<Script> sources = new ArrayList<>();
    private final List<Bundle.Command> commands = new ArrayList<>();
    private final List<Listed> packages = new ArrayList<>();
    private final List<Asset> assets = new ArrayList<>();
    private final List<Tree> trees = new ArrayList<>();
    private final List<String> externals = new ArrayList<>();
    private Bundle.Program program = Bundle.Program.UNNAMED;
    private long offset;
    private Iterator<String> fields = Collections.emptyIterator();

    CatalogReader(ModuleFile module, Trailer trailer) {
        this.module = module;
        offset = trailer.loaderEnd();
        filesEnd = trailer.catalogOffset();
    }

    Bundle read(String catalog) {
        int rows = 0;
        for (int start = 0, end; start < catalog.length(); start = end + 1) {
            end = catalog.indexOf('\n', start);
            check(end >= 0 && ++rows <= MOST_ROWS);
            fields = Arrays.asList(catalog.substring(start, end).split("\t", 8)).iterator();
            row(text());
            check(!fields.hasNext());
        }
        Bundle bundle = new Bundle(program, sources, packages, assets, trees, externals);
        check(bundle.items().size() == items.size());
        return bundle;
    }

    private void row(String kind) {
        switch (kind) {
            case "program" -> program();
            case "command" -> commands.add(new Bundle.Command(name(), script(), shell(), flag()));
            case "file" -> file();
            case "source" -> sources.add(script());
            case "package" -> packages.add(new Listed(text(), text(), new ArrayList<>()));
            case "script" -> last(packages).scripts().add(script());
            case "asset" -> assets.add(new Asset(text(), item()));
            case "external" -> externals.add(text());
            case "tree" -> tree();
            default -> treeRow(kind, last(trees));
        }
    }

    /** Earlier formats do not say whether the code requires its shell's package. If it does, it must get to try. */
    private void program() {
        String name = name();
        Shell shell = shell();
        boolean requiresShell = !fields.hasNext() || flag();
        program = new Bundle.Program(name, fields.hasNext() ? text() : "", shell, requiresShell, commands);
    }

    private Shell shell() {
        return Shell.named(text()).orElseThrow(this::invalid);
    }

    private void treeRow(String kind, Tree tree) {
        switch (kind) {
            case "member" -> tree.members().put(name(), item());
            case "folder" -> tree.emptyFolders().add(folder());
            case "project" -> project(tree, flag(), false, fields.hasNext() ? Optional.of(folder()) : Optional.empty());
            case "start" -> {
                skipScope();
                project(tree, false, false, Optional.empty());
            }
            case "data" -> data(tree);
            case "keeps" -> project(tree, true, true, projectOf(tree).workdir());
            case "sourced" -> projectOf(tree).uses().sourced().add(member(tree));
            case "written" -> projectOf(tree).uses().written().add(member(tree));
            case "index" -> {
                tree.indexes().add(new Index(indexKind(), member(tree), new ArrayList<>()));
                if (fields.hasNext()) {
                    skipScope();
                }
            }
            case "provides" -> last(tree.indexes()).packages().add(new Versions.Named(text(), text()));
            case "extension" -> tree.extensions().add(new Extension(text(), member(tree)));
            case "system" -> tree.systemLibraries().add(text());
            default -> check(false);
        }
    }

    /** Files lie end to end, so no two share a stream, and none can claim more than deflate can give. */
    private void file() {
        String path = text();
        boolean executable = flag();
        String platform = text();
        long length = number();
        long size = number();
        check(Names.isSafe(Names.confined(path)) && items.size() < Bundle.MOST_FILES);
        check(length <= filesEnd - offset && size / ModuleFile.GREATEST_EXPANSION <= length);
        items.add(new Item(path, executable, platform, module.stream(offset, length, size)));
        offset += length;
    }

    private void tree() {
        String origin = text();
        String[] platform = text().split("-", 2);
        String tcl = text();
        check(origin.isEmpty() || Names.isSafe(Names.confined(origin + "/x")));
        boolean optional = fields.hasNext() && flag();
        Libc libc = fields.hasNext() ? new Libc(text(), text()) : Libc.ANY;
        check(libc.toString().matches("|musl|glibc( \\d{1,3}\\.\\d{1,3})?")
                && libc.floor().matches("[\\d.]*"));
        Optional<Target> target = Optional.empty();
        if (!tcl.isEmpty()) {
            check(platform.length == 2 && (platform[0] + platform[1] + tcl).matches("\\w+"));
            target = Optional.of(new Target(
                    new Platform(platform[0], platform[1]), tcl, libc.name().equals(Libc.MUSL.name())));
        }
        trees.add(Tree.empty(origin, target, optional, libc));
    }

    private Script script() {
        Item file = item();
        ScriptText.Encoding encoding = switch (text()) {
            case "0" -> ScriptText.Encoding.UTF8;
            case "1" -> ScriptText.Encoding.LATIN1;
            case "2" -> ScriptText.Encoding.ASCII;
            default -> throw invalid();
        };
        return new Script(file, encoding, flag());
    }

    private void project(Tree tree, boolean installed, boolean keepsChanges, Optional<String> workdir) {
        List<Tree.Data> data = tree.project().map(Tree.Project::data).orElseGet(ArrayList::new);
        Tree.Project project = new Tree.Project(installed, keepsChanges, data, workdir, new Tree.Uses());
        trees.set(trees.size() - 1, tree.withProject(project));
    }

    private Tree.Project projectOf(Tree tree) {
        return tree.project().orElseThrow(this::invalid);
    }

    private void data(Tree tree) {
        Tree.Project project = projectOf(tree);
        project.data().add(new Tree.Data(name(), flag()));
        project(tree, true, false, project.workdir());
    }

    /** Formats 1 and 2 say here which part of a tree their loaders unpack. */
    private void skipScope() {
        folder();
        flag();
    }

    private Tree.Kind indexKind() {
        // Format 1 told apart the indexes that its loader could evaluate from memory.
        String name = text().replace("computed", "sourced");
        return Arrays.stream(Tree.Kind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(this::invalid);
    }

    private String member(Tree tree) {
        String name = text();
        check(tree.members().containsKey(name));
        return name;
    }

    private String name() {
        String name = text();
        check(Names.isSafe(name));
        return name;
    }

    private String folder() {
        String name = text();
        check(name.isEmpty() || Names.isSafe(name));
        return name;
    }

    private Item item() {
        long number = number();
        check(number < items.size());
        return items.get((int) number);
    }

    private boolean flag() {
        return number() != 0;
    }

    private long number() {
        try {
            long number = Long.parseLong(text());
            check(number >= 0);
            return number;
        } catch (NumberFormatException e) {
            throw invalid();
        }
    }

    private String text() {
        check(fields.hasNext());
        return fields.next().replace("%t", "\t").replace("%n", "\n").replace("%p", "%");
    }

    private <T> T last(List<T> list) {
        check(!list.isEmpty());
        return list.get(list.size() - 1);
    }

    private void check(boolean holds) {
        if (!holds) {
            throw invalid();
        }
    }

    private Failure invalid() {
        return module.damaged("its catalog is not valid");
    }
}
