package act.format.module;

import static java.util.Objects.requireNonNull;

import act.format.module.Bundle.Asset;
import act.format.module.Bundle.Listed;
import act.format.module.Bundle.Script;
import act.format.module.Tree.Extension;
import act.format.module.Tree.Index;
import act.tcl.script.ScriptText;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes the catalog: the whole description of a module, in the form that every later act can read. */
public final class CatalogWriter {
    private final StringBuilder text = new StringBuilder();
    private final Map<Item, String> numbers = new HashMap<>();

    private CatalogWriter() {}

    public static String write(Bundle bundle, List<Item> items, Map<Item, Blob> blobs) {
        CatalogWriter catalog = new CatalogWriter();
        Bundle.Program program = bundle.program();
        catalog.row(
                "program",
                program.name(),
                program.shell().toString(),
                flag(program.requiresShell()),
                program.version());
        for (Item item : items) {
            catalog.numbers.put(item, Integer.toString(catalog.numbers.size()));
            String length = Long.toString(requireNonNull(blobs.get(item)).length());
            catalog.row(
                    "file", item.path(), flag(item.executable()), item.platform(), length, Long.toString(item.size()));
        }
        catalog.scripts("source", bundle.sources());
        for (Bundle.Command command : program.commands()) {
            Script script = command.script();
            catalog.row(
                    "command",
                    command.name(),
                    catalog.number(script.file()),
                    encoding(script.encoding()),
                    flag(script.raw()),
                    command.shell().toString(),
                    flag(command.requiresShell()));
        }
        for (Listed listed : bundle.packages()) {
            catalog.row("package", listed.name(), listed.version());
            catalog.scripts("script", listed.scripts());
        }
        for (Asset asset : bundle.assets()) {
            catalog.row("asset", asset.name(), catalog.number(asset.file()));
        }
        for (Tree tree : bundle.trees()) {
            catalog.tree(tree);
        }
        for (String external : bundle.externals()) {
            catalog.row("external", external);
        }

        return catalog.text.toString();
    }

    private void scripts(String kind, List<Script> scripts) {
        for (Script script : scripts) {
            row(kind, number(script.file()), encoding(script.encoding()), flag(script.raw()));
        }
    }

    private void tree(Tree tree) {
        row(
                "tree",
                tree.origin(),
                tree.target().map(target -> target.platform().toString()).orElse(""),
                tree.target().map(Target::tcl).orElse(""),
                flag(tree.optional()),
                tree.libc().name(),
                tree.libc().floor());
        tree.members().forEach((name, item) -> row("member", name, number(item)));
        tree.emptyFolders().forEach(folder -> row("folder", folder));
        if (tree.project().isPresent()) {
            Tree.Project project = tree.project().get();
            if (project.workdir().isPresent()) {
                row("project", flag(project.installed()), project.workdir().get());
            } else {
                row("project", flag(project.installed()));
            }
            project.data().forEach(data -> row("data", data.name(), flag(data.folder())));
            if (project.keepsChanges()) {
                row("keeps");
            }
            project.uses().sourced().forEach(name -> row("sourced", name));
            project.uses().written().forEach(name -> row("written", name));
        }
        for (Index index : tree.indexes()) {
            row("index", index.kind().name().toLowerCase(Locale.ROOT), index.member());
            index.packages().forEach(named -> row("provides", named.name(), named.version()));
        }
        for (Extension extension : tree.extensions()) {
            row("extension", extension.prefix(), extension.member());
        }
        tree.systemLibraries().forEach(library -> row("system", library));
    }

    private String number(Item item) {
        return requireNonNull(numbers.get(item));
    }

    private static String flag(boolean value) {
        return value ? "1" : "0";
    }

    private void row(String kind, String... fields) {
        text.append(kind);
        for (String field : fields) {
            text.append('\t')
                    .append(field.replace("%", "%p").replace("\t", "%t").replace("\n", "%n"));
        }
        text.append('\n');
    }

    private static String encoding(ScriptText.Encoding encoding) {
        return switch (encoding) {
            case UTF8 -> "0";
            case LATIN1 -> "1";
            case ASCII -> "2";
        };
    }
}
