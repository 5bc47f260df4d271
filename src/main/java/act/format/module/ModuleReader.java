package act.format.module;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.format.payload.ExecutableReader;
import act.format.payload.FileBytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Reads a module of any released format, or of act 0.1, without running any of it. */
public final class ModuleReader {
    /** The format number that stands for act 0.1's. */
    public static final int LEGACY = 0;

    static final int LONGEST_HEADER = 8192;

    private final Optional<ExecutableReader> executable;
    private final ModuleFile file;
    private final int format;
    private final Bundle bundle;

    /** {@code whole} may be an executable, whose module is then read. */
    public ModuleReader(ModuleFile whole) throws IOException {
        executable = ExecutableReader.of(new FileBytes(whole.size(), whole::range), whole.name());
        file = executable.isPresent()
                ? whole.part(executable.get().moduleOffset(), executable.get().moduleSize())
                : whole;
        String start = new String(file.read(0, LONGEST_HEADER), ISO_8859_1);
        int end = start.indexOf(0x1a);
        int version = end + ModuleFormat.MARK.length();
        if (end >= 0 && start.startsWith(ModuleFormat.MARK, end) && version < start.length()) {
            format = start.charAt(version);
            bundle = readCurrent(start);
        } else if (start.contains("module made by act") || executable.isPresent()) {
            throw file.damaged("its header is broken");
        } else if (end >= 0 && end + 1 < start.length() && Character.isDigit(start.charAt(end + 1))) {
            format = LEGACY;
            bundle = new LegacyReader(file, end + 1).read();
        } else {
            throw new Failure(Location.of(file.name()), "is not a module that act built");
        }
    }

    public String name() {
        return file.name();
    }

    /** The Tcl that an executable carries; empty for a module. */
    public Optional<String> runtime() {
        return executable.map(ExecutableReader::description);
    }

    public int format() {
        return format;
    }

    public Bundle bundle() {
        return bundle;
    }

    /** Checks every byte. In act 0.1's format only the compressed streams have checksums, and reading checked those. */
    public void verify() throws IOException {
        if (format == LEGACY) {
            return;
        }
        if (executable.isPresent()) {
            executable.get().verify();
        }
        ChecksumOutput sums = new ChecksumOutput(OutputStream.nullOutputStream());
        file.range(0, file.size() - Long.BYTES).transferTo(sums);
        if (sums.finish()
                != ByteBuffer.wrap(file.read(file.size() - Long.BYTES, Long.BYTES))
                        .getLong()) {
            throw file.damaged("its checksum does not match");
        }
        for (Item item : bundle.items()) {
            try (InputStream in = item.content().open()) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private Bundle readCurrent(String header) throws IOException {
        if (format > ModuleFormat.CURRENT && header.contains("made by act, format " + format + ".")) {
            throw new Failure(
                    Location.of(file.name()), "has format " + format + ", which is newer than this act", "upgrade act");
        }
        if (format < 1 || format > ModuleFormat.CURRENT || file.size() < Trailer.SIZE) {
            throw file.damaged("its header is broken");
        }
        Trailer trailer = Trailer.decode(ByteBuffer.wrap(file.read(file.size() - Trailer.SIZE, Trailer.SIZE)));
        if (trailer.fileSize() != file.size()) {
            throw file.damaged("it was cut short, added to, or had its line ends converted");
        }
        if (trailer.loaderEnd() < 0
                || trailer.contentsLength() < 0
                || trailer.catalogOffset() < trailer.loaderEnd()
                || trailer.catalogLength() <= 0) {
            throw file.damaged("its trailer is not valid");
        }
        try (InputStream catalog =
                file.inflate(trailer.catalogOffset(), trailer.catalogLength(), ModuleFormat.LARGEST_CATALOG)) {
            return new CatalogReader(file, trailer).read(new String(catalog.readAllBytes(), UTF_8));
        }
    }
}
