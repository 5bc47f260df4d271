package act.command.inspect;

import static java.util.Objects.requireNonNull;

import act.base.binary.Libc;
import act.base.diagnostic.Renderer;
import act.format.module.Bundle;
import act.format.module.Bundle.Listed;
import act.format.module.Item;
import act.format.module.ModuleReader;
import act.format.module.Target;
import act.format.module.Tree;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code act list} shows of a module. */
public final class Listing {
    private final ModuleReader module;
    private final long size;
    private final List<PackageRow> packages = new ArrayList<>();
    private final List<FileRow> files = new ArrayList<>();

    private record PackageRow(String name, String version, String kind) {}

    private record FileRow(String path, Item item, Set<String> roles) {}

    public Listing(ModuleReader module, long size) {
        this.module = module;
        this.size = size;
        Bundle bundle = module.bundle();
        Map<Item, FileRow> rows = new LinkedHashMap<>();
        new Layout(bundle)
                .paths()
                .forEach((item, path) -> rows.put(item, new FileRow(path, item, new LinkedHashSet<>())));
        BiConsumer<Item, String> role =
                (item, name) -> requireNonNull(rows.get(item)).roles().add(name);
        Set<PackageRow> found = new LinkedHashSet<>();
        bundle.sources().forEach(script -> role.accept(script.file(), "source"));
        bundle.program()
                .commands()
                .forEach(command -> role.accept(command.script().file(), "command"));
        for (Listed listed : bundle.packages()) {
            found.add(new PackageRow(listed.name(), listed.version(), "listed"));
            listed.scripts().forEach(script -> role.accept(script.file(), "package"));
        }
        bundle.assets().forEach(asset -> role.accept(asset.file(), "asset"));
        for (Tree tree : bundle.trees()) {
            tree.extensions()
                    .forEach(extension ->
                            role.accept(requireNonNull(tree.members().get(extension.member())), "extension"));
            tree.members().values().stream()
                    .filter(item -> requireNonNull(rows.get(item)).roles().isEmpty())
                    .forEach(item -> role.accept(item, item.platform().isEmpty() ? "file" : "library"));
            tree.indexes().stream()
                    .flatMap(index -> index.packages().stream())
                    .forEach(named -> found.add(new PackageRow(named.name(), named.version(), "library")));
        }
        bundle.externals().forEach(name -> found.add(new PackageRow(name, "", "external")));
        packages.addAll(found);
        packages.sort(Comparator.comparing(PackageRow::name));
        files.addAll(rows.values());
    }

    public String table() {
        long unpacked = Item.totalSize(module.bundle().items());
        String format = module.format() == ModuleReader.LEGACY ? "act 0.1" : "format " + module.format();
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "%s: %s, %,d bytes, holding %,d bytes in %,d file%s\n",
                module.name(),
                format,
                size,
                unpacked,
                files.size(),
                files.size() == 1 ? "" : "s"));
        module.runtime()
                .ifPresent(runtime -> text.append("Carries: ").append(runtime).append('\n'));
        List<Target> targets = module.bundle().targets();
        String natives = files.stream()
                .map(file -> file.item().platform())
                .filter(name -> !name.isEmpty())
                .distinct()
                .collect(Collectors.joining(", "));
        text.append(module.runtime().isPresent() ? "Its module runs on: " : "Runs on: ")
                .append(
                        targets.isEmpty()
                                ? "any platform" + (natives.isEmpty() ? "" : ", with native libraries for " + natives)
                                : targets.stream().map(Target::toString).collect(Collectors.joining(", ")))
                .append('\n');
        if (!commandNames().isEmpty()) {
            text.append("Commands: ").append(String.join(", ", commandNames())).append('\n');
        }
        if (!module.bundle().leftToTheSystem().isEmpty()) {
            text.append("Left to the target system: ")
                    .append(module.bundle().leftToTheSystem())
                    .append('\n');
        }
        columns(
                text,
                List.of("PACKAGE", "VERSION", "KIND"),
                -1,
                packages.stream()
                        .map(row -> List.of(row.name(), row.version().isEmpty() ? "-" : row.version(), row.kind()))
                        .toList());
        columns(
                text,
                List.of("SIZE", "ROLE", "FILE"),
                0,
                files.stream()
                        .map(row -> List.of(
                                Long.toString(row.item().size()),
                                String.join(",", row.roles()),
                                row.item().platform().isEmpty()
                                        ? row.path()
                                        : row.path() + " (" + row.item().platform() + ")"))
                        .toList());
        return Renderer.printable(text.toString().stripTrailing());
    }

    public String json() throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode root = mapper.createObjectNode()
                .put("module", module.name())
                .put("format", module.format())
                .put("size", size)
                .put("runtime", module.runtime().orElse(null));
        ArrayNode targets = root.putArray("targets");
        for (Target target : module.bundle().targets()) {
            targets.addObject()
                    .put("platform", target.platform().toString())
                    .put("tcl", target.tcl())
                    .put(
                            "libc",
                            orNull(module.bundle().trees().stream()
                                    .filter(tree -> tree.target().equals(Optional.of(target)))
                                    .map(Tree::libc)
                                    .reduce(Libc.ANY, Libc::and)
                                    .toString()));
        }
        module.bundle().systemLibraries().forEach(root.putArray("systemLibraries")::add);
        module.bundle().cLibraries().forEach(root.putArray("libc")::add);
        ArrayNode packageArray = root.putArray("packages");
        for (PackageRow row : packages) {
            packageArray
                    .addObject()
                    .put("name", row.name())
                    .put("version", orNull(row.version()))
                    .put("kind", row.kind());
        }
        module.bundle().assets().stream().map(Bundle.Asset::name).forEach(root.putArray("assets")::add);
        commandNames().forEach(root.putArray("commands")::add);
        ArrayNode fileArray = root.putArray("files");
        for (FileRow row : files) {
            ObjectNode file = fileArray
                    .addObject()
                    .put("path", row.path())
                    .put("size", row.item().size())
                    .put("executable", row.item().executable())
                    .put("platform", orNull(row.item().platform()));
            row.roles().forEach(file.putArray("roles")::add);
        }
        return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(root);
    }

    /** An executable runs only the command that it was built for. */
    private List<String> commandNames() {
        return module.runtime().isPresent()
                ? List.of()
                : module.bundle().program().commands().stream()
                        .map(Bundle.Command::name)
                        .toList();
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }

    private static void columns(StringBuilder text, List<String> titles, int rightAligned, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        List<List<String>> all = new ArrayList<>(List.of(titles));
        all.addAll(rows);
        int[] widths = new int[titles.size() - 1];
        // One freak cell must not widen every row.
        all.forEach(row -> Arrays.setAll(
                widths, i -> Math.max(widths[i], Math.min(40, row.get(i).length()))));
        text.append('\n');
        for (List<String> row : all) {
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(Math.max(0, widths[i] - row.get(i).length()));
                text.append(i == rightAligned ? padding + row.get(i) : row.get(i) + padding)
                        .append("  ");
            }
            text.append(row.get(widths.length)).append('\n');
        }
    }
}
