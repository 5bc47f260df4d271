package act.format.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/** Finds the module in an executable of any released format, and checks the rest of the file. */
public record ExecutableReader(FileBytes file, String name, PayloadTrailer trailer, long trailerOffset) {
    /** Every launcher has this text, so it shows that a file with no trailer was an executable of act's. */
    private static final String LAUNCHER_MARK = "//act:/start.tcl";

    private static final int LARGEST_LAUNCHER = 1 << 20;

    /** Empty if the file is not an executable that act built. {@code name} is what messages call it. */
    public static Optional<ExecutableReader> of(FileBytes file, String name) throws IOException {
        if (!isNativeProgram(file)) {
            return Optional.empty();
        }
        List<Long> ends = new ArrayList<>(List.of(PlainLauncher.unsignedSize(file)));
        Optional<ElfLauncher> elf = ElfLauncher.of(file);
        if (elf.isPresent()) {
            ends.addAll(elf.get().sectionEnds());
        }
        for (long end : ends) {
            long at = end - PayloadTrailer.SIZE;
            byte[] bytes = file.read(at, PayloadTrailer.SIZE);
            if (PayloadTrailer.isOne(bytes)) {
                PayloadTrailer trailer =
                        PayloadTrailer.decode(bytes, at).orElseThrow(() -> damaged(name, "its trailer is not valid"));
                if (trailer.format() > PayloadTrailer.FORMAT) {
                    throw new Failure(
                            Location.of(name),
                            "is an executable of format " + trailer.format() + ", which is newer than this act",
                            "upgrade act");
                }
                return Optional.of(new ExecutableReader(file, name, trailer, at));
            }
        }
        if (hasLauncher(file)) {
            throw damaged(name, "it was cut short or added to");
        }
        return Optional.empty();
    }

    /** True for an executable that act built, whole or not. */
    public static boolean hasLauncher(FileBytes file) throws IOException {
        return isNativeProgram(file) && new String(file.read(0, LARGEST_LAUNCHER), ISO_8859_1).contains(LAUNCHER_MARK);
    }

    public long moduleOffset() {
        return trailerOffset - trailer.padding() - trailer.moduleSize();
    }

    public long moduleSize() {
        return trailer.moduleSize();
    }

    /** The Tcl that it carries, for people. */
    public String description() {
        return trailer.description();
    }

    public boolean isOf(String program) {
        return trailer.names(program);
    }

    /** Checks the launcher, the runtime and the module. */
    public void verify() throws IOException {
        if (!(trailer.format() == 1
                ? PlainLauncher.checksum(file, trailerOffset) == trailer.payloadCrc()
                : isLauncherWhole() && isPayloadWhole())) {
            throw damaged(name, "its checksum does not match");
        }
    }

    private long runtimeOffset() {
        return moduleOffset() - trailer.runtimeSize();
    }

    private boolean isLauncherWhole() throws IOException {
        Optional<ElfLauncher> elf = ElfLauncher.of(file);
        if (elf.isPresent() && elf.get().end() != file.size()) {
            throw damaged(name, "it was cut short or added to");
        }
        int crc = elf.isPresent() ? elf.get().checksum() : PlainLauncher.checksum(file, runtimeOffset());
        return crc == trailer.launcherCrc();
    }

    private boolean isPayloadWhole() throws IOException {
        CRC32 crc = new CRC32();
        file.addTo(crc, runtimeOffset(), trailerOffset - runtimeOffset());
        return (int) crc.getValue() == trailer.payloadCrc();
    }

    /** True for the start of an ELF, PE or Mach-O file. */
    private static boolean isNativeProgram(FileBytes file) throws IOException {
        String start = new String(file.read(0, 4), ISO_8859_1);
        return start.equals("\u007fELF") || start.startsWith("MZ") || start.equals("\u00cf\u00fa\u00ed\u00fe");
    }

    private static Failure damaged(String name, String how) {
        return new Failure(
                Location.of(name), "the executable is damaged: " + how, "get a fresh copy, transferred as binary");
    }
}
