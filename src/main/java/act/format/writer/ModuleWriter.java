package act.format.writer;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Console;
import act.base.host.Folders;
import act.base.host.Os;
import act.base.host.Progress;
import act.format.module.Blob;
import act.format.module.Bundle;
import act.format.module.CatalogWriter;
import act.format.module.ChecksumOutput;
import act.format.module.Item;
import act.format.module.ModuleFormat;
import act.format.module.OwnOutputs;
import act.format.module.Trailer;
import act.format.module.Tree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/** Writes a bundle as a module, in one pass and bounded memory. */
public final class ModuleWriter {
    private ModuleWriter() {}

    /**
     * Replaces the file whole or not at all. On Windows, adds the batch file that runs it.
     *
     * @return the names of the entries that the module may make in the run-time cache
     */
    public static Set<String> save(Bundle bundle, Path file, Os os, Console console) throws IOException {
        Set<String> entries = new HashSet<>();
        AtomicFile.writeExecutable(file, out -> entries.addAll(write(bundle, out, console)));
        if (os == Os.WINDOWS && OwnOutputs.mayReplace(batchFile(file))) {
            AtomicFile.write(batchFile(file), out -> out.write(Loader.batchFile(bundle)));
        }
        return entries;
    }

    public static Path batchFile(Path module) {
        return module.resolveSibling(Folders.name(module) + ".bat");
    }

    /** Returns what {@link #save} does. */
    public static Set<String> write(Bundle bundle, OutputStream destination, Console console) throws IOException {
        List<Item> items = bundle.items();
        if (items.size() > Bundle.MOST_FILES) {
            throw new Failure("the module would hold more than the limit of " + Bundle.MOST_FILES + " files");
        }
        long total = Item.totalSize(items);
        Set<Item> cached = new HashSet<>();
        for (Tree tree : bundle.trees()) {
            cached.addAll(tree.members().values());
        }
        ChecksumOutput out = new ChecksumOutput(destination);
        try (Progress progress = console.progress("Compressing", total);
                Compressor compressor = new Compressor(out, total, progress)) {
            byte[] header = Loader.header(bundle);
            byte[] firstHalf = compressor.deflate(Loader.firstHalf());
            byte[] secondHalf = compressor.deflate(Loader.secondHalf(bundle));
            out.write(header);
            out.write(firstHalf);
            // The header checks the loader, so this needs no checksum of its own.
            Blob secondHalfPlace = new Blob(out.position(), secondHalf.length, 0, "");
            out.write(secondHalf);
            int loaderEnd = (int) out.position();
            Map<Item, Blob> blobs = compressor.writeAll(items, cached);
            LoaderTables tables = new LoaderTables(bundle, blobs, compressor);
            byte[] contents = compressor.deflate(tables.write(secondHalfPlace).getBytes(UTF_8));
            long catalogOffset = out.position();
            byte[] catalog = CatalogWriter.write(bundle, items, blobs).getBytes(UTF_8);
            if (catalog.length > ModuleFormat.LARGEST_CATALOG) {
                throw new Failure("the names of the module's files come to more than the limit of 64 MiB");
            }
            out.write(compressor.deflate(catalog));
            out.write(contents);

            CRC32 boot = new CRC32();
            boot.update(header);
            boot.update(firstHalf);
            boot.update(secondHalf);
            boot.update(contents);
            long size = out.position() + Trailer.SIZE;
            out.write(new Trailer(size, catalogOffset, header.length, loaderEnd, contents.length, (int) boot.getValue())
                    .encode());
            out.finish();
            return tables.cacheEntries();
        }
    }
}
