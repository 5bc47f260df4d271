package act.command.exe;

import act.base.binary.SharedLibrary;
import act.base.host.Scratch;
import act.command.exe.NativeFile.Role;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import act.project.input.Scripts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the compiled files of a module by their content. The module itself marks only those named like libraries. */
final class NativeMembers {
    private final Scratch scratch;
    private final Map<Item, Optional<SharedLibrary>> headers = new HashMap<>();

    NativeMembers(Scratch scratch) {
        this.scratch = scratch;
    }

    /** Those of every platform. */
    List<NativeFile> of(Bundle bundle) throws IOException {
        List<NativeFile> files = new ArrayList<>();
        for (Tree tree : bundle.trees()) {
            List<String> neighbours =
                    tree.members().keySet().stream().map(Names::tail).toList();
            Set<Item> apart = programsAndTheirLibraries(tree);
            for (Item item : tree.members().values()) {
                Role role = apart.contains(item) ? Role.APART : tree.optional() ? Role.OPTIONAL : Role.LOADED;
                header(item).ifPresent(header -> files.add(new NativeFile(item.path(), role, header, neighbours)));
            }
        }
        for (Bundle.Asset asset : bundle.assets()) {
            header(asset.file())
                    .ifPresent(header -> files.add(new NativeFile(asset.name(), Role.APART, header, List.of())));
        }
        return files;
    }

    /** These run in processes of their own, where an edited library would not have the shim. Windows has no such edits. */
    Set<Item> programsAndTheirLibraries(Tree tree) throws IOException {
        List<Item> pending = new ArrayList<>();
        for (Item item : tree.members().values()) {
            if (item.platform().isEmpty() && header(item).isPresent()) {
                pending.add(item);
            }
        }
        Set<Item> found = new HashSet<>(pending);
        while (!pending.isEmpty()) {
            SharedLibrary user = header(pending.remove(pending.size() - 1)).orElseThrow();
            for (Map.Entry<String, Item> member : tree.members().entrySet()) {
                if (!user.platform().isWindows()
                        && user.needed().contains(Names.tail(member.getKey()))
                        && header(member.getValue()).isPresent()
                        && found.add(member.getValue())) {
                    pending.add(member.getValue());
                }
            }
        }
        return found;
    }

    /** Empty for a file that is not compiled. */
    Optional<SharedLibrary> header(Item item) throws IOException {
        Optional<SharedLibrary> header = headers.get(item);
        if (header == null) {
            header = Scripts.hasScriptName(Names.tail(item.path())) ? Optional.empty() : read(item);
            headers.put(item, header);
        }
        return header;
    }

    /** Through a file, since a program may be too large for memory. */
    private Optional<SharedLibrary> read(Item item) throws IOException {
        try (InputStream in = item.content().open()) {
            if (!SharedLibrary.startsLikeCode(in.readNBytes(4))) {
                return Optional.empty();
            }
        }
        Path copy = scratch.newFile();
        try (InputStream in = item.content().open()) {
            Files.copy(in, copy);
        }
        Optional<SharedLibrary> header = SharedLibrary.readProgramOrLibrary(copy);
        Files.delete(copy);
        return header;
    }
}
